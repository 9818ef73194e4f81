import type { Columns } from './header';
import { commentAbove, commentsOf, rowsOf, SAMPLE_ROWS } from './rows';
import type { Row, Separator } from './rows';

/** What may stand between the two names, and whether it leaves the direction open. */
export const LINKS: ReadonlyMap<string, boolean> = new Map([
  ...['->', '-->', '→', '=>'].map((link) => [link, false] as const),
  ...['--', '-', '–', '—', '<->', '↔'].map((link) => [link, true] as const),
]);

export const sameFields = (a: Row, b: Row): boolean =>
  a.fields.length === b.fields.length && a.fields.every((field, at) => field === b.fields[at]);

/** The values that stand in both columns, as nodes tend to. None if they mostly stand side by side. */
export function sharedNames(rows: readonly Row[], { from, to }: Columns): string[] {
  if (rows.filter(({ fields }) => fields[from] === fields[to]).length > rows.length / 2) return [];
  const tails = new Set(rows.map(({ fields }) => fields[from]));
  return rows.map(({ fields }) => fields[to]).filter((name) => name && tails.has(name));
}

/** The rows of an edge list, without what only lays them out. It can be gone through many times. */
export class Table {
  /** Empty columns on the left, as a spreadsheet saves them. */
  private readonly margin: number = 0;
  /** Whether runs of tabs only line up the columns. */
  private readonly aligned: boolean = false;

  constructor(
    private readonly text: string,
    readonly separator: Separator,
  ) {
    const rows = this.sample().filter(({ fields }) => fields.length > 1);
    if (rows.length === 0) return;
    this.margin = Math.min(...rows.map(({ fields }) => fields.findIndex(Boolean)));
    const filledWidths = new Set(rows.map(({ fields }) => fields.filter(Boolean).length));
    this.aligned = this.separator === '\t' && filledWidths.size === 1;
  }

  *rows(): Generator<Row & { readonly undirected?: boolean }> {
    for (const row of rowsOf(this.text, this.separator)) {
      let { fields } = row;
      if (this.aligned && fields.includes('')) fields = fields.filter(Boolean);
      else if (this.margin > 0) fields = fields.slice(Math.min(this.margin, fields.findIndex(Boolean)));
      const undirected = fields.length > 2 ? LINKS.get(fields[1]) : undefined;
      if (undirected !== undefined) fields = fields.toSpliced(1, 1);
      yield fields === row.fields ? row : { ...row, fields, undirected };
    }
  }

  sample(size = SAMPLE_ROWS): Row[] {
    const sample: Row[] = [];
    for (const row of this.rows()) if (sample.push(row) === size) break;
    return sample;
  }

  comments(): Generator<Row> {
    return commentsOf(this.text, this.separator);
  }

  commentAbove({ line }: Row): Row | undefined {
    return commentAbove(this.text, this.separator, line);
  }

  /** Whether a row's field stands in another row too. Copies of the row and titles above it do not count. */
  recurs(name: string, row: Row): boolean {
    const first = this.text.indexOf(name);
    // Most words of a header or title stand once in the text, which saves going through the rows.
    if (first >= 0 && first === this.text.lastIndexOf(name)) return false;
    for (const other of this.rows()) {
      const couldBeTitle = other.line < row.line && other.fields.length !== row.fields.length;
      if (other.fields.includes(name) && !couldBeTitle && !sameFields(other, row)) return true;
    }
    return false;
  }
}
