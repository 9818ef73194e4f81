import type { StepGraph, Walk } from './step-graph';
import type { View } from './view';

/** The runs of a case, as far as they have been searched. */
export interface Runs {
  readonly graph: StepGraph;
  /** Its nodes, expanded or not. */
  readonly size: number;
  /** A shortest path from the start. */
  pathTo(node: number): number[];
  /** With the counters that it has at the end of that path. Valid until the next call. */
  show(node: number): View;
  configurationOf(node: number): number;
}

/** The same walk through stored configurations. Of several steps between two nodes, it takes the first found. */
export const amongConfigurations = (runs: Runs, { path, loopStart, costs }: Walk): Walk => ({
  path: path.map((node) => runs.configurationOf(node)),
  loopStart,
  costs: costs ?? path.slice(1).map((next, at) => runs.graph.costBetween(path[at], next)),
});
