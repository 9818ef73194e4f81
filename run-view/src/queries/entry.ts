import { ruleTitle } from '#engine/history/wording';
import type { Held } from '#engine/model/configuration';
import type { Rule } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import { compareHeld } from '#engine/model/value';
import { ruleText } from '#engine/notation/paper';
import { excerpt, fitted } from './multiset';
import type { Excerpt, Room } from './multiset';
import type { CellStep } from './cell-step';

export interface ShownObject extends Held {
  /** The cell has more copies of it than a step ago. */
  readonly gained?: boolean;
}

/** Enough to name a rule and go to it. */
export interface RuleLink {
  readonly name: string;
  readonly text: string;
  readonly source?: SourceSpan;
}

/** A cell after a step, and how it differs from the step before. */
export interface Entry {
  readonly state: string;
  readonly objects: Excerpt<ShownObject>;
  readonly changed: boolean;
  readonly stateChanged: boolean;
  /** The copies that it had a step ago, and no longer has. */
  readonly lost?: Excerpt<Held>;
  /** As in `CellStep`. */
  readonly dropped?: Excerpt<Held>;
  /** The rules that the cell applied, each once. A cell that applied one has moved. */
  readonly rules: readonly RuleLink[];
  /** The IDs of the cells whose packets arrived. */
  readonly senders?: Excerpt<string>;
  readonly crashed?: 'now' | 'earlier';
}

const MAX_SENDERS = 3;
const LONGEST_NOTE = 18;

const links = new WeakMap<Rule, RuleLink>();

export function linkTo(rule: Rule): RuleLink {
  let link = links.get(rule);
  if (!link) links.set(rule, (link = { name: ruleTitle(rule), text: ruleText(rule), source: rule.source }));
  return link;
}

/** The rules of membranes and neurons seldom have labels, and a short one says more than its line. */
function noteOn(rule: Rule): RuleLink {
  const link = linkTo(rule);
  if (rule.kind === 'input') return { ...link, name: 'input' };
  const isWrittenOut = rule.kind !== 'p' && rule.label === undefined && link.text.length <= LONGEST_NOTE;
  return isWrittenOut ? { ...link, name: link.text } : link;
}

export function entryOf(turn: CellStep, room: Room, ids: readonly string[]): Entry {
  const { before, after, applications, dropped, arrived, crash, undone } = turn;
  const senders = [...new Set(arrived.map(({ from }) => ids[from]))];
  const { held, lost } = differenceOf(before.objects, after.objects);
  const stateChanged = before.state !== after.state;
  return {
    state: after.state,
    objects: fitted(held, room),
    changed: stateChanged || undone.length > 0 || lost.length > 0 || held.some(({ gained }) => gained),
    stateChanged,
    ...(lost.length > 0 && { lost: fitted(lost, room) }),
    ...(dropped.length > 0 && { dropped: fitted(dropped, room) }),
    rules: [...new Set(applications.map(({ rule }) => rule))].map(noteOn),
    ...(senders.length > 0 && { senders: excerpt(senders, MAX_SENDERS) }),
    ...(crash && { crashed: undone.length > 0 ? 'now' : 'earlier' }),
  };
}

/** Both lists are in canonical order, so one pass pairs them, and no term is written out to be compared. */
function differenceOf(
  before: readonly Held[],
  after: readonly Held[],
): { held: ShownObject[]; lost: Held[] } {
  const [held, lost]: [ShownObject[], Held[]] = [[], []];
  let next = 0;
  for (const object of after) {
    let order = 1;
    while (next < before.length && (order = compareHeld(before[next], object)) < 0) lost.push(before[next++]);
    const gain = object.count - (order === 0 ? before[next++].count : 0);
    held.push(gain > 0 ? { ...object, gained: true } : object);
    if (gain < 0) lost.push({ ...object, count: -gain });
  }
  return { held, lost: lost.concat(before.slice(next)) };
}
