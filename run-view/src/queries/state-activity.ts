import type { History } from '#engine/history/history';
import type { Rule, PRuleSet } from '#engine/model/rule';
import { transitionsOf } from '#formats/drawing/state-diagram';

/** Where the cells that have one rule set are in its state diagram, after one step. */
export interface StateActivity {
  /** How many cells are in each of the rule set's states. */
  readonly cells: readonly number[];
  /** By transition, then by rule: whether a cell applied it in that step. */
  readonly applied: readonly (readonly boolean[])[];
}

export function stateActivity(history: History, step: number, ruleSet: PRuleSet): StateActivity {
  const { machine } = history;
  const applied = new Set<Rule>();
  history.seek(Math.max(0, step - 1));
  history.advance(step, Infinity, {
    isBriefAbout: () => true,
    after({ cell, rule, crashes }) {
      if (!crashes && machine.ruleSetOf(cell) === ruleSet) applied.add(rule);
    },
  });
  const counts = new Map<string, number>();
  for (let cell = 0; cell < machine.topology.cellCount; cell++) {
    if (machine.ruleSetOf(cell) !== ruleSet) continue;
    counts.set(machine.stateOf(cell), (counts.get(machine.stateOf(cell)) ?? 0) + 1);
  }
  return {
    cells: ruleSet.states.map((state) => counts.get(state) ?? 0),
    applied: transitionsOf(ruleSet).map(({ rules }) => rules.map((rule) => applied.has(rule))),
  };
}
