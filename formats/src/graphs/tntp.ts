// The network files of github.com/bstabler/TransportationNetworks: <TAG> lines, and then a one-way link a line.
import type { GraphBuilder } from './builder';
import { GraphFault } from './fault';
import { NumberedEdges, numberedLines } from './lines';

const GIVE_NETWORK = 'Give the network, whose name ends in _net.tntp.';

export function readTntp(text: string, graph: GraphBuilder): void {
  if (!/^\s*</m.test(text))
    throw new GraphFault(`This is a TNTP table of nodes and their coordinates. ${GIVE_NETWORK}`, 1);
  // Some networks number their nodes with gaps, so <NUMBER OF NODES> is no bound.
  const edges = new NumberedEdges(graph);
  const tags = new Map<string, { value: number; line: number }>();
  for (const row of numberedLines(text)) {
    const { line } = row;
    const [, tag, value] = /^<([^>]*)>\s*(\d*)/.exec(row.text) ?? [];
    if (tag === 'TOTAL OD FLOW' || /^Origin\s+\d/i.test(row.text))
      throw new GraphFault(`This is a TNTP table of trips. ${GIVE_NETWORK}`, line);
    if (value) tags.set(tag.toUpperCase(), { value: Number(value), line });
    const isHeading = graph.ids.length === 0 && /^(init|tail|from)/i.test(row.text);
    if (!/^[<~]|^[;\s]*$/.test(row.text) && !isHeading) edges.add(row.text.split(/[\s;:,]+/), row, false);
  }
  const links = tags.get('NUMBER OF LINKS');
  if (links) edges.finish(links.value, links.line);
  const firstThrough = tags.get('FIRST THRU NODE')?.value ?? 1;
  if (firstThrough > 1)
    graph.note(
      `The nodes below ${firstThrough} are zones, which carry no through traffic. Here a path may cross them.`,
    );
}
