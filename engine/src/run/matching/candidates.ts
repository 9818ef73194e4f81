import { matchKey } from '../application';
import type { Instance, Match } from '../application';
import { NOTHING_SENT } from './effects';
import type { Sending } from './effects';
import type { Bindings } from './search';
import type { TermRule } from './term-rule';

/** An instance of a rule with terms that has been set aside, to be applied later or not at all. */
export interface Candidate {
  readonly bindings: Bindings;
  readonly cells: Instance;
  sent: Sending;
  /** There is not enough of something for both it and another. */
  isContended: boolean;
  /** Once somebody has asked. */
  match?: Match;
  /** It was not applicable when its rule's go began, and so may have missed its own. */
  readonly isLate?: boolean;
  /** It stands for the choice that all that are left have missed their go. */
  readonly isEnd?: boolean;
}

/** The instance that the rule stands at. */
export const candidateOf = (rule: TermRule): Candidate => ({
  bindings: rule.save(),
  cells: rule.cells(),
  sent: NOTHING_SENT,
  isContended: false,
  match: undefined,
});

export function matchOf(rule: TermRule, candidate: Candidate): Match {
  if (!candidate.match) rule.load(candidate.bindings);
  return (candidate.match ??= rule.match());
}

export const keyOf = (rule: TermRule, candidate: Candidate): string => matchKey(matchOf(rule, candidate));
