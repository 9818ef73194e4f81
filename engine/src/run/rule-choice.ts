import type { Decision } from '../model/module';
import type { Rule } from '../model/rule';
import type { Random } from '../random';

/** How often each of a cell's rules is applied in one step, by place. */
export type Counts = readonly number[];

/** What a membrane or a neuron may do in one step. */
export interface RuleChoice {
  /** All of the cell's. */
  readonly rules: readonly Rule[];
  readonly byDefault: Counts;
  /** Whether there is any choice but the default. */
  readonly isOpen: boolean;
  drawn(random: Random): Counts;
  allows(counts: Counts): boolean;
  /** Each choice once. It gives `undefined` for a dead end, so that a long search can be broken off. */
  every(): Iterable<Counts | undefined>;
  /** The default, but with this rule first. Undefined if it cannot go first. */
  startingWith(place: number): Counts | undefined;
}

export const sameCounts = (a: Counts, b: Counts): boolean => a.every((count, place) => count === b[place]);

/** As a `pick step` line has them. */
export function decisionsFor({ rules }: RuleChoice, counts: Counts): Decision[] {
  return counts.flatMap((times, place) =>
    times > 0 ? { kind: 'rule' as const, rule: rules[place].label ?? place + 1, times } : [],
  );
}

/** What the decisions about rules come to, or why the cell cannot do that. */
export function countsFor(choice: RuleChoice, decisions: readonly Decision[]): Counts | string {
  const counts = choice.rules.map(() => 0);
  for (const decision of decisions) {
    if (decision.kind !== 'rule') continue;
    const { rule, times } = decision;
    const place = typeof rule === 'number' ? rule - 1 : choice.rules.findIndex(({ label }) => label === rule);
    if (!(place in counts)) return `has no rule ${typeof rule === 'number' ? '#' : ''}${rule}`;
    counts[place] += times;
  }
  if (choice.allows(counts)) return counts;
  return choice.rules[0].kind === 'neurons'
    ? 'applies exactly one of its applicable rules, once'
    : 'applies rules that may be applied, until none fits into what remains';
}
