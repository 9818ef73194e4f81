// The page asks, the worker answers, and their host passes their messages on. All of them survive JSON.
import type { RunPosition } from '#debug-adapter/protocol/custom';
import type { ObjectDeclaration, RuleSet } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import type { Point } from '#formats/drawing/geometry';
import type { Captions } from '#formats/drawing/state-diagram';
import type { StateLayout } from '#formats/drawing/state-layout';
import type { Drawing } from './queries/drawing';
import type { MarkQuery, MarkSearch, SourceLine } from './queries/marked-rules';
import type { StepFrame, FrameQuery, RunProgress, WindowQuery } from './queries/run-browser';
import type { StateActivity } from './queries/state-activity';
import type { TableWindow } from './queries/trace-table';

export interface Choice {
  /** Default: the file's first. */
  readonly module?: string;
  readonly seed?: number;
}

export interface RunOverview {
  readonly module: string;
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly editCount: number;
  readonly kind: RuleSet['kind'];
  readonly cellCount: number;
  /** `6 cells`, `4 membranes` or `3 neurons`. */
  readonly size: string;
  readonly states: readonly string[];
  readonly hasTerms: boolean;
  /** The objects that have subscripts, and so can be drawn as arrows. */
  readonly pointers: readonly ObjectDeclaration[];
}

export interface Overview {
  readonly modules: readonly string[];
  /** Those that have state diagrams. A run of membranes or neurons shows none. */
  readonly ruleSets: readonly string[];
  /** A file may have rule sets and no module. */
  readonly run?: RunOverview;
}

export interface RunProblem {
  readonly message: string;
  readonly source?: SourceSpan;
}

/** A rule set is named by its position in the overview. */
export interface Queries {
  /** The drawing is left out when it is the one that the page has. */
  frame(
    query: FrameQuery & { has?: number },
  ): Omit<StepFrame, 'drawing'> & { drawing?: Drawing; drawingId: number };
  window(query: WindowQuery): TableWindow;
  find(query: { text: string }): { cell?: string };
  marked(query: MarkQuery): MarkSearch;
  diagram(query: { ruleSet: number; captions: Captions }): { layout?: StateLayout; refusal?: string };
  /** `points` are where the cells are on the screen, and `styles` the objects that are drawn as arrows. */
  figure(query: {
    step: number;
    points?: readonly Point[];
    styles: readonly (string | null | undefined)[];
    witnesses: readonly string[];
    isMet?: boolean;
    /** The view has its own place for the notes. */
    isOnScreen?: boolean;
  }): RunFigure;
  activity(query: { ruleSet: number; step: number }): StateActivity;
}

export type QueryName = keyof Queries;
export type Query<Name extends QueryName> = Parameters<Queries[Name]>[0];
export type QueryResult<Name extends QueryName> = ReturnType<Queries[Name]>;

export interface ViewQuery<Name extends QueryName = QueryName> {
  readonly kind: 'question';
  readonly id: number;
  readonly name: Name;
  readonly query: Query<Name>;
}

export type ToWorker = ViewQuery | { readonly kind: 'extend'; readonly step: number };

export interface Opened {
  readonly kind: 'opened';
  readonly overview: Overview;
  readonly progress?: RunProgress;
}

export interface QueryRefusal {
  readonly kind: 'refused';
  readonly problems: readonly RunProblem[];
  /** There may be more than are listed. With none, the file has nothing to show. */
  readonly count: number;
}

export type RunMessage =
  | Opened
  | QueryRefusal
  | { readonly kind: 'progress'; readonly progress: RunProgress }
  | { readonly kind: 'answer'; readonly id: number; readonly answer: unknown };

export type DebuggerPosition = Pick<RunPosition, 'step' | 'index' | 'cell' | 'failure' | 'isStale'>;

export type ToPage =
  | RunMessage
  | { readonly kind: 'loading' }
  /** The next run is another file's, so nothing of this one may stay. */
  | { readonly kind: 'forget' }
  | { readonly kind: 'focus' }
  /** Asks for a `figure`. */
  | { readonly kind: 'draw' }
  /** Whether the run's files have unsaved edits that it lacks. */
  | { readonly kind: 'edited'; readonly isEdited: boolean }
  /** The timeline can go on or back to an application of the rules on these lines. */
  | { readonly kind: 'marks'; readonly lines: readonly SourceLine[] }
  /** Goes to the step at which a property decides, once the run has come to it. */
  | { readonly kind: 'violation' }
  | { readonly kind: 'crashed'; readonly message: string }
  /** Without a position, no debug run is followed. */
  | { readonly kind: 'debugger'; readonly position?: DebuggerPosition };

export interface RunFigure {
  readonly svg: string;
  readonly step: number;
  /** What it leaves out, as it says itself. */
  readonly notes: readonly string[];
}

export type FromPage =
  | ToWorker
  | { readonly kind: 'ready' }
  | { readonly kind: 'rerun' }
  | { readonly kind: 'figure'; readonly figure?: RunFigure }
  | { readonly kind: 'choose'; readonly choice: Choice }
  | { readonly kind: 'travel'; readonly step: number }
  /** `isError`: the place is in the text that was refused, and not in that of the run. */
  | { readonly kind: 'reveal'; readonly source: SourceSpan; readonly isError?: boolean };
