/** The widest that has been seen of an entry's contents, and of contents with their rules beside them. */
export interface Widths {
  readonly contents: number;
  readonly withRules: number;
}

export interface Metrics {
  readonly columnWidth: number;
  readonly rowHeight: number;
  /** Rules stand under the contents, not beside them. */
  readonly stacked: boolean;
  /** More than one if the contents are too long for a column even in small type. */
  readonly lines: number;
}

export const NO_WIDTHS: Widths = { contents: 0, withRules: 0 };
export const PADDING = 12;
/** The few longest entries are set smaller, down to this scale, rather than widen every column. */
export const SMALLEST_SCALE = 0.76;
const LINE_HEIGHT = 20;
const MAX_LINES = 3;
const [NARROWEST, WIDEST] = [72, 360];

/** Columns fill the room that there is. Rules move under the contents if that saves scrolling sideways. */
export function metricsFor({ contents, withRules }: Widths, columnCount: number, room: number): Metrics {
  const share = Math.floor(room / Math.max(1, columnCount));
  const needed = (width: number) => Math.max(NARROWEST, Math.ceil(width) + PADDING);
  const tight = needed(contents * SMALLEST_SCALE);
  const stacked = needed(withRules) > share && (tight < share * 1.5 || needed(withRules) > WIDEST);
  const columnWidth = Math.max(share, Math.min(WIDEST, stacked ? tight : needed(withRules)));
  if (tight <= columnWidth) return { columnWidth, rowHeight: stacked ? 36 : 26, stacked, lines: 1 };
  // A line breaks before it is full.
  const lines = Math.min(MAX_LINES, Math.ceil((1.1 * contents) / (columnWidth - PADDING)));
  return { columnWidth, rowHeight: 18 + lines * LINE_HEIGHT, stacked: true, lines };
}
