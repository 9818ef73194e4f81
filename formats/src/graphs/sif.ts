// Cytoscape's simple interaction format: a node, a kind of interaction, and one or more other nodes.
import type { GraphBuilder } from './builder';
import { namedColumns, pairedColumns } from './edge-list/header';
import { readEdgeList } from './edge-list/read';
import type { TableReading } from './edge-list/columns';
import { quotedStart } from './fault';
import { numberedLines } from './lines';

export function readSif(text: string, graph: GraphBuilder, reading: TableReading): void {
  if (reading.columns || isOtherTable(text)) return readEdgeList(text, graph, reading);
  // The same interaction given twice is one link; another kind between the same nodes is a parallel one.
  const seen = new Set<string>();
  let repeats = 0;
  // A further column, such as a database's name, would join all the nodes.
  const ends = new Set<string>();
  const further = new Map<string, number>();
  for (const { line, fields } of interactions(text)) {
    const [source, kind, ...targets] = fields;
    const from = graph.cell(source, line);
    const weight = targets.find((target) => /^-?\d*\.\d+(e[-+]?\d+)?$/i.test(target) && !isNumeric(source));
    if (fields.length === 2)
      graph.problem(
        `A SIF line has a node, an interaction and a node, but this one ends at ${quotedStart(kind)}.`,
        line,
      );
    else if (weight !== undefined)
      graph.problem(
        `${quotedStart(weight)} looks like a weight, which SIF would read as a node. If it is one, give ${reading.option(['1', fields.length > 3 ? '3' : '2'])}.`,
        line,
      );
    ends.add(source).add(targets[0]);
    for (const name of targets.slice(1)) if (!further.has(name)) further.set(name, line);
    for (const target of targets) {
      const to = graph.cell(target, line);
      const key = `${from} ${to} ${kind}`;
      if (seen.has(key)) repeats++;
      else graph.edge(from, to, line);
      seen.add(key);
    }
  }
  const [doubt] = [...further].filter(([name]) => !ends.has(name));
  if (doubt)
    graph.note(
      `Read ${quotedStart(doubt[0])} (line ${doubt[1]}) as a node, like every field after the second. If it is a further column, give ${reading.option(['1', '3'])}.`,
    );
  if (repeats > 0)
    graph.note(
      `Read each interaction once, though ${repeats === 1 ? 'one is' : `${repeats} are`} given again.`,
    );
}

const isNumeric = (name: string): boolean => /^[\d.]+$/.test(name) && name.includes('.');

/** In a file with tabs, names may hold spaces. */
function* interactions(text: string): Generator<{ line: number; fields: string[] }> {
  const separator = /\S *\t[ \t]*\S/.test(text) ? /\s*\t\s*/ : /\s+/;
  const kinds = new Set<string>();
  for (const row of numberedLines(text)) {
    if (/^#(\s|$)/.test(row.text)) continue;
    let fields = row.text.split(separator);
    // A line that was typed with spaces into a file with tabs is not one long name.
    const words = fields.length === 1 ? row.text.split(/\s+/) : [];
    if (words.length > 2 && kinds.has(words[1])) fields = words;
    if (fields.length > 2) kinds.add(fields[1]);
    yield { line: row.line, fields: fields.map((field) => field.replace(/^"(.*)"$/, '$1')) };
  }
}

/** Files called .sif often hold a table with a header, or plain pairs. */
function isOtherTable(text: string): boolean {
  for (const { fields } of interactions(text))
    if (fields.length > 2)
      return (
        namedColumns(fields) !== undefined ||
        (/^interaction/i.test(fields[1]) && pairedColumns(fields).length > 0)
      );
  return true;
}
