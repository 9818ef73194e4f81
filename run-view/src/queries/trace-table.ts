import type { History } from '#engine/history/history';
import { filterCells } from './cell-search';
import { entryOf } from './entry';
import type { Entry } from './entry';
import { activeCells } from './cell-step';
import type { Replays } from './replays';

const ROOM_IN_ENTRY = { objects: 24, inTerm: 10, depth: 5 };
/** With more cells than this, a column for each would leave the few that change out of sight. */
const MAX_UNPACKED_CELLS = 8;
const WINDOW_MILLISECONDS = 150;

export interface TableOptions {
  /** As typed. If it names no cell, all cells are shown. */
  readonly filter: string;
  readonly changesOnly: boolean;
}

/** From `start` up to, but without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TableShape {
  readonly rowCount: number;
  readonly columnCount: number;
  /** The parts of the filter that name no cell. */
  readonly unknown: readonly string[];
  /** Rows are still being looked for. */
  readonly searching: boolean;
  /** Each row has only the cells that are active in its step, side by side. */
  readonly packed?: true;
}

export interface TraceRow {
  readonly step: number;
  readonly entries: readonly Entry[];
  /** In a packed table: the IDs of the entries' cells. */
  readonly cells?: readonly string[];
  /** If the step is a delivery. */
  readonly delivery?: { readonly time: number; readonly packets: number };
}

/** A rectangle of the table. */
export interface TableWindow {
  readonly firstRow: number;
  readonly firstColumn: number;
  readonly cells: readonly string[];
  readonly rows: readonly TraceRow[];
  /** It lacks its last rows, so that other questions need not wait for them. */
  readonly isPartial?: true;
}

/** Steps by cells. It holds no entries: it replays the steps of each window that it is asked for. */
export class TraceTable {
  private readonly cells: Int32Array;
  private readonly unknown: readonly string[];
  /** If rows are left out: step 0 and the steps, up to `searched`, that changed one of the cells. */
  private readonly steps?: number[];
  private searched = 0;
  private readonly isPacked: boolean;
  /** By cell: its place in `cells`, or -1. */
  private readonly places: Int32Array;
  /** The most entries in any packed row so far. */
  private widest = 1;

  constructor(
    private readonly history: History,
    private readonly replays: Replays,
    readonly options: TableOptions,
  ) {
    const { topology } = history.machine;
    const { cells, unknown } = filterCells(topology, options.filter);
    this.cells = cells.length > 0 ? Int32Array.from(cells) : topology.naturalOrder();
    this.unknown = unknown;
    if (options.changesOnly && cells.length > 0) this.steps = [0];
    this.isPacked = options.changesOnly && cells.length === 0 && topology.cellCount > MAX_UNPACKED_CELLS;
    this.places = new Int32Array(topology.cellCount).fill(-1);
    this.cells.forEach((cell, place) => (this.places[cell] = place));
  }

  shape(lastStep: number): TableShape {
    return {
      rowCount: this.steps?.length ?? lastStep + 1,
      columnCount: this.isPacked ? this.widest : this.cells.length,
      ...(this.isPacked && { packed: true }),
      unknown: this.unknown,
      searching: this.steps !== undefined && this.searched < lastStep,
    };
  }

  /** Looks for changes in the next steps, for about `work` cell turns. */
  search(lastStep: number, work: number): void {
    const { history, cells } = this;
    const { machine } = history;
    const pack = () => Array.from(cells, (cell) => !machine.network?.crashOf(cell) && machine.packCell(cell));
    history.seek(this.searched);
    let before = pack();
    for (let done = 0; done < work && this.searched < lastStep; done += cells.length) {
      const workBefore = machine.work;
      history.seek(++this.searched);
      const after = pack();
      if (after.some((packed, column) => packed !== before[column])) this.steps?.push(this.searched);
      before = after;
      done += machine.work - workBefore;
    }
  }

  window(rows: Span, columns: Span, lastStep: number, leastRows = Infinity): TableWindow {
    const ids = this.history.machine.topology.structure.cells;
    const idsOf = (cells: readonly number[]) => cells.map((cell) => ids[cell]);
    const fixed = this.isPacked ? [] : [...this.cells.subarray(columns.start, columns.end)];
    const window = {
      firstRow: rows.start,
      firstColumn: columns.start,
      cells: idsOf(fixed),
      rows: new Array<TraceRow>(),
    };
    let due = Infinity;
    for (let row = rows.start; row < Math.min(rows.end, this.shape(lastStep).rowCount); row++) {
      if (performance.now() > due) return { ...window, isPartial: true };
      if (window.rows.length === leastRows - 1) due = performance.now() + WINDOW_MILLISECONDS;
      const step = this.steps?.[row] ?? row;
      const cells = this.isPacked ? this.packedRow(step).slice(columns.start, columns.end) : fixed;
      const { turns, packets } = this.replays.of(step, cells);
      window.rows.push({
        step,
        entries: turns.map((it) => entryOf(it, ROOM_IN_ENTRY, ids)),
        cells: this.isPacked ? idsOf(cells) : undefined,
        delivery: packets?.deliveredCount
          ? { time: packets.time, packets: packets.deliveredCount }
          : undefined,
      });
    }
    return window;
  }

  /** The row that shows the configuration at `step`: its own, or the last change before it. */
  rowOf(step: number): number {
    return this.steps?.findLastIndex((shown) => shown <= step) ?? step;
  }

  columnOf(cell: number, step: number): number | undefined {
    const column = this.isPacked ? this.packedRow(step).indexOf(cell) : this.places[cell];
    return column < 0 ? undefined : column;
  }

  /** The columns in which something happens at this step, from the left. A packed row starts with them. */
  activeColumns(step: number): number[] {
    return this.isPacked || this.cells.length === 1 ? [0] : this.activePlaces(step);
  }

  private activePlaces(step: number): number[] {
    const places = activeCells(this.history, step).map((cell) => this.places[cell]);
    return places.filter((place) => place >= 0).sort((a, b) => a - b);
  }

  private packedRow(step: number): number[] {
    const cells = this.activePlaces(step).map((place) => this.cells[place]);
    this.widest = Math.max(this.widest, cells.length);
    return cells;
  }
}
