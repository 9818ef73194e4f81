import type { Expression } from '../model/expression';
import { ANONYMOUS, isCellRef } from '../model/rule';
import type { AnyCell, CellRef, PartItem, Pattern } from '../model/rule';
import { refSource } from '../notation/source';
import type { Names } from './names';
import type { Resolved, ResolvedCell, Terms } from './resolved';

const CAPITAL = /^\p{Lu}/u;

/** Looks up the names in the pattern of a count such as `#r(X)(1 _)`, or of a quantifier. */
export class TermPatternResolver {
  /** The variables that nothing outside gives, but for `_`. */
  readonly own = new Set<string>();
  private readonly cells = new Map<string, ResolvedCell>();
  private readonly values = new Map<string, Resolved>();

  constructor(
    private readonly names: Names,
    private readonly written: Expression,
    /** Resolves the name of a variable from outside, or of a picked number. */
    private readonly valueOf: (name: string) => Resolved,
  ) {}

  resolve(pattern: Pattern): Omit<Terms, 'at'> {
    return { pattern: this.object(pattern), cells: this.cells, values: this.values };
  }

  private object({ name, subscripts, parts }: Pattern): Pattern {
    const { names, written } = this;
    names.requireObject(name, subscripts.length, parts?.length ?? 0, written);
    if (parts?.some(({ braces }) => braces))
      names.report(
        'type-mismatch',
        "An expression takes round brackets. Write '(a _)' for a part that holds a.",
        written,
      );
    return {
      name,
      subscripts: subscripts.map((ref) => this.subscript(ref)),
      ...(parts && { parts: parts.map(({ items }) => ({ items: items.map((item) => this.item(item)) })) }),
    };
  }

  private subscript(ref: CellRef | AnyCell): CellRef | AnyCell {
    if (!isCellRef(ref)) return ref;
    const name = refSource(ref);
    this.cells.set(name, this.names.cell(ref, this.written));
    return { kind: 'variable', name };
  }

  /** Only the scope can tell whether a bare name is an object, so the parser's guess is not relied on. */
  private item(item: PartItem): PartItem {
    if (item.kind === 'units') return item;
    const { name } = item;
    const count = item.count * (item.kind === 'object' && item.countName ? this.factor(item.countName) : 1);
    const object = item.kind === 'object' ? item : { name, subscripts: [] };
    const isBare = object.subscripts.length === 0 && !('parts' in object && object.parts);
    if (isBare && !this.names.isObject(name)) {
      const { valueVariables, scope } = this.names;
      const isGiven = name !== ANONYMOUS && (valueVariables.includes(name) || scope.numbers?.has(name));
      if (isGiven) this.values.set(name, this.valueOf(name));
      else if (CAPITAL.test(name)) this.own.add(name);
      if (isGiven || name === ANONYMOUS || CAPITAL.test(name)) return { kind: 'variable', name, count };
    }
    return { ...this.object(object), kind: 'object', count };
  }

  private factor(name: string): number {
    const value = this.names.scope.numbers?.get(name);
    if (typeof value === 'number') return value;
    this.names.report(
      'unknown-name',
      `'${name}' is not a number that is picked for the whole case.`,
      this.written,
    );
    return 1;
  }
}
