import type { Counter } from '../expressions/configuration';
import { unseenPremises } from '../expressions/premises';
import type { StatedPremise } from '../expressions/premises';
import type { Check, GraphFamily, Module } from '../model/module';
import type { Rule } from '../model/rule';
import { UserError } from '../model/user-error';
import { counted } from '../text/words';
import { limitUnder } from './runs/budget';
import type { Limit } from './runs/budget';
import { ownStructureOf } from './cases/case';
import { distinctionsOf } from './cases/distinctions';
import { caseOf, familiesOf, plansOf } from './cases/families';
import type { Family, NumberedCase, Plan, Shard } from './cases/families';
import { refuseTooManyCases } from './cases/family-size';
import { refuseSizesLostToRules } from './cases/named-by-rules';
import { fewestCellsOf } from './cases/shapes';
import type { Counterexample } from './counterexample/counterexample';
import { rulesOf } from './runs/coverage';
import { NO_CASES } from './explore/searcher';
import type { LongestRuns, Restless } from './explore/searcher';
import { searchInBatches } from './batches';
import type { Workers } from './batches';
import { sumOf } from './tasks';
import type { SearchTotals, Shrunk } from './tasks';

export type Verdict = 'holds' | 'sampled' | 'fails' | 'undecided';

export interface VerifyProgress {
  /** The cases cleared so far, and the last of them. */
  readonly cases: number;
  readonly last?: Plan;
  readonly isShrinking: boolean;
}

export interface VerificationOptions {
  readonly seed: number;
  readonly shard?: Shard;
  /** Ends the work early. Its reason is `time`, or else it counts as an interruption. */
  readonly signal: AbortSignal;
  onProgress?(progress: VerifyProgress): void;
}

/** How far one `graphs` line was covered. */
export type Covered = Family & {
  readonly everyOrientation: boolean;
  /** The cases in which nothing failed, and the graphs that they reach into. */
  readonly cases: number;
  readonly graphs: number;
  /** The cases that did not meet the assumptions. They are not among `cases`. */
  readonly leftOut: number;
  readonly complete: boolean;
  /** No case of this many cells or fewer is left. */
  readonly completeUpTo: number;
};

export interface Result {
  readonly system: Module | Check;
  readonly verdict: Verdict;
  readonly configurations: number;
  readonly haltingConfigurations: number;
  /** Of the cases in which nothing failed, in steps; Infinity if there is no bound. */
  readonly longestRun: number;
  /** Ascending. */
  readonly longestRuns: readonly LongestRuns[];
  /** Whether one of those runs goes on for ever. With delays, runs that all end may still have no bound. */
  readonly isEndless: boolean;
  readonly restless?: Restless;
  /** Whether a search ended early, with every property proved. Its longest run is then not known. */
  readonly isCutShort: boolean;
  /** The ID of the last cell that a check names, if the graphs that are too small to have it were left out. */
  readonly namedCell?: number;
  readonly families: readonly Covered[];
  readonly neverFired: readonly Rule[];
  /** The premises that did not occur in what was searched, if nothing failed and no limit was met. */
  readonly unseenPremises: readonly StatedPremise[];
  readonly limit?: Limit;
  /** A counter without a bound, if that is why the limit was met. */
  readonly endlessCounter?: Counter;
  readonly failure?: Shrunk;
  /** For each `possibly` of a module that holds. */
  readonly witnesses: readonly Counterexample[];
  /** Absent for a module, which is never split. */
  readonly shard?: Shard;
}

/** Throws a `UserError` for a check whose faults show without a search. */
export function refuseUnfit(system: Module | Check): void {
  if ('structure' in system) return;
  refuseSizesLostToRules(system);
  familiesOf(system);
  refuseTooManyCases(system);
}

export async function verify(
  system: Module | Check,
  workers: Workers,
  options: VerificationOptions,
): Promise<Result> {
  refuseUnfit(system);
  const { signal } = options;
  const shard = 'structure' in system || options.shard?.count === 1 ? undefined : options.shard;
  const { totals, families, failing, isFirstFailure } =
    'structure' in system ? await searchModule(workers, signal) : await searchCheck(system, workers, options);
  let failure: Shrunk | undefined;
  if (totals.failure) {
    options.onProgress?.({ cases: totals.cleared, isShrinking: true });
    const first = families.find(({ shape }) => shape === failing?.shape);
    const clearedCells = first?.kind === 'all' && !shard ? first.completeUpTo : 0;
    const isSmallest = isFirstFailure && !shard && failing?.seed === undefined;
    const { case: item = failing, ...run } = totals.failure;
    const task = { kind: 'shrink', case: item, run, clearedCells, isSmallest } as const;
    failure = await workers.run(task, signal);
  }
  const runs = totals.witnesses ?? [];
  const witnesses = runs.length > 0 ? await workers.run({ kind: 'witness', runs }, signal) : [];
  const longestRuns = [...totals.longestRuns.values()].sort((a, b) => a.cells - b.cells);
  const isPartial = shard !== undefined || families.some(({ kind }) => kind === 'random');
  const fired = new Set(totals.fired);
  return {
    system,
    verdict: failure ? 'fails' : totals.limit ? 'undecided' : isPartial ? 'sampled' : 'holds',
    configurations: totals.configurations,
    haltingConfigurations: totals.haltingConfigurations,
    longestRun: longestRuns.reduce((longest, { steps }) => Math.max(longest, steps), 0),
    longestRuns,
    isEndless: totals.isEndless ?? false,
    restless: totals.restless,
    isCutShort: totals.isCutShort,
    namedCell: 'structure' in system ? undefined : limitingCellOf(system),
    families,
    neverFired: rulesOf(system).filter((_, place) => !fired.has(place)),
    unseenPremises: failure || totals.limit ? [] : unseenPremises(system, totals.premisesSeen ?? []),
    limit: limitUnder(signal, totals.limit),
    endlessCounter: totals.endlessCounter,
    failure,
    witnesses,
    shard,
  };
}

function limitingCellOf(check: Check): number | undefined {
  const named = ownStructureOf(check) ? 0 : (distinctionsOf(check).namedCells.at(-1) ?? -1) + 1;
  const isLimited = (family: GraphFamily): boolean =>
    family.kind !== 'fixed' &&
    named >
      Math.max(
        check.picks.length,
        fewestCellsOf(family.shape),
        family.kind === 'random' ? family.minCells : 2,
      );
  return check.families.some(isLimited) ? named : undefined;
}

interface Search {
  readonly totals: SearchTotals;
  readonly families: readonly Covered[];
  readonly failing?: NumberedCase;
  /** Whether every case before `failing` was cleared. */
  readonly isFirstFailure: boolean;
}

async function searchModule(workers: Workers, signal: AbortSignal): Promise<Search> {
  return {
    totals: await workers.run({ kind: 'search', cases: [undefined] }, signal),
    families: [],
    isFirstFailure: true,
  };
}

/** A family that is too large for the budget leaves the check undecided, but a later one may still refute it. */
async function searchCheck(check: Check, workers: Workers, options: VerificationOptions): Promise<Search> {
  const { seed, shard, signal, onProgress } = options;
  const everyOrientation = !ownStructureOf(check) && distinctionsOf(check).directions;
  const families: Covered[] = [];
  let search: Search = { totals: NO_CASES, families, isFirstFailure: true };
  for (const family of familiesOf(check)) {
    const before = search.totals;
    const covered = {
      ...family,
      everyOrientation: everyOrientation && family.kind === 'all' && !family.shape,
    };
    if (before.failure || before.limit === 'interrupted') {
      families.push({
        ...covered,
        cases: 0,
        graphs: 0,
        leftOut: 0,
        complete: false,
        completeUpTo: family.minCells - 1,
      });
      continue;
    }
    const { totals, lastCleared, firstOpen, failing } = await searchInBatches(
      plansOf(check, family, seed, shard),
      workers,
      signal,
      (cleared, last) => onProgress?.({ cases: before.cleared + cleared, last, isShrinking: false }),
    );
    const completeUpTo = firstOpen ? firstOpen.cellCount - 1 : family.maxCells;
    families.push({
      ...covered,
      cases: totals.cleared - totals.leftOut,
      leftOut: totals.leftOut,
      graphs: lastCleared?.graph ?? 0,
      complete: !firstOpen,
      completeUpTo,
    });
    const limit = totals.failure ? undefined : (totals.limit ?? before.limit);
    search = {
      totals: { ...sumOf(before, totals), limit },
      families,
      failing: failing && caseOf(check, failing),
      isFirstFailure: failing === firstOpen,
    };
  }
  const { totals } = search;
  if (!triesNothing(totals)) return search;
  // A shard may have no case of its own, as long as another has.
  const whole = shard ? await workers.run({ kind: 'anyCase', seed }, signal) : totals;
  if (!triesNothing(whole)) return { ...search, totals: { ...totals, limit: whole.limit } };
  const message = `Check ${check.name} has no case to try: the assumptions leave out all of its ${counted(whole.leftOut, 'case')}.`;
  throw new UserError(message, check.assumptions?.at(0)?.source ?? check.source);
}

const triesNothing = ({ failure, limit, cleared, leftOut }: SearchTotals): boolean =>
  !failure && !limit && cleared === leftOut;
