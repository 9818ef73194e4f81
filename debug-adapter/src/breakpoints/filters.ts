import { hasReceiver } from '#engine/analysis/receivers';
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
import { crashBreakpoint, deliveryBreakpoint } from './network';
import { propertyBreakpoint } from './properties';
import { qualified } from './qualifiers';
import type { BindBreakpoints } from './table';

const RELATIVES: Readonly<Record<Way, string>> = { up: 'parent', down: 'child', both: 'neighbor' };
const MAX_ALTERNATIVES_NAMED = 5;

export function filterBinder(filter: string, qualifiers: Qualifiers): BindBreakpoints {
  return (program) => ({ breakpoints: filterBreakpoints(program, filter, qualifiers) });
}

/** Throws a `UserError` for an unknown filter or a wrong condition. */
export function filterBreakpoints(
  program: LaunchedModule,
  filter: string,
  qualifiers: Qualifiers,
): Breakpoint[] {
  const { delays, crashes } = program.module;
  const deliveries = (isChoice: boolean): Breakpoint[] =>
    delays ? [deliveryBreakpoint(program, 'exception', qualifiers, isChoice)] : [];
  if (filter === 'dropped') return [qualified(program, droppedBreakpoint(program), qualifiers)];
  if (filter === 'choice')
    return [qualified(program, choiceBreakpoint(program), qualifiers), ...deliveries(true)];
  if (filter === 'delivery') return deliveries(false);
  if (filter === 'crash') return crashes ? [crashBreakpoint(program, 'exception', qualifiers)] : [];
  if (filter === 'property') return program.watches.map(propertyBreakpoint);
  throw new UserError(
    `There is no filter '${filter}'. There are 'dropped', 'choice', 'delivery', 'crash' and 'property'.`,
  );
}

function droppedBreakpoint(program: LaunchedModule): ApplicationBreakpoint {
  const { module, topology } = program;
  const hasLoneCell = (way: Way): boolean =>
    topology.adjacency(way).starts.some((start, cell, starts) => start === starts[cell + 1]);
  const mayBeDropped = ({ objects, way, target }: Message): boolean =>
    objects.length > 0 && (isCellRef(target) || hasLoneCell(way));
  const droppedBy = (next: Application): Message | undefined =>
    groundRule(program, next).messages.find(
      (it) => it.objects.length > 0 && !hasReceiver(module, next.cell, it),
    );
  return {
    kind: 'application',
    reason: 'exception',
    rules: new Set(program.rules.filter(({ messages }) => messages.some(mayBeDropped))),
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
    rule.messages.find(
      (message) => isOpen(message) && program.topology.neighbors(cell, message.way).length > 1,
    );
  const mayChoose = (rule: Rule): boolean => instancesMayCompete(rule) || rule.messages.some(isOpen);
  return {
    kind: 'application',
    reason: 'exception',
    rules: new Set(program.rules.filter(mayChoose)),
    test: (machine, next) => openMessage(next) !== undefined || machine.otherMatches().length > 0,
    details(machine, next) {
      const { cell, rule } = next;
      const others = machine.otherMatches();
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
        const { left, promoters } = groundRule(program, { ...match, cell, rule });
        return bindingsText(program, rule, match) || objectsText([...left, ...promoters]);
      };
      const named = others.slice(0, MAX_ALTERNATIVES_NAMED).map(textOf);
      const rest = others.length > named.length ? [counted(others.length - named.length, 'other')] : [];
      const text = `${who} takes ${textOf(next)}. It could take ${listed([...named, ...rest], 'or')}.`;
      return { text, fault: 'choice' };
    },
  };
}
