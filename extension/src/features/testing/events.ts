// What the extension and its worker tell each other of one verification. Plain data.
import type { RunFile } from '#api/node/save-run';
import type { SourceSpan } from '#engine/model/source';
import type { Verdict } from '#engine/verify/verify';

/** Any message to the worker cancels it. */
export interface VerificationRequest {
  readonly uri: string;
  readonly check: string;
  readonly overlays: readonly { readonly uri: string; readonly text: string }[];
  /** Where counterexamples would be saved. */
  readonly folder: string;
  /** Reports give paths from here. */
  readonly home: string;
}

export interface RuleCoverage {
  readonly source: SourceSpan;
  readonly fired: boolean;
}

export interface Complaint {
  readonly message: string;
  readonly source?: SourceSpan;
}

export type FoundWitness = Complaint & { readonly file: RunFile };

/** One of two runs that break `confluent`: its module in the counterexample, and what to call it. */
export interface Rival {
  readonly module: string;
  readonly title: string;
}

export interface Finished {
  readonly kind: 'finished';
  readonly verdict: Verdict;
  /** As the command prints it. */
  readonly report: string;
  /** Why it fails or is undecided. */
  readonly complaint?: Complaint;
  readonly counterexample?: RunFile;
  readonly rivals?: readonly Rival[];
  readonly witnesses: readonly FoundWitness[];
  /** Whether a claim holds only because its premise never occurs. */
  readonly isVacuous: boolean;
  readonly rules: readonly RuleCoverage[];
  /** As SVG, if the check has passed on structures of several sizes. */
  readonly costPlot?: string;
  /** The URIs of its graph files and tables. */
  readonly dataFiles: readonly string[];
}

/** The file has errors, or the work broke down. */
export interface Refused {
  readonly kind: 'refused';
  readonly complaints: readonly Complaint[];
}

export type VerificationEvent = { readonly kind: 'progress'; readonly text: string } | Finished | Refused;
