import { LIMITS } from '../model/limits';
import type { Structure } from '../model/module';
import type { Way } from '../model/rule';
import { Topology } from '../model/topology';
import { FlowNetwork } from './flow-network';

const MAX_CACHED_DISTANCES = 2 ** 24;
const MAX_CACHED_FLOWS = 2 ** 20;
const UNREACHABLE = -1;

type Disjoint = 'edge' | 'node';

interface Flows {
  readonly network: FlowNetwork;
  readonly known: Map<number, number>;
}

const measures = new WeakMap<Structure, StructureMeasures>();

/** Distances and connectivities, each worked out when it is first needed. Cells are indices. */
export class StructureMeasures {
  private readonly distances = new Map<number, Int32Array>();
  private readonly flows = { edge: {}, node: {} } as Record<Disjoint, { both?: Flows; down?: Flows }>;
  private lastTarget?: number;
  private knownDiameter?: number;

  private constructor(private readonly structure: Structure) {}

  static of(structure: Structure): StructureMeasures {
    let found = measures.get(structure);
    if (!found) measures.set(structure, (found = new StructureMeasures(structure)));
    return found;
  }

  edgeConnectivity(from: number, to: number, way: Way = 'both'): number {
    return this.mostPaths('edge', from, to, way);
  }

  nodeConnectivity(from: number, to: number, way: Way = 'both'): number {
    return this.mostPaths('node', from, to, way);
  }

  /** Undefined when no path joins them. */
  distance(from: number, to: number): number | undefined {
    // In `all j: distance(j, s) …` it is the second cell that stays, and one search from it answers for every j.
    const backward = !this.distances.has(from) && (this.distances.has(to) || to === this.lastTarget);
    this.lastTarget = to;
    const distance = backward ? this.distancesFrom(to)[from] : this.distancesFrom(from)[to];
    return distance === UNREACHABLE ? undefined : distance;
  }

  /** Undefined when some cells have no path between them, and Infinity if it takes too much work. */
  diameter(): number | undefined {
    if (this.knownDiameter === undefined && this.unreachableFrom(0) < 0)
      this.knownDiameter = this.findDiameter();
    return this.knownDiameter;
  }

  /** The first such cell, or -1. */
  unreachableFrom(origin: number): number {
    return this.distancesFrom(origin).indexOf(UNREACHABLE);
  }

  /** A search from one cell bounds how far the others are from their farthest, so most need no search of their own. */
  private findDiameter(): number {
    const topology = Topology.of(this.structure);
    const { cellCount: length, arcCount } = topology;
    // In rings and complete graphs no search spares another.
    if (arcCount === (length * (length - 1)) / 2) return Math.min(arcCount, 1);
    const { starts } = topology.adjacency('both');
    if (starts.every((start, cell) => start === 2 * cell)) return Math.floor(length / 2);
    const [lower, upper] = [new Int32Array(length), new Int32Array(length).fill(length)];
    let [diameter, open] = [0, [...lower.keys()]];
    for (let round = 0; open.length > 0; round++) {
      if (round * (length + 2 * arcCount) > LIMITS.diameterWork) return Infinity;
      // In turn, a cell that is likely to be at the rim, and one in the middle.
      const origin = open.reduce((a, b) => ((round % 2 ? lower[b] < lower[a] : upper[b] > upper[a]) ? b : a));
      const distances = this.distancesFrom(origin);
      const farthest = distances.reduce((a, b) => Math.max(a, b));
      diameter = Math.max(diameter, farthest);
      for (const cell of open) {
        lower[cell] = Math.max(lower[cell], distances[cell], farthest - distances[cell]);
        upper[cell] = Math.min(upper[cell], farthest + distances[cell]);
      }
      open = open.filter((cell) => upper[cell] > diameter);
    }
    return diameter;
  }

  private distancesFrom(origin: number): Int32Array {
    const known = this.distances.get(origin);
    if (known) return known;
    const topology = Topology.of(this.structure);
    const { starts, cells } = topology.adjacency('both');
    const distances = new Int32Array(topology.cellCount).fill(UNREACHABLE);
    distances[origin] = 0;
    const queue = [origin];
    for (const cell of queue) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) {
        if (distances[cells[at]] !== UNREACHABLE) continue;
        distances[cells[at]] = distances[cell] + 1;
        queue.push(cells[at]);
      }
    }
    if (this.distances.size * distances.length > MAX_CACHED_DISTANCES) this.distances.clear();
    this.distances.set(origin, distances);
    return distances;
  }

  private mostPaths(disjoint: Disjoint, from: number, to: number, way: Way): number {
    if (way === 'up') return this.mostPaths(disjoint, to, from, 'down');
    const { network, known } = (this.flows[disjoint][way] ??= {
      network: new FlowNetwork(this.structure, disjoint, way),
      known: new Map(),
    });
    const pair = from * this.structure.cells.length + to;
    let paths = known.get(pair);
    if (paths === undefined) {
      if (known.size === MAX_CACHED_FLOWS) known.clear();
      known.set(pair, (paths = network.mostPaths(from, to)));
    }
    return paths;
  }
}
