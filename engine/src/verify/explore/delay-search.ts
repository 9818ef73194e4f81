import type { Counter } from '../../expressions/configuration';
import type { Module } from '../../model/module';
import { AGEING, RENEWING } from '../network/inbox';
import type { DelaySearch } from './configurations';
import type { ExploreOptions } from './exploration';
import type { LocalCache } from './local-cache';

/**
 * `counters` are those that the search must know. The reduction keeps the halting configurations, with each count of
 * messages and time, and the longest run. It does not keep the fewest steps, which a list of results gives.
 */
export function delaySearchOf(
  module: Module,
  counters: ReadonlySet<Counter>,
  { listing, mayReduce = true }: ExploreOptions,
  cache: LocalCache,
): DelaySearch | undefined {
  if (!module.delays) return undefined;
  const isAboutEnds = module.properties.every(({ kind }) => kind === 'finally' || kind === 'halts');
  return {
    isTimed: !listing || counters.has('time'),
    isReduced: mayReduce && !listing && isAboutEnds && !counters.has('step'),
    ageing: cache.internParcel(AGEING),
    renewing: cache.internParcel(RENEWING),
  };
}
