import type { History } from '#engine/history/history';
import { verdictsAt, verdictText } from '#engine/history/verdict-text';
import type { RuleOutcome } from '#engine/history/why-not';
import type { Held, Value } from '#engine/model/configuration';
import { instantiate } from '#engine/model/instance';
import { valueVariablesOf } from '#engine/model/parts';
import { ANONYMOUS } from '#engine/model/rule';
import type { Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { abridgedValue } from '#engine/model/value';
import { NOBODY } from '#engine/run/application';
import type { Application, Delivery, Packet } from '#engine/run/application';
import { compareNaturally } from '#engine/text/natural-order';
import { entryOf, linkTo } from './entry';
import type { Entry, RuleLink } from './entry';
import { excerpt, fitted, groupMessages, MOST_OBJECTS, multisetOf } from './multiset';
import type { Excerpt } from './multiset';
import type { CellStep } from './cell-step';

const ROOM = { objects: MOST_OBJECTS, inTerm: 100, depth: 16 };
const ROOM_IN_MESSAGE = { objects: 100, inTerm: 20, depth: 8 };
const MAX_LINES = 50;

export interface AppliedInstance {
  readonly rule: RuleLink;
  /** The rule with cells and values in place of `i` and its variables. */
  readonly instance: Rule;
  /** Of the named variables that stand for multisets. */
  readonly values: readonly { readonly name: string; readonly value: Value }[];
  readonly times: number;
  readonly phase?: Application['phase'];
}

export interface MessageSummary {
  /** The ID of the other cell. A dropped message has none. */
  readonly cell?: string;
  readonly objects: Excerpt<Held>;
  /** Of a packet. */
  readonly sentIn?: number;
}

export interface CrashSummary {
  readonly step: number;
  /** In that step: the rules that it would have applied, and the IDs of the neighbors that it failed to send to. */
  readonly undone: readonly RuleLink[];
  readonly missed: Excerpt<string>;
}

export interface RuleReason {
  readonly rule: RuleLink;
  readonly reason: string;
}

/** How one entry of the trace came to be. */
export interface EntryDetails {
  readonly cell: string;
  readonly entry: Entry;
  readonly applied: Excerpt<AppliedInstance>;
  readonly received: Excerpt<MessageSummary>;
  readonly sent: Excerpt<MessageSummary>;
  /** The packets that are on their way to the cell, and from it. */
  readonly coming: Excerpt<MessageSummary>;
  readonly going: Excerpt<MessageSummary>;
  readonly crash?: CrashSummary;
  /** The rules of the cell's state that it did not apply in this step. */
  readonly notApplied?: Excerpt<RuleReason>;
  /** At the start, after a delivery, and where the run halts: what becomes of each rule in the step after. */
  readonly next?: Excerpt<RuleReason>;
}

export function detailsOf(turn: CellStep, transit: readonly Packet[], ids: readonly string[]): EntryDetails {
  const { crash, undone, arrived } = turn;
  const cell = turn.id;
  const packets = (all: readonly Packet[], end: 'from' | 'to'): Excerpt<MessageSummary> => {
    const { items, omitted } = excerpt(all, MAX_LINES);
    const summaryOf = (packet: Packet): MessageSummary => ({
      cell: ids[packet[end]],
      objects: fitted(multisetOf(packet.objects, ids), ROOM_IN_MESSAGE),
      sentIn: packet.step,
    });
    return { items: items.map(summaryOf), omitted };
  };
  const mail = (deliveries: readonly Delivery[], end: 'from' | 'to'): Excerpt<MessageSummary> => {
    const all = groupMessages(deliveries, end, ids).map(({ other, objects }) => ({
      cell: other === NOBODY ? undefined : ids[other],
      objects: fitted(objects, ROOM_IN_MESSAGE),
    }));
    return excerpt(
      all.sort((a, b) => compareNaturally(a.cell ?? '', b.cell ?? '')),
      MAX_LINES,
    );
  };
  const { items, omitted } = turn.applications;
  const applied = items.map(({ rule, instance, values = [], times, phase }) => {
    if (rule.kind !== 'p') return { rule: linkTo(rule), instance: rule, values: [], times, phase };
    const bound = instance.map((other) => ids[other]);
    const shown = values.map((value) => abridgedValue(value, ROOM_IN_MESSAGE.inTerm, ROOM_IN_MESSAGE.depth));
    const named = valueVariablesOf(rule).map((name, at) => ({ name, value: shown[at] }));
    return {
      rule: linkTo(rule),
      instance: instantiate(rule, cell, bound, shown),
      values: named.filter(({ name }) => name !== ANONYMOUS),
      times,
    };
  });
  return {
    cell,
    entry: entryOf(turn, ROOM, ids),
    applied: { items: applied, omitted },
    received: arrived.length > 0 ? packets(arrived, 'from') : mail(turn.received, 'from'),
    sent: mail(turn.sent, 'to'),
    coming: packets(
      transit.filter(({ to }) => ids[to] === cell),
      'from',
    ),
    going: packets(
      transit.filter(({ from }) => ids[from] === cell),
      'to',
    ),
    crash: crash && {
      step: crash.step,
      undone: undone.map(linkTo),
      missed: excerpt(undone.length > 0 ? crash.missed.map((other) => ids[other]) : [], MAX_LINES),
    },
  };
}

/** Why-not for the entry of a cell at a step, which may be the run's last or a delivery. It moves the history. */
export function reasonsOf(
  history: History,
  step: number,
  cell: number,
  { isEnd, isDelivery }: { isEnd: boolean; isDelivery: boolean },
): Pick<EntryDetails, 'notApplied' | 'next'> {
  const { structure } = history.machine.topology;
  const after = (completed: number, isWanted: (outcome: RuleOutcome) => boolean) => {
    try {
      const { items, omitted } = excerpt(verdictsAt(history, completed, cell).filter(isWanted), MAX_LINES);
      return {
        items: items.map((it) => ({ rule: linkTo(it.rule), reason: verdictText(structure, it) })),
        omitted,
      };
    } catch (error) {
      // A rule past the engine's limits has no verdict, and the run's failure says so.
      if (error instanceof UserError) return undefined;
      throw error;
    }
  };
  return {
    notApplied: step > 0 && !isDelivery ? after(step - 1, ({ kind }) => kind !== 'applied') : undefined,
    next: step === 0 || isEnd || isDelivery ? after(step, () => true) : undefined,
  };
}
