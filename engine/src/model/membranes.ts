// Questions about a system of membranes. Its cells are the membranes, the skin first, and then the environment.
import type { Module, Structure } from './module';
import type { MembraneRule, MembraneRuleSet } from './rule';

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

const justAbove = new WeakMap<MembraneRuleSet, Map<MembraneRule, MembraneRule[]>>();

/** For each rule of a membrane, the places of the rules above it, however far. In a circle, a rule is above itself. */
export function rulesAbove(ruleSet: MembraneRuleSet, cell: number): number[][] {
  let byLower = justAbove.get(ruleSet);
  if (!byLower) {
    justAbove.set(ruleSet, (byLower = new Map<MembraneRule, MembraneRule[]>()));
    for (const { higher, lower } of ruleSet.priorities)
      if (!byLower.get(lower)?.push(higher)) byLower.set(lower, [higher]);
  }
  const rules = ruleSet.rulesByCell[cell];
  const places = new Map(rules.map((rule, place) => [rule, place]));
  return rules.map((rule) => {
    const above = new Set(byLower.get(rule));
    for (const high of above) for (const higher of byLower.get(high) ?? []) above.add(higher);
    return [...above].flatMap((high) => places.get(high) ?? []);
  });
}
