import { OutOfBudget } from '../runs/budget';
import type { BudgetMeter } from '../runs/budget';
import type { FailingRun } from '../runs/replay';
import type { HaltingResults } from './halting-results';
import { Moments } from './moments';
import type { Runs } from './runs';

/** Two runs with different results, or one that halts without a result or with one that cannot be evaluated. */
export function breachOfConfluence(results: HaltingResults): FailingRun | undefined {
  const { found, fault, withoutResult } = results;
  if (fault) return results.runTo(fault);
  if (withoutResult) return { ...results.runTo(withoutResult), confluence: {} };
  if (found.size < 2) return undefined;
  const [first, second] = found;
  return { ...results.runTo(first[1], first[0]), confluence: { rival: results.runTo(second[1], second[0]) } };
}

/** A result that reads a counter must be the same at every value with which a run can halt. `runs` must be complete. */
export function breachAtAnyMoment(
  results: HaltingResults,
  runs: Runs,
  meter: BudgetMeter,
  maxSteps: number,
): FailingRun | undefined {
  const moments = new Moments(runs, results.reader.counters, meter);
  for (let node = 0; node < moments.size; node++) {
    moments.expandNext();
    meter.spend(1 + moments.graph.successors(node).length);
    if (moments.graph.halts(node)) results.note(moments, node);
    else if (moments.show(node).step >= maxSteps) throw new OutOfBudget('steps');
    const failure = breachOfConfluence(results);
    if (failure) return failure;
  }
  return undefined;
}
