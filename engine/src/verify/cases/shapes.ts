// The graphs of each family, one of each isomorphism class, and which of their vertices are alike.
import { GENERATORS } from '../../generators/generators';
import { randomArcs } from '../../generators/random-arcs';
import type { GraphShape } from '../../model/module';
import type { Random } from '../../random';
import { connectedGraphs, isAcyclic, orientations } from './connected-graphs';
import type { Edge, SmallGraph } from './connected-graphs';

export interface ShapedGraph {
  readonly size: number;
  readonly arcs: readonly Edge[];
  /** The least vertex of each orbit, under the symmetries that keep these vertices in place. */
  representatives(fixed: readonly number[]): number[];
}

/** The shapes that have one graph of each size, whose cells keep the generator's numbers. */
const GENERATOR_OF = { lines: 'line', rings: 'ring', complete: 'complete' } as const;
type GeneratedShape = keyof typeof GENERATOR_OF;

export const isGenerated = (shape?: GraphShape): shape is GeneratedShape =>
  shape !== undefined && shape in GENERATOR_OF;
export const fewestCellsOf = (shape?: GraphShape): number => (shape === 'rings' ? 3 : 1);

const upTo = (count: number): number[] => [...Array(count).keys()];

/** Cells that are all told apart. */
export const withoutSymmetries = (size: number): ShapedGraph => ({
  size,
  arcs: [],
  representatives: () => upTo(size),
});

/** By size. `directions`: whether parents can be told from children. */
export function* graphsOf(
  shape: GraphShape | undefined,
  least: number,
  most: number,
  directions: boolean,
): Generator<ShapedGraph> {
  if (shape === undefined || shape === 'dags') {
    for (const undirected of connectedGraphs(most)) {
      if (undirected.size < least) continue;
      for (const graph of directions || shape ? orientations(undirected) : [undirected])
        if (!shape || isAcyclic(graph.size, graph.edges)) yield withAutomorphisms(graph);
    }
    return;
  }
  for (let size = least; size <= most; size++) {
    if (shape === 'trees') yield* rootedTrees(size);
    else
      yield {
        size,
        arcs: generatedArcs(shape, size),
        representatives: (fixed) => unlikeCells(shape, size, directions, fixed),
      };
  }
}

function withAutomorphisms({ size, edges, automorphisms }: SmallGraph): ShapedGraph {
  const representatives = (fixed: readonly number[]): number[] => {
    const keeping = automorphisms.filter((image) => fixed.every((vertex) => image[vertex] === vertex));
    return upTo(size).filter((vertex) => keeping.every((image) => image[vertex] >= vertex));
  };
  return { size, arcs: edges, representatives };
}

export function generatedArcs(shape: GeneratedShape, size: number): Edge[] {
  const arcs: Edge[] = [];
  GENERATORS.get(GENERATOR_OF[shape])?.connect((...arc) => arcs.push(arc), size);
  return arcs;
}

function unlikeCells(
  shape: GeneratedShape,
  size: number,
  directions: boolean,
  fixed: readonly number[],
): number[] {
  const all = upTo(size);
  if (shape === 'rings' && fixed.length === 0) return [0];
  if (directions) return all;
  if (shape === 'complete') {
    const free = all.find((cell) => !fixed.includes(cell));
    return all.filter((cell) => cell === free || fixed.includes(cell));
  }
  const mirrored = (cell: number): number =>
    shape === 'lines' ? size - 1 - cell : (2 * fixed[0] - cell + size) % size;
  return fixed.every((cell) => mirrored(cell) === cell) ? all.filter((cell) => cell <= mirrored(cell)) : all;
}

/** From the path to the star, by the depths of their vertices in preorder (Beyer and Hedetniemi, 1980). */
function* rootedTrees(size: number): Generator<ShapedGraph> {
  const depths = upTo(size);
  for (;;) {
    const byLevel = upTo(size).sort((a, b) => depths[a] - depths[b]);
    yield treeOf(byLevel.map((vertex) => byLevel.indexOf(depths.lastIndexOf(depths[vertex] - 1, vertex))));
    const last = depths.findLastIndex((depth) => depth > 1);
    if (last < 0) return;
    const period = last - depths.lastIndexOf(depths[last] - 1, last);
    for (let vertex = last; vertex < size; vertex++) depths[vertex] = depths[vertex - period];
  }
}

/** Each vertex comes after its parent. A star has too many symmetries to list, so subtrees are compared as text. */
function treeOf(parents: readonly number[]): ShapedGraph {
  const size = parents.length;
  const representatives = (fixed: readonly number[]): number[] => {
    const below = parents.map((): string[] => []);
    const subtrees: string[] = [];
    for (let vertex = size - 1; vertex > 0; vertex--)
      below[parents[vertex]].push(
        (subtrees[vertex] = `(${fixed.indexOf(vertex)}${below[vertex].sort().join('')})`),
      );
    const fromRoot = [''];
    for (let vertex = 1; vertex < size; vertex++)
      fromRoot[vertex] = fromRoot[parents[vertex]] + subtrees[vertex];
    return upTo(size).filter((vertex) => fromRoot.indexOf(fromRoot[vertex]) === vertex);
  };
  return { size, arcs: parents.slice(1).map((parent, at) => [parent, at + 1]), representatives };
}

/** Every list of `length` different vertices, up to the symmetries that keep `fixed`. None is one of `taken`. */
export function* selections(
  graph: ShapedGraph,
  length: number,
  fixed: readonly number[],
  taken: readonly number[] = [],
): Generator<number[]> {
  if (length === 0) return yield [];
  for (const vertex of graph.representatives(fixed)) {
    if (taken.includes(vertex)) continue;
    for (const rest of selections(graph, length - 1, [...fixed, vertex], [...taken, vertex]))
      yield [vertex, ...rest];
  }
}

/** A random graph has up to this many arcs a cell beyond a spanning tree. */
const MAX_EXTRA_ARCS_A_CELL = 3;

// Users store seeds, so the order of the draws below must never change.
export function drawArcs(shape: GraphShape | undefined, size: number, random: Random): Edge[] {
  if (isGenerated(shape)) return generatedArcs(shape, size);
  if (shape === 'trees') {
    // A parent is among the last few cells before its child: from paths to bushes.
    const reach = 1 + Math.min(random.below(size), random.below(2 * size));
    const arcs = upTo(size - 1).map((last): Edge => [
      last - random.below(Math.min(reach, last + 1)),
      last + 1,
    ]);
    return arcs.sort((a, b) => a[0] - b[0]);
  }
  const room = Math.min(((size - 1) * (size - 2)) / 2, MAX_EXTRA_ARCS_A_CELL * size);
  // The lesser of two draws favors sparse graphs, which have the bottlenecks and long detours.
  const extraArcs = Math.min(random.below(room + 1), random.below(room + 1));
  const arcs: Edge[] = [];
  randomArcs((...arc) => arcs.push(arc), size, size - 1 + extraArcs, random.below(2 ** 32));
  if (shape === undefined) return arcs;
  const ranks = random.shuffled(upTo(size));
  return arcs.map(([a, b]) => (ranks[a] < ranks[b] ? [a, b] : [b, a]));
}
