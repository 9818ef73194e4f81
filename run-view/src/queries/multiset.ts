import { summed } from '#engine/history/step-record';
import { heldOf } from '#engine/history/wording';
import type { Held } from '#engine/model/configuration';
import { abridged, compareHeld, foldHeld } from '#engine/model/value';
import type { Copies, Delivery } from '#engine/run/application';

/** The start of a list that may be far too long to show. */
export interface Excerpt<Item> {
  readonly items: readonly Item[];
  readonly omitted: number;
}

export function excerpt<Item>(all: readonly Item[], most: number): Excerpt<Item> {
  return { items: all.slice(0, most), omitted: Math.max(0, all.length - most) };
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

export interface ShownObject extends Held {
  /** The cell has more copies of it than a step ago. */
  readonly gained?: boolean;
}

/** No room is larger. */
export const MOST_OBJECTS = 500;

/** How much of a multiset a place on the page can show. */
export interface Room {
  /** In all, with those inside terms. */
  readonly objects: number;
  /** Inside one term. */
  readonly inTerm: number;
  readonly depth: number;
}

const sizeOf = (held: Held): number =>
  foldHeld<number>(held, (_, inner) => inner.flat().reduce((sum, size) => sum + size, 1));

/** As many objects as there is room for, in their order, with long terms abridged. What was gained is kept first. */
export function fitted<Item extends ShownObject>(all: readonly Item[], room: Room): Excerpt<Item> {
  const kept = new Map<number, Item>();
  let left = room.objects;
  for (const isGained of [true, false]) {
    for (let at = 0; at < all.length && left > 0; at++) {
      if ((all[at].gained ?? false) !== isGained) continue;
      const shown = abridged(all[at], room.inTerm, room.depth);
      kept.set(at, shown);
      left -= sizeOf(shown);
    }
  }
  const items = [...kept].sort(([a], [b]) => a - b).map(([, item]) => item);
  return { items, omitted: all.length - items.length };
}

export function refitted({ items, omitted }: Excerpt<ShownObject>, room: Room): Excerpt<ShownObject> {
  const shown = fitted(items, room);
  return { items: shown.items, omitted: shown.omitted + omitted };
}

/**
 * What any room could show of the objects after a step, with all that may be arrows, and of those that were lost. Both
 * lists are in canonical order, so one pass pairs them, and no term is written out to be compared.
 */
export function differenceOf(
  before: readonly Held[],
  after: readonly Held[],
): { held: Excerpt<ShownObject>; lost: Excerpt<Held> } {
  const [held, lost]: [ShownObject[], Held[]] = [[], []];
  const seen = { gained: 0, others: 0 };
  let next = 0;
  for (const object of after) {
    let order = 1;
    while (next < before.length && (order = compareHeld(before[next], object)) < 0) lost.push(before[next++]);
    const gain = object.count - (order === 0 ? before[next++].count : 0);
    if (++seen[gain > 0 ? 'gained' : 'others'] <= MOST_OBJECTS || object.subscripts.length > 0)
      held.push(gain > 0 ? { ...object, gained: true } : object);
    if (gain < 0) lost.push({ ...object, count: -gain });
  }
  return {
    held: { items: held, omitted: after.length - held.length },
    lost: excerpt(lost.concat(before.slice(next)), MOST_OBJECTS),
  };
}

/** What passes between a cell and one other. */
export interface MessageGroup {
  /** The index of the other cell, or `NOBODY`. */
  readonly other: number;
  readonly objects: readonly Held[];
}

/** Messages gathered into one multiset for each receiver (`to`) or each sender (`from`). */
export function groupMessages(
  deliveries: readonly Delivery[],
  end: 'from' | 'to',
  ids: readonly string[],
): MessageGroup[] {
  return groupBy(deliveries, (delivery) => delivery[end]).map((group) => ({
    other: group[0][end],
    objects: multisetOf(group, ids),
  }));
}

export function multisetOf(objects: readonly Copies[], ids: readonly string[]): Held[] {
  return summed(objects)
    .map((copies) => heldOf({ cells: ids }, copies))
    .sort(compareHeld);
}
