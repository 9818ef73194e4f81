// Questions about a system of membranes. Its cells are the membranes, the skin first, and then the environment.
import type { Module, Structure } from './module';
import type { MembraneRuleSet } from './rule';

export const ENVIRONMENT = 'env';

export const NO_PARENT = -1;

/** The first so many cells are those that `all j` and `cellCount` go over: all but the environment. */
export const ownCellCount = ({ ruleSet, structure }: Pick<Module, 'ruleSet' | 'structure'>): number =>
  structure.cells.length - Number(ruleSet.kind === 'membranes');

/** By cell: its nearest remaining ancestor, which for a dissolved membrane is its heir. The skin has none. */
export function parentsNow({ cells, arcs }: Structure, isDissolved: (cell: number) => boolean): Int32Array {
  const parents = new Int32Array(cells.length).fill(NO_PARENT);
  for (let at = 0; at < arcs.length; at += 2) parents[arcs[at + 1]] = arcs[at];
  // A membrane is written before those inside it.
  parents.forEach((parent, cell) => {
    if (parent !== NO_PARENT && isDissolved(parent)) parents[cell] = parents[parent];
  });
  return parents;
}

/** For each rule of a membrane, the places of the rules above it, however far. In a circle, a rule is above itself. */
export function rulesAbove({ rulesByCell, priorities }: MembraneRuleSet, cell: number): number[][] {
  const rules = rulesByCell[cell];
  const places = new Map(rules.map((rule, place) => [rule, place]));
  const justAbove = rules.map((): number[] => []);
  for (const { higher, lower } of priorities) {
    const [high, low] = [places.get(higher), places.get(lower)];
    if (high !== undefined && low !== undefined) justAbove[low].push(high);
  }
  return justAbove.map((nearest) => {
    const above = new Set(nearest);
    for (const high of above) for (const higher of justAbove[high]) above.add(higher);
    return [...above];
  });
}
