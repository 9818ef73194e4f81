// Cytoscape names an edge `A (pp) B`, and a table that it exports may have no other trace of the ends.
import type { GraphBuilder } from '../builder';
import { quotedStart } from '../fault';
import { namedColumns } from './header';
import { rowsOf, SAMPLE_ROWS } from './rows';
import type { Table } from './table';

const INTERACTION = / \([^()]+\) /;

const isName = (heading: string): boolean => /^(shared )?name$/i.test(heading);

/** In another table, `name` may well hold `Line (220 kV) North`. */
const isCytoscapeHeader = (names: readonly string[]): boolean =>
  !namedColumns(names) &&
  (names.length === 1 || names.some((name) => /^(SUID|shared name|interaction)$/i.test(name)));

/** Reads the edges from their names, if the table is one of those. */
export function readEdgeNames(text: string, table: Table, graph: GraphBuilder): boolean {
  if (!INTERACTION.test(text.slice(0, 1000 * SAMPLE_ROWS))) return false;
  const isSpaced = table.separator === ' ';
  // A single column has no separator, and is best left in one piece.
  const rows = () => (isSpaced ? rowsOf(text, ',') : table.rows());
  const sample = [];
  for (const row of rows()) if (sample.push(row) === SAMPLE_ROWS) break;
  const header = sample.find(({ fields }) => fields.some(isName));
  if (header ? !isCytoscapeHeader(header.fields) : !isSpaced) return false;
  const column = header?.fields.findIndex(isName) ?? 0;
  // Without a header, `a (x) b 0.5` could end in a weight, so names must be single words.
  const endsIn = (name = ''): string[] =>
    name.split(INTERACTION).filter((end) => header !== undefined || !/\s/.test(end));
  const body = sample.filter(({ line }) => line > (header?.line ?? 0));
  if (body.filter(({ fields }) => INTERACTION.test(fields[column] ?? '')).length <= body.length / 2)
    return false;

  for (const { fields, line } of rows()) {
    if (line < body[0].line) continue;
    const name = fields[column] ?? '';
    const ends = endsIn(name);
    if (ends.length === 2) graph.edge(graph.cell(ends[0], line), graph.cell(ends[1], line), line);
    else
      graph.problem(
        `${quotedStart(name)} is not plainly an edge such as 'A (pp) B'. Give its two ends a column each.`,
        line,
      );
  }
  graph.note("Read the edges from Cytoscape's names for them, such as 'A (pp) B'.");
  return true;
}
