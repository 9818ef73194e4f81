import { LIMITS } from '../model/limits';
import { grouped } from '../text/words';

/** Whoever catches it knows the rule. The message completes a sentence about that rule. */
export class PastLimit extends Error {}

export class TooManyTries extends PastLimit {}

/** The limit is the caller's, not the model's. */
export class PastAllowance extends PastLimit {
  constructor(message = 'needs more memory than the run may use') {
    super(message);
  }
}

export const countPastLimit = (): PastLimit =>
  new PastLimit(`takes a count inside a term past ${grouped(LIMITS.count)} (2^53 − 1), the limit`);

export const termsPastLimit = (): PastLimit =>
  new PastLimit(`takes the run's terms past ${LIMITS.termBytes / 2 ** 30} GB, the limit`);
