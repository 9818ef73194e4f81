import type { History } from '#engine/history/history';
import type { PRuleSet } from '#engine/model/rule';
import type { Topology } from '#engine/model/topology';
import type { Machine } from '#engine/run/machine';
import { detailsOf, reasonsOf } from './entry-details';
import type { EntryDetails } from './entry-details';
import { findCell } from './cell-search';
import { draw, linksOf } from './drawing';
import type { Drawing } from './drawing';
import { searchMarked } from './marked-rules';
import type { MarkQuery, MarkSearch } from './marked-rules';
import { Replays } from './replays';
import { sceneOf } from './scene';
import type { Scene, SceneOptions } from './scene';
import { stateActivity } from './state-activity';
import type { StateActivity } from './state-activity';
import { RunAhead } from './run-ahead';
import type { KnownRun } from './run-ahead';
import { TraceTable } from './trace-table';
import type { Span, TableOptions, TableShape, TableWindow } from './trace-table';
import { replayCells } from './cell-step';
import type { CellStep } from './cell-step';

const MAX_ACTIVE_COLUMNS = 2000;
/** Why-not replays a turn twice more, which for a longer one would hold up every change of step. */
const MAX_APPLICATIONS_EXPLAINED = 5000;

export interface FrameQuery extends SceneOptions {
  readonly step: number;
  /** The ID of the selected cell. A structure that is too large is drawn around it, if it was out of sight. */
  readonly cell?: string;
  /** Draw such a structure around the selected cell in any case. */
  readonly recenter?: boolean;

  readonly table: TableOptions;
}

/** All that depends on the current step, from one replay of it. */
export interface StepFrame {
  readonly step: number;
  /** The same value until another neighborhood is drawn. */
  readonly drawing: Drawing;
  readonly scene: Scene;
  readonly details?: EntryDetails;
  /** Where the step and the selected cell are in the table. */
  readonly row: number;
  readonly column?: number;
  /** The first of the columns in which something happens. */
  readonly activeColumns: readonly number[];
}

export interface WindowQuery {
  readonly table: TableOptions;
  readonly rows: Span;
  readonly columns: Span;
  /** A window that takes long comes with fewer rows, but with this many at least. Default: all. */
  readonly leastRows?: number;
}

export interface RunProgress extends KnownRun {
  readonly shape: TableShape;
}

/** Answers a view's questions about any part of a run, in memory that does not grow with the trace. */
export class RunBrowser {
  private readonly topology: Topology;
  private readonly ahead: RunAhead;
  private readonly replays: Replays;
  private table: TraceTable;
  private drawing?: Drawing;

  constructor(
    private readonly history: History,
    maxSteps?: number,
  ) {
    this.topology = linksOf(history.machine.module);
    this.ahead = new RunAhead(history.fork(), maxSteps);
    this.replays = new Replays(history);
    this.table = new TraceTable(history, this.replays, { filter: '', changesOnly: false });
  }

  get progress(): RunProgress {
    const { known } = this.ahead;
    return { ...known, shape: this.table.shape(known.extent.lastStep) };
  }

  get machine(): Machine {
    return this.history.machine;
  }

  get isBusy(): boolean {
    const { extent, shape } = this.progress;
    return extent.outcome === 'running' || shape.searching;
  }

  /** While `isBusy`: goes on for about `work` cell turns. */
  proceed(work: number): void {
    const { extent, shape } = this.progress;
    if (shape.searching) this.table.search(extent.lastStep, work);
    else if (extent.outcome === 'running') this.ahead.proceed(work);
  }

  extendTo(step: number): void {
    this.ahead.extendTo(step);
  }

  frame(query: FrameQuery): StepFrame {
    const { topology } = this;
    const ids = topology.structure.cells;
    const step = this.known(query.step);
    const selected = query.cell === undefined ? undefined : topology.indexOf(query.cell);
    const drawing = this.drawingWith(selected, query.recenter);
    const cells = this.cellsOf(drawing);
    const replay = this.replays.of(step, cells);
    const table = this.tableWith(query.table);
    const { outcome, lastStep } = this.ahead.known.extent;
    const detailsAt = (cell: number): EntryDetails => {
      const turn = replay.turns[cells.indexOf(cell)];
      const details = detailsOf(turn, replay.packets?.waiting ?? [], ids);
      if (
        turn.crash ||
        turn.applications.items.length + turn.applications.omitted > MAX_APPLICATIONS_EXPLAINED
      )
        return details;
      const isEnd = outcome === 'halted' && step === lastStep;
      const isDelivery = Boolean(replay.packets?.deliveredCount);
      return { ...details, ...reasonsOf(this.history, step, cell, { isEnd, isDelivery }) };
    };
    return {
      step,
      drawing,
      scene: sceneOf(drawing, replay, query, ids),
      details: selected === undefined ? undefined : detailsAt(selected),
      row: table.rowOf(step),
      column: selected === undefined ? undefined : table.columnOf(selected, step),
      activeColumns: table.activeColumns(step).slice(0, MAX_ACTIVE_COLUMNS),
    };
  }

  /** The drawing that is shown, with an entry for every one of its cells. */
  wholeScene(step: number, options: SceneOptions): Pick<StepFrame, 'drawing' | 'scene'> {
    const inView = [...this.drawingWith(undefined).cells.keys()];
    return this.frame({ ...options, step, inView, table: this.table.options });
  }

  /** The drawing that is shown, and the turns of its cells. It leaves `machine` after that step. */
  replay(step: number): { drawing: Drawing; turns: CellStep[] } {
    const drawing = this.drawingWith(undefined);
    const turns = replayCells(this.history, this.known(step), this.cellsOf(drawing));
    return { drawing, turns };
  }

  window({ table, rows, columns, leastRows }: WindowQuery): TableWindow {
    return this.tableWith(table).window(rows, columns, this.ahead.known.extent.lastStep, leastRows);
  }

  /** The ID of the cell that the text most likely means. */
  find(text: string): string | undefined {
    const cell = findCell(this.topology, text);
    return cell === undefined ? undefined : this.topology.structure.cells[cell];
  }

  marked(query: MarkQuery): MarkSearch {
    return searchMarked(this.history, query, this.ahead.known.extent.lastStep);
  }

  activity(step: number, ruleSet: PRuleSet): StateActivity {
    return stateActivity(this.history, this.known(step), ruleSet);
  }

  private cellsOf({ cells }: Drawing): number[] {
    return cells.flatMap(({ id }) => this.topology.indexOf(id) ?? []);
  }

  private known(step: number): number {
    return Math.min(step, this.ahead.known.extent.lastStep);
  }

  private tableWith(options: TableOptions): TraceTable {
    const { filter, changesOnly } = this.table.options;
    if (options.filter !== filter || options.changesOnly !== changesOnly)
      this.table = new TraceTable(this.history, this.replays, options);
    return this.table;
  }

  private drawingWith(cell: number | undefined, recenter = false): Drawing {
    const { topology, drawing } = this;
    if (drawing) {
      if (cell === undefined || drawing.around === undefined) return drawing;
      const wanted = topology.structure.cells[cell];
      if (recenter ? drawing.around === wanted : drawing.cells.some(({ id }) => id === wanted))
        return drawing;
    }
    const { kind } = this.history.machine;
    const first = kind === 'p' ? topology.naturalOrder()[0] : 0;
    return (this.drawing = draw(topology, cell ?? first, kind));
  }
}
