import { NumberParts, contentsOf, numberPartsOf } from '#engine/notation/numbers';
import { LIMITS } from '#engine/model/limits';
import { relatedTo } from '../diagnostics/diagnostic';
import { insertion } from '../validation/fixes';
import { relationMustSuitBlock, statementsMustSuitBlock } from '../validation/placement';
import { linesMustBeOfKind, writtenKindOf } from '../validation/system-kinds';
import { likeliest, suggesting } from '../validation/unknown-names';
import type { Explanation } from '../validation/unknown-names';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { lowerCheck } from './check-blocks';
import type { Graphs } from './graphs';
import { lowerModule } from './modules';
import { hasRuleSetLines, lowerRuleSet } from './rule-sets';
import type { BlockContext } from './rule-sets';
import { cellIdOfNode, KIND_NAMES, titleOf } from '../binding/scope';
import type { BlockScope } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';

/** The rule sets and checks that a file's imports bring. A name that two of them declare is an error only where it is used. */
export interface ImportedBlocks {
  readonly ruleSets: ReadonlyMap<string, readonly BlockScope[]>;
  readonly checks: ReadonlyMap<string, readonly BlockScope[]>;
  /** An import failed, so an unknown rule set is no further error. */
  readonly incomplete: boolean;
}

/** The blocks that another can build on. */
type BaseKind = 'ruleset' | 'check';

/** Analyses a file's blocks, each after those that it needs, wherever in the file those stand. */
export class Blocks {
  private readonly ruleSets = new Map<string, ast.Block>();
  /** Modules and checks share their names, since `pmod verify --check` takes either. */
  private readonly systems = new Map<string, ast.Block>();
  private readonly scopes = new Map<ast.Block, BlockScope>();
  /** The blocks that wait for their bases, outermost first. */
  private readonly waiting: ast.Block[] = [];

  constructor(
    private readonly binder: Binder,
    private readonly imported: ImportedBlocks,
    private readonly graphs: Graphs,
  ) {
    for (const block of binder.syntax.root.blocks) this.register(block);
  }

  scopeOf(block: ast.Block): BlockScope {
    let scope = this.scopes.get(block);
    if (!scope) this.scopes.set(block, (scope = this.analyse(block)));
    return scope;
  }

  private register(block: ast.Block): void {
    const { syntax } = this.binder;
    const { kind, name } = block.header;
    const names = kind === 'ruleset' ? this.ruleSets : this.systems;
    const own = names.get(name.text);
    const imported = kind === 'ruleset' ? this.imported.ruleSets.get(name.text)?.[0] : undefined;
    if (!own) names.set(name.text, block);
    const earlier = own ?? imported?.block;
    if (!earlier) return;
    const message = `There is already a ${titleOf(earlier)}${own ? '' : ', in an imported file'}.`;
    const first = own ? syntax.spanOf(own.header.name) : imported?.symbol.declaration;
    this.binder.report('repeated-declaration', name, message, relatedTo(first, 'The first declaration'));
  }

  private analyse(block: ast.Block): BlockScope {
    const { binder } = this;
    const { syntax } = binder;
    const { header } = block;
    this.waiting.push(block);
    const { base, extended, lacksBase } = this.basesOf(block);
    this.waiting.pop();

    const errorsBefore = binder.errorCount;
    if (!this.extendsCheck(header)) relationMustSuitBlock(binder, header);
    statementsMustSuitBlock(binder, block);
    const inherited = extended?.ruleSet.kind ?? 'p';
    const kind = inherited === 'p' ? (writtenKindOf(block) ?? 'p') : inherited;
    linesMustBeOfKind(binder, block, kind);
    const symbol = binder.declare(
      header.name,
      new NamedSymbol(
        header.kind === 'ruleset' ? 'ruleSet' : header.kind,
        header.name.text,
        { syntax, block },
        header.name,
      ),
    );
    const used = [base, extended].filter((other) => other !== undefined);
    const findRuleSet = (name: ast.Name): BlockScope | undefined => {
      const found = this.find('ruleset', name);
      if (found) used.push(found);
      return found;
    };
    const { graphs } = this;
    const scope = this.lower({
      binder,
      syntax,
      block,
      symbol,
      kind,
      graphs,
      base,
      extended,
      lacksBase,
      findRuleSet,
    });
    markNumbers(scope);
    const damaged =
      binder.errorCount > errorsBefore || lacksBase || scope.incomplete || syntax.damaged.has(block);
    return { ...scope, damaged: damaged || used.some((other) => other.damaged) };
  }

  private lower(context: BlockContext): Omit<BlockScope, 'damaged'> {
    if (context.symbol.kind === 'module') return lowerModule(context);
    if (context.symbol.kind === 'check') return lowerCheck(context);
    return lowerRuleSet(context, (node) =>
      this.binder.use(node, new NamedSymbol('cell', cellIdOfNode(node), context)),
    );
  }

  /** `check C extends R`, where R is only a rule set, is a mistake for `uses`. */
  private extendsCheck({ kind, relation, base, ruleSet }: ast.Header): boolean {
    if (kind !== 'check' || relation?.text !== 'extends' || !base) return false;
    const knows = (other: BaseKind): boolean =>
      this.own(other, base.text) !== undefined || this.importedOf(other).has(base.text);
    return ruleSet !== undefined || knows('check') || !knows('ruleset');
  }

  private basesOf(block: ast.Block): Pick<BlockContext, 'base' | 'extended' | 'lacksBase'> {
    const { header } = block;
    const isBroken = this.binder.syntax.brokenHeaders.has(block);
    if (!header.base) return { lacksBase: isBroken };
    if (!this.extendsCheck(header)) {
      const base = this.find('ruleset', header.base);
      return { base, lacksBase: !base };
    }
    const extended = this.find('check', header.base);
    const inherited = extended && hasRuleSetLines(extended.block) ? extended : (extended?.base ?? extended);
    const base = header.ruleSet ? this.find('ruleset', header.ruleSet) : inherited;
    return { base, extended, lacksBase: !base || !extended };
  }

  private own(kind: BaseKind, name: string): ast.Block | undefined {
    const block = (kind === 'ruleset' ? this.ruleSets : this.systems).get(name);
    return block?.header.kind === kind ? block : undefined;
  }

  private importedOf(kind: BaseKind): ImportedBlocks['ruleSets'] {
    return kind === 'ruleset' ? this.imported.ruleSets : this.imported.checks;
  }

  private find(kind: BaseKind, name: ast.Name): BlockScope | undefined {
    const own = this.own(kind, name.text);
    const scope = own ? this.ownBase(own, name) : this.importedBase(kind, name);
    if (scope) this.binder.use(name, scope.symbol);
    return scope;
  }

  private ownBase(block: ast.Block, name: ast.Name): BlockScope | undefined {
    const what = KIND_NAMES[block.header.kind];
    if (this.waiting.includes(block)) {
      const route = [...this.waiting.slice(this.waiting.indexOf(block)), block].map(
        ({ header }) => header.name.text,
      );
      this.binder.report(
        'extends-cycle',
        name,
        `A ${what} cannot extend itself: ${route.join(' extends ')}.`,
      );
    } else if (this.waiting.length > LIMITS.nesting || depthOf(this.scopeOf(block)) > LIMITS.nesting) {
      this.binder.report(
        'limit-exceeded',
        name,
        `A ${what} can extend others at most ${LIMITS.nesting} deep.`,
      );
    } else {
      return this.scopeOf(block);
    }
    return undefined;
  }

  private importedBase(kind: BaseKind, name: ast.Name): BlockScope | undefined {
    const { binder } = this;
    const candidates = this.importedOf(kind).get(name.text) ?? [];
    if (candidates.length === 1) return candidates[0];
    if (candidates.length > 1) {
      const related = candidates.map(({ syntax, block }) => ({
        message: 'One of them',
        source: syntax.spanOf(block.header.name),
      }));
      const message = `More than one imported file declares a ${KIND_NAMES[kind]} '${name.text}'. Rename one, or import only one.`;
      binder.report(kind === 'ruleset' ? 'ambiguous-rule-set' : 'unknown-check', name, message, { related });
    } else if (!this.imported.incomplete) {
      binder.reportLazily(kind === 'ruleset' ? 'unknown-rule-set' : 'unknown-check', name, () =>
        this.explainUnknown(kind, name),
      );
    }
    return undefined;
  }

  private explainUnknown(kind: BaseKind, name: ast.Name): Explanation {
    const { syntax } = this.binder;
    const what = KIND_NAMES[kind];
    const other = this.systems.get(name.text) ?? this.ruleSets.get(name.text);
    if (other) return { message: `'${name.text}' is a ${KIND_NAMES[other.header.kind]}, not a ${what}.` };
    const own = syntax.root.blocks
      .filter(({ header }) => header.kind === kind)
      .map(({ header }) => header.name.text);
    const meant = likeliest(name.text, own) ?? likeliest(name.text, this.importedOf(kind).keys());
    const text = ['', '', `${kind} ${name.text} {`, '}'].join(syntax.lineBreak);
    const declare = insertion(
      syntax,
      syntax.text.trimEnd().length,
      text,
      `Declare the ${what} '${name.text}'`,
    );
    const message = `There is no ${what} '${name.text}' in this file or those that it imports.`;
    return suggesting(this.binder, name, message, meant, [declare]);
  }
}

function depthOf(scope: BlockScope): number {
  let depth = 0;
  for (let inner: BlockScope | undefined = scope; inner; inner = inner.check ? inner.extended : inner.base)
    depth++;
  return depth;
}

/** Only when a block is whole is it known which of the parts in its own lines are numbers. */
function markNumbers({ ruleSet, rules, module, check }: Omit<BlockScope, 'damaged'>): void {
  if (ruleSet.kind !== 'p' || !ruleSet.objects.some(({ partCount }) => partCount)) return;
  const system = module ?? check;
  const numberParts = system ? numberPartsOf(system) : new NumberParts(ruleSet.rules, []);
  for (const rule of rules.values()) numberParts.markRule(rule);
  if (module) numberParts.markObjects(contentsOf(module));
  for (const { expression } of check?.assumptions ?? []) numberParts.markExpression(expression);
  for (const property of system?.properties ?? []) {
    numberParts.markExpression(property.expression);
    if (property.kind === 'leadsTo') numberParts.markExpression(property.consequence);
  }
}
