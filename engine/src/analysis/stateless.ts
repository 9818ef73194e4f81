// What keeps the rule of a membrane or a neuron from applying, whatever the run.
import { rulesAbove } from '../model/membranes';
import type { Structure } from '../model/module';
import { isAmong } from '../model/neurons';
import type { SpikeCounts } from '../model/neurons';
import type { MembraneRule, MembraneRuleSet, Occurrence, Send } from '../model/rule';
import { Topology } from '../model/topology';

const copiesOf = (name: string, objects: readonly Occurrence[]): number =>
  objects.reduce((sum, object) => sum + (object.name === name ? object.count : 0), 0);

const isWithin = (some: readonly Occurrence[], all: readonly Occurrence[]): boolean =>
  some.every(({ name }) => copiesOf(name, some) <= copiesOf(name, all));

/** For each rule of a membrane, one above it that is enabled and fits whenever it does, if there is one. */
export function rulesAlwaysAbove(ruleSet: MembraneRuleSet, cell: number): (MembraneRule | undefined)[] {
  const rules = ruleSet.rulesByCell[cell];
  const covers = (higher: MembraneRule, { left, promoters, inhibitors }: MembraneRule): boolean =>
    isWithin(higher.left, left) &&
    isWithin(higher.promoters, promoters) &&
    higher.inhibitors.every(({ name }) => inhibitors.some((other) => other.name === name)) &&
    higher.sends.every(({ to }) => to === 'out');
  return rulesAbove(ruleSet, cell).map((above, place) =>
    above.map((high) => rules[high]).find((higher) => covers(higher, rules[place])),
  );
}

/** False if the receiver is not a child, and cannot become one when the membranes between the two dissolve. */
export function mayHaveReceiver(
  structure: Structure,
  { rulesByCell }: MembraneRuleSet,
  cell: number,
  { to }: Send,
): boolean {
  const topology = Topology.of(structure);
  if (typeof to === 'string') return to === 'out' || topology.neighbors(cell, 'down').length > 0;
  let inner = topology.indexOf(to.id);
  while (inner !== undefined) {
    const parent = topology.neighbors(inner, 'up').at(0);
    if (parent === cell) return true;
    inner =
      parent !== undefined && rulesByCell[parent].some(({ dissolves }) => dissolves) ? parent : undefined;
  }
  return false;
}

/** Whether some number of spikes is among both. */
export function overlap(a: SpikeCounts, b: SpikeCounts): boolean {
  if (a.period === 0 || b.period === 0)
    return isAmong(a.least, b.least, b.period) || isAmong(b.least, a.least, a.period);
  const divisor = (x: number, y: number): number => (y === 0 ? x : divisor(y, x % y));
  return (a.least - b.least) % divisor(a.period, b.period) === 0;
}
