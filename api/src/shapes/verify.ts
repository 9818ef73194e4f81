import type { DiagnosticJson, PmodFile } from './file';

/** Of every `count` cases in a row, the one at `index`, from 1. */
export interface ShardJson {
  readonly index: number;
  readonly count: number;
}

export interface VerifyProgress {
  /** The check or module that is being verified. */
  readonly name: string;
  /** The cases that have passed so far. */
  readonly cases: number;
  readonly configurations: number;
  /** Those numbers in words, or that a counterexample is being made smaller. */
  readonly message: string;
}

export interface VerifyOptions {
  /** The name of one check or module. Default: each check, and each module that claims something. */
  readonly check?: string;
  /** A file whose last rule set or module takes the place of the checks' own rules. */
  readonly rules?: PmodFile;
  /** Fixes the graphs, picks and choices of `graphs random`. Default: 1. */
  readonly seed?: number;
  /** Only this share of the work. */
  readonly shard?: ShardJson;
  /** The number of threads. Default: one a core, if memory allows. */
  readonly jobs?: number;
  /** The time for each check or module. */
  readonly maxSeconds?: number;
  /** The megabytes for the search of one case or module. Default: 1024. */
  readonly maxMemory?: number;
  /** The length at which a run is given up. */
  readonly maxSteps?: number;
  /** Ends the work. What is not decided by then is `undecided`, with the limit `interrupted`. */
  readonly signal?: AbortSignal;
  /** Is called about ten times a second while a search goes on. */
  readonly onProgress?: (progress: VerifyProgress) => void;
}

/** Lines and columns count from 1. */
export interface PlaceJson {
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
}

/** Step `end` ends in the configuration of the earlier step `start`. */
export interface LoopJson {
  readonly start: number;
  readonly end: number;
}

export interface FailureJson extends PlaceJson {
  readonly message: string;
  /** For two runs that break `confluent`: the step where they part. */
  readonly step: number;
  /** The IDs of the cells that the message is about. */
  readonly witnesses: readonly string[];
  /** These five describe the counterexample's case. */
  readonly cellCount: number;
  readonly arcCount: number;
  readonly picks: Readonly<Record<string, string>>;
  readonly numbers: Readonly<Record<string, number | readonly number[]>>;
  /** The objects are spelled as in a `cell` line. */
  readonly multisets: Readonly<Record<string, string>>;
  /** The whole case in one line, such as `V = x(1) x(2)`. Empty for a module. */
  readonly input: string;
  readonly loop: LoopJson | null;
  /** If the counterexample is smaller than the check's graphs: the path and the text of one that is not. */
  readonly counterexampleInRange: string | null;
  readonly counterexampleInRangeText: string | null;
}

/** A run that meets a `possibly`. */
export interface WitnessJson {
  readonly property: string;
  /** The absolute path of the file that the command wrote. The library writes none. */
  readonly path: string | null;
  /** A module that shows it, and imports nothing. */
  readonly text: string;
  readonly message: string;
  readonly step: number;
  readonly loop: LoopJson | null;
}

/** The left side of an `implies` or a `leads to`, which was never true. */
export interface PremiseJson extends PlaceJson {
  readonly property: string;
  readonly premise: string;
  readonly message: string;
}

/** How far one `graphs` line was covered. */
export interface FamilyJson {
  /** `fixed` stands for `cells` and `arcs`. */
  readonly kind: 'all' | 'random' | 'fixed';
  readonly shape: 'trees' | 'dags' | 'lines' | 'rings' | 'complete' | null;
  readonly minCells: number;
  readonly maxCells: number;
  readonly everyOrientation: boolean;
  /** The cases that passed, and the graphs that they reach into. A shard does not count graphs. */
  readonly cases: number;
  readonly graphs: number | null;
  /** The cases that did not meet the assumptions. */
  readonly leftOut: number;
  readonly complete: boolean;
  /** No case of this many cells or fewer is left. */
  readonly completeUpTo: number;
}

/** The rule set that took the place of a check's own, and where it is written. */
export interface RulesJson extends PlaceJson {
  readonly name: string;
  /** The file that was given as `rules`. It may have imported them. */
  readonly submission: string;
}

/** What came of one check or module. */
export interface CheckJson {
  readonly name: string;
  readonly kind: 'check' | 'module';
  /** Only `holds` is a proof. `sampled`: nothing failed, but there are random graphs, or this is one shard. */
  readonly verdict: 'holds' | 'sampled' | 'fails' | 'undecided';
  /** The broken one, `halts` for `halts within`, or `confluent`. `null` also if the run ends in an error, such as an overflow. */
  readonly property: string | null;
  /** The absolute path of the file that the command wrote. The library writes none. */
  readonly counterexample: string | null;
  readonly failure: FailureJson | null;
  /** A module that shows the failure when it is run, and imports nothing. */
  readonly counterexampleText: string | null;
  readonly rules: RulesJson | null;
  /** Why it is undecided. */
  readonly limit: 'time' | 'memory' | 'steps' | 'instances' | 'matches' | 'choices' | 'interrupted' | null;
  readonly shard: ShardJson | null;
  /** Distinct in each case, and summed over the cases. A random run counts one a step, and its start. */
  readonly configurations: number;
  readonly haltingConfigurations: number;
  /** In steps, if the verdict is `holds` or `sampled` and the runs have a greatest length. */
  readonly longestRun: number | null;
  /** For each size, the most of any run of the cases that passed; `null` where there is no bound. */
  readonly longestRuns: readonly {
    readonly cells: number;
    readonly steps: number | null;
    readonly messages: number | null;
    readonly time: number | null;
  }[];
  /** Whether a search stopped with every property proved, before it was complete. */
  readonly stoppedEarly: boolean;
  /** The cell whose ID made the check leave out smaller graphs. */
  readonly namedCell: number | null;
  /** For each `possibly` of a module that holds. */
  readonly witnesses: readonly WitnessJson[];
  /** A cell that in some run never rests, and so keeps packets from arriving, with the size of its case. */
  readonly restless: { readonly cell: string; readonly cellCount: number } | null;
  /** Whether a run was found that can go on for ever. */
  readonly endless: boolean;
  readonly families: readonly FamilyJson[];
  /** For as much as was searched. */
  readonly neverFired: readonly (PlaceJson & { readonly label: string | null })[];
  /** With `holds`: the claims that hold only because their premise never occurs. */
  readonly vacuous: readonly PremiseJson[];
  /** With `sampled`: the premises that did not occur in what was searched. They may occur elsewhere. */
  readonly untested: readonly PremiseJson[];
}

/** A check or module that was not verified. */
export interface SkippedJson extends PlaceJson {
  readonly name: string;
  readonly kind: 'check' | 'module';
  /** It has no cases and nothing in the file extends it; it cannot be verified; or another shard has it. */
  readonly reason: 'no-cases' | 'error' | 'shard';
  readonly message: string;
}

/** What `pmod verify --format json` prints. Every field is always there, as `null` where it does not apply. */
export interface VerifyJson {
  readonly checks: readonly CheckJson[];
  readonly skipped: readonly SkippedJson[];
  /** The rules that `pmod import` could not read, and that the verified rule sets therefore lack. */
  readonly warnings: readonly DiagnosticJson[];
}
