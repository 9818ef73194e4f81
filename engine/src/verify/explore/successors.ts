import type { BudgetMeter } from '../runs/budget';
import type { SearchTables } from './configurations';
import { WORK } from './cost';
import { codeWith, CRASHED, FAILED, FIRST_ENTRY, IDLE, UNKNOWN, valueAt, wordsOf } from './move-tables';
import type { MoveSource, MoveTaken } from './move-tables';
import { codeOf, setCode } from './packing';
import type { Packing } from './packing';
import { NO_PARENT, RowSet } from './rows';

export interface SuccessorVisitor {
  /** The successor is the first words of `row`, and valid only during the call. True ends the enumeration. */
  visit(row: Int32Array, cost: number): boolean;
}

/** `unknown` if the source cannot tell. */
export type Prospect = 'moves' | 'halts' | 'failed' | 'unknown';

/** Gives the configurations that can follow one. */
export interface Steps {
  /** Looks at the configuration that stands in `words` at `start`. */
  prepare(words: Int32Array, start: number): Prospect;
  /** Visits each successor of the prepared configuration, some of them more than once. False if it ended early. */
  forEach(visitor: SuccessorVisitor): boolean;
}

/** Up to this many ways to send the mail are tried one by one. So at most ten cells have a choice among them. */
const MAX_UNMERGED_WAYS = 1024;

/** Puts the cells' moves together into the configurations that can follow one. */
export class Successors implements Steps {
  /** Of the prepared step: its kind, and the fewest and most movers that may have a rationed outcome. */
  protected kind = WORK;
  protected fewestRationed = 0;
  protected mostRationed = 0;
  /** With three words to spare. */
  private readonly next: Int32Array;
  /** The configuration that was prepared. */
  private words: Int32Array;
  private start = 0;
  /** The cells that move. For each: its entry, which of its outcomes it has now, and which move of that. */
  private readonly movers: Int32Array;
  private readonly entries: Int32Array;
  private readonly outcomes: Int32Array;
  private readonly moves: Int32Array;
  private moverCount = 0;
  /** The movers whose present outcome has several moves. */
  private readonly open: Int32Array;
  private openCount = 0;
  /** What the receivers held before the open movers' mail. */
  private readonly undo: number[] = [];
  /** Fills in `moves` for a successor that was reached by merging. */
  private recallMoves: (() => void) | undefined = undefined;

  /** Without a meter it takes no memory, and gives up where it would need some. */
  constructor(
    protected readonly search: SearchTables,
    protected readonly source: MoveSource,
    private readonly meter: BudgetMeter | undefined,
  ) {
    const byCell = (): Int32Array => new Int32Array(search.packing.cellCount + 3);
    this.words = this.next = byCell();
    this.movers = byCell();
    this.entries = byCell();
    this.outcomes = byCell();
    this.moves = byCell();
    this.open = byCell();
  }

  /** Whether the prepared step has no choice in it. */
  get isForced(): boolean {
    const table = this.search.moves.moves;
    for (let mover = 0; mover < this.moverCount; mover++) {
      const entry = this.entries[mover];
      if (table[this.mostRationed > 0 ? entry : entry + 1] > 1 || table[table[entry + 2] + 1] > 1)
        return false;
    }
    return true;
  }

  prepare(words: Int32Array, start: number): Prospect {
    this.mostRationed = this.search.crashes;
    return this.findMovers(words, start, 0, this.search.cellCount);
  }

  forEach(visitor: SuccessorVisitor): boolean {
    const { entries, outcomes, moverCount, fewestRationed, mostRationed } = this;
    const table = this.search.moves.moves;
    for (let rationed = 0; ;) {
      if (rationed >= fewestRationed && this.sendMail(visitor)) return false;
      for (let mover = moverCount - 1; ; outcomes[mover--] = 0) {
        if (mover < 0) return true;
        const freeCount = table[entries[mover] + 1];
        if (outcomes[mover] >= freeCount) rationed--;
        if (++outcomes[mover] < freeCount) break;
        if (outcomes[mover] === table[entries[mover]] || rationed >= mostRationed) continue;
        rationed++;
        break;
      }
    }
  }

  /** How the successor that is being visited comes about. */
  movesTaken(): MoveTaken[] {
    this.recallMoves?.();
    const open = new Set(this.open.subarray(0, this.openCount));
    return Array.from(this.movers.subarray(0, this.moverCount), (cell, mover) => ({
      cell,
      code: codeOf(this.search.packing, this.words, this.start, cell),
      outcome: this.outcomes[mover],
      move: open.has(mover) ? this.moves[mover] : 0,
    }));
  }

  /** Among the cells from `first` up to `end`. Each that has crashed takes one from `mostRationed`. */
  protected findMovers(words: Int32Array, start: number, first: number, end: number): Prospect {
    const { packing } = this.search;
    let { movesAt } = this.search.moves;
    let count = 0;
    for (let cell = first; cell < end; cell++) {
      const place = codeOf(packing, words, start, cell) * packing.cellCount + cell;
      let entry = place < movesAt.length ? movesAt[place] : UNKNOWN;
      if (entry === IDLE) continue;
      if (entry === UNKNOWN) {
        entry = this.source.findMoves(place);
        ({ movesAt } = this.search.moves);
      }
      if (entry >= FIRST_ENTRY) {
        this.movers[count] = cell;
        this.entries[count] = entry;
        this.outcomes[count++] = 0;
      } else if (entry === CRASHED) {
        this.mostRationed--;
      } else if (entry !== IDLE) {
        return entry === FAILED ? 'failed' : 'unknown';
      }
    }
    this.words = words;
    this.start = start;
    this.moverCount = count;
    return count > 0 ? 'moves' : 'halts';
  }

  /** Visits what the movers' present outcomes can lead to. True if that ended early. */
  private sendMail(visitor: SuccessorVisitor): boolean {
    const { next, words, start, movers, entries, outcomes, moverCount } = this;
    const { packing } = this.search;
    const table = this.search.moves.moves;
    for (let word = 0; word < packing.width; word++) next[word] = words[start + word];
    for (let mover = 0; mover < moverCount; mover++)
      setCode(packing, next, 0, movers[mover], table[table[entries[mover] + 2 + outcomes[mover]]]);
    let openCount = 0;
    let ways = 1;
    let cost = this.kind;
    for (let mover = 0; mover < moverCount; mover++) {
      const outcome = table[entries[mover] + 2 + outcomes[mover]];
      if (table[outcome + 1] === 1) {
        cost += valueAt(table, table[outcome + 2]);
        for (let at = table[outcome + 2] + 2, end = table[outcome + 3]; at < end; at += 2)
          this.deliver(packing, table[at], table[at + 1]);
      } else {
        this.open[openCount++] = mover;
        ways = Math.min(ways * table[outcome + 1], MAX_UNMERGED_WAYS + 1);
      }
    }
    this.openCount = openCount;
    if (openCount === 0) return visitor.visit(next, cost);
    return ways <= MAX_UNMERGED_WAYS ? this.branch(0, 0, cost, visitor) : this.merge(cost, visitor);
  }

  /** Adds a parcel to a cell of `next`, and returns the code that the cell had. */
  private deliver(packing: Packing, cell: number, parcel: number): number {
    const code = codeOf(packing, this.next, 0, cell);
    const place = code * packing.cellCount + cell;
    setCode(packing, this.next, 0, cell, codeWith(this.search.moves, this.source, place, parcel));
    return code;
  }

  /** Where the present outcome of an open mover starts. */
  private outcomeAt(level: number): number {
    const mover = this.open[level];
    return this.search.moves.moves[this.entries[mover] + 2 + this.outcomes[mover]];
  }

  /** Tries each move of the open movers from `level` on. `height` is how much of `undo` is in use. */
  private branch(level: number, height: number, costSoFar: number, visitor: SuccessorVisitor): boolean {
    const { next, undo } = this;
    const { packing } = this.search;
    const table = this.search.moves.moves;
    const mover = this.open[level];
    const outcome = this.outcomeAt(level);
    const isLast = level + 1 === this.openCount;
    for (let move = 0, count = table[outcome + 1]; move < count; move++) {
      const start = table[outcome + 2 + move] + 2;
      const end = table[outcome + 3 + move];
      let top = height;
      for (let at = start; at < end; at += 2) undo[top++] = this.deliver(packing, table[at], table[at + 1]);
      this.moves[mover] = move;
      const cost = costSoFar + valueAt(table, start - 2);
      if (isLast ? visitor.visit(next, cost) : this.branch(level + 1, top, cost, visitor)) return true;
      for (let at = end - 2; at >= start; at -= 2) setCode(packing, next, 0, table[at], undo[--top]);
    }
    return false;
  }

  /**
   * Adds the mail of one open mover after another, and merges equal results on the way, since the same objects
   * from different senders mostly come to the same. A partial result's last words say how many are done, and
   * what their messages cost.
   */
  private merge(costSoFar: number, visitor: SuccessorVisitor): boolean {
    const { next, meter, open, openCount } = this;
    if (!meter) return true;
    const { packing } = this.search;
    const { width } = packing;
    const table = this.search.moves.moves;
    let held = 0;
    const partials = new RowSet(width + 3, { allocate: (bytes) => meter.checkMemory((held += bytes)) });
    const reachedBy = [0];
    let [partial, move] = [0, 0];
    this.recallMoves = () => {
      const earlier = partials.pathTo(partial).map((at) => reachedBy[at]);
      [...earlier.slice(1), move].forEach((made, level) => (this.moves[open[level]] = made));
    };
    next.fill(0, width);
    partials.add(next, NO_PARENT);
    try {
      for (; partial < partials.size; partial++) {
        partials.read(partial, next);
        const outcome = this.outcomeAt(next[width]);
        for (move = 0; move < table[outcome + 1]; move++) {
          partials.read(partial, next);
          const start = table[outcome + 2 + move];
          const cost = valueAt(next, width + 1) + valueAt(table, start);
          for (let at = start + 2; at < table[outcome + 3 + move]; at += 2)
            this.deliver(packing, table[at], table[at + 1]);
          if (++next[width] === openCount) {
            if (visitor.visit(next, costSoFar + cost)) return true;
          } else {
            next.set(wordsOf(cost), width + 1);
            meter.spend(packing.cellCount);
            if (partials.add(next, partial) === reachedBy.length) reachedBy.push(move);
          }
        }
      }
      return false;
    } finally {
      this.recallMoves = undefined;
    }
  }
}
