// Where one pair of braces takes from a part that another pair has round, an application changes which copies match,
// and how. The instances of such a rule cannot be listed once, so they are looked for anew after each application.
import { hasBraces, shapeOf } from '../../model/parts';
import type { Part, PRule } from '../../model/rule';
import { matchKey } from '../application';
import { candidateOf, keyOf } from './candidates';
import type { Candidate } from './candidates';
import type { Bindings } from './search';
import type { TermRule } from './term-rule';

/** The round parts that the rule's own braces may take from. */
function changingParts({ left }: PRule): Part[] {
  const targets = left.filter(hasBraces);
  const isTakenFrom = (shape: string, at: number): boolean =>
    targets.some((it) => shapeOf(it) === shape && it.parts?.[at].braces && it.parts[at].items.length > 0);
  return targets.flatMap(
    (it) => it.parts?.filter(({ braces }, at) => !braces && isTakenFrom(shapeOf(it), at)) ?? [],
  );
}

export const changesOwnMatches = (rule: PRule): boolean => changingParts(rule).length > 0;

/** A part that still holds this many units and objects matches none of those round parts. */
export function sizePastMatching(rule: PRule): number {
  const items = changingParts(rule).flatMap((part) => part.items);
  return items.reduce((size, { kind, count }) => size + (kind === 'variable' ? Infinity : count), 1);
}

/** What such a rule remembers in one go, by the `matchKey` of each instance. */
export interface Rematching {
  readonly applied: Map<string, Candidate>;
  /** For `min` and `max`: those that were applicable at the start. */
  early?: ReadonlySet<string>;
}

/** The instances that are applicable now, and have not had their go. A copy changes, so each has its `match` at once. */
export function* applicableNow(rule: TermRule, { applied }: Rematching): Generator<Candidate> {
  const isPlus = rule.interned.rule.mode === '+';
  for (let isFound = rule.first(); isFound; isFound = rule.next()) {
    const match = rule.match();
    const before = applied.get(matchKey(match));
    if (before && !(isPlus && rule.fits() < Infinity)) continue;
    yield { ...candidateOf(rule), ...(before && { sent: before.sent }), isContended: true, match };
  }
}

/**
 * Under `min` and `max`, an instance that became applicable only on the way may have missed its go, and in the default
 * order it has if it comes before the `previous` one. So when only such are left, one more option is to end.
 */
export function withLatecomers(
  rule: TermRule,
  memory: Rematching,
  candidates: Candidate[],
  previous?: Bindings,
): Candidate[] {
  const early = (memory.early ??= new Set(candidates.map((it) => keyOf(rule, it))));
  const marked = candidates.map((it) => ({ ...it, isLate: !early.has(keyOf(rule, it)) }));
  const isPassed = ({ isLate, bindings }: (typeof marked)[number]): boolean =>
    isLate && previous !== undefined && rule.plan.search.compare(bindings, previous) < 0;
  const ending = marked.every(({ isLate }) => isLate)
    ? marked.slice(0, 1).map((it) => ({ ...it, isEnd: true }))
    : [];
  return [...marked.filter((it) => !isPassed(it)), ...ending, ...marked.filter(isPassed)];
}
