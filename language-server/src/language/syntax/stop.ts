import type { ScanError, Token } from './scanner';
import { between } from './source-text';
import type { Extent } from './source-text';
import type { ParseFailure } from './statement-parser';
import type { SyntaxFile } from './syntax-file';

/** Where parsing stopped. At least one of `previous` and `found` is there. */
export interface Stop extends ParseFailure {
  readonly file: SyntaxFile;
  /** The type of the statement or formula. */
  readonly line: string;
  readonly tokens: readonly Token[];
  readonly previous?: Token;
  readonly found?: Token;
  readonly next?: Token;
}

export function error(first: Extent, last: Extent, message: string, ...repairs: string[]): ScanError {
  return { code: 'syntax-error', ...between(first, last), message, repairs };
}

export const isInRule = ({ line }: Stop): boolean => line === 'RuleLine' || line === 'ReplaceLine';
