import type { VerifyProgress } from './verify';

export interface ResultsOptions {
  /** The name of one module, or of one check. Default: each module, and each check that has cases. */
  readonly module?: string;
  readonly check?: string;
  /** Covers the runs of up to this many steps. Default: as many as a million configurations allow. */
  readonly maxSteps?: number;
  /** The time for each module or check. What was not finished by then has the limit `time`. */
  readonly maxSeconds?: number;
  /** Ends the work. What was not finished by then has the limit `interrupted`. */
  readonly signal?: AbortSignal;
  /** Is called about ten times a second while a search goes on. */
  readonly onProgress?: (progress: VerifyProgress) => void;
}

export interface ResultJson {
  /** A number for `result E`. Otherwise text, as in a `cell` line: `a b^2`, or with several cells `2: a; 3: b^2`. */
  readonly value: number | string;
  /** The length of a shortest run to it. */
  readonly steps: number;
}

export interface CaseResultsJson {
  /** Its arcs and picks, as in `V = x(1) x(2)`. Empty for a module. */
  readonly input: string;
  /** Least first. */
  readonly results: readonly ResultJson[];
  /** If some run halts without a result, since a membrane is dissolved or there is no `gap`: why the first does. */
  readonly withoutResult?: string;
  /** If the module cannot start, or a result cannot be evaluated. The search of this case ended there. */
  readonly error?: string;
}

/** What one module or check can compute. */
export interface SystemResultsJson {
  readonly name: string;
  /** Whether no run was cut off, so that these are all of its results. */
  readonly complete: boolean;
  /** No run was cut off before this step. If `complete`, it is the last step searched. `null` if cases are missing. */
  readonly completeTo: number | null;
  /** If something other than the steps and the million configurations cut runs off. */
  readonly limit?: 'time' | 'memory' | 'size' | 'instances' | 'matches' | 'choices' | 'interrupted';
  readonly cases: readonly CaseResultsJson[];
}

/** What `pmod results --format json` prints. */
export interface ResultsJson {
  readonly systems: readonly SystemResultsJson[];
}
