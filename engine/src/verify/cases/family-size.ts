import { LIMITS } from '../../model/limits';
import type { Check } from '../../model/module';
import { UserError } from '../../model/user-error';
import { grouped } from '../../text/words';
import { familiesOf, placementsOf } from './families';
import type { Family } from './families';
import { countOfMultisets } from './multisets';
import { countOfValues } from './numbers';
import { suppliesOf } from './supplies';

/** Graphs with their picked cells can be counted only one by one. So many take about a second. */
const PLACEMENTS_COUNTED = 100_000;

/** Throws if a check that picks multisets has a family with too many cases to try them all. */
export function refuseTooManyCases(check: Check, placements = PLACEMENTS_COUNTED): void {
  const [first] = check.multisetPicks ?? [];
  for (const family of first ? familiesOf(check) : []) {
    if (family.kind === 'random') continue;
    const { count, isExact } = countOfCases(check, family, placements);
    if (count <= LIMITS.cases) continue;
    const digits = String(count).length;
    const size = digits > 60 ? `at least 10^${digits - 1}` : `${isExact ? '' : 'at least '}${grouped(count)}`;
    const advice = "Pick fewer objects or smaller ranges, or sample it with 'graphs random'.";
    throw new UserError(
      `Check ${check.name} has a family of ${size} cases, and the limit is ${grouped(LIMITS.cases)}. ${advice}`,
      first.source ?? check.source,
    );
  }
}

function countOfCases(check: Check, family: Family, placements: number): { count: bigint; isExact: boolean } {
  let count = 0n;
  const counts = new Map<object, bigint>();
  for (const onGraph of placementsOf(check, family)) {
    for (const item of onGraph()) {
      if (placements-- === 0) return { count, isExact: false };
      let ways = countOfValues(check.numberPicks ?? [], item.cellCount);
      for (const supply of suppliesOf(check, item)) {
        const multisets = counts.get(supply.objects) ?? countOfMultisets(supply);
        counts.set(supply.objects, multisets);
        ways *= multisets;
      }
      count += ways;
    }
  }
  return { count, isExact: true };
}
