import type { Value } from './configuration';
import { mapCellRefs, valueVariablesOf } from './parts';
import { ANONYMOUS, isCellRef, variablesOf } from './rule';
import type { CellRef, Comparison, Part, PartItem, Pattern, PRule } from './rule';
import { abridgedValue, itemsOfValue } from './value';

/** Puts cells and values in place of a rule's variables. Those that it is not given stay. */
export class Substitution {
  constructor(
    private readonly cellOf: (ref: CellRef) => CellRef,
    /** It is asked once for each occurrence, in written order. */
    private readonly valueOf: (name: string) => Value | undefined,
  ) {}

  object<Written extends Pattern>(object: Written): Written {
    return this.filled(mapCellRefs(object, this.cellOf));
  }

  comparison(comparison: Comparison): Comparison {
    const { left, right, isNumber } = comparison;
    const [first, second] = [left, right].map(
      (items) => this.object<Pattern>({ name: '', subscripts: [], parts: [{ items, isNumber }] }).parts?.[0],
    );
    return {
      ...comparison,
      left: first?.items ?? [],
      right: second?.items ?? [],
      isNumber: first?.isNumber && second?.isNumber,
    };
  }

  private filled<Written extends Pattern>(object: Written): Written {
    return object.parts ? { ...object, parts: object.parts.map((part) => this.part(part)) } : object;
  }

  /** The units are added up and stand first, as in a cell. */
  part(part: Part): Part {
    let [units, isChanged, isShortened] = [0, false, false];
    let { isNumber } = part;
    const all = part.items.flatMap((item): PartItem[] => {
      if (item.count === 0) return [];
      if (item.kind === 'object') return [this.filled(item)];
      const value = item.kind === 'variable' && this.valueOf(item.name);
      if (!value) return [item];
      const shown = abridgedValue(value);
      isChanged = true;
      // A module's `cell` lines may put objects where its rule set alone has none.
      if (value.units === 0 && !value.isZero && item.name !== ANONYMOUS) isNumber = undefined;
      isShortened ||= shown.omitted !== undefined;
      return itemsOfValue(shown, item.count);
    });
    if (!isChanged) return { ...part, items: all };
    for (const item of all) if (item.kind === 'units') units += item.count;
    const items: PartItem[] = all.filter(({ kind }) => kind !== 'units');
    if (units > 0) items.unshift({ kind: 'units', count: units });
    return { ...part, items, isNumber, ...(isShortened ? { omitted: true } : {}) };
  }
}

/**
 * The rule as it stands in cell `self`, with these cell IDs for `variablesOf` and these values for
 * `valueVariablesOf`. It is for show: long values are abridged.
 */
export function instantiate(
  rule: PRule,
  self: string,
  ids: readonly string[],
  values: readonly Value[] = [],
): PRule {
  const variables = variablesOf(rule);
  const cellOf = (ref: CellRef): CellRef => {
    if (ref.kind === 'self') return { kind: 'cell', id: self };
    const isGiven = ref.kind === 'variable' && variables.includes(ref.name);
    return isGiven ? { kind: 'cell', id: ids[variables.indexOf(ref.name)] } : ref;
  };
  const names = values.length > 0 ? valueVariablesOf(rule) : [];
  const anonymous = values.filter((_, at) => names[at] === ANONYMOUS);
  const ground = new Substitution(cellOf, (name) =>
    name === ANONYMOUS ? anonymous.shift() : values[names.indexOf(name)],
  );
  const groundAll = <Written extends Pattern>(objects: readonly Written[]): Written[] =>
    objects.map((object) => ground.object(object));
  const compared = (comparisons: readonly Comparison[]): Comparison[] =>
    comparisons.map((comparison) => ground.comparison(comparison));
  return {
    ...rule,
    // These two come first, since the values of `_` are theirs.
    left: groundAll(rule.left),
    promoters: groundAll(rule.promoters),
    right: groundAll(rule.right),
    messages: rule.messages.map(({ objects, way, target }) => ({
      objects: groundAll(objects),
      way,
      target: isCellRef(target) ? cellOf(target) : target,
    })),
    inhibitors: groundAll(rule.inhibitors),
    ...(rule.comparisons && { comparisons: compared(rule.comparisons) }),
    ...(rule.groups && {
      groups: rule.groups.map((it) => ({
        objects: groundAll(it.objects),
        comparisons: compared(it.comparisons),
      })),
    }),
  };
}
