// Ground terms as plain data. They may be very deep, so nothing here recurses without a bound.
import { compareNaturally } from '../text/natural-order';
import type { Held, Value } from './configuration';
import type { CellRef, PartItem } from './rule';

type Ground = Omit<Held, 'count'>;

export const EMPTY_VALUE: Value = { units: 0, objects: [] };

export const isEmpty = ({ units, objects }: Value): boolean => units === 0 && objects.length === 0;

function compareHeads(a: Ground, b: Ground): number {
  if (a.name !== b.name) return compareNaturally(a.name, b.name);
  let order = (a.parts?.length ?? 0) - (b.parts?.length ?? 0) || a.subscripts.length - b.subscripts.length;
  for (let at = 0; order === 0 && at < a.subscripts.length; at++)
    order = compareNaturally(a.subscripts[at], b.subscripts[at]);
  return order;
}

/** The canonical order of objects: by name, number of parts, subscripts, and then parts. Counts are ignored. */
export function compareHeld(a: Ground, b: Ground): number {
  const order = compareHeads(a, b);
  return order !== 0 || !a.parts || !b.parts ? order : compareParts(a.parts, b.parts);
}

/** Fewer units first; then by the first object, its count, the second object, and so on. */
export const compareValues = (a: Value, b: Value): number => compareParts([a], [b]);

function compareParts(a: readonly Value[], b: readonly Value[]): number {
  let frame = { a, b, part: 0, at: 0 };
  const outer: (typeof frame)[] = [];
  for (;;) {
    if (frame.part === frame.a.length) {
      const next = outer.pop();
      if (!next) return 0;
      frame = next;
    } else {
      const left = frame.a[frame.part];
      const right = frame.b[frame.part];
      if (left.units !== right.units) return left.units - right.units;
      if (
        frame.at === Math.min(left.objects.length, right.objects.length) ||
        left.objects === right.objects
      ) {
        if (left.objects.length !== right.objects.length) return left.objects.length - right.objects.length;
        frame.part++;
        frame.at = 0;
        continue;
      }
      const x = left.objects[frame.at];
      const y = right.objects[frame.at];
      const order = compareHeads(x, y);
      if (order !== 0) return order;
      if (x.parts && y.parts && x.parts !== y.parts) {
        outer.push(frame);
        frame = { a: x.parts, b: y.parts, part: 0, at: 0 };
        continue;
      }
    }
    const counts = frame.a[frame.part].objects[frame.at].count - frame.b[frame.part].objects[frame.at].count;
    if (counts !== 0) return counts;
    frame.at++;
  }
}

const MAX_RECURSION = 100;
const MAX_KNOWN = 100_000;

/**
 * Combines results from the inside out. `inner` has, for each part, the results of its objects. With `known`, an inner
 * object that many terms share is combined once.
 */
export function foldHeld<Result>(
  held: Held,
  combine: (held: Held, inner: Result[][]) => Result,
  known?: Map<Held, Result>,
  depth = 0,
): Result {
  if (!held.parts) return combine(held, []);
  if (depth === MAX_RECURSION) return foldDeep(held, combine);
  const fold = (inner: Held): Result => {
    let result = known?.get(inner);
    if (result !== undefined) return result;
    result = foldHeld(inner, combine, known, depth + 1);
    if (known && known.size < MAX_KNOWN) known.set(inner, result);
    return result;
  };
  return combine(
    held,
    held.parts.map(({ objects }) => objects.map(fold)),
  );
}

/** The same with a stack of its own, which is slower. */
function foldDeep<Result>(held: Held, combine: (held: Held, inner: Result[][]) => Result): Result {
  let frame = { held, inner: [[]] as Result[][] };
  const outer: (typeof frame)[] = [];
  for (;;) {
    const { parts = [] } = frame.held;
    const results = frame.inner[frame.inner.length - 1];
    const next = parts[frame.inner.length - 1].objects.at(results.length);
    if (next?.parts) {
      outer.push(frame);
      frame = { held: next, inner: [[]] };
    } else if (next) {
      results.push(combine(next, []));
    } else if (frame.inner.length < parts.length) {
      frame.inner.push([]);
    } else {
      const result = combine(frame.held, frame.inner);
      const above = outer.pop();
      if (!above) return result;
      frame = above;
      frame.inner[frame.inner.length - 1].push(result);
    }
  }
}

/** The start of a value, small enough to show or to send. It is the value itself if nothing is left out. */
export function abridgedValue(value: Value, maxObjects = 60, maxDepth = 12): Value {
  return abridgedParts([value], { objects: maxObjects }, maxDepth)[0];
}

export function abridged<Term extends Pick<Held, 'parts'>>(term: Term, maxObjects = 60, maxDepth = 12): Term {
  const parts = term.parts && abridgedParts(term.parts, { objects: maxObjects }, maxDepth);
  return parts === term.parts ? term : { ...term, parts };
}

function abridgedParts(parts: readonly Value[], room: { objects: number }, depth: number): readonly Value[] {
  const shortened = parts.map((value) => {
    const objects: Held[] = [];
    for (const held of value.objects) {
      if (depth <= 0 || room.objects-- <= 0) break;
      const inner = held.parts && abridgedParts(held.parts, room, depth - 1);
      objects.push(inner === held.parts ? held : { ...held, parts: inner });
    }
    const omitted = value.objects.length - objects.length;
    if (omitted > 0) return { units: value.units, objects, omitted: omitted + (value.omitted ?? 0) };
    return objects.every((held, at) => held === value.objects[at]) ? value : { ...value, objects };
  });
  return shortened.every((value, at) => value === parts[at]) ? parts : shortened;
}

function plainId(ref: CellRef): string {
  if (ref.kind === 'self') throw new Error('A value has no cell i.');
  return ref.kind === 'cell' ? ref.id : ref.name;
}

/** What written items add up to. They must have no `*`, and no variable of a multiset. */
export function valueOfItems(items: readonly PartItem[], idOf: (ref: CellRef) => string = plainId): Value {
  let units = 0;
  const all: Held[] = [];
  for (const item of items) {
    if (item.kind === 'variable') throw new Error(`A value has no variable ${item.name}.`);
    if (item.kind === 'units') {
      units += item.count;
    } else if (item.count > 0) {
      const subscripts = item.subscripts.map((ref) => idOf(ref as CellRef));
      const parts = item.parts?.map((part) => valueOfItems(part.items, idOf));
      all.push({ name: item.name, subscripts, ...(parts && { parts }), count: item.count });
    }
  }
  const objects: Held[] = [];
  for (const held of all.sort(compareHeld)) {
    const last = objects.at(-1);
    if (!last || compareHeld(last, held) !== 0) objects.push(held);
    else objects[objects.length - 1] = { ...last, count: last.count + held.count };
  }
  return { units, objects };
}

/** `times` copies of a value, as written items. It recurses, so a value from a run must be abridged first. */
export function itemsOfValue({ units, objects }: Value, times = 1): PartItem[] {
  const items = objects.map(({ name, subscripts, parts, count }): PartItem => ({
    kind: 'object',
    name,
    subscripts: subscripts.map((id) => ({ kind: 'cell', id })),
    ...(parts && {
      parts: parts.map((it) => ({
        items: itemsOfValue(it),
        ...(it.omitted ? { omitted: true as const } : {}),
        ...(it.isZero && { isNumber: it.isZero }),
      })),
    }),
    count: count * times,
  }));
  return units > 0 ? [{ kind: 'units', count: units * times }, ...items] : items;
}
