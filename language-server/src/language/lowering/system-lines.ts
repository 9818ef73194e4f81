import type { Check, Module, Network } from '#engine/model/module';
import type * as ast from '../../generated/ast';
import { pRulesOf } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import { aritiesMustAgree, fixedCellsMustExist } from '../validation/systems';
import type { CellTest } from '../validation/systems';
import type { Cells } from './cells';
import { lowerNetwork } from './network';
import type { PickedNumbers } from './network';
import { Claims } from './properties';
import { inheritedRules } from './rule-sets';
import type { BlockContext, Section } from './rule-sets';
import { Setups } from './setups';
import type { CellNaming } from './setups';

interface SystemNames<Key> extends PickedNumbers {
  readonly scope: Omit<BlockScope, 'damaged'>;
  readonly naming: CellNaming<Key> & CellTest;
  /** Of a module, or of a check with a fixed structure. */
  readonly cells?: Cells;
}

/** What modules and checks have in common: `cell` lines, the network and properties. */
export class SystemLines<Key> {
  readonly setups: Setups<Key>;
  readonly claims: Claims;
  /** The block's own first, then those that its cells use. */
  private readonly vocabularies: readonly Vocabulary[];
  /** Objects travel, so a cell may hold those of any of these. */
  readonly vocabulary: Vocabulary;
  readonly network: Network;

  constructor(
    private readonly context: BlockContext,
    sections: readonly Section[],
    private readonly names: SystemNames<Key>,
  ) {
    const { scope, naming, picks, cells } = names;
    this.setups = new Setups(sections, scope, naming, (line, name) =>
      line.$container === context.block
        ? context.findRuleSet(name)
        : context.extended?.cellRuleSets?.get(line),
    );
    this.vocabularies = [scope, ...this.setups.used.keys()];
    this.vocabulary = joined(this.vocabularies);
    this.network = lowerNetwork(sections, this.vocabulary, names);
    this.claims = new Claims(sections, { vocabularies: this.vocabularies, picks, cells });
  }

  get common(): Pick<Module, keyof Module & Exclude<keyof Check, 'setups'>> {
    const { binder, block, symbol } = this.context;
    const { setups, claims } = this;
    return {
      name: symbol.name,
      ruleSet: this.names.scope.ruleSet,
      ...(setups.ofOthers && { defaultSetup: setups.ofOthers }),
      ...this.network,
      properties: claims.properties,
      ...(claims.result && { result: claims.result }),
      ...(claims.confluent && { confluent: claims.confluent }),
      ...(claims.isFair && { isFair: true }),
      ...binder.written(block),
    };
  }

  validate(system: Module | Check, hasAnyCell = false): void {
    const { binder, block, lacksBase } = this.context;
    const { scope, naming, cells } = this.names;
    const { ruleSet: ruleSetName, base: baseName } = block.header;
    // An inherited line is answered for by the name of the check that it came from.
    const place = (line: ast.CellLine): ast.Name | undefined =>
      line.$container === block ? line.ruleSet : baseName;
    const used = new Map(
      [...this.setups.used].map(([other, line]) => [other, place(line) ?? block.header.name]),
    );
    if (baseName) fixedCellsMustExist(binder, block, ruleSetName ?? baseName, inheritedRules(scope), naming);
    for (const [other, name] of used) fixedCellsMustExist(binder, block, name, pRulesOf(other), naming);
    aritiesMustAgree(binder, scope, used);
    cells?.reportForgotten();
    const lacksNames =
      lacksBase ||
      cells?.incomplete ||
      this.setups.incomplete ||
      this.vocabularies.some(({ incomplete }) => incomplete);
    this.claims.check(
      system,
      lacksNames ? /^unknown-(?!function)/ : hasAnyCell ? /^unknown-cell/ : undefined,
    );
  }
}

function joined(vocabularies: readonly Vocabulary[]): Vocabulary {
  if (vocabularies.length === 1) return vocabularies[0];
  const lastFirst = vocabularies.toReversed();
  return {
    ...vocabularies[0],
    objects: new Map(lastFirst.flatMap(({ objects }) => [...objects])),
    declarations: new Map(lastFirst.flatMap(({ declarations }) => [...declarations])),
    incomplete: vocabularies.some(({ incomplete }) => incomplete),
  };
}
