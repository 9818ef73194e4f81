import type { SourceSpan } from './source';

/** A fault in the input or the run, not in pmod: shown as its message alone, never as a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly source?: SourceSpan,
  ) {
    super(message);
  }
}
