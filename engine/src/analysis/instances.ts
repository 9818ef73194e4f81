import { instantiate } from '../model/instance';
import { pRuleSetsOf } from '../model/module';
import { variablesOf } from '../model/rule';
import type { Message, PRule } from '../model/rule';
import { hasReceiver, ruleSetOfCell } from './receivers';
import { Shadowing } from './shadowing';
import type { Shadow } from './shadowing';
import type { PModule } from './system';

export interface ListedInstance {
  /** Cell IDs for the rule's variables, in alphabetical order of the variables. */
  readonly ids: readonly string[];
  /** With a cell for `i` and for each variable. */
  readonly rule: PRule;
  readonly shadow?: Shadow;
  /** Its messages that have no receiver. */
  readonly dropped: readonly Message[];
}

/** Different variables get different cells. */
export function instanceCount(rule: PRule, cellCount: number): bigint {
  return variablesOf(rule).reduce((count, _, used) => count * BigInt(Math.max(0, cellCount - used)), 1n);
}

/** The cells of the instance at a 0-based position, found without going through those before it. */
function instanceAt(position: bigint, variableCount: number, cellCount: number): number[] {
  const ranks: number[] = [];
  for (let used = variableCount - 1; used >= 0; used--) {
    const options = BigInt(cellCount - used);
    ranks.unshift(Number(position % options));
    position /= options;
  }
  const cells: number[] = [];
  // A rank counts among the cells that the slower variables have left.
  for (const rank of ranks)
    cells.push(cells.toSorted((a, b) => a - b).reduce((cell, taken) => cell + Number(taken <= cell), rank));
  return cells;
}

/** Up to `limit` instances, applicable or not, from the 0-based position `start`, in the order of a run. */
export function instancesFrom(rule: PRule, cellCount: number, start: bigint, limit: number): number[][] {
  const [total, variableCount] = [instanceCount(rule, cellCount), variablesOf(rule).length];
  const instances = [];
  for (let position = start; position < total && instances.length < limit; position++)
    instances.push(instanceAt(position, variableCount, cellCount));
  return instances;
}

/** Up to `limit` instances of one of a cell's rules, from the 0-based position `start`, in the order of a run. */
export function listInstances(
  module: PModule,
  cell: number,
  rule: PRule,
  start: bigint,
  limit: number,
): ListedInstance[] {
  const { cells } = module.structure;
  const shadowing = Shadowing.of(ruleSetOfCell(module, cell));
  const setting = { self: { kind: 'cell', id: cells[cell] }, cellCount: cells.length } as const;
  return instancesFrom(rule, cells.length, start, limit).map((indices) => {
    const ids = indices.map((index) => cells[index]);
    const instance = instantiate(rule, cells[cell], ids);
    return {
      ids,
      rule: instance,
      shadow: shadowing.ofInstance(rule, instance, setting),
      dropped: instance.messages.filter((message) => !hasReceiver(module, cell, message)),
    };
  });
}

/** The cells that have the rule, in cell order. */
export function* cellsWithRule(module: PModule, rule: PRule): Generator<number> {
  const holders = new Set(pRuleSetsOf(module).filter(({ rules }) => rules.includes(rule)));
  if (holders.size === 0) return;
  for (let cell = 0; cell < module.structure.cells.length; cell++)
    if (holders.has(ruleSetOfCell(module, cell))) yield cell;
}
