// For the formats that have one record a line.
import { decodeText } from '../decode';
import type { GraphBuilder } from './builder';
import { quotedStart } from './fault';

export interface NumberedLine {
  readonly line: number;
  /** Without outer blanks. */
  readonly text: string;
}

export const isWhole = (field = ''): boolean => /^\d+$/.test(field);

/** A file's text, with one kind of line end. */
export const linesText = (content: Uint8Array | string, encoding?: string): string =>
  decodeText(content, encoding)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n');

/** One at a time, so that a large file is never held twice. Blank lines are left out. */
export function* numberedLines(file: string): Generator<NumberedLine> {
  for (let start = 0, line = 1; start < file.length; line++) {
    const end = (file.indexOf('\n', start) + 1 || file.length + 1) - 1;
    const text = file.slice(start, end).trim();
    // Ctrl-Z ends some files from Windows.
    if (text !== '' && text !== '\x1A') yield { line, text };
    start = end + 1;
  }
}

/** The edges of a format that numbers its nodes from 1 up to a count that it announces. */
export class NumberedEdges {
  constructor(
    private readonly graph: GraphBuilder,
    private readonly nodeCount = Infinity,
  ) {}

  add([from, to]: readonly string[], { line, text }: NumberedLine, undirected: boolean): void {
    const { graph, nodeCount } = this;
    if (!isWhole(from) || !isWhole(to))
      return graph.problem(`An edge needs two node numbers, but this line is ${quotedStart(text)}.`, line);
    const ends = [Number(from), Number(to)];
    if (Math.max(...ends) > nodeCount)
      return graph.problem(`There is no node ${Math.max(...ends)}: the file announces ${nodeCount}.`, line);
    const [tail, head] = [from, to].map((end) => graph.cell(end.replace(/^0+(?=\d)/, ''), line));
    graph.edge(tail, head, line, undirected);
  }

  /** Adds the nodes that no edge has. A file that has a node 0 counts from there. */
  finish(edgeCount: number, line: number): void {
    const { graph, nodeCount } = this;
    graph.expectEdges(edgeCount, line);
    if (Number.isFinite(nodeCount)) graph.numberedCells(nodeCount - Number(graph.has('0')), line);
  }
}
