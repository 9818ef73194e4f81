import { appliesOneInstanceOnly } from '../../model/rule';
import type { Note, Outlook } from '../chooser';
import { matchOf } from './candidates';
import type { Candidate } from './candidates';
import { remainingIn } from './rivalry';
import type { CandidateGroup } from './rivalry';
import type { TermRule } from './term-rule';

/** `past` has the candidates that have had their go, and would otherwise still be options. */
export function outlookOf(
  rule: TermRule,
  group: CandidateGroup,
  options: readonly Candidate[],
  past: readonly Candidate[],
): Outlook {
  const noted = (candidate: Candidate, text: string): Note[] => [{ match: matchOf(rule, candidate), text }];
  const notesOn = (candidate: Candidate): Note[] => {
    const receivers = Object.entries(candidate.sent.receivers).join();
    return candidate.isLate ? noted(candidate, 'late') : receivers ? noted(candidate, receivers) : [];
  };
  return {
    options: options.map((candidate) => optionOf(rule, candidate, group)),
    notes: [...past.flatMap((it) => noted(it, 'past')), ...remainingIn(group).flatMap(notesOn)],
    goesByCounts: group.goesByCounts,
  };
}

function optionOf(rule: TermRule, candidate: Candidate, group: CandidateGroup): Outlook['options'][number] {
  rule.load(candidate.bindings);
  const fits = rule.fits();
  if (candidate.isEnd) return { fits, effect: 'end' };
  const written = rule.interned.rule;
  const isPlus = written.mode === '+';
  const leavesNoNote =
    appliesOneInstanceOnly(written) ||
    ((rule.repeats ? fits < Infinity : fits === 1) &&
      !(isPlus && rule.sendsTo('one')) &&
      !(group.hasInhibited && rule.inhibitor()));
  return { fits, effect: leavesNoNote ? `${rule.effectKey()} ${isPlus ? 1 : rule.times()}` : undefined };
}
