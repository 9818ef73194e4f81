// Reads a graph for the names of its nodes, away from the extension host's thread.
import { parentPort, workerData } from 'node:worker_threads';
import { labelledCells } from '#engine/model/graph';
import { Topology } from '#engine/model/topology';
import { placeOf } from '#formats/graphs/fault';
import { readGraph } from '#formats/graphs/read';
import type { GraphFile, GraphSummary } from './graph-summary';

/** More would make the list slow. Any other node can still be typed. */
const MAX_LISTED = 10_000;

async function summaryOf(file: GraphFile): Promise<GraphSummary> {
  const result = await readGraph(file.content, file.name, {
    columns: file.columns,
    encoding: file.encoding,
    commandLine: true,
  });
  const { structure, problems, columns, labels, links, needsEncoding } = result;
  if (!structure)
    return { problem: `${placeOf(file.name, problems[0])}: ${problems[0].message}`, columns, needsEncoding };
  const names = labelledCells({ ...result, structure });
  const order = Topology.of({ ...structure, cells: names }).naturalOrder();
  const listed = Array.from(order.subarray(0, MAX_LISTED), (cell) => ({
    name: names[cell],
    id: structure.cells[cell],
  }));
  return {
    nodes: { listed, count: names.length },
    hasLabels: labels !== undefined,
    hasRepeats: links !== undefined,
    columns,
  };
}

void summaryOf(workerData as GraphFile).then((summary) => parentPort?.postMessage(summary));
