import { hasReceiver } from '#engine/analysis/receivers';
import { isPSystem } from '#engine/analysis/system';
import type { PModule } from '#engine/analysis/system';
import { otherMatchesIn } from '#engine/history/edit';
import { needsOf } from '#engine/history/step-record';
import { bindingsText, cellTitle, groundRule, ruleTitle } from '#engine/history/wording';
import { isCellRef } from '#engine/model/rule';
import type { Message, Rule, Way } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { cellText, objectsText } from '#engine/notation/paper';
import type { Application, Match } from '#engine/run/application';
import { instancesMayCompete } from '#engine/run/choices/competition';
import { counted, listed } from '#engine/text/words';
import type { LaunchedModule } from '../launch/launched-module';
import type { ApplicationBreakpoint, Breakpoint, Qualifiers } from './breakpoint';
import { lossBreakpoint, ruleChoiceBreakpoint } from './kinds';
import { crashBreakpoint, deliveryBreakpoint } from './network';
import { propertyBreakpoint } from './properties';
import { qualified } from './qualifiers';
import type { BindBreakpoints } from './table';

const RELATIVES: Readonly<Record<Way, string>> = { up: 'parent', down: 'child', both: 'neighbor' };
const MAX_ALTERNATIVES_NAMED = 5;

const messagesOf = (rule: Rule): readonly Message[] => (rule.kind === 'p' ? rule.messages : []);

export function filterBinder(filter: string, qualifiers: Qualifiers): BindBreakpoints {
  return (program) => ({ breakpoints: filterBreakpoints(program, filter, qualifiers) });
}

/** Throws a `UserError` for an unknown filter or a wrong condition. */
export function filterBreakpoints(
  program: LaunchedModule,
  filter: string,
  qualifiers: Qualifiers,
): Breakpoint[] {
  const { module } = program;
  const deliveries = (isChoice: boolean): Breakpoint[] =>
    module.delays ? [deliveryBreakpoint(program, 'exception', qualifiers, isChoice)] : [];
  if (filter === 'dropped') {
    if (isPSystem(module)) return [qualified(program, droppedBreakpoint(program, module), qualifiers)];
    return module.ruleSet.kind === 'neurons' ? [lossBreakpoint(program, qualifiers)] : [];
  }
  if (filter === 'choice') {
    const plain = isPSystem(module) ? choiceBreakpoint(program) : ruleChoiceBreakpoint(program);
    return [qualified(program, plain, qualifiers), ...deliveries(true)];
  }
  if (filter === 'delivery') return deliveries(false);
  if (filter === 'crash') return module.crashes ? [crashBreakpoint(program, 'exception', qualifiers)] : [];
  if (filter === 'property') return program.watches.map(propertyBreakpoint);
  throw new UserError(
    `There is no filter '${filter}'. There are 'dropped', 'choice', 'delivery', 'crash' and 'property'.`,
  );
}

function droppedBreakpoint(program: LaunchedModule, module: PModule): ApplicationBreakpoint {
  const { topology } = program;
  const hasLoneCell = (way: Way): boolean =>
    topology.adjacency(way).starts.some((start, cell, starts) => start === starts[cell + 1]);
  const mayBeDropped = ({ objects, way, target }: Message): boolean =>
    objects.length > 0 && (isCellRef(target) || hasLoneCell(way));
  const droppedBy = (next: Application): Message | undefined =>
    messagesOf(groundRule(program, next)).find(
      (it) => it.objects.length > 0 && !hasReceiver(module, next.cell, it),
    );
  return {
    kind: 'application',
    reason: 'exception',
    rules: new Set(program.rules.filter((rule) => messagesOf(rule).some(mayBeDropped))),
    test: (_, next) => !next.crashes && droppedBy(next) !== undefined,
    details(_, next) {
      const { objects, way, target } = droppedBy(next) as Message;
      const sender = cellTitle(program, next.cell);
      const why =
        target.kind === 'cell'
          ? `${cellText(target.id)} is not a ${RELATIVES[way]} of ${sender}`
          : `${sender} has no ${RELATIVES[way]}`;
      return { text: `The message ${objectsText(objects)} is dropped: ${why}.`, fault: 'dropped' };
    },
  };
}

function choiceBreakpoint(program: LaunchedModule): ApplicationBreakpoint {
  const isOpen = ({ objects, target }: Message): boolean =>
    objects.length > 0 && (target.kind === 'one' || target.kind === 'spread');
  const openMessage = ({ rule, cell }: Application): Message | undefined =>
    messagesOf(rule).find(
      (message) => isOpen(message) && program.topology.neighbors(cell, message.way).length > 1,
    );
  const mayChoose = (rule: Rule): boolean =>
    rule.kind === 'p' && (instancesMayCompete(rule) || rule.messages.some(isOpen));
  return {
    kind: 'application',
    reason: 'exception',
    rules: new Set(program.rules.filter(mayChoose)),
    test: (machine, next) => openMessage(next) !== undefined || otherMatchesIn(machine).length > 0,
    details(machine, next) {
      const { cell, rule } = next;
      const others = otherMatchesIn(machine);
      const who = `Rule ${ruleTitle(rule)} in ${cellTitle(program, cell)}`;
      if (others.length === 0) {
        const { way, target } = openMessage(next) as Message;
        const among = counted(
          program.topology.neighbors(cell, way).length,
          RELATIVES[way],
          way === 'down' ? 'children' : undefined,
        );
        return {
          text: `${who} ${target.kind === 'one' ? 'sends to one of' : 'spreads a message over'} ${among}.`,
          fault: 'choice',
        };
      }
      // Instances may differ only in what `_` or braces stand for.
      const textOf = (match: Match): string => {
        const needs = needsOf(groundRule(program, { ...match, cell, rule }));
        return bindingsText(program, rule, match) || objectsText(needs);
      };
      const named = others.slice(0, MAX_ALTERNATIVES_NAMED).map(textOf);
      const rest = others.length > named.length ? [counted(others.length - named.length, 'other')] : [];
      const text = `${who} takes ${textOf(next)}. It could take ${listed([...named, ...rest], 'or')}.`;
      return { text, fault: 'choice' };
    },
  };
}
