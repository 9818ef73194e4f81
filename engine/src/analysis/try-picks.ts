import { MAX_TRIES_WHILE_EDITING } from './budget';
import type { WorkLimit } from './budget';
import { bareStepper, Run } from '../driver/run';
import { ruleCountOf } from '../model/module';
import type { Module } from '../model/module';
import { UserError } from '../model/user-error';
import { scriptOf } from '../run/choices/scripted';
import type { StalePick } from '../run/choices/scripted';
import type { Chooser } from '../run/chooser';

/** In cell turns. */
const COSTS = { cell: 2, rule: 150, step: 2, application: 5 };
const MAX_BYTES = 2 ** 22;

/** 0 without `pick step` lines. */
export const lastPickedStep = ({ script, deliveries = [] }: Module): number =>
  [...script, ...deliveries].reduce((last, { step }) => Math.max(last, step), 0);

/**
 * The `pick step` lines that do not fit the run with the default choices, as far as `budget` lets it go. Properties
 * are left out, since a line after a failure may fit.
 */
export function tryPicks(module: Module, budget: WorkLimit): StalePick[] {
  const script = scriptOf(module);
  if (!script) return [];
  const spend = (work: number): false => {
    if (!budget.spend(work)) throw new UserError('The budget is spent.');
    return false;
  };
  const chooser: Chooser = {
    ...script,
    instance(at, candidates, matches) {
      spend(candidates.length);
      return script.instance(at, candidates, matches);
    },
  };
  const maxSteps = lastPickedStep(module);
  let run: Run | undefined;
  try {
    spend(COSTS.cell * module.structure.cells.length + COSTS.rule * ruleCountOf(module));
    const options = { chooser, maxTries: MAX_TRIES_WHILE_EDITING, maxBytes: MAX_BYTES };
    run = new Run(bareStepper({ ...module, properties: [], loop: undefined }, options), { maxSteps });
    run.machine.observe({ before: () => spend(COSTS.application) });
    while (!run.ending) {
      const { work } = run;
      run.proceed(Infinity, 1);
      spend(COSTS.step + run.work - work);
    }
  } catch (error) {
    // A limit of the run is the run's to report.
    if (!(error instanceof UserError)) throw error;
  }
  return script.staleLines(run?.machine.step ?? 0, run?.ending === 'halted');
}
