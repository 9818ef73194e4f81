import { LIMITS } from '../../model/limits';
import type { Check } from '../../model/module';
import { UserError } from '../../model/user-error';
import { grouped } from '../../text/words';
import { distinctionsOf } from './distinctions';
import { familiesOf, placementsOf } from './families';
import type { Family } from './families';
import { countOfMultisets } from './multisets';
import { arrangements, countOfValues } from './numbers';
import { suppliesOf } from './supplies';

/** Graphs with their picked cells can be counted only one by one. Past so many, a lower bound must do. */
const PLACEMENTS_COUNTED = 5000;

/** Throws if a check that picks multisets has a family with too many cases to try them all. */
export function refuseTooManyCases(check: Check): void {
  const first = check.multisetPicks?.at(0);
  for (const family of first ? familiesOf(check) : []) {
    if (family.kind === 'random') continue;
    const { count, isExact } = countOfCases(check, family);
    if (count <= LIMITS.cases) continue;
    const digits = String(count).length;
    const size = digits > 60 ? `at least 10^${digits - 1}` : `${isExact ? '' : 'at least '}${grouped(count)}`;
    const advice = "Pick fewer objects or smaller ranges, or sample it with 'graphs random'.";
    throw new UserError(
      `Check ${check.name} has a family of ${size} cases, and the limit is ${grouped(LIMITS.cases)}. ${advice}`,
      first?.source ?? check.source,
    );
  }
}

function countOfCases(check: Check, family: Family): { count: bigint; isExact: boolean } {
  const counts = new Map<object, bigint>();
  const inputsOn = (cellCount: number, picks: readonly number[]): bigint =>
    suppliesOf(check, { picks }).reduce(
      (ways, supply) => {
        const count = counts.get(supply.objects) ?? countOfMultisets(supply);
        counts.set(supply.objects, count);
        return ways * count;
      },
      countOfValues(check.numberPicks ?? [], cellCount),
    );
  let [count, placements] = [0n, 0];
  for (const onGraph of placementsOf(check, family)) {
    for (const { cellCount, picks } of onGraph()) {
      count += inputsOn(cellCount, picks);
      if (++placements <= PLACEMENTS_COUNTED) continue;
      for (let cells = cellCount + 1; cells <= family.maxCells; cells++)
        count += fewestPlacements(check, family, cells) * inputsOn(cells, picks);
      const largest = fewestPlacements(check, family, family.maxCells) * inputsOn(family.maxCells, picks);
      return { count: count > largest ? count : largest, isExact: false };
    }
  }
  return { count, isExact: true };
}

/** Those on numbered graphs of one size, divided by the most that can be alike. */
function fewestPlacements(check: Check, { kind, shape }: Family, cells: number): bigint {
  const [picked, size] = [arrangements(cells, check.picks.length), BigInt(cells)];
  if (kind === 'fixed') return picked;
  if (shape === 'complete') return 1n;
  if (shape === 'lines' || shape === 'rings') return picked / (shape === 'lines' ? 2n : 2n * size);
  const joinings = !shape && distinctionsOf(check).directions ? 3n : 2n;
  const graphs = shape === 'trees' ? size ** (size - 1n) : numberedGraphs(cells, joinings);
  return (graphs * picked) / arrangements(cells, cells);
}

/** The connected ones, where two cells can be joined, or not, in so many ways. The others split off cell 1's part. */
function numberedGraphs(cells: number, joinings: bigint): bigint {
  const all = (size: number): bigint => joinings ** BigInt((size * (size - 1)) / 2);
  let connected = all(cells);
  for (let part = 1; part < cells; part++) {
    const choices = arrangements(cells - 1, part - 1) / arrangements(part - 1, part - 1);
    connected -= choices * numberedGraphs(part, joinings) * all(cells - part);
  }
  return connected;
}
