// Pajek's networks (.net), and its projects (.paj) that hold one network.
import { listed } from '#engine/text/words';
import type { GraphBuilder } from './builder';
import { GraphFault, quotedStart } from './fault';
import { isWhole, numberedLines } from './lines';
import { unescaped } from './unescaped';

/** What a project holds beside networks. Each has a *Vertices section of its own. */
const OTHER_PARTS = ['partition', 'vector', 'permutation', 'cluster', 'hierarchy'];
const SECTIONS = ['vertices', 'arcs', 'edges', 'arcslist', 'edgeslist', 'matrix'];

const fieldsOf = (text: string): string[] =>
  Array.from(text.matchAll(/"([^"]*)"|\S+/g), ([field, quoted]) => quoted ?? field);

/** A label holds quotation marks as they are, so it ends only where the rest of the line pairs them off. */
const LABELLED_NODE = /^(\S+)\s+"(.{0,2000}?)"(?:\s[^"]*(?<=\s)"[^"]*"){0,50}(?:\s[^"]*)?$/;

/** Nodes are named by their numbers, and have labels. */
export function readPajek(text: string, graph: GraphBuilder): void {
  const reader = new PajekReader(graph);
  for (const row of numberedLines(text)) {
    if (row.text.startsWith('*')) reader.startSection(fieldsOf(row.text.slice(1)), row.line);
    else if (!/^[%#]/.test(row.text)) reader.readRow(row.text, row.line);
  }
  reader.finish();
}

class PajekReader {
  private section = { name: '', line: 0 };
  private isInOtherPart = false;
  private nodeCount?: number;
  /** In a two-mode network, how many nodes are of the first mode. */
  private firstMode = 0;
  private entriesRead = 0;
  private listedNodes = 0;
  private hasEdgeSection = false;
  private titleLine?: number;
  /** The names of the kinds of edge, by their numbers. */
  private readonly relations = new Map<string, string>();
  /** Some writers give an edge's ends by their labels. A label that several nodes have maps to nothing. */
  private readonly byLabel = new Map<string, number | undefined>();

  constructor(private readonly graph: GraphBuilder) {}

  startSection([keyword = '', ...rest]: readonly string[], line: number): void {
    this.endSection();
    const name = keyword.toLowerCase().replace(/:.*/, '');
    if (name === 'network' || OTHER_PARTS.includes(name)) this.isInOtherPart = name !== 'network';
    this.section = { name: this.isInOtherPart ? '' : name, line };
    if (this.isInOtherPart || name === 'network' || name === 'description') return;
    if (!SECTIONS.includes(name))
      throw new GraphFault(
        `${quotedStart(`*${keyword}`)} is no section of a Pajek network that pmod reads.`,
        line,
      );
    if (name !== 'vertices') {
      if (this.nodeCount === undefined)
        throw new GraphFault('*Vertices must come before this section.', line);
      this.hasEdgeSection = true;
      const [, relation, title] = /:\s*(\d+)\s*(.*)/.exec([keyword, ...rest].join(' ')) ?? [];
      if (relation) this.addRelation(relation, title);
      return;
    }
    if (this.nodeCount !== undefined)
      throw new GraphFault('A second graph starts here. Keep one graph in a file.', line);
    const [count = '0', firstMode] = rest;
    if (!isWhole(count)) throw new GraphFault(`${quotedStart(count)} is not a number of nodes.`, line);
    [this.nodeCount, this.firstMode] = [Number(count), isWhole(firstMode) ? Number(firstMode) : 0];
  }

  finish(): void {
    this.endSection();
    const { graph, nodeCount = 0, listedNodes, hasEdgeSection, relations, titleLine } = this;
    if (titleLine) graph.note(`Skipped the text before the first section (line ${titleLine}) as a title.`);
    const noEdges = 'The file has no *Arcs, *Edges or *Matrix, so it may be cut off.';
    if (!hasEdgeSection && listedNodes > 0 && listedNodes < nodeCount)
      graph.problem(`${noEdges} It lists ${listedNodes} of its ${nodeCount} nodes.`);
    else if (!hasEdgeSection) graph.note(noEdges);
    const names = [...relations].map(([number, name]) => (name ? quotedStart(name) : number));
    if (names.length > 1)
      graph.note(
        `Read the relations ${listed(names.length > 10 ? [...names.slice(0, 9), 'others'] : names)} as one graph.`,
      );
  }

  private addRelation(number: string, name = ''): void {
    if (!this.relations.get(number)) this.relations.set(number, name);
  }

  private endSection(): void {
    const { graph, section, nodeCount = 0, entriesRead } = this;
    // The lines of nodes without labels may be left out.
    if (section.name === 'vertices' && graph.ids.length < nodeCount)
      graph.numberedCells(nodeCount - Number(graph.has('0')), section.line);
    if (section.name === 'vertices') this.nodeCount ||= graph.ids.length;
    const { rows, columns } = this.matrixSize();
    if (section.name === 'matrix' && entriesRead !== rows * columns)
      graph.problem(`This matrix needs ${rows} by ${columns} entries, but has ${entriesRead}.`, section.line);
    this.entriesRead = 0;
  }

  readRow(text: string, line: number): void {
    const { name } = this.section;
    const row = fieldsOf(text);
    if (this.section.line === 0) this.titleLine ??= line;
    const hasRelation = /^(arcs|edges)/.test(name) && /^\d+:$/.test(row[0]);
    if (hasRelation) this.addRelation(row[0].slice(0, -1));
    const fields = hasRelation ? row.slice(1) : row;
    if (name === 'vertices') this.readNode(LABELLED_NODE.exec(text)?.slice(1) ?? fields, line);
    else if (name === 'matrix') for (const entry of fields) this.readEntry(entry, line);
    else if (name.endsWith('list'))
      // A minus sign marks a negative tie.
      for (const to of fields.slice(1)) this.readEdge(fields[0], to.replace(/^-/, ''), line);
    else if (name === 'arcs' || name === 'edges') this.readEdge(fields[0] ?? row[0], fields[1], line);
  }

  private readNode([id, label]: readonly string[], line: number): void {
    const { graph, byLabel } = this;
    if (!isWhole(id))
      return graph.problem(`A node's line starts with its number, not ${quotedStart(id)}.`, line);
    if (graph.has(String(Number(id)))) return graph.problem(`A second node has the number ${id}.`, line);
    const cell = graph.cell(String(Number(id)), line);
    this.listedNodes++;
    if (label === undefined) return;
    graph.label(cell, unescaped(label));
    byLabel.set(label, byLabel.has(label) ? undefined : cell);
  }

  private readEdge(from: string, to: string | undefined, line: number): void {
    const { graph } = this;
    if (to === undefined)
      return graph.problem(`An edge needs two nodes, but this line has only ${quotedStart(from)}.`, line);
    const [tail, head] = [this.cellOf(from, line), this.cellOf(to, line)];
    if (tail !== undefined && head !== undefined)
      graph.edge(tail, head, line, this.section.name.startsWith('edges'));
  }

  private cellOf(name: string, line: number): number | undefined {
    const { graph } = this;
    const id = isWhole(name) ? String(Number(name)) : name;
    const cell = graph.has(id) ? graph.cell(id, line) : this.byLabel.get(name);
    if (cell === undefined) graph.problem(`*Vertices has no node ${quotedStart(name)}.`, line);
    return cell;
  }

  /** A two-mode matrix has a row for each node of the first mode, and a column for each of the second. */
  private matrixSize(): { rows: number; columns: number } {
    const { nodeCount = 0, firstMode } = this;
    return { rows: firstMode || nodeCount, columns: nodeCount - firstMode };
  }

  private readEntry(entry: string, line: number): void {
    const { graph, firstMode } = this;
    const { rows, columns } = this.matrixSize();
    const at = this.entriesRead++;
    if (Number.isNaN(Number(entry))) return graph.problem(`${quotedStart(entry)} is not a number.`, line);
    if (Number(entry) === 0 || at >= rows * columns) return;
    const [from, to] = [Math.floor(at / columns), firstMode + (at % columns)].map((node) =>
      this.cellOf(String(graph.has('0') ? node : node + 1), line),
    );
    if (from !== undefined && to !== undefined) graph.edge(from, to, line, firstMode > 0);
  }
}
