import type { Held } from '../model/configuration';
import { instantiate } from '../model/instance';
import type { Rule } from '../model/rule';
import { NOBODY } from '../run/application';
import type { Delivery } from '../run/application';
import { compareNaturally } from '../text/natural-order';
import { entryOf, linkTo } from './entry';
import type { Entry, RuleLink } from './entry';
import { excerpt, parcels } from './multiset';
import type { Excerpt } from './multiset';
import type { Turn } from './turn';

const MOST_OBJECTS = 500;
const MOST_LINES = 50;

export interface AppliedInstance {
  readonly rule: RuleLink;
  /** The rule with cells in place of `i` and its variables. */
  readonly instance: Rule;
  readonly times: number;
}

export interface Mail {
  /** The ID of the other cell. A dropped message has none. */
  readonly cell?: string;
  readonly objects: Excerpt<Held>;
}

/** How one entry of the trace came to be. */
export interface Account {
  readonly cell: string;
  readonly entry: Entry;
  readonly applied: Excerpt<AppliedInstance>;
  readonly received: Excerpt<Mail>;
  readonly sent: Excerpt<Mail>;
}

export function accountOf(turn: Turn, ids: readonly string[]): Account {
  const cell = turn.after.id;
  const mail = (deliveries: readonly Delivery[], end: 'from' | 'to'): Excerpt<Mail> => {
    const all = parcels(deliveries, end, ids).map(({ other, objects }) => ({
      cell: other === NOBODY ? undefined : ids[other],
      objects: excerpt(objects, MOST_OBJECTS),
    }));
    return excerpt(
      all.sort((a, b) => compareNaturally(a.cell ?? '', b.cell ?? '')),
      MOST_LINES,
    );
  };
  const { items, omitted } = excerpt(turn.applications, MOST_LINES);
  const applied = items.map(({ rule, instance, times }) => {
    const bound = instance.map((other) => ids[other]);
    return { rule: linkTo(rule), instance: instantiate(rule, cell, bound), times };
  });
  return {
    cell,
    entry: entryOf(turn, MOST_OBJECTS),
    applied: { items: applied, omitted },
    received: mail(turn.received, 'from'),
    sent: mail(turn.sent, 'to'),
  };
}
