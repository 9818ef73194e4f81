// The coordinate form of math.nist.gov/MatrixMarket/formats.html: a banner, a row of sizes, and an entry a line.
import type { GraphBuilder } from './builder';
import { GraphFault } from './fault';
import { isWhole, NumberedEdges, numberedLines } from './lines';
import type { NumberedLine } from './lines';

const fieldsOf = ({ text }: NumberedLine): string[] => text.replace(/^[%#\s]+/, '').split(/[\s,;]+/);
const isComment = ({ text }: NumberedLine): boolean => /^[%#]/.test(text);

function couldBeSizes(row: NumberedLine): boolean {
  const fields = fieldsOf(row).filter(Boolean);
  return fields.length === 3 && fields.every(isWhole);
}

export function readMatrixMarket(text: string, graph: GraphBuilder): void {
  const [banner] = numberedLines(text);
  if (!/\scoordinate\b/i.test(banner.text))
    throw new GraphFault(
      'This is a dense matrix. Save it in coordinate form, or give one edge a line.',
      banner.line,
    );
  const undirected = /symmetric|hermitian/i.test(banner.text);
  graph.listsBothEnds = true;
  const sizes = sizeRowOf(text);
  const [rows, columns, entries] = sizes ? fieldsOf(sizes).map(Number) : [];
  if (rows !== columns) {
    const fix = 'If row 1 and column 1 are one node, give both the larger size.';
    throw new GraphFault(
      `An adjacency matrix is square, but this one is ${rows} by ${columns}. ${fix}`,
      sizes?.line,
    );
  }
  const edges = new NumberedEdges(graph, rows);
  for (const row of numberedLines(text))
    if (!isComment(row) && row.line !== sizes?.line) edges.add(fieldsOf(row), row, undirected);
  if (sizes) edges.finish(entries, sizes.line);
  else graph.note('The row of sizes is missing, so every row was read as an edge.');
}

/** The first row, unless someone has made a comment of the sizes so that the file reads as an edge list. */
function sizeRowOf(text: string): NumberedLine | undefined {
  let commented: NumberedLine | undefined;
  let first: NumberedLine | undefined;
  let rowCount = 0;
  for (const row of numberedLines(text)) {
    if (!isComment(row)) [first, rowCount] = [first ?? row, rowCount + 1];
    else if (!first && couldBeSizes(row)) commented = row;
    if (first && !commented) break;
  }
  if (!first || !couldBeSizes(first)) return commented;
  const [rows, columns, entries] = fieldsOf(first).map(Number);
  return commented && (rows !== columns || entries !== rowCount - 1) ? commented : first;
}
