import type { Counter } from '../../expressions/configuration';
import type { Module } from '../../model/module';
import type { DelaySearch } from '../explore/configurations';
import type { LocalCache } from '../explore/local-cache';
import { AGEING, RENEWING } from './inbox';

interface Purpose {
  /** Those that the claims read, and the result if it is wanted. */
  readonly counters: ReadonlySet<Counter>;
  /** A list of results gives the fewest steps to each, and no time. */
  readonly isListing: boolean;
  readonly mayReduce: boolean;
}

/** The reduction keeps the halting configurations, with each count of messages and time, and the longest run. */
export function delaySearchOf(module: Module, purpose: Purpose, cache: LocalCache): DelaySearch | undefined {
  if (!module.delays) return undefined;
  const { counters, isListing, mayReduce } = purpose;
  const isAboutEnds = module.properties.every(({ kind }) => kind === 'finally' || kind === 'halts');
  return {
    isTimed: !isListing || counters.has('time'),
    isReduced: mayReduce && !isListing && isAboutEnds && !counters.has('step'),
    ageing: cache.internParcel(AGEING),
    renewing: cache.internParcel(RENEWING),
  };
}
