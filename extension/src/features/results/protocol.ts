// What the extension, its worker and the page tell each other of one module's results. Plain data.
import type { RunFile } from '#api/node/save-run';
import type { ResultValue } from '#engine/expressions/result';

export interface Row {
  readonly value: ResultValue;
  readonly steps: number;
}

export interface Table {
  readonly module: string;
  /** The least ones. */
  readonly rows: readonly Row[];
  readonly count: number;
  /** Whether there can be others, and why. */
  readonly reach: string;
  readonly isComplete: boolean;
  readonly error?: string;
}

/** Any message to the worker stops it, with what it has. */
export interface ResultsJob {
  readonly uri: string;
  readonly module?: string;
  readonly overlays: readonly { readonly uri: string; readonly text: string }[];
  /** Asks for a shortest run to this result, as a file for that folder. */
  readonly wanted?: Row & { readonly folder: string };
}

/** `file` is absent if none was asked for, or the module no longer has that result. */
export type Answer =
  | { readonly kind: 'found'; readonly table: Table; readonly file?: RunFile }
  | { readonly kind: 'refused'; readonly message: string };

export interface Progress {
  readonly kind: 'progress';
  readonly text: string;
  /** Those of the shortest runs, while a long search goes on. */
  readonly rows?: readonly Row[];
}

export type FromWorker = Answer | Progress | { readonly kind: 'files'; readonly uris: readonly string[] };

/** `isStale`: a file has changed since the search. */
export type ToPage = Answer | Progress | { readonly kind: 'age'; readonly isStale: boolean };

export type FromPage =
  { readonly kind: 'ready' | 'search' | 'stop' } | { readonly kind: 'debug'; readonly row: Row };
