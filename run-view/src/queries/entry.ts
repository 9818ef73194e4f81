import { ruleTitle } from '#engine/history/wording';
import type { Held } from '#engine/model/configuration';
import type { Rule } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import { ruleText } from '#engine/notation/paper';
import { excerpt, fitted, refitted } from './multiset';
import type { Excerpt, Room, ShownObject } from './multiset';
import type { CellStep } from './cell-step';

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
  const { state, stateChanged, held, lost, rules, dropped, arrived, crash, undone } = turn;
  const senders = [...new Set(arrived.map(({ from }) => ids[from]))];
  return {
    state,
    objects: refitted(held, room),
    changed:
      stateChanged || undone.length > 0 || lost.items.length > 0 || held.items.some(({ gained }) => gained),
    stateChanged,
    ...(lost.items.length > 0 && { lost: refitted(lost, room) }),
    ...(dropped.length > 0 && { dropped: fitted(dropped, room) }),
    rules: rules.map(noteOn),
    ...(senders.length > 0 && { senders: excerpt(senders, MAX_SENDERS) }),
    ...(crash && { crashed: undone.length > 0 ? 'now' : 'earlier' }),
  };
}
