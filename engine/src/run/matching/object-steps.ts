// The steps of a search that find a cell's objects, and the cells of subscripts.
import type { MatchFailure } from '../../model/mismatch';
import { MISSING } from '../terms/table';
import type { CellScan } from './cell-scan';
import type { Claim } from './claims';
import { allOf } from './code';
import type { Code } from './code';
import { build } from './contents';
import type { MatchContext } from './context';
import type { CompiledObject } from './patterns';
import type { SearchStep } from './search';

export const lacking = ({ object }: Claim, held = 0): MatchFailure => ({
  kind: 'lacks',
  object: object.written,
  held,
});

/** For an object whose variables are all bound. */
export function lookUpStep(context: MatchContext, claim: Claim): SearchStep {
  const holds = claim.met;
  const built = build(context, claim.object, false);
  const exists = context.coder.lazily<boolean>(() => built);
  return { start: `${built} && ${holds}`, holds, blame: () => lacking(claim, exists() ? claim.held : 0) };
}

export function scanStep(context: MatchContext, claim: Claim, scan: CellScan): SearchStep {
  const { js, table, store, coder } = context;
  const { register, kind, count } = claim.object;
  // Which copy braces work on, and whether there is one, is the next step.
  const holds = claim.role === 'works' ? 'true' : claim.met;
  const takes = (term: Code): Code => `(r[${register}] = ${term}) !== ${MISSING}`;
  // Often the cell has just one term of the kind, and then there is nothing to scan.
  const isOnly = coder.temporary();
  const only =
    claim.role !== 'works' &&
    kind.partCount > 0 &&
    takes(js`${store.bags}.onlyKey(${claim.bag}, ${MISSING}) | 0`);
  return {
    start: js`(${isOnly} = ${only}) || (${scan}.begin(), ${takes(js`${scan}.after(${MISSING})`)})`,
    next: `!${isOnly} && ${takes(js`${scan}.after(r[${register}])`)}`,
    serves: claim.isAlone && count === 1 ? `${isOnly} || ${holds}` : holds,
    holds,
    compare: (a, b) => table.compareInCell(a[register], b[register]),
    blame: () => lacking(claim),
  };
}

/**
 * For an inhibitor, where any match will do. It starts at the object that matched last time, and goes round: the
 * term that beat one candidate for the least or greatest mostly beats the next one too.
 */
export function roundScanStep(context: MatchContext, claim: Claim, scan: CellScan): SearchStep {
  const { js, registers } = context;
  const { register } = claim.object;
  let [round, origin, isWrapped, beforeLast] = [0, MISSING, false, MISSING];
  const advance = (previous: number): boolean => {
    for (; ; context.countTry()) {
      const term = (registers[register] = scan.after(previous));
      if (isWrapped && (term === MISSING || origin === MISSING || scan.compare(term, origin) > 0))
        return false;
      if (term === MISSING) {
        if (origin === MISSING) return false;
        isWrapped = true;
      } else if (claim.isMet()) {
        beforeLast = previous;
        return true;
      }
      previous = term;
    }
  };
  const start = (): boolean => {
    scan.begin();
    origin = round === context.round ? beforeLast : MISSING;
    if (origin === MISSING) beforeLast = MISSING;
    round = context.round;
    isWrapped = false;
    return advance(origin);
  };
  return { start: js`${start}()`, next: js`${advance}(r[${register}])`, blame: () => lacking(claim) };
}

/** Chooses the copy that braces work on. */
export function copyStep(context: MatchContext, claim: Claim): SearchStep {
  const { js, registers, worked } = context;
  const register = claim.copyRegister;
  let [foundBefore, wasUntouched, triesUntouched] = [0, false, true];
  const advance = (from: number): boolean => {
    const { term } = claim;
    const openEnd = worked.endOf(term);
    const end = Math.max(openEnd, worked.countOf(term) + claim.held);
    for (let copy = from; copy < (triesUntouched ? end : openEnd); copy++) {
      registers[register] = copy;
      wasUntouched = !claim.openCopy;
      foundBefore = context.found;
      if ((triesUntouched || !wasUntouched) && claim.isMet()) return true;
      // Other braces can have taken only a few copies, so past these it is for want of untouched ones.
      if (wasUntouched && copy > openEnd + registers.length) break;
      context.countTry();
    }
    return false;
  };
  const start = (): boolean => ((triesUntouched = true), advance(0));
  const next = (): boolean => {
    // Untouched copies are alike: if one gave no instance, none will.
    if (wasUntouched && (context.found === foundBefore || context.skipsEqualCopies)) triesUntouched = false;
    return advance(claim.copy + 1);
  };
  return {
    start: js`${start}()`,
    next: js`${next}()`,
    holds: claim.met,
    compare: (a, b) => a[register] - b[register],
    blame: () => lacking(claim),
  };
}

/** Tests one subscript of a matched object, or binds its variable to a cell that the `others` do not have. */
export function subscriptStep(
  { js, table }: MatchContext,
  object: CompiledObject,
  at: number,
  others: readonly number[] | undefined,
  blame: SearchStep['blame'],
): SearchStep {
  const register = object.subscripts[at];
  const cell = js`${table}.subscriptOf(r[${object.register}], ${at})`;
  if (!others) return { start: `r[${register}] === ${cell}`, blame };
  const differs = allOf(others.map((other) => `r[${other}] !== r[${register}]`));
  return { start: `(r[${register}] = ${cell}, ${differs})`, blame };
}

/** For a variable that no object binds, and that runs over all cells. */
export function everyCellStep(
  { js, registers, store }: MatchContext,
  register: number,
  others: readonly number[],
): SearchStep {
  const advance = (cell: number): boolean => {
    while (others.some((other) => registers[other] === cell)) cell++;
    return (registers[register] = cell) < store.cellCount;
  };
  return {
    start: js`${advance}(0)`,
    next: js`${advance}(r[${register}] + 1)`,
    compare: (a, b) => a[register] - b[register],
    blame: () => ({ kind: 'no-instance' }),
  };
}
