// Works out the successors of many configurations at once, from the tables alone. It changes nothing, so any thread
// can do it, ahead of the search, and the search comes to the same result with or without it. Touching their slots
// in one go also lets the processor wait for many at a time.
import { OrderMayMatter } from '../../expressions/cell-order';
import type { Claims } from '../../expressions/claims';
import type { SearchTables } from './configurations';
import { stepsFor } from './delayed-steps';
import type { MoveSource, MoveTables } from './move-tables';
import { findRow, hashOfRow } from './rows';
import type { Steps, SuccessorVisitor } from './successors';
import { LeastImage } from './symmetry';
import type { View } from './view';

/**
 * A batch is one array. It names the configurations `from` up to `to`, and gets the `bits` of the packing used, the
 * number of successors of each from `counts` on, and the successors themselves from `records` on.
 */
export const BATCH = {
  state: 0,
  from: 1,
  to: 2,
  edition: 3,
  bits: 4,
  counts: 8,
  records: 1032,
  length: 2 ** 15,
} as const;
export const MAX_BATCH_SIZE = BATCH.records - BATCH.counts;
/** A successor: its number, or if that is not known, minus the number that it stands for; its hash; the cost of the step; and its row. */
export const RECORD = { number: 0, hash: 1, cost: 2, row: 3 } as const;
/** In place of a count: the search must see to this one itself. It halts, fails, or needs something worked out. */
export const LEFT_OVER = 0;

export class Lookahead implements MoveSource, SuccessorVisitor {
  readonly tables: MoveTables;
  private readonly successors: Steps;
  private readonly least: LeastImage | undefined;
  private batch: Int32Array = new Int32Array(0);
  private end = 0;
  private count = 0;
  private isStuck = false;
  /** Keeps the loads that warm the cache from being optimized away. */
  touched = 0;

  constructor(
    private readonly search: SearchTables,
    private readonly view: View,
    /** Absent if every claim is settled by the search itself. */
    private readonly claims: Claims | undefined,
  ) {
    this.tables = search.moves;
    this.successors = stepsFor(search, this, undefined);
    this.least = search.group && new LeastImage(search.group, this);
  }

  fill(batch: Int32Array): void {
    const { from, to, counts } = BATCH;
    this.batch = batch;
    this.end = BATCH.records;
    batch[BATCH.bits] = this.search.packing.bits;
    for (let configuration = batch[from], at = counts; configuration < batch[to]; configuration++, at++) {
      const { end } = this;
      this.isStuck = false;
      this.count = 0;
      const isDone = this.expand(configuration);
      batch[at] = isDone ? this.count : LEFT_OVER;
      if (!isDone) this.end = end;
    }
    this.touch();
  }

  /** Numbers the successors of the batch last filled that are among the first `size` configurations. */
  lookUp(size: number): void {
    const { batch, end } = this;
    const { stored } = this.search;
    for (let record = BATCH.records; record < end; record += RECORD.row + stored.width) {
      const number = findRow(stored, batch, record + RECORD.row, batch[record + RECORD.hash], size);
      if (number >= 0) batch[record + RECORD.number] = number;
    }
  }

  visit(successor: Int32Array, cost: number): boolean {
    const { batch, end, least, claims } = this;
    const { packing } = this.search;
    const { width } = packing;
    const start = end + RECORD.row;
    if (this.isStuck || start + width > batch.length || cost !== (cost | 0)) return true;
    if (claims?.usesNext && this.view.breaksOnStepTo(claims, successor, 0, cost)) return true;
    batch[end + RECORD.cost] = cost;
    batch[end + RECORD.number] = least ? -least.find(packing, successor, 0) : -1;
    const row = least ? least.row : successor;
    for (let word = 0; word < width; word++) batch[start + word] = row[word];
    batch[end + RECORD.hash] = hashOfRow(row, 0, width);
    this.end = start + width;
    this.count++;
    return this.isStuck;
  }

  findMoves(): number {
    return this.giveUp();
  }

  findDelivery(): number {
    return this.giveUp();
  }

  findImage(): number {
    return this.giveUp();
  }

  private expand(configuration: number): boolean {
    const { view, claims, successors } = this;
    const { rows, width } = this.search.stored;
    try {
      return (
        successors.prepare(rows, configuration * width) === 'moves' &&
        !(claims && view.moveTo(configuration).breaks(claims, 'acrossCells')) &&
        successors.forEach(this)
      );
    } catch (error) {
      if (error instanceof OrderMayMatter) return false;
      throw error;
    }
  }

  private giveUp(): number {
    this.isStuck = true;
    return 0;
  }

  private touch(): void {
    const { batch, end } = this;
    const { slots, rows, width } = this.search.stored;
    const [first, stride, mask] = [BATCH.records + RECORD.hash, RECORD.row + width, slots.length - 2];
    let touched = 0;
    for (let at = first; at < end; at += stride) touched ^= slots[batch[at] & mask];
    for (let at = first; at < end; at += stride) {
      const slot = batch[at] & mask;
      const start = slots[slot] === batch[at] ? (slots[slot + 1] - 1) * width : -1;
      if (start >= 0 && start < rows.length) touched ^= rows[start];
    }
    this.touched = touched & 1;
  }
}
