import type { LatexFile } from '#formats/latex/import/tex/tokens';
import type { Position } from '#engine/model/source';
import type { ExportRequest } from '#formats/export-model';
import type { RunSnapshot } from '../../host/run-snapshot';

export type TraceFormat = 'latex' | 'csv' | 'markdown';

/** What the worker can be asked, and what it answers. */
export interface Jobs {
  names: { request: object; answer: { modules: readonly string[]; ruleSets: readonly string[] } };
  export: { request: ExportRequest & Origin; answer: Exported };
  trace: { request: TraceRequest; answer: Exported };
  paste: { request: { latex: string; before?: LatexFile; at: Position }; answer: PastedRules };
}

interface Origin {
  /** Takes the place of the file. */
  readonly shown?: RunSnapshot;
}

export interface TraceRequest extends Origin {
  readonly format: TraceFormat;
  readonly module?: string;
  readonly seed?: number;
}

export interface Exported {
  readonly text: string;
  /** Why the text is not all there is. */
  readonly warning?: string;
}

export interface PastedRules {
  /** Whole lines, not indented beyond their own blocks. */
  readonly source: string;
  /** Statements for the block at the cursor, as opposed to rule sets. */
  readonly isFragment: boolean;
  /** The end of the block at the cursor. */
  readonly blockEnd?: Position;
  /** The end of the statement that the cursor is inside. */
  readonly statementEnd?: Position;
  /** New states go at the end of the block's list, since the first that it declares is the initial one. */
  readonly states?: { readonly at: Position; readonly text: string };
  /** The same rules as an extension of the rule set above them, if there is one. */
  readonly extension?: { readonly base: string; readonly source: string };
  readonly summary: string;
  readonly needsReview: boolean;
}

export type InterchangeJob = {
  [Kind in keyof Jobs]: { kind: Kind; request: Jobs[Kind]['request'] };
}[keyof Jobs] & {
  readonly uri: string;
  readonly overlays: readonly { uri: string; text: string }[];
};

export type InterchangeReply<Answer> = { answer: Answer } | { refusal: string };
