import { cellId } from '../builder';
import type { GraphBuilder } from '../builder';
import { excerpt, GraphFault } from '../graph';
import { layoutOf } from './layout';
import type { Layout, Recurs } from './layout';
import { isNumber, rowsOf, SAMPLE_ROWS, separatorOf } from './rows';
import type { Row, Separator } from './rows';

/** What may stand between the two names, and whether it leaves the direction open. */
const LINKS = new Map([
  ...['->', '-->', '→', '=>'].map((link) => [link, false] as const),
  ...['--', '-', '–', '—', '<->', '↔'].map((link) => [link, true] as const),
]);

interface EdgeRow extends Row {
  readonly undirected?: boolean;
}

export function readEdgeList(text: string, graph: GraphBuilder): void {
  new EdgeListReader(text, graph).read();
}

class EdgeListReader {
  private readonly separator: Separator;
  /** Empty columns to the left of the table, as a spreadsheet saves them. */
  private readonly margin: number = 0;
  /** Whether runs of tabs only line up the columns. */
  private readonly aligned: boolean = false;

  constructor(
    private readonly text: string,
    private readonly graph: GraphBuilder,
  ) {
    this.separator = separatorOf(text);
    const rows = this.sample().filter(({ fields }) => fields.length > 1);
    this.margin = Math.min(...rows.map(({ fields }) => fields.findIndex(Boolean)), rows.length && Infinity);
    const filledWidths = new Set(rows.map(({ fields }) => fields.filter(Boolean).length));
    this.aligned = this.separator === '\t' && filledWidths.size === 1;
  }

  read(): void {
    const { graph } = this;
    const sample = this.sample();
    if (/^%%MatrixMarket/i.test(this.text)) this.dropMatrixMarketSize(sample);
    if (sample.length === 0) return;
    const layout = layoutOf(sample, this.recurs);
    if (layout.body.length === 0) return;
    for (const note of layout.notes) graph.note(note);

    const { from, to, body, header } = layout;
    let rowCount = 0;
    for (const row of this.rows()) {
      // Files that were joined repeat their header.
      if (row.line < body[0].line || (header && sameFields(row, header))) continue;
      const problem = this.problemOf(row, layout);
      if (problem) graph.problem(problem, row.line);
      else graph.edge(this.cell(row, from), this.cell(row, to), row.line, row.undirected);
      rowCount++;
    }
    if (!header) this.noteCounts(body[0], rowCount);
    this.noteLookalikes();
  }

  private *rows(): Generator<EdgeRow> {
    for (const row of rowsOf(this.text, this.separator)) {
      let { fields } = row;
      if (this.aligned && fields.includes('')) fields = fields.filter(Boolean);
      else if (this.margin > 0) fields = fields.slice(Math.min(this.margin, fields.findIndex(Boolean)));
      const undirected = fields.length > 2 && this.separator === ' ' ? LINKS.get(fields[1]) : undefined;
      if (undirected !== undefined) fields = fields.toSpliced(1, 1);
      yield fields === row.fields ? row : { line: row.line, fields, undirected };
    }
  }

  private sample(): Row[] {
    const sample: Row[] = [];
    for (const row of this.rows()) if (sample.push(row) === SAMPLE_ROWS) break;
    return sample;
  }

  private readonly recurs: Recurs = (name, row) => {
    const { text } = this;
    // Most words of a header or title stand once in the text, which saves going through the rows.
    if (text.includes(name) && text.indexOf(name) === text.lastIndexOf(name)) return false;
    for (const other of this.rows()) {
      const isBelow = other.line > row.line;
      if (
        other.fields.includes(name) &&
        !sameFields(other, row) &&
        (isBelow || other.fields.length === row.fields.length)
      )
        return true;
    }
    return false;
  };

  private dropMatrixMarketSize(sample: Row[]): void {
    if (!/^.*\scoordinate\s/i.test(this.text))
      throw new GraphFault('This is a dense matrix. Save it in coordinate form, or give one edge a line.', 1);
    sample.shift();
  }

  private problemOf({ fields }: Row, { from, to, body, header }: Layout): string | undefined {
    if (!fields[from] || !fields[to]) {
      const found = fields[from] || fields[to];
      return `An edge needs two names, but this line has ${found ? `only ${excerpt(found)}` : 'none'}.`;
    }
    if (fields[from].endsWith(':'))
      return `${excerpt(fields[from])} looks like the start of an adjacency list or a remark. Give one edge a line.`;
    if (LINKS.has(fields[to]) || fields[to] === '<-')
      return `${excerpt(fields[to])} is not a name. Write an edge as 'a b' or 'a -> b'.`;

    if (this.separator === ' ' && LINKS.has(fields[2]) && fields.length > 3)
      return 'This is a chain of edges. Give one edge a line.';

    const { line, fields: expected } = header ?? body[0];
    if (fields.length === expected.length || (header && expected.length > 2)) return undefined;
    // Optional weights and remarks are harmless. More names would be a list of neighbors, or a name cut in two.
    const extras = (fields.length > expected.length ? fields : expected).slice(2);
    const numberedCells = isNumber(fields[from]) && isNumber(fields[to]);
    const couldBeName = (extra: string): boolean =>
      numberedCells
        ? !header && /^\d+$/.test(extra)
        : !isNumber(extra) &&
          (this.separator === ' ' || body.some((row) => row.fields.slice(0, 2).includes(extra)));
    if (!extras.some(couldBeName)) return undefined;
    return `This line has ${fields.length} fields, but line ${line} has ${expected.length}. Give one edge a line, quote names that hold ${this.separator === ' ' ? 'spaces' : 'the separator'}, or name every column in a header.`;
  }

  private cell({ fields, line }: Row, column: number): number {
    const name = fields[column];
    if (/^[([][^)\]]*$/.test(name) || /^[^([]*[)\]]$/.test(name))
      throw new GraphFault(
        `${excerpt(name)} has half a pair of brackets. Remove them, or quote the whole name.`,
        line,
      );
    return this.graph.cell(name, line);
  }

  /** Some tools start a file with its numbers of nodes and edges. */
  private noteCounts({ fields, line }: Row, rowCount: number): void {
    const [nodes, edges] = fields.map(Number);
    if (edges === rowCount - 1 && edges > 1 && Math.abs(nodes - this.graph.ids.length) <= 2 && nodes > 2)
      this.graph.note(`Read line ${line} as an edge. If it counts the nodes and edges, start it with #.`);
  }

  private noteLookalikes(): void {
    const { graph } = this;
    for (const id of graph.ids) {
      const plain = cellId(id.toLowerCase()).replace(/^0*(\d+?)(\.0*)?$/, '$1');
      if (plain === id || !graph.has(plain)) continue;
      graph.note(`Read ${excerpt(id)} and ${excerpt(plain)} as different cells.`);
      return;
    }
  }
}

const sameFields = (a: Row, b: Row): boolean =>
  a.fields.length === b.fields.length && a.fields.every((field, at) => field === b.fields[at]);
