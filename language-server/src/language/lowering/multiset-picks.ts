// `pick V: 1..3 of x(1..3)`.
import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import { LIMITS } from '#engine/model/limits';
import type { Check } from '#engine/model/module';
import type { MultisetPick, PickPattern } from '#engine/model/multiset-pick';
import { variableNamesIn } from '#engine/model/parts';
import { itemsOf, objectsWithin } from '#engine/model/rule';
import type { CountedPattern, Occurrence } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { counted, grouped } from '#engine/text/words';
import { ownStructureOf } from '#engine/verify/cases/case';
import { refuseTooManyCases } from '#engine/verify/cases/family-size';
import { suppliesOf } from '#engine/verify/cases/supplies';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { statementsOfType } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import type { NamedSymbol } from '../binding/symbols';
import { isPattern } from './formula-binder';
import { ObjectReader } from './objects';
import { lowerCounted } from './parts';
import type { Picks } from './picks';
import { numberRange } from './ranges';
import type { Section } from './rule-sets';
import { groundNames } from './setups';
import type { CellNaming } from './setups';

interface Declaration {
  readonly binder: Binder;
  readonly node: ast.Multisets;
  /** Its patterns must fit the rule set of each cell that gets it. */
  readonly lowered: Map<Vocabulary, MultisetPick>;
}

/** Those of one check, and of the checks that it extends. */
export class MultisetPicks {
  private readonly declarations = new Map<string, Declaration>();

  constructor(
    private readonly sections: readonly Section[],
    private readonly picks: Picks,
    private readonly naming: Pick<CellNaming<unknown>, 'subscript' | 'number'>,
  ) {
    for (const { binder, block } of sections)
      for (const { names, multisets: node } of statementsOfType(block, 'PickLine'))
        for (const { text } of names)
          if (node && picks.ofMultisets.has(text) && !this.declarations.has(text))
            this.declarations.set(text, { binder, node, lowered: new Map() });
  }

  /** The pick of this name, for a cell that has this vocabulary. */
  find(name: string, vocabulary: Vocabulary): NamedSymbol | undefined {
    const declaration = this.declarations.get(name);
    if (!declaration) return undefined;
    if (!declaration.lowered.has(vocabulary))
      declaration.lowered.set(vocabulary, this.lower(name, declaration, vocabulary));
    return this.picks.symbols.get(name);
  }

  /** Once the `cell` lines have been read. */
  all(vocabulary: Vocabulary): MultisetPick[] {
    this.refuseInClaims();
    return [...this.declarations].map(
      ([name, it]) => [...it.lowered.values()].at(0) ?? this.lower(name, it, vocabulary),
    );
  }

  /** For a check without other errors. The cases on a family of graphs take too long to count here. */
  checkSizes(check: Check): void {
    try {
      // Cells that no structure has, so that picked cells differ from all named ones.
      const picks = check.picks.map((_, at) => -2 - at);
      for (const { pick, objects } of suppliesOf(check, { picks })) {
        if (!pick.isDistinct || objects.size >= pick.least) continue;
        const message = `These patterns stand for only ${counted(objects.size, 'object')}, so there are no ${grouped(pick.least)} distinct ones.`;
        const { binder, node } = this.declarations.get(pick.name) as Declaration;
        binder.report('invalid-range', node, message);
      }
      if (ownStructureOf(check)) refuseTooManyCases(check);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const at = check.multisetPicks?.findIndex(({ source }) => source === error.source) ?? 0;
      const { binder, node } = [...this.declarations.values()][at];
      binder.report('limit-exceeded', node, error.message);
    }
  }

  private lower(name: string, { binder, node }: Declaration, vocabulary: Vocabulary): MultisetPick {
    const sizes = numberRange(binder, node.least, node.most ?? node.least);
    if (sizes.most > LIMITS.objectsInPick) {
      const message = `A picked multiset can have at most ${grouped(LIMITS.objectsInPick)} objects.`;
      binder.report('limit-exceeded', node.most ?? node.least, message);
    }
    const patterns = node.patterns.map((term) => this.pattern(binder, term, vocabulary));
    return { name, ...sizes, isDistinct: node.distinct, patterns, ...binder.written(node.$container) };
  }

  private pattern(binder: Binder, term: ast.Term, vocabulary: Vocabulary): PickPattern {
    if (term.count)
      binder.report(
        'syntax-error',
        term.count,
        "A pattern is one object. The number before 'of' says how many.",
      );
    for (const name of namesIn(term)) {
      const differs = this.picks.ofNumbers.some((pick) => pick.name === name.text && pick.kind !== 'one');
      const what = differs
        ? 'differs from cell to cell'
        : this.declarations.has(name.text) && 'is a picked multiset';
      if (what) binder.report('type-mismatch', name, `'${name.text}' ${what}, so a pattern cannot hold it.`);
    }
    const ranges: PickPattern['ranges'][number][] = [];
    const range = (first: ast.Numeral, last: ast.Numeral): string => {
      ranges.push({ name: `..${ranges.length}`, ...numberRange(binder, first, last) });
      return ranges[ranges.length - 1].name;
    };
    const names = groundNames(binder, vocabulary, {
      subscript: (_, node) => this.naming.subscript(binder, node),
      number: (name) => this.naming.number?.(name),
      multiset: (name) => (this.declarations.has(name) ? this.picks.symbols.get(name) : undefined),
    });
    const { exact } = new ObjectReader(binder, vocabulary, names);
    const object = lowerCounted(binder, term, { ...exact, range }) as Occurrence;
    // No copies of anything are nothing, so a range in them makes no difference.
    const counts = objectsWithin(object).map((it) => (it as CountedPattern).countName);
    const used = [...variableNamesIn(itemsOf(object)), ...counts];
    return { object, ranges: ranges.filter(({ name }) => used.includes(name)) };
  }

  /** In a count, the name would be taken for a variable, which matches anything. */
  private refuseInClaims(): void {
    for (const { binder, block } of this.declarations.size > 0 ? this.sections : []) {
      for (const name of AstUtils.streamAst(block).filter(isPattern).flatMap(namesIn)) {
        const message = `'${name.text}' is a picked multiset, which only a 'cell' line can hold. A claim reads the input with 'initially(…)'.`;
        if (this.declarations.has(name.text)) binder.report('type-mismatch', name, message);
      }
    }
  }
}

/** But for those of terms with parts, which are other objects. */
function namesIn(node: AstNode): ast.Name[] {
  const nodes = AstUtils.streamAst(node).toArray() as ast.PmodAstType[keyof ast.PmodAstType][];
  const heads = new Set(nodes.flatMap((it) => ('parts' in it && it.parts.length > 0 ? it.name : [])));
  return nodes.filter((it): it is ast.Name => it.$type === 'Name' && !heads.has(it));
}
