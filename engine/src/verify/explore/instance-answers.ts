// Which answers a search must give when a rule with terms asks for its next instance.
import { matchKey } from '../../run/application';
import type { Match } from '../../run/application';
import type { Outlook } from '../../run/chooser';
import { bindingsKey } from './equal-copies';
import type { EqualCopies } from './equal-copies';

export interface InstanceAnswer {
  readonly position: number;
  /** With 0, the question is still to be answered. */
  readonly times: number;
  /** The instances that have been given all the applications that they get, by `matchKey`. */
  readonly served?: ReadonlySet<string>;
}

export interface Answers<Answer> {
  readonly count: number;
  at(place: number): Answer;
}

/**
 * Of instances that do the same, to copies that are alike, one stands for all. And where only the counts matter, one
 * instance is given each count in turn and is then left alone, so that no split is reached in two orders.
 */
export function answersAmong(
  matches: readonly Match[],
  { options, goesByCounts }: Outlook,
  copies: EqualCopies,
  served?: ReadonlySet<string>,
): Answers<InstanceAnswer> {
  const open = [...matches.keys()].filter((position) => !served?.has(matchKey(matches[position])));
  const effectOf = (position: number): string =>
    options[position].effect ?? `=${bindingsKey(matches[position])}`;
  const targetsOf = (position: number) => matches[position].targets ?? [];
  const alike = classesOf(open, (it) => [
    effectOf(it),
    ...targetsOf(it).map((copy) => copies.describe(copy)),
  ]);
  const oneByOne = {
    count: alike.length,
    at: (place: number) => ({ position: alike[place][0], times: 1, served }),
  };
  const divisible = alike.find(([first]) => options[first].fits > 1 && options[first].fits < Infinity);
  if (!goesByCounts || !divisible) return oneByOne;
  // To serve one of several equal copies would tell them apart, which costs more than it saves.
  const targetsKey = (it: number): string => matchKey({ instance: [], targets: targetsOf(it) });
  if (alike.some((same) => same.some((it) => targetsKey(it) !== targetsKey(same[0])))) return oneByOne;
  const [position] = divisible;
  const { fits } = options[position];
  const more = new Set([...(served ?? []), ...divisible.map((it) => matchKey(matches[it]))]);
  return {
    // The last to be served must take all that is left.
    count: alike.length === 1 ? 1 : fits + 1,
    at: (place) => ({ position, times: fits - place, served: more }),
  };
}

function classesOf(positions: readonly number[], keyOf: (position: number) => string[]): number[][] {
  const classes = new Map<string, number[]>();
  for (const position of positions) {
    const key = keyOf(position).join('\n');
    if (!classes.get(key)?.push(position)) classes.set(key, [position]);
  }
  return [...classes.values()];
}
