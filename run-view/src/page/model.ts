import { ARROW_DASHES } from '#formats/drawing/object-arrows';
import { shortNames } from '#formats/drawing/short-names';
import type { Captions } from '#formats/drawing/state-diagram';
import type { Drawing } from '../queries/drawing';
import type { SourceLine } from '../queries/marked-rules';
import type { Violation } from '../queries/run-ahead';
import type { RunProgress } from '../queries/run-browser';
import type { TableOptions } from '../queries/trace-table';
import type {
  QueryResult,
  DebuggerPosition,
  FromPage,
  Overview,
  Query,
  QueryName,
  QueryRefusal,
  ToPage,
} from '../protocol';
import { QueryChannel } from './query-channel';

/** What the user has chosen. It outlives the run, so that a save changes only what the edit changed. */
export interface ViewSettings {
  readonly tab: 'run' | 'states';
  /** It may lie beyond the steps that have been run so far. */
  readonly step: number;
  readonly cell?: string;
  readonly recenter: boolean;
  /** By the style that each is drawn in. */
  readonly arrows: readonly (string | undefined)[];
  /** Positions in the drawing. */
  readonly inView?: readonly number[];
  readonly table: TableOptions;
  readonly ruleSet?: string;
  readonly captions: Captions;
}

const FIRST_SETTINGS: ViewSettings = {
  tab: 'run',
  step: 0,
  recenter: false,
  arrows: [],
  table: { filter: '', changesOnly: false },
  captions: 'labels',
};
/** The debugger follows once the step has rested this long. */
const TRAVEL_MILLISECONDS = 200;
/** What fits on a card. */
const LONGEST_NAME = 12;

/** All that the page knows, without the DOM. */
export class Model {
  settings = FIRST_SETTINGS;
  overview?: Overview;
  progress?: RunProgress;
  loading = true;
  refused?: QueryRefusal;
  crash?: string;
  debugger?: DebuggerPosition;
  drawing?: Drawing;
  marks: readonly SourceLine[] = [];
  /** For the long names among the cells that are drawn, and among the states. */
  shortCells = new Map<string, string>();
  shortStates = new Map<string, string>();
  /** One of the run's files has been edited since it was read. */
  private isEdited = false;
  frame?: QueryResult<'frame'>;

  private awaitsViolation = false;
  private drawingId?: number;
  /** The last failure at which the debugger stopped, and whose arrows were switched on. */
  private illustrated?: string;
  private travelTimer?: ReturnType<typeof setTimeout>;
  /** Where the debugger has been sent, and has not yet said that it is. */
  private travels: number[] = [];
  private readonly channels: Pick<QueryChannel<QueryName>, 'hear' | 'reset'>[] = [];
  private readonly frames = this.channel('frame', (frame) => {
    [this.frame, this.drawing, this.drawingId] = [frame, frame.drawing ?? this.drawing, frame.drawingId];
    const ids = frame.drawing?.cells.map(({ id }) => id);
    if (ids) this.shortCells = shortNames(ids, LONGEST_NAME);
  });

  constructor(
    readonly post: (message: FromPage) => void,
    private readonly onChange: () => void,
  ) {}

  get lastStep(): number {
    return this.progress?.extent.lastStep ?? 0;
  }

  get step(): number {
    return Math.min(this.settings.step, this.lastStep);
  }

  /** The editor has a text that would run differently, or may. */
  get isStale(): boolean {
    return this.debugger ? this.debugger.isStale === true : this.isEdited;
  }

  /** What the debugger has stopped for, or else the first property that fails in the run. */
  get violation(): Violation | undefined {
    const first = this.progress?.violation;
    if (!this.debugger?.failure) return first;
    const { failure, step } = this.debugger;
    return { ...(first?.message === failure.message && first), ...failure, step };
  }

  /** The IDs of the cells to mark at a step. */
  witnessesAt(step: number): readonly string[] {
    const { violation } = this;
    return violation?.step === step ? violation.cells : [];
  }

  /** The current step is on show, or need not be. */
  get isSettled(): boolean {
    return this.frames.isIdle;
  }

  channel<Name extends QueryName>(
    name: Name,
    onAnswer: (answer: QueryResult<Name>, query: Query<Name>) => void,
  ): QueryChannel<Name> {
    const channel = new QueryChannel(name, (question) => this.post(question), onAnswer);
    this.channels.push(channel);
    return channel;
  }

  change(settings: Partial<ViewSettings>): void {
    this.settings = { ...this.settings, ...settings };
    this.refresh();
  }

  goTo(step: number): void {
    this.change({ step: Math.max(0, Math.min(step, this.lastStep)) });
    if (!this.debugger) return;
    clearTimeout(this.travelTimer);
    this.travelTimer = setTimeout(() => this.travel(), TRAVEL_MILLISECONDS);
  }

  select(cell: string | undefined, recenter = false): void {
    this.change({ cell, recenter });
  }

  /** An object keeps its style while it is shown. One too many takes the last one's place. */
  toggleArrows(name: string): void {
    const arrows = Array.from({ length: ARROW_DASHES.length }, (_, style) => this.settings.arrows[style]);
    if (arrows.includes(name)) arrows[arrows.indexOf(name)] = undefined;
    else arrows.splice(arrows.indexOf(undefined), 1, name);
    this.change({ arrows });
  }

  goToViolation(): void {
    const { violation } = this;
    if (!violation) return;
    this.change({ tab: 'run', cell: violation.cells.at(0), recenter: false });
    this.drawArrowsOf(violation);
    this.goTo(violation.step);
  }

  /** A property about `c_j` is best seen with the `c` arrows, unless the user has chosen others. */
  private drawArrowsOf({ names = [] }: Violation): void {
    if (this.settings.arrows.some(Boolean)) return;
    const pointers = this.overview?.run?.pointers.map(({ name }) => name) ?? [];
    const arrows = pointers.filter((name) => names.includes(name)).slice(0, ARROW_DASHES.length);
    this.settings = { ...this.settings, arrows };
  }

  hear(message: Exclude<ToPage, { kind: 'focus' | 'draw' }>): void {
    switch (message.kind) {
      case 'loading':
        [this.loading, this.isEdited] = [true, false];
        break;
      case 'edited':
        this.isEdited = message.isEdited;
        break;
      case 'forget':
        [this.settings, this.awaitsViolation] = [FIRST_SETTINGS, false];
        this.overview = this.progress = this.drawing = this.frame = this.refused = this.crash = undefined;
        for (const channel of this.channels) channel.reset();
        break;
      case 'marks':
        this.marks = message.lines;
        break;
      case 'violation':
        this.awaitsViolation = true;
        break;
      case 'opened':
        this.open(message.overview, message.progress);
        break;
      case 'refused':
        [this.refused, this.loading] = [message, false];
        break;
      case 'crashed':
        [this.crash, this.loading] = [message.message, false];
        break;
      case 'progress':
        this.progress = message.progress;
        break;
      case 'answer':
        for (const channel of this.channels) channel.hear(message.id, message.answer);
        break;
      case 'debugger':
        this.follow(message.position);
    }
    if (this.awaitsViolation && !this.loading && this.progress?.extent.outcome !== 'running') {
      this.awaitsViolation = false;
      this.goToViolation();
    }
    // The names come with the worker's own verdict, which may be later than the debugger's stop.
    const stop = this.debugger?.failure && this.violation;
    if (stop?.names && stop.message !== this.illustrated) {
      this.illustrated = stop.message;
      this.drawArrowsOf(stop);
    }
    this.refresh();
  }

  private open(overview: Overview, progress?: RunProgress): void {
    const other = this.overview?.run && overview.run?.module !== this.overview.run.module;
    const restart = other && !this.debugger ? { step: 0, cell: undefined } : {};
    const declared = (name?: string) => overview.run?.pointers.find((object) => object.name === name)?.name;
    const tab = !overview.run
      ? 'states'
      : this.overview?.run && overview.ruleSets.length > 0
        ? this.settings.tab
        : 'run';
    this.settings = { ...this.settings, ...restart, tab, arrows: this.settings.arrows.map(declared) };
    [this.overview, this.progress, this.loading] = [overview, progress, false];
    this.shortStates = shortNames(overview.run?.states ?? [], LONGEST_NAME);
    this.refused = this.crash = this.drawingId = undefined;
    for (const channel of this.channels) channel.reset();
    if (this.settings.step > this.lastStep) this.post({ kind: 'extend', step: this.settings.step });
  }

  private travel(): void {
    this.travelTimer = undefined;
    const restingAt = this.debugger?.index === 0 ? this.debugger.step : undefined;
    if (!this.debugger || this.step === (this.travels.at(-1) ?? restingAt)) return;
    this.travels.push(this.step);
    this.post({ kind: 'travel', step: this.step });
  }

  private follow(position?: DebuggerPosition): void {
    this.debugger = position;
    // News of a step that the view itself asked for must not pull it back from where it has gone since.
    const echo = position ? this.travels.indexOf(position.step) : -1;
    this.travels = echo < 0 ? [] : this.travels.slice(echo + 1);
    if (!position || echo >= 0) return;
    clearTimeout(this.travelTimer);
    this.settings = {
      ...this.settings,
      step: position.step,
      tab: position.failure ? 'run' : this.settings.tab,
      cell: position.failure?.cells.at(0) ?? position.cell ?? this.settings.cell,
      recenter: false,
    };
    if (position.step > this.lastStep) this.post({ kind: 'extend', step: position.step });
  }

  private refresh(): void {
    const { tab, recenter, arrows, inView, table } = this.settings;
    // A run of one cell is about that cell.
    const cell = this.overview?.run?.cellCount === 1 ? this.drawing?.cells[0].id : this.settings.cell;
    if (this.progress && tab === 'run') {
      const query = {
        step: this.step,
        cell,
        recenter,
        inView,
        table,
        arrows: arrows.filter((name) => name !== undefined),
      };
      // Until the rows have all been found, the step's row may be missing.
      this.frames.want({ ...query, has: this.drawingId }, [
        query,
        table.changesOnly && this.progress.shape.searching,
      ]);
    }
    this.onChange();
  }
}
