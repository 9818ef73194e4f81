import type { DiagnosticJson, PmodFile } from './file';
import type { ResultsJson, ResultsOptions } from './results';
import type { ConfigurationJson, RunJson, RunOptions, RunSummary, StepsOptions } from './run';
import type { VerifyJson, VerifyOptions } from './verify';

export interface TextOptions {
  /** The text's file name, for diagnostics and for the paths that it names. Default: `main.pmod`. */
  readonly name?: string;
  /** Gives an imported file or a graph file, or `undefined` if there is none. The path starts where `name` does. */
  readonly read?: (path: string) => FileContent | undefined | Promise<FileContent | undefined>;
}

export type FileContent = string | Uint8Array;

/** Reads a file from the disk, with all that it imports. It rejects only if that very file cannot be read. */
export declare function load(path: string | URL): Promise<PmodFile>;

/** Like `load`, but it reads nothing except through `read`. */
export declare function loadText(text: FileContent, options?: TextOptions): Promise<PmodFile>;

/** Runs a module to its end, and gives the JSON of `pmod run`. */
export declare function run(file: PmodFile, options?: RunOptions): Promise<RunJson>;

/** Each configuration from step 0, worked out as it is asked for. A step that cannot be taken throws. */
export declare function steps(
  file: PmodFile,
  options?: StepsOptions,
): Generator<ConfigurationJson, RunSummary>;

/** Gives the JSON of `pmod verify`. It searches on threads, which have all ended by then. */
export declare function verify(file: PmodFile, options?: VerifyOptions): Promise<VerifyJson>;

/** Gives the JSON of `pmod results`: what each module and check can compute. It searches as `verify` does. */
export declare function results(file: PmodFile, options?: ResultsOptions): Promise<ResultsJson>;

/** A fault in a file or a run, as opposed to one in pmod or in how it is called. */
export declare class UserError extends Error {}

/** A file with errors is never run or verified. */
export declare class FileHasErrors extends UserError {
  readonly diagnostics: readonly DiagnosticJson[];
}

/** Some checks could not be verified. `result` has the others, and lists these under `skipped`. */
export declare class NotVerified extends UserError {
  readonly result: VerifyJson;
}
