import { LIMITS } from '#engine/model/limits';
import { cellId } from '#engine/text/cell-id';
import { counted, grouped } from '#engine/text/words';
import { refused } from '#engine/model/graph';
import { GraphFault, quotedStart } from './fault';
import type { GraphProblem, GraphResult, LinkCounts } from '#engine/model/graph';

const MAX_PROBLEMS = 10;
/** An edge is stored as these four numbers. */
const [FROM, TO, LINE, UNDIRECTED, EDGE_SIZE] = [0, 1, 2, 3, 4];

const tooManyCells = (line: number): GraphFault =>
  new GraphFault(`The graph has more than the limit of ${grouped(LIMITS.cells)} cells.`, line);

/** How often something happened, and where first. */
export class LineCount {
  count = 0;
  private firstLine = Infinity;

  add(line: number): void {
    this.count++;
    this.firstLine = Math.min(this.firstLine, line);
  }

  get place(): string {
    return `${this.count > 1 ? 'the first at ' : ''}line ${this.firstLine}`;
  }
}

/** How the caller will take the edges, which decides what is worth a note. */
export interface EdgeUse {
  /** It follows directions, so an edge and its opposite are not merged. */
  readonly directed?: boolean;
  /** It counts each of several links between two nodes. */
  readonly parallel?: boolean;
}

interface MergedEdges {
  readonly arcs: Int32Array;
  readonly links: LinkCounts;
  readonly merged: LineCount;
  readonly opposite: LineCount;
  /** How many of the merged edges have no direction, and repeat an earlier one from its other end. */
  readonly mirrors: number;
}

/** Collects a file's edges as they come, and makes a legal structure of them. */
export class GraphBuilder {
  /** The file says that an edge given twice is the same link. */
  strict = false;
  /** The format lets an edge without a direction be listed from each of its ends. */
  listsBothEnds = false;
  /** The one of the notes that tells of merged edges, if those may be parallel links. */
  mergeNote?: string;
  private readonly labels = new Map<number, string>();
  private readonly cells: string[] = [];
  private readonly indices = new Map<string, number>();
  private readonly problems: GraphProblem[] = [];
  private readonly notes: string[] = [];
  private readonly loops = new LineCount();
  private edges = new Int32Array(256 * EDGE_SIZE);
  private edgeCount = 0;

  constructor(private readonly use: EdgeUse = {}) {}

  get ids(): readonly string[] {
    return this.cells;
  }

  has(id: string): boolean {
    return this.indices.has(id);
  }

  /** The index of a cell, which is declared if it is new. */
  cell(name: string, line: number): number {
    const id = cellId(name);
    const known = this.indices.get(id);
    if (known !== undefined) return known;
    if (id === '') throw new GraphFault('A node has an empty name.', line);
    if (/\p{Cc}/u.test(id))
      throw new GraphFault(`The name ${quotedStart(id)} holds a control character.`, line);
    if (id.length > LIMITS.nameLength)
      throw new GraphFault(
        `The name ${quotedStart(id)} is longer than the limit of ${grouped(LIMITS.nameLength)} characters.`,
        line,
      );
    if (this.cells.length === LIMITS.cells) throw tooManyCells(line);
    this.indices.set(id, this.cells.length);
    return this.cells.push(id) - 1;
  }

  /** Declares those of the cells 1 to `count` that no line has named. */
  numberedCells(count: number, line: number): void {
    if (count > LIMITS.cells) throw tooManyCells(line);
    for (let id = 1; id <= count; id++) this.cell(String(id), line);
  }

  /** A label that could not be a cell's name, with its ID added, is passed over. */
  label(cell: number, text: string): void {
    const label = cellId(text.replace(/\p{Cc}/gu, ' '));
    if (label !== '' && label.length + this.cells[cell].length + 3 <= LIMITS.nameLength)
      this.labels.set(cell, label);
  }

  edge(from: number, to: number, line: number, undirected = false): void {
    this.reserve(1, line);
    if (from === to) {
      this.loops.add(line);
      return;
    }
    const at = this.edgeCount++ * EDGE_SIZE;
    this.edges[at + FROM] = from;
    this.edges[at + TO] = to;
    this.edges[at + LINE] = line;
    this.edges[at + UNDIRECTED] = Number(undirected);
  }

  /** Makes room for more edges, or refuses them all before any is added. */
  reserve(count: number, line: number): void {
    if (this.edgeCount + this.loops.count + count > LIMITS.arcs)
      throw new GraphFault(`The graph has more than the limit of ${grouped(LIMITS.arcs)} arcs.`, line);
    const needed = (this.edgeCount + count) * EDGE_SIZE;
    if (needed <= this.edges.length) return;
    const larger = new Int32Array(Math.max(needed, this.edges.length * 2));
    larger.set(this.edges);
    this.edges = larger;
  }

  /** Records a fault that reading can get past, so that one attempt shows several. */
  problem(message: string, line?: number): void {
    if (this.problems.length === MAX_PROBLEMS)
      throw new GraphFault('There are more faults from here on.', line);
    this.problems.push({ message, line });
  }

  /** Holds the edges read to the number that the file announces at this line. Too few means that it was cut off. */
  expectEdges(announced: number, line: number): void {
    const found = this.edgeCount + this.loops.count;
    if (found === announced || this.problems.length > 0) return;
    const mismatch = `announces ${counted(announced, 'edge')}, but the file has ${grouped(found)}`;
    if (found > announced) this.note(`Line ${line} ${mismatch}. Read them all.`);
    else this.problem(`This line ${mismatch}. If the file is not cut off, correct the number.`, line);
  }

  note(message: string): void {
    this.notes.push(message);
  }

  abandon({ message, line }: GraphProblem): GraphResult {
    return refused(...this.problems, { message, line });
  }

  finish(): GraphResult {
    if (this.problems.length > 0) return refused(...this.problems);
    if (this.cells.length === 0) return refused({ message: 'The file holds no nodes and no edges.' });
    const { arcs, links, merged, opposite, mirrors } = this.mergeEdges();
    const { cells, loops, labels, use } = this;
    if (merged.count > 0) {
      const how = (use.directed || use.parallel) && mirrors === 0 ? 'twice' : 'twice or both ways';
      const note = `Merged ${counted(merged.count, 'edge')} given ${how} (${merged.place}).`;
      this.note(note);
      if (merged.count > mirrors) this.mergeNote = note;
    }
    if (opposite.count > 0)
      this.note(
        `Counted ${counted(opposite.count, 'edge')} given both ways as two links (${opposite.place}).`,
      );
    if (loops.count > 0) this.note(`Dropped ${counted(loops.count, 'self-loop')} (${loops.place}).`);
    const { backward, undirected } = links;
    return {
      structure: { cells, arcs },
      twoWay: new Uint8Array(backward.length).map((_, arc) => Math.min(1, backward[arc] + undirected[arc])),
      ...(backward.length < this.edgeCount && { links }),
      ...(labels.size > 0 && { labels: cells.map((_, cell) => labels.get(cell) ?? '') }),
      problems: [],
      notes: this.notes,
    };
  }

  /** Keeps the first edge between each two cells, in the file's order, and counts the links that it stands for. */
  private mergeEdges(): MergedEdges {
    const { edges, edgeCount, strict, listsBothEnds } = this;
    const { directed, parallel } = this.use;
    const firsts = this.firstEdges();
    const arcCount = firsts.reduce((count, first, edge) => count + Number(first === edge), 0);
    const arcOf = new Int32Array(edgeCount);
    const arcs = new Int32Array(arcCount * 2);
    // `balance` is how many more of an arc's undirected edges are written with it than against it.
    const [forward, backward, undirected, balance] = [0, 1, 2, 3].map(() => new Int32Array(arcCount));
    let mirrors = 0;
    const [merged, opposite] = [new LineCount(), new LineCount()];
    for (let edge = 0, at = 0, nextArc = 0; edge < edgeCount; edge++, at += EDGE_SIZE) {
      const isFirst = firsts[edge] === edge;
      const arc = (arcOf[edge] = isFirst ? nextArc++ : arcOf[firsts[edge]]);
      if (isFirst) {
        arcs[arc * 2] = edges[at + FROM];
        arcs[arc * 2 + 1] = edges[at + TO];
      }
      const way = edges[at + FROM] === arcs[arc * 2] ? 1 : -1;
      const counts = edges[at + UNDIRECTED] ? undirected : way > 0 ? forward : backward;
      const isMirror = counts === undirected && balance[arc] * way < 0;
      if (counts === undirected) balance[arc] += way;
      const addsWay = counts !== forward && backward[arc] + undirected[arc] === 0;
      const isSameLink = (strict && counts[arc] > 0) || (listsBothEnds && isMirror);
      if (!isSameLink) counts[arc]++;
      if (isFirst || (addsWay && directed)) continue;
      if (!parallel || isSameLink) {
        merged.add(edges[at + LINE]);
        if (isMirror) mirrors++;
      } else if (isMirror || (addsWay && counts === backward)) opposite.add(edges[at + LINE]);
    }
    return { arcs, links: { forward, backward, undirected }, merged, opposite, mirrors };
  }

  /** For each edge, the first edge that joins the same two cells. It takes linear time and no hashing. */
  private firstEdges(): Int32Array {
    const { edges, edgeCount, cells } = this;
    const low = (edge: number) => Math.min(edges[edge * EDGE_SIZE + FROM], edges[edge * EDGE_SIZE + TO]);
    const high = (edge: number) => Math.max(edges[edge * EDGE_SIZE + FROM], edges[edge * EDGE_SIZE + TO]);
    const heads = new Int32Array(cells.length).fill(-1);
    const nexts = new Int32Array(edgeCount);
    for (let edge = edgeCount - 1; edge >= 0; edge--) {
      nexts[edge] = heads[low(edge)];
      heads[low(edge)] = edge;
    }
    const firsts = new Int32Array(edgeCount);
    const lastSeenTo = new Int32Array(cells.length).fill(-1);
    for (let cell = 0; cell < cells.length; cell++) {
      for (let edge = heads[cell]; edge >= 0; edge = nexts[edge]) {
        const other = high(edge);
        if (lastSeenTo[other] < 0 || low(lastSeenTo[other]) !== cell) lastSeenTo[other] = edge;
        firsts[edge] = lastSeenTo[other];
      }
    }
    return firsts;
  }
}
