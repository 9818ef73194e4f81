// A cell that never rests keeps every packet from arriving.
import { HOLDING_UP, kindOf, stepsOf } from './cost';
import { FIRST_ENTRY } from './move-tables';
import type { MoveTables } from './move-tables';
import { amongConfigurations } from './runs';
import type { Runs } from './runs';
import { Traps } from './traps';

/** A cell that has worked for fewer steps when a search ends is not worth naming. */
const LONG_WORK = 100;

/** `isUnfinished`: the search has ended at a limit, which such a cell may have caused. */
export function restlessCell(runs: Runs, { movesAt }: MoveTables, isUnfinished: boolean): number | undefined {
  const node = restlessNode(runs) ?? (isUnfinished ? overworkedNode(runs) : undefined);
  if (node === undefined) return undefined;
  const view = runs.show(node);
  let cell = 0;
  while (movesAt[view.placeOf(cell)] < FIRST_ENTRY) cell++;
  return cell;
}

/** A node of a loop in which rules apply while packets wait. */
function restlessNode(runs: Runs): number | undefined {
  const holdsUp = (node: number): boolean => runs.graph.kindAt(node) === HOLDING_UP;
  const wanted = { startsAt: holdsUp, staysIn: holdsUp, returnsTo: holdsUp };
  return new Traps(runs, wanted, 'any').findRun()?.walk.path.at(-1);
}

/** The last node that was expanded, if the run there has held packets up for most of its steps. */
function overworkedNode(runs: Runs): number | undefined {
  const last = runs.graph.expanded - 1;
  if (last < 0 || runs.graph.kindAt(last) !== HOLDING_UP) return undefined;
  let [steps, working] = [0, 0];
  for (const cost of amongConfigurations(runs, { path: runs.pathTo(last) }).costs as number[]) {
    steps += stepsOf(cost);
    working = kindOf(cost) === HOLDING_UP ? working + stepsOf(cost) : 0;
  }
  return working > Math.max(LONG_WORK, steps / 2) ? last : undefined;
}
