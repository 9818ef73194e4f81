import { labelledCells, refused } from '#engine/model/graph';
import type { GraphResult } from '#engine/model/graph';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { WrongEncoding } from '../decode';
import { GraphBuilder } from './builder';
import type { EdgeUse } from './builder';
import { TableReading } from './edge-list/columns';
import type { ColumnOptions, TableColumns } from './edge-list/columns';
import { GraphFault } from './fault';
import { formatOf } from './format';
import type { GraphFormat } from './format';
import { linesText } from './lines';

export interface ReadOptions extends EdgeUse, ColumnOptions {
  /** Name the cells by the file's labels. */
  readonly labels?: boolean;
  /** Of a file without a byte-order mark. Default: UTF-8. */
  readonly encoding?: string;
}

export interface GraphFileResult extends GraphResult {
  /** Of a table with more than two columns, so that the user can be offered others. */
  readonly columns?: TableColumns;
  /** The one of the notes that tells of merged edges, if those may be parallel links. */
  readonly mergeNote?: string;
  /** The problem is one that naming another encoding may mend. */
  readonly needsEncoding?: boolean;
}

type Reader = (text: string, graph: GraphBuilder, reading: TableReading) => void;

/** Each is loaded when a file needs it, since start-up time counts. */
const READERS: Record<GraphFormat, () => Promise<Reader>> = {
  'edge list': async () => (await import('./edge-list/read')).readEdgeList,
  DOT: async () => (await import('./dot/read')).readDot,
  GraphML: async () => (await import('./graphml')).readGraphMl,
  GML: async () => (await import('./gml')).readGml,
  SIF: async () => (await import('./sif')).readSif,
  TNTP: async () => (await import('./tntp')).readTntp,
  DIMACS: async () => (await import('./dimacs')).readDimacs,
  Pajek: async () => (await import('./pajek')).readPajek,
  'Matrix Market': async () => (await import('./matrix-market')).readMatrixMarket,
};

export const TOO_LARGE = `The file is larger than the limit of ${LIMITS.graphFileBytes / 2 ** 20} MB for a graph.`;
export const NO_LABELS = 'The file gives no labels, so the nodes keep their names.';

/** Reads a graph in any of the formats. Bad input gives problems, and never a throw. */
export async function readGraph(
  content: Uint8Array | string,
  fileName: string,
  options: ReadOptions = {},
): Promise<GraphFileResult> {
  if (content.length > LIMITS.graphFileBytes) return refused({ message: TOO_LARGE });
  const graph = new GraphBuilder(options);
  const reading = new TableReading(options);
  let result: GraphResult;
  try {
    const text = linesText(content, options.encoding);
    const format = formatOf(text, fileName);
    if (options.columns && format !== 'edge list' && format !== 'SIF')
      throw new GraphFault(`The file is ${format}, which has no columns to choose from.`);
    (await READERS[format]())(text, graph, reading);
    result = graph.finish();
  } catch (error) {
    if (error instanceof WrongEncoding) {
      const message = error.advice((name) =>
        options.commandLine ? `--encoding ${name}` : `encoding "${name}"`,
      );
      return { ...refused({ message, line: error.line }), needsEncoding: true };
    }
    if (!(error instanceof GraphFault || error instanceof UserError)) throw error;
    result = graph.abandon(error);
  }
  return {
    ...(options.labels ? labelled(result) : result),
    columns: reading.found,
    mergeNote: graph.mergeNote,
  };
}

function labelled(result: GraphResult): GraphResult {
  const { structure, labels, notes } = result;
  if (!structure) return result;
  if (!labels) return { ...result, notes: [...notes, NO_LABELS] };
  return { ...result, structure: { ...structure, cells: labelledCells({ ...result, structure }) } };
}
