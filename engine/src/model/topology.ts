import { compareNaturally } from '../text/natural-order';
import type { Structure } from './module';
import type { Way } from './rule';

/** Cell `c` has the neighbors `cells[starts[c]]` up to `cells[starts[c + 1] - 1]`, in cell order. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly cells: Int32Array;
}

const topologies = new WeakMap<Structure, Topology>();

/** The look-ups on a structure. Each is built when it is first needed. */
export class Topology {
  private readonly adjacencies: Partial<Record<Way, Adjacency>> = {};
  private indices?: Map<string, number>;
  private natural?: Int32Array;

  private constructor(readonly structure: Structure) {}

  static of(structure: Structure): Topology {
    let topology = topologies.get(structure);
    if (!topology) topologies.set(structure, (topology = new Topology(structure)));
    return topology;
  }

  get cellCount(): number {
    return this.structure.cells.length;
  }

  get arcCount(): number {
    return this.structure.arcs.length / 2;
  }

  indexOf(id: string): number | undefined {
    const { cells } = this.structure;
    // Most large structures are 1..n in order, and never need the map.
    if (cells[Number(id) - 1] === id) return Number(id) - 1;
    if (!this.indices) {
      this.indices = new Map();
      for (let cell = 0; cell < cells.length; cell++) this.indices.set(cells[cell], cell);
    }
    return this.indices.get(id);
  }

  /** The cells in the order that output lists them. */
  naturalOrder(): Int32Array {
    const { cells } = this.structure;
    return (this.natural ??= Int32Array.from(
      [...cells.keys()].sort((a, b) => compareNaturally(cells[a], cells[b])),
    ));
  }

  adjacency(way: Way): Adjacency {
    return (this.adjacencies[way] ??= buildAdjacency(this.structure, way));
  }

  neighbors(cell: number, way: Way): Int32Array {
    const { starts, cells } = this.adjacency(way);
    return cells.subarray(starts[cell], starts[cell + 1]);
  }

  isNeighbor(cell: number, other: number, way: Way): boolean {
    const { starts, cells } = this.adjacency(way);
    return includesSorted(cells, starts[cell], starts[cell + 1], other);
  }
}

export function includesSorted(values: Int32Array, start: number, end: number, wanted: number): boolean {
  while (start < end) {
    const middle = (start + end) >> 1;
    const value = values[middle];
    if (value === wanted) return true;
    if (value < wanted) start = middle + 1;
    else end = middle;
  }
  return false;
}

function buildAdjacency({ cells: { length: cellCount }, arcs }: Structure, way: Way): Adjacency {
  // An arc has two ends: position `end` in `arcs` sees the cell at `end ^ 1`.
  const [firstEnd, stride] = way === 'both' ? [0, 1] : [way === 'up' ? 1 : 0, 2];
  const starts = new Int32Array(cellCount + 1);
  for (let end = firstEnd; end < arcs.length; end += stride) starts[arcs[end] + 1]++;
  for (let cell = 0; cell < cellCount; cell++) starts[cell + 1] += starts[cell];
  const cells = new Int32Array(starts[cellCount]);
  const next = starts.slice();
  const unsorted = new Set<number>();
  for (let end = firstEnd; end < arcs.length; end += stride) {
    const cell = arcs[end];
    const at = next[cell]++;
    cells[at] = arcs[end ^ 1];
    if (at > starts[cell] && cells[at - 1] > cells[at]) unsorted.add(cell);
  }
  for (const cell of unsorted) cells.subarray(starts[cell], starts[cell + 1]).sort();
  return { starts, cells };
}
