import type { DiagnosticJson } from './file';

interface StartOptions {
  /** The name of the module to run. Default: the file's first. */
  readonly module?: string;
  /** Makes the open choices at random, from this whole number. Default: the default choices. */
  readonly seed?: number;
  /** Stops after this many steps. With it, a run goes on past a closed `loop`, and past what a witness shows. */
  readonly maxSteps?: number;
}

export interface StepsOptions extends StartOptions {
  /** With `asynchronous`: is told of each delivery and its time, before the configuration that it leads to. */
  readonly onDelivery?: (delivery: DeliveryJson) => void;
}

export interface RunProgress {
  readonly steps: number;
  readonly applications: number;
}

export interface RunOptions extends StartOptions {
  /** Keeps every configuration, in `trace`. For a long run, `steps` needs less memory. */
  readonly trace?: boolean;
  /** Ends the run between two steps. The result then has `interrupted: true`. */
  readonly signal?: AbortSignal;
  /** Is called about ten times a second while the run goes on. */
  readonly onProgress?: (progress: RunProgress) => void;
}

export interface CellJson {
  readonly state: string;
  /** Counts, by objects spelled as in a `cell` line: `a`, `c_2`, `p(2 a)`. Zero counts are left out. */
  readonly objects: Readonly<Record<string, number>>;
  readonly crashed?: true;
  /** The packets on their way to this cell, if any, oldest first. */
  readonly inTransit?: readonly Omit<PacketJson, 'to'>[];
}

export interface PacketJson {
  readonly from: string;
  readonly to: string;
  readonly objects: CellJson['objects'];
}

/** A step in which packets arrive. A crashed cell loses its own. */
export interface DeliveryJson {
  readonly step: number;
  /** The time from this step on. */
  readonly time: number;
  readonly packets: readonly PacketJson[];
}

export interface CrashJson {
  readonly step: number;
  readonly cell: string;
  /** Of the neighbors that it would have sent to: those that still got its messages, and the others. */
  readonly reached: readonly string[];
  readonly missed: readonly string[];
}

/** By cell ID. */
export type ConfigurationJson = Readonly<Record<string, CellJson>>;

/** A property that fails or is met. */
export interface FindingJson {
  /** Its name, or `halts` for `halts within`. */
  readonly property: string;
  readonly step: number;
  readonly message: string;
}

/** How a run ended. */
export interface RunSummary {
  /** The steps in which something was applied or delivered. */
  readonly steps: number;
  /** Whether no rule is applicable in the last configuration, and nothing is in transit. */
  readonly halted: boolean;
  /** An instance that `max` applies five times counts five. */
  readonly applications: number;
  /** The messages that were sent to a neighbor. */
  readonly messages: number;
  /** The messages that had no receiver. */
  readonly dropped: number;
  /** With `asynchronous` or `crashes`: the value of `time`. */
  readonly time?: number;
  /** With `crashes`: those of this run, in order. */
  readonly crashes?: readonly CrashJson[];
  /** A cell that keeps the packets in transit from arriving. */
  readonly restless?: { readonly cell: string; readonly message: string };
  /** Of neurons: by output, the spikes that it got in each step, from step 1. */
  readonly trains?: Readonly<Record<string, readonly number[]>>;
  /** If the trains would have more than 10,000,000 counts: the last step that they cover. */
  readonly trainsUpTo?: number;
  /** Of membranes and neurons with the default choices: where other runs first part from this one. */
  readonly firstChoice?: { readonly step: number; readonly cell: string };
  /** If it has halted or has its `gap`, and the module has a `result` line: as a `value` of `pmod results`. */
  readonly result?: number | string;
  /** The module's `loop`, if the run has gone round it. */
  readonly loop?: { readonly start: number; readonly end: number };
  readonly interrupted?: true;
  /** The property that fails, or the first if several do. */
  readonly failure?: FindingJson;
  /** If several properties fail in that step: all of them. */
  readonly failures?: readonly FindingJson[];
  /** The `possibly` properties that the run has met, if any. */
  readonly met?: readonly FindingJson[];
  /** The `pick step` lines that did not fit this run, and the rules that an import left out, if any. */
  readonly warnings?: readonly DiagnosticJson[];
  /** Why the run cannot go on, such as an overflow. */
  readonly error?: string;
}

/** What `pmod run --format json` prints. */
export interface RunJson extends RunSummary {
  /** The last configuration. Absent if an error broke off a step. */
  readonly cells?: ConfigurationJson;
  /** With the option `trace`: each configuration, from step 0. */
  readonly trace?: readonly ConfigurationJson[];
  /** With `trace` and `asynchronous`. */
  readonly deliveries?: readonly DeliveryJson[];
}
