// What became of a rule in a cell's turn, in words.
import type { Mismatch } from '../model/mismatch';
import type { Structure } from '../model/module';
import { ANONYMOUS, variablesOf } from '../model/rule';
import type { PRule } from '../model/rule';
import { mismatchText } from '../notation/mismatch';
import { objectsText, stateText } from '../notation/paper';
import { cellSource } from '../notation/source';
import type { Application } from '../run/application';
import { counted, grouped, listed } from '../text/words';
import type { History } from './history';
import type { Obstacle, Shortage } from './obstacle';
import { turnOf } from './step-record';
import { TRIED_BEFORE_EDIT, whyNot, whyStill } from './why-not';
import type { POutcome, RuleOutcome } from './why-not';
import { bindingsText, bracketedValue, cellTitle, copiesLine, fewOf, ruleTitle, timesText } from './wording';

type Cells = Pick<Structure, 'cells'>;

const MAX_INSTANCES_NAMED = 4;

/** For a cell's turn in the step after `step`. It moves the history. */
export function verdictsAt(history: History, step: number, cell: number): RuleOutcome[] {
  const turn = turnOf(history, step, cell);
  if (turn.length > 0) return whyNot(history, turn);
  history.seek(step);
  return whyStill(history, cell);
}

export function verdictText(structure: Cells, verdict: RuleOutcome): string {
  if ('text' in verdict) return verdict.text;
  const text = outcomeText(structure, verdict);
  if (verdict.kind === 'applied' && verdict.applications[0].crashes)
    return `would be ${text}, but the cell crashes`;
  if (!verdict.awaited) return text;
  const packets = fewOf(
    verdict.awaited,
    ({ objects, from }) => `${copiesLine(structure, objects)} from ${cellTitle(structure, from)}`,
  );
  return `${text}; still in transit: ${packets.join(', ')}`;
}

function outcomeText(structure: Cells, verdict: POutcome): string {
  if (verdict.kind === 'crashed') return `the cell crashed in step ${grouped(verdict.step)}`;
  if (verdict.kind === 'applied') {
    const { applications } = verdict;
    const named = applications
      .slice(0, MAX_INSTANCES_NAMED)
      .map((it) => caseText(structure, it))
      .filter(Boolean);
    const rest = applications.length - MAX_INSTANCES_NAMED;
    if (named.length === 0)
      return `applied${applications.length > 1 ? ` with ${counted(applications.length, 'instance')}` : ''}`;
    return `applied: ${[...named, ...(rest > 0 ? [`${grouped(rest)} more`] : [])].join('; ')}`;
  }
  if (verdict.kind === 'mismatch') return mismatchVerdict(structure, verdict.mismatch);
  if (verdict.kind === 'stopped') return `the run stops. ${verdict.error.message}`;
  const bindings = bindingsText(structure, verdict.rule, verdict);
  return reasonText(structure, verdict) + (bindings && ` (${bindings})`);
}

function reasonText(
  structure: Cells,
  verdict: Exclude<POutcome, { kind: 'applied' | 'mismatch' | 'stopped' | 'crashed' }>,
): string {
  switch (verdict.kind) {
    case 'lost':
      return `lost ${copiesLine(structure, verdict.missing)} to ${listed(verdict.to.map(ruleTitle))}`;
    case 'barred':
      return `barred: ${ruleTitle(verdict.by)} fixed the target state ${stateText(verdict.by.to)}`;
    case 'missed':
      return TRIED_BEFORE_EDIT;
    case 'lacks':
    case 'inhibited':
    case 'no-instance':
      return obstacleText(structure, verdict.rule, verdict);
  }
}

/** With the variables that were bound when the attempt ended. */
export function mismatchVerdict({ cells }: Cells, mismatch: Mismatch): string {
  const bindings = [
    ...[...mismatch.cells].map(([name, cell]) => `${name}=${cellSource(cells[cell])}`),
    ...[...mismatch.values].flatMap(([name, value]) =>
      name === ANONYMOUS ? [] : `${name}=${bracketedValue(value)}`,
    ),
  ];
  return mismatchText(mismatch, cells) + (bindings.length > 0 ? ` (${bindings.join(', ')})` : '');
}

export function obstacleText(structure: Cells, rule: PRule, obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'lacks':
      return shortageText(obstacle.missing);
    case 'inhibited':
      return `inhibited by ${copiesLine(structure, obstacle.by)}`;
    case 'no-instance':
      return `has no instance: it needs ${counted(variablesOf(rule).length, 'different cell')}`;
  }
}

/** `lacks b; needs a² but has only 1`. */
function shortageText(missing: readonly Shortage[]): string {
  const absent = missing.filter(({ count, needed }) => count === needed);
  const scarce = missing
    .filter(({ count, needed }) => count < needed)
    .map(
      (it) =>
        `needs ${objectsText([{ ...it, count: it.needed }])} but has only ${grouped(it.needed - it.count)}`,
    );
  return [...(absent.length > 0 ? [`lacks ${objectsText(absent)}`] : []), ...scarce].join('; ');
}

/** `j=2 ×3`. Empty for the one application of a rule without variables. */
export function caseText(structure: Cells, application: Application): string {
  const { rule, times } = application;
  return [bindingsText(structure, rule, application), timesText(times)].filter(Boolean).join(' ');
}
