import type { SourceSpan } from '#engine/model/source';
import { grouped } from '#engine/text/words';
import { CATALOGUE } from './catalogue';
import type { Code, Severity } from './catalogue';

export interface SourceEdit {
  readonly source: SourceSpan;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly SourceEdit[];
  /** Only the user can tell whether it is the right one, so no editor may apply it unseen. */
  readonly isChoice?: boolean;
}

export interface Details {
  readonly related?: readonly { readonly message: string; readonly source: SourceSpan }[];
  /** The likeliest first. */
  readonly fixes?: readonly Fix[];
  readonly faded?: boolean;
}

export interface Diagnostic extends Details {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly source: SourceSpan;
}

export function diagnostic(
  code: Code,
  source: SourceSpan,
  message: string,
  details: Details = {},
): Diagnostic {
  return { code, severity: CATALOGUE[code], message, source, ...details };
}

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

export function byPosition({ source: a }: Diagnostic, { source: b }: Diagnostic): number {
  return a.start.line - b.start.line || a.start.character - b.start.character;
}

export function replacement(source: SourceSpan, text: string, title = `Change to '${text}'`): Fix {
  return { title, edits: [{ source, text }] };
}

export const endOf = (span: SourceSpan): SourceSpan => ({ ...span, start: span.end });

export function relatedTo(source: SourceSpan | undefined, message: string): Details {
  return source ? { related: [{ message, source }] } : {};
}

export const MAX_DIAGNOSTICS = 1000;

/** One file's diagnostics. Past a thousand, more would cost time and tell the reader nothing. */
export class DiagnosticList {
  readonly items: Diagnostic[] = [];

  get full(): boolean {
    return this.items.length > MAX_DIAGNOSTICS;
  }

  add(item: Diagnostic): void {
    if (this.full) return;
    const overflow = `Only the first ${grouped(MAX_DIAGNOSTICS)} problems of this file are listed.`;
    this.items.push(
      this.items.length < MAX_DIAGNOSTICS ? item : diagnostic('too-many-errors', item.source, overflow),
    );
  }
}
