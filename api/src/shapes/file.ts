/** One entry of `pmod check --format json`. Lines and columns count from 1. */
export interface DiagnosticJson {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: 'error' | 'warning' | 'hint';
  readonly code: string;
  readonly message: string;
}

/** A `.pmod` file with all that it imports. */
export interface PmodFile {
  readonly diagnostics: readonly DiagnosticJson[];
  /** The names of its own modules and checks, in order. */
  readonly modules: readonly string[];
  readonly checks: readonly string[];
}
