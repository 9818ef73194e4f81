import { ruleName } from '../model/rule';
import type { Rule } from '../model/rule';
import { UserError } from '../model/user-error';
import { cellSource } from '../notation/source';

/** A run that cannot go on. The machine is left inside the step, and is of use again only after `restore`. */
export class RunError extends UserError {
  constructor(
    readonly step: number,
    readonly cell: string,
    readonly rule: Rule,
    cause: string,
  ) {
    super(`In step ${step}, rule ${ruleName(rule)} in cell ${cellSource(cell)} ${cause}.`, rule.source);
  }
}

// These limits are the chooser's or the caller's, not the model's: the run might go on under the default choices.
export class TooManyCandidates extends RunError {}
export class TooManyWays extends RunError {}
export class AllowanceUsedUp extends RunError {}
