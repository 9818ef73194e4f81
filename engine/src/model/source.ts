/** 0-based, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** 1-based, as people read it. */
export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

export interface SourceSpan {
  readonly uri: string;
  readonly start: Position;
  readonly end: Position;
}

/** Anything in the model that may have been written in a file. */
export interface Written {
  readonly source?: SourceSpan;
  /** The comment above it or at the end of its line. */
  readonly description?: string;
}

export function toLineAndColumn({ line, character }: Position): LineAndColumn {
  return { line: line + 1, column: character + 1 };
}
