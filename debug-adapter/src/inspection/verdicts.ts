import { turnOf } from '#engine/history/step-record';
import { caseText, verdictText } from '#engine/history/verdict-text';
import { whyNot, whyStill } from '#engine/history/why-not';
import type { RuleOutcome } from '#engine/history/why-not';
import { cellTitle, groundRule, ruleTitle } from '#engine/history/wording';
import type { Rule } from '#engine/model/rule';
import { ruleText, stateText } from '#engine/notation/paper';
import type { Application } from '#engine/run/application';
import type { Debugger } from '../runtime/debugger';
import { listOf, orElse } from './item';
import type { Item } from './item';

/** For the whole of the step that is under way, or about to begin. */
export function verdictsOf({ program, navigator }: Debugger, cell: number): RuleOutcome[] {
  const { machine } = program.history;
  const turn = machine.pending ? turnOf(navigator.replayer, machine.step, cell) : [];
  return turn.length > 0 ? whyNot(navigator.replayer, turn) : whyStill(program.history, cell);
}

const writtenItem = (rule: Rule): Item => ({ name: ruleTitle(rule), value: ruleText(rule) });

export function verdictItems(run: Debugger, cell: number): Item[] {
  const { program } = run;
  const applicationItem = (application: Application): Item => ({
    name: caseText(program, application) || 'once',
    value: ruleText(groundRule(program, application)),
  });
  const items = verdictsOf(run, cell).map((verdict): Item => ({
    name: ruleTitle(verdict.rule),
    value: verdictText(program, verdict),
    list: 'applications' in verdict ? listOf(verdict.applications, applicationItem) : undefined,
    children: 'text' in verdict ? () => [verdict.rule, ...verdict.by].map(writtenItem) : undefined,
  }));
  const { machine } = program.history;
  const owner = machine.kind === 'p' ? stateText(machine.stateOf(cell)) : cellTitle(program, cell);
  return orElse(items, owner, 'has no rules');
}
