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
export function fitted<Item extends Held & { gained?: boolean }>(
  all: readonly Item[],
  room: Room,
): Excerpt<Item> {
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
