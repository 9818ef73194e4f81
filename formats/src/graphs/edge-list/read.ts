import { counted } from '#engine/text/words';
import { LineCount } from '../builder';
import type { GraphBuilder } from '../builder';
import { GraphFault, quotedStart } from '../fault';
import { isWhole } from '../lines';
import type { TableReading } from './columns';
import { readEdgeNames } from './cytoscape';
import { Directions, refuseTwoSides } from './declarations';
import { layoutOf } from './layout';
import type { Layout } from './layout';
import { couldBeMatrix } from './matrix';
import { RowChecker } from './row-checker';
import { isNumber, isTotal } from './rows';
import type { Row } from './rows';
import { tableOf } from './separator';
import { sameFields } from './table';
import type { Table } from './table';

const MANY_EDGES = 10;

export function readEdgeList(text: string, graph: GraphBuilder, reading: TableReading): void {
  const table = tableOf(text, (note) => graph.note(note));
  const sample = table.sample();
  if (sample.length === 0 || (!reading.columns && readEdgeNames(text, table, graph))) return;
  if (isSizeRow(sample, table))
    graph.note(`Read line ${sample.shift()?.line} as the numbers of nodes and edges.`);
  const layout = layoutOf(sample, table, reading);
  const { from, to, body, header } = layout;
  if (body.length === 0) return;
  for (const note of layout.notes) graph.note(note);
  refuseTwoSides(text, layout, table, reading);
  refuseEmptyColumn(layout, table);

  const checker = new RowChecker(layout, table.separator);
  const directions = new Directions(text, layout);
  const add = ({ line, fields, undirected }: Row & { undirected?: boolean }): void =>
    graph.edge(
      graph.cell(fields[from], line),
      graph.cell(fields[to], line),
      line,
      undirected ?? directions.isUndirected(fields, line),
    );
  const endless = new LineCount();
  let rowCount = 0;
  for (const row of table.rows()) {
    // Files that were joined repeat their header.
    if (row.line < body[0].line || (header && sameFields(row, header))) continue;
    rowCount++;
    // Such rows describe nodes, or sum up.
    const sumsUp = from > 0 && to > 0 && isTotal(row.fields[0]);
    if (header && (sumsUp || (!row.fields[from] && !row.fields[to]))) {
      endless.add(row.line);
      continue;
    }
    const problem = checker.problemOf(row);
    if (problem) graph.problem(problem, row.line);
    else add(row);
  }
  const doubts = [
    endless.count > 0 && `Skipped ${counted(endless.count, 'row')} without an edge (${endless.place}).`,
    ...readMarkedNames(table, layout, graph, add),
    checker.doubt,
    directions.doubt,
    !header && countsDoubt(body[0], rowCount, graph),
    similarNames(graph),
    missingValue(graph),
  ];
  for (const doubt of doubts) if (doubt) graph.note(doubt);
}

function refuseEmptyColumn({ from, to, header }: Layout, table: Table): void {
  if (!header) return;
  const empty = new Set([from, to]);
  for (const { fields, line } of table.rows()) {
    for (const at of empty) if (line > header.line && fields[at]) empty.delete(at);
    if (empty.size === 0) return;
  }
  const [at] = empty;
  const name = header.fields[at] ? quotedStart(header.fields[at]) : at + 1;
  throw new GraphFault(`The column ${name} is empty, but an edge needs two names.`, header.line);
}

/** A first row `nodes edges` or `nodes nodes edges` whose numbers are right, and hardly by chance. */
function isSizeRow([{ fields, line }, ...rest]: readonly Row[], table: Table): boolean {
  const hasForm = fields.length === 2 || (fields.length === 3 && fields[0] === fields[1]);
  if (!hasForm || !fields.every(isWhole) || rest.length < 2 || couldBeMatrix(rest)) return false;
  const [nodeCount, edgeCount] = [Number(fields[0]), Number(fields.at(-1))];
  const standsOut = rest.every((row) => row.fields.length !== fields.length);
  if (!standsOut && edgeCount < MANY_EDGES) return false;
  let [rowCount, highest] = [0, 0];
  for (const row of table.rows()) {
    if (row.line === line) continue;
    if (++rowCount > edgeCount) return false;
    highest = Math.max(highest, Number(row.fields[0]), Number(row.fields[1]));
  }
  return rowCount === edgeCount && (standsOut || highest === nodeCount || highest === nodeCount - 1);
}

/** A name such as `#cats` makes its line look like a comment. The line is an edge if that name is a node elsewhere. */
function readMarkedNames(
  table: Table,
  layout: Layout,
  graph: GraphBuilder,
  add: (row: Row) => void,
): (string | false)[] {
  const { from, to, body, header } = layout;
  const [read, skipped] = [new LineCount(), new LineCount()];
  const rows: Row[] = [];
  for (const row of table.comments()) {
    const { fields } = row;
    const hasForm = fields.length === body[0].fields.length && fields[from] && fields[to];
    if (hasForm && /^[#%][^\s#%]/.test(fields[0])) rows.push(row);
  }
  for (const row of rows) {
    if (graph.has(row.fields[0])) {
      add(row);
      read.add(row.line);
    } else if (row.line > (header ?? body[0]).line) {
      skipped.add(row.line);
    }
  }
  return [
    read.count > 0 &&
      `Read ${counted(read.count, 'line')} as an edge, not a comment, since its first name is a node (${read.place}).`,
    skipped.count > 0 &&
      `Skipped ${counted(skipped.count, 'comment')} with the form of an edge (${skipped.place}). Quote a name that starts with # or %.`,
  ];
}

/** Some tools start a file with its numbers of nodes and edges. */
function countsDoubt({ fields, line }: Row, rowCount: number, graph: GraphBuilder): string | undefined {
  const [nodes, edges] = fields.map(Number);
  const fits = edges === rowCount - 1 && Math.abs(nodes - graph.ids.length) <= 2;
  return fits && nodes > 2 && edges > 1
    ? `Read line ${line} as an edge. If it counts the nodes and edges, start it with #.`
    : undefined;
}

/** A spreadsheet or a slip of the hand can turn one cell into two: `7` and `7.0`, `Rome` and `ROME.`. */
function similarNames(graph: GraphBuilder): string | undefined {
  const spellings = new Map<string, string>();
  for (const id of graph.ids) {
    const plain = isNumber(id)
      ? id.replace(/^0+(?=\d)|\.0*$/g, '')
      : id
          .normalize('NFKC')
          .toLowerCase()
          .replace(/[.,;]$/, '');
    if (plain === id) continue;
    const other = graph.has(plain) ? plain : spellings.get(plain);
    if (other !== undefined) return `Read ${quotedStart(id)} and ${quotedStart(other)} as different cells.`;
    spellings.set(plain, id);
  }
  return undefined;
}

/** Such a cell would join all the edges that lack an end. */
function missingValue(graph: GraphBuilder): string | undefined {
  const id = ['NA', 'N/A', 'n/a', 'NaN', 'nan', 'NULL', 'null', 'None'].find((word) => graph.has(word));
  return id && `Read '${id}' as a cell. If it marks a missing value, remove its lines.`;
}
