// What a rename needs to know of a module's run.
import { MAX_TRIES_WHILE_EDITING } from '#engine/analysis/budget';
import type { Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { defaultChooser } from '#engine/run/choices/default';
import { scriptOf } from '#engine/run/choices/scripted';
import type { ChoicePoint, Chooser } from '#engine/run/chooser';
import { machineOf } from '#engine/run/machine';
import { errorsOf, loadedFrom } from '#language';
import type { Analysis } from '#language';
import { isTooLargeToRun } from '../default-run';

const MAX_WORK = 500_000;

export interface Choices {
  readonly points: readonly ChoicePoint[];
  /** The run could be followed as far as was asked, or until it halted. */
  readonly areAll: boolean;
}

/** The choices that the run without a seed meets. */
export function choicesIn(file: Analysis, module: Module, untilStep = Infinity): Choices {
  const points: ChoicePoint[] = [];
  if (errorsOf(loadedFrom(file)).length > 0 || isTooLargeToRun(module)) return { points, areAll: false };
  const own = scriptOf(module) ?? defaultChooser;
  const noted = (at: ChoicePoint): ChoicePoint => {
    points.push(at);
    return at;
  };
  const chooser: Chooser = {
    ...own,
    instance: (at, ...options) => own.instance(noted(at), ...options),
    receiver: (at, ...options) => own.receiver(noted(at), ...options),
    split: (at, ...options) => own.split(noted(at), ...options),
  };
  try {
    const machine = machineOf(module, { chooser, maxTries: MAX_TRIES_WHILE_EDITING });
    return { points, areAll: machine.run(untilStep, MAX_WORK) !== 'yielded' };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { points, areAll: false };
  }
}
