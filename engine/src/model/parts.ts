// Questions about the parts of written objects, and changes to them.
import { ANONYMOUS, isCellRef, itemsOf, patternsOf } from './rule';
import type { CellRef, CountedPattern, ObjectDeclaration, PartItem, Pattern, PRule } from './rule';

/** Anything that names an object: in a declaration, in a rule or in a cell. */
export type Shaped = Pick<ObjectDeclaration, 'name' | 'partCount'> & { readonly parts?: readonly unknown[] };

export const partCountOf = ({ parts, partCount }: Shaped): number => parts?.length ?? partCount ?? 0;

/** `a`, `a()` or `r()()`: what tells one declared object from another. */
export const shapeOf = (object: Shaped): string => object.name + '()'.repeat(partCountOf(object));

export const hasBraces = ({ parts = [] }: Pattern): boolean => parts.some(({ braces }) => braces);

/** Its left side is empty, or has only empty braces, so that applying it uses nothing up. */
export const takesNothing = ({ left }: PRule): boolean =>
  left.every((it) => hasBraces(it) && !it.parts?.some(({ braces, items }) => braces && items.length > 0));

/** False for the rules of the original model, which the generated step loop runs by itself. */
export function usesTerms(rule: PRule): boolean {
  const hasGuards = (rule.comparisons?.length ?? 0) + (rule.groups?.length ?? 0) > 0;
  return rule.mode === '+' || hasGuards || patternsOf(rule).some(({ parts }) => parts !== undefined);
}

/** At any depth, as written, with repeats. */
export function variableNamesIn(items: readonly PartItem[]): string[] {
  return items.flatMap((item) => {
    switch (item.kind) {
      case 'units':
        return [];
      case 'variable':
        return item.count > 0 ? [item.name] : [];
      case 'object':
        return item.count > 0 ? variableNamesIn(itemsOf(item)) : [];
    }
  });
}

export const asItems = (objects: readonly (Pattern & { count?: number })[]): PartItem[] =>
  objects.map((object) => ({ count: 1, ...object, kind: 'object' }));

/** The variables of multisets that an instance gives values to, as first written, with one `_` for each. */
export function valueVariablesOf(rule: PRule): string[] {
  const seen = new Set<string>();
  return variableNamesIn(asItems([...rule.left, ...rule.promoters])).filter(
    (name) => name === ANONYMOUS || (!seen.has(name) && seen.add(name)),
  );
}

function mapItems<Written extends Pattern>(object: Written, change: (item: PartItem) => PartItem): Written {
  if (!object.parts) return object;
  return { ...object, parts: object.parts.map((part) => ({ ...part, items: part.items.map(change) })) };
}

/** Changes every subscript but `*`, at any depth. */
export function mapCellRefs<Written extends Pattern>(
  object: Written,
  change: (ref: CellRef) => CellRef,
): Written {
  const subscripts = object.subscripts.map((ref) => (isCellRef(ref) ? change(ref) : ref));
  return mapItems({ ...object, subscripts }, (item) =>
    item.kind === 'object' ? mapCellRefs(item, change) : item,
  );
}

/** Fills in the picked numbers of an object of a check's `cell` line: `a^x` and `a(x)`, at any depth. */
export function withNumbers<Written extends CountedPattern>(
  object: Written,
  valueOf: (name: string) => number,
): Written {
  const { countName, ...rest } = object;
  const counted =
    countName === undefined ? object : ({ ...rest, count: object.count * valueOf(countName) } as Written);
  return mapItems(counted, (item) => {
    switch (item.kind) {
      case 'units':
        return item;
      case 'variable':
        return { kind: 'units', count: item.count * valueOf(item.name) };
      case 'object':
        return withNumbers(item, valueOf);
    }
  });
}
