import { instanceCount, instancesFrom } from '#engine/analysis/instances';
import { obstacleTo } from '#engine/history/obstacle';
import { groundObjects, needsOf, summed } from '#engine/history/step-record';
import { mismatchVerdict, obstacleText } from '#engine/history/verdict-text';
import {
  bindingsText,
  cellTitle,
  dotted,
  groundRule,
  heldOf,
  ruleTitle,
  timesText,
} from '#engine/history/wording';
import { usesTerms } from '#engine/model/parts';
import type { PRule } from '#engine/model/rule';
import { ruleText, stateText } from '#engine/notation/paper';
import { objectSource } from '#engine/notation/source';
import type { Application, Instance, Match } from '#engine/run/application';
import type { PMachine } from '#engine/run/p-machine';
import { counted, grouped } from '#engine/text/words';
import type { LaunchedModule } from '../launch/launched-module';
import { PAGE } from './item';
import type { Item } from './item';

const MAX_APPLICABLE_COUNTED = 10_000;
const MAX_MATCHES_COUNTED = 1000;

/** A rule's instances in a cell as it stands. Those that its contents allow come first, then the near misses. */
export function ruleItem(program: LaunchedModule, machine: PMachine, cell: number, rule: PRule): Item {
  const name = `${ruleTitle(rule)} in ${cellTitle(program, cell)}`;
  if (!machine.ruleSetOf(cell).rules.includes(rule))
    return { name, value: `${name}: the cell does not have this rule` };
  if (usesTerms(rule)) return { name, ...matchesItem(program, machine, cell, rule, name) };

  const total = instanceCount(rule, program.topology.cellCount);
  const fitting = machine.matches(cell, rule, MAX_APPLICABLE_COUNTED).map(({ instance }) => instance);
  const bar = barTo(machine, cell, rule);
  const count = bar
    ? '0'
    : `${fitting.length === MAX_APPLICABLE_COUNTED ? 'at least ' : ''}${grouped(fitting.length)}`;
  const summary = `${count} of ${counted(total, 'instance')} applicable${bar ? `, as ${bar}` : ''}`;
  const instanceItem = (instance: Instance): Item => {
    const text = ruleText(groundRule(program, { cell, rule, instance }));
    const times = machine.timesApplicable(cell, rule, instance);
    const obstacle = times > 0 ? bar : obstacleText(program, rule, obstacleTo(machine, cell, rule, instance));
    const bindings = bindingsText(program, rule, { instance }) || ruleTitle(rule);
    return { name: `${obstacle ? '✗' : '✓'} ${bindings}`, value: dotted(text, obstacle ?? timesText(times)) };
  };
  const children = (): Item[] => {
    const others = instancesFrom(rule, program.topology.cellCount, 0n, PAGE).filter(
      (instance) => machine.timesApplicable(cell, rule, instance) === 0,
    );
    const distanceOf = (instance: Instance): number => {
      const obstacle = obstacleTo(machine, cell, rule, instance);
      return obstacle.kind === 'lacks' ? obstacle.missing.length : 0;
    };
    others.sort((a, b) => distanceOf(a) - distanceOf(b));
    const shown = [...fitting, ...others].slice(0, PAGE).map(instanceItem);
    const rest = total - BigInt(shown.length);
    return rest > 0 ? [...shown, { name: '…', value: `${grouped(rest)} more` }] : shown;
  };
  return { name, value: `${name}: ${summary}`, children: total > 0 ? children : undefined };
}

/** The instances of a rule with terms have no end, so only those that match are listed, or else why none does. */
function matchesItem(
  program: LaunchedModule,
  machine: PMachine,
  cell: number,
  rule: PRule,
  title: string,
): Omit<Item, 'name'> {
  const matches = machine.matches(cell, rule, MAX_MATCHES_COUNTED);
  const bar = barTo(machine, cell, rule);
  const mismatch = matches.length === 0 && machine.mismatch(cell, rule);
  const found = mismatch
    ? `no match: ${mismatchVerdict(program, mismatch)}`
    : `${matches.length === MAX_MATCHES_COUNTED ? 'at least ' : ''}${counted(matches.length, 'match', 'matches')}`;
  const matchItem = (match: Match & { times: number }): Item => ({
    name: `${bar ? '✗' : '✓'} ${bindingsText(program, rule, match) || ruleTitle(rule)}`,
    value: dotted(ruleText(groundRule(program, { ...match, cell, rule })), timesText(match.times)),
  });
  const rest = matches.length > PAGE ? [{ name: '…', value: 'more' }] : [];
  return {
    value: `${title}: ${found}${bar ? `; ${bar}` : ''}`,
    children: mismatch ? undefined : () => [...matches.slice(0, PAGE).map(matchItem), ...rest],
  };
}

/** What keeps every instance from applying, whatever the cell holds. */
function barTo(machine: PMachine, cell: number, { from, to }: PRule): string | undefined {
  const [state, target = to] = [machine.stateOf(cell), machine.targetStateOf(cell)];
  if (machine.isCrashed(cell)) return 'the cell has crashed';
  if (state !== from) return `the cell is in ${stateText(state)}`;
  return target === to ? undefined : `the target state is already ${stateText(target)}`;
}

/** For the end of the rule's line: the cell, the bindings, and its counts of the objects without parts that the rule needs. */
export function inlineText(program: LaunchedModule, application: Application): string {
  const { cell, rule, times } = application;
  const { machine } = program.history;
  const plain = needsOf(rule).filter(({ parts }) => !parts);
  const counts = summed(groundObjects(machine, application, plain)).map(
    (copies) =>
      `#${objectSource(heldOf(program, copies))}=${machine.count(cell, copies.name, copies.subscripts)}`,
  );
  return dotted(
    cellTitle(program, cell),
    bindingsText(program, rule, application),
    counts.join(', '),
    timesText(times),
    application.phase ?? '',
  );
}
