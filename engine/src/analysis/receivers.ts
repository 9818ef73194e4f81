import type { Message, PRuleSet, Way } from '../model/rule';
import { Topology } from '../model/topology';
import type { PModule } from './system';

const OPPOSITE: Readonly<Record<Way, Way>> = { up: 'down', down: 'up', both: 'both' };

export function ruleSetOfCell(module: PModule, cell: number): PRuleSet {
  return (module.setups.get(cell) ?? module.defaultSetup)?.ruleSet ?? module.ruleSet;
}

/** Whether a message of an instance, whose target is no variable, gets to anyone from this cell. */
export function hasReceiver(module: PModule, cell: number, { way, target }: Message): boolean {
  const topology = Topology.of(module.structure);
  if (target.kind !== 'cell') return topology.neighbors(cell, way).length > 0;
  const receiver = topology.indexOf(target.id);
  return receiver !== undefined && topology.isNeighbor(cell, receiver, way);
}

/** Whether the cell `id` is a neighbor, in that way, of some cell that has the rule set. */
export function isNeighborOfAny(module: PModule, ruleSet: PRuleSet, id: string, way: Way): boolean {
  const topology = Topology.of(module.structure);
  const receiver = topology.indexOf(id);
  if (receiver === undefined) return false;
  return topology.neighbors(receiver, OPPOSITE[way]).some((cell) => ruleSetOfCell(module, cell) === ruleSet);
}
