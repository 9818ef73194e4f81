// The states that the runs of one small module get to. This finds what bounds cannot: an algorithm that gets stuck.
import { ruleCountOf, pRuleSetsOf } from '../model/module';
import type { Module } from '../model/module';
import { usesTerms } from '../model/parts';
import { patternsOf, variablesOf } from '../model/rule';
import { UserError } from '../model/user-error';
import { machineOf } from '../run/machine';
import { subjectOf } from '../verify/cases/case';
import { Searcher } from '../verify/explore/searcher';
import { WorkLimit } from './budget';

/** It runs while the user types. Work is counted, not timed, so that every machine finds the same. */
const MAX = { cells: 16, rules: 200, variables: 2, objects: 50, steps: 400, asks: 3, bytes: 4 * 2 ** 20 };

/** One turn of a rule with terms, or with many objects or variables, can take any time. So can delays and crashes. */
export function isSmallModule(module: Module): boolean {
  if (module.delays || module.crashes) return false;
  if (module.structure.cells.length > MAX.cells || ruleCountOf(module) > MAX.rules) return false;
  const rules = pRuleSetsOf(module).flatMap((ruleSet) => ruleSet.rules);
  return rules.every(
    (rule) =>
      patternsOf(rule).length <= MAX.objects && !usesTerms(rule) && variablesOf(rule).length <= MAX.variables,
  );
}

export class VisitedStates {
  private readonly visited = new Set<string>();
  private isComplete?: boolean;

  /** One run mostly shows every state, and spares the search of all. */
  constructor(private readonly module: Module) {
    try {
      const machine = machineOf(module, { maxBytes: MAX.bytes });
      do module.structure.cells.forEach((_, cell) => this.visited.add(machine.stateOf(cell)));
      while (
        machine.step < MAX.steps &&
        machine.bytes < MAX.bytes &&
        machine.run(machine.step + 1) !== 'halted'
      );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.isComplete = false;
    }
  }

  /** False only if every run has been searched in vain. */
  mayVisit(state: string): boolean {
    if (this.visited.has(state)) return true;
    this.isComplete ??= this.search();
    return !this.isComplete || this.visited.has(state);
  }

  private search(): boolean {
    // The search asks whether to stop after fixed amounts of work.
    const asks = new WorkLimit(MAX.asks);
    const budget = { maxBytes: MAX.bytes, maxSteps: MAX.steps, shouldStop: () => !asks.spend() };
    const subject = subjectOf({ ...this.module, properties: [], script: [] });
    const { fired, limit, failure } = new Searcher().explore(subject, budget);
    for (const rule of fired) if (rule.kind === 'p') this.visited.add(rule.to);
    return !limit && !failure;
  }
}
