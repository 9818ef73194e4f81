// The steps of a module with delays.
import type { DelaySearch, SearchTables } from './configurations';
import { DELIVERY, HOLDING_UP, MAX_STEPS, stepsOf, TICK, withStep, WORK } from './cost';
import { codeWith } from './move-tables';
import type { MoveSource } from './move-tables';
import { codeOf, setCode } from './packing';
import { Successors } from './successors';
import type { Prospect, Steps, SuccessorVisitor } from './successors';
import type { BudgetMeter } from '../runs/budget';

/** The steps that a search stores. The arguments are those of `Successors`. */
export function stepsFor(search: SearchTables, source: MoveSource, meter: BudgetMeter | undefined): Steps {
  const steps = singleStepsFor(search, source, meter);
  return search.delays?.isReduced
    ? new Hurrying(search, steps, new Successors(search, source, meter))
    : steps;
}

/** The first step of each of those, in the same order. */
export const singleStepsFor = (
  search: SearchTables,
  source: MoveSource,
  meter: BudgetMeter | undefined,
): Successors => new (search.delays ? DelayedSteps : Successors)(search, source, meter);

/** Adds a parcel to each inbox of a configuration. Returns whether that has changed any. */
export function addToInboxes(
  { cellCount, packing, moves }: SearchTables,
  source: MoveSource,
  parcel: number,
  words: Int32Array,
  start: number,
  into: Int32Array,
): boolean {
  let isChanged = false;
  for (let word = 0; word < packing.width; word++) into[word] = words[start + word];
  for (let inbox = cellCount; inbox < packing.cellCount; inbox++) {
    const code = codeOf(packing, into, 0, inbox);
    const after = code === 0 ? 0 : codeWith(moves, source, code * packing.cellCount + inbox, parcel);
    setCode(packing, into, 0, inbox, after);
    isChanged ||= after !== code;
  }
  return isChanged;
}

/**
 * The inboxes move once no cell can. In a reduced search only one does at a time. Each cell then works by itself until
 * it rests, so any delivery comes to the same as one to each of its cells in turn, in at least as many steps. The time
 * is the same too, if a cell that gets an old packet is the last.
 */
class DelayedSteps extends Successors {
  private readonly aged = new Int32Array(this.search.packing.cellCount);

  override prepare(words: Int32Array, start: number): Prospect {
    const { search, source, aged } = this;
    const { cellCount, packing } = search;
    const { isTimed, isReduced, ageing, renewing } = search.delays as DelaySearch;
    // An empty inbox has code 0, as at the start.
    let isWaiting = false;
    for (let inbox = cellCount; inbox < packing.cellCount && !isWaiting; inbox++)
      isWaiting = codeOf(packing, words, start, inbox) > 0;
    this.kind = isWaiting ? HOLDING_UP : WORK;
    this.fewestRationed = 0;
    const prospect = super.prepare(words, start);
    if (prospect !== 'halts' || !isWaiting) return prospect;
    const ticks = isTimed && !addToInboxes(search, source, renewing, words, start, aged);
    if (ticks) addToInboxes(search, source, ageing, words, start, aged);
    this.kind = ticks ? TICK : DELIVERY;
    this.fewestRationed = 1;
    this.mostRationed = isReduced ? 1 : cellCount;
    return this.findMovers(ticks ? aged : words, ticks ? 0 : start, cellCount, packing.cellCount);
  }
}

/** Goes on from each successor for as long as rules apply without a choice. */
class Hurrying implements Steps, SuccessorVisitor {
  private visitor: SuccessorVisitor = this;
  private readonly row: Int32Array;
  private cost = 0;
  private readonly follower: SuccessorVisitor = {
    visit: (row, cost) => {
      // A count that is too large would swallow the rest of the cost.
      const sum = withStep(this.cost, cost);
      if (sum > Number.MAX_SAFE_INTEGER) return true;
      this.moveTo(row, sum);
      return false;
    },
  };

  constructor(
    private readonly search: SearchTables,
    private readonly first: Steps,
    private readonly work: Successors,
  ) {
    this.row = new Int32Array(search.packing.cellCount);
  }

  prepare(words: Int32Array, start: number): Prospect {
    return this.first.prepare(words, start);
  }

  forEach(visitor: SuccessorVisitor): boolean {
    this.visitor = visitor;
    return this.first.forEach(this);
  }

  visit(successor: Int32Array, cost: number): boolean {
    const { row, work } = this;
    this.moveTo(successor, cost);
    while (stepsOf(this.cost) < MAX_STEPS && work.prepare(row, 0) === 'moves' && work.isForced)
      if (!work.forEach(this.follower)) break;
    return this.visitor.visit(row, this.cost);
  }

  private moveTo(row: Int32Array, cost: number): void {
    for (let word = 0; word < this.search.packing.width; word++) this.row[word] = row[word];
    this.cost = cost;
  }
}
