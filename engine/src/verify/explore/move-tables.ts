// What one search knows of its cells' moves, as flat arrays. Each cell numbers the local configurations that it
// comes to from 0 on. That number is its code, and `code * cellCount + cell` is the local's place in the tables.
// With delays, the packets on their way to a cell are its inbox. The inboxes come after the cells, and count as cells.

/** In `movesAt`: not worked out yet; no rule is applicable; the cell has crashed; the run has ended with an error; or else an entry. */
export const UNKNOWN = 0;
export const IDLE = 1;
export const CRASHED = 2;
export const FAILED = 3;
export const FIRST_ENTRY = 4;

/** A cost, or a count of messages, takes two words. What is too large for them is far past any exact count. */
export function wordsOf(value: number): number[] {
  const fitting = Math.min(value, 2 ** 60);
  return [Math.floor(fitting / 2 ** 30), fitting % 2 ** 30];
}

export const valueAt = (words: Int32Array, at: number): number => words[at] * 2 ** 30 + words[at + 1];

/** Plain data, so that a copy can go to another thread. */
export interface MoveTables {
  /** By place: where the local's entry in `moves` starts. */
  movesAt: Int32Array;
  /**
   * An entry is the number of outcomes, the number of those that are not rationed, which come first, and where each
   * starts. An outcome is the code after the turn, the number of its moves, where each starts, and where the last
   * ends. A move is the cost of its messages, and then its mail: receiver, parcel, receiver, parcel, …
   */
  moves: Int32Array;
  /** Open addressing. A slot is four numbers: a place plus one, a parcel, the code with the parcel added, a spare. */
  deliveries: Int32Array;
  /** At `place * order + symmetry`: one more than the code that the symmetry turns the local into. */
  images: Int32Array;
}

/** Asked for what the tables lack. It adds that to them and returns it, or else gives up and returns 0. */
export interface MoveSource {
  readonly tables: MoveTables;
  findMoves(place: number): number;
  findDelivery(place: number, parcel: number): number;
  findImage(place: number, symmetry: number): number;
}

/** One cell's part in a step: which of its outcomes, and which move of that. */
export interface MoveTaken {
  readonly cell: number;
  readonly code: number;
  readonly outcome: number;
  readonly move: number;
}

/** The slot that has this delivery, or else the empty one where it belongs. */
export function deliverySlot(deliveries: Int32Array, place: number, parcel: number): number {
  const mask = deliveries.length - 4;
  const hash = Math.imul(place ^ (parcel << 18) ^ (parcel >>> 14), 0x9e3779b1);
  for (let slot = (hash ^ (hash >>> 16)) & mask; ; slot = (slot + 4) & mask) {
    const key = deliveries[slot];
    if (key === 0 || (key === place + 1 && deliveries[slot + 1] === parcel)) return slot;
  }
}

/** The code that the local at this place has with the parcel added. */
export function codeWith(
  { deliveries }: MoveTables,
  source: MoveSource,
  place: number,
  parcel: number,
): number {
  const slot = deliverySlot(deliveries, place, parcel);
  return deliveries[slot] === 0 ? source.findDelivery(place, parcel) : deliveries[slot + 2];
}
