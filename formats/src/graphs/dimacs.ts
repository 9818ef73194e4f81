// The formats of the DIMACS challenges (cliques and coloring, shortest paths, flows), and PACE's shorter form.
import { counted } from '#engine/text/words';
import { LineCount } from './builder';
import type { GraphBuilder } from './builder';
import { GraphFault, quotedStart } from './fault';
import { isWhole, NumberedEdges, numberedLines } from './lines';

/** Comments, and the lines that describe nodes or how the graph was made. */
const SKIPPED = /^(c|[%#]|[nvdx]\s)/i;

export function readDimacs(text: string, graph: GraphBuilder): void {
  graph.listsBothEnds = true;
  const others = new LineCount();
  let problem: { edges: NumberedEdges; edgeCount: number; line: number } | undefined;
  for (const row of numberedLines(text)) {
    if (SKIPPED.test(row.text)) continue;
    const { line } = row;
    const [kind, ...fields] = row.text.toLowerCase().split(/\s+/);
    if (kind === 'p') {
      if (problem) throw new GraphFault('A second graph starts here. Keep one graph in a file.', line);
      const [, nodeCount, edgeCount] = fields.map(Number);
      problem = { edges: new NumberedEdges(graph, nodeCount), edgeCount, line };
    } else if (problem && (kind === 'a' || kind === 'e')) {
      problem.edges.add(fields, row, kind === 'e');
    } else if (problem && isWhole(kind)) {
      problem.edges.add([kind, ...fields], row, true);
    } else if (problem ? /^[a-z]$/.test(kind) : !/^([ae]|\d+)$/.test(kind)) {
      // A title, or a kind of line that one challenge added.
      others.add(line);
    } else {
      const fault = `A DIMACS line starts with c, p, n, a or e, not with ${quotedStart(kind)}.`;
      graph.problem(problem ? fault : "This edge comes before the line that starts with 'p'.", line);
    }
  }
  if (others.count > 0)
    graph.note(`Skipped ${counted(others.count, 'line')} of an unknown kind (${others.place}).`);
  problem?.edges.finish(problem.edgeCount, problem.line);
}
