// The work that is handed to a thread. Tasks and their results are plain data.
import { premisesOf } from '../expressions/premises';
import type { NotingPremises } from '../expressions/premises';
import type { Check, Module } from '../model/module';
import type { Budget } from './runs/budget';
import { meetsAssumptions } from './cases/assumptions';
import { ownStructureOf, subjectOf } from './cases/case';
import type { Case, CaseModule } from './cases/case';
import { caseOf, casesOf, familiesOf, leastCellsOf } from './cases/families';
import type { Plan } from './cases/families';
import { inputText } from './cases/input-text';
import { fewestCellsOf } from './cases/shapes';
import { confirm, confirmWitness, withFewestChoices } from './counterexample/counterexample';
import type { Counterexample } from './counterexample/counterexample';
import { Shrinker } from './counterexample/shrinker';
import { simplestFailure } from './counterexample/simplest';
import type { Helpers } from './explore/helpers';
import type { Listed, ListingRequest } from './explore/listing';
import { withoutPauses } from './runs/pausing';
import type { Pausing } from './runs/pausing';
import type { FailingRun, Witness } from './runs/replay';
import { followedBy, NO_CASES, Searcher } from './explore/searcher';
import type { CaseTotals } from './explore/searcher';

export interface SearchTask {
  readonly kind: 'search';
  /** For a module, the one case is `undefined`. */
  readonly cases: readonly (Plan | undefined)[];
  /** Lists their results, and tests no claim. */
  readonly listing?: ListingRequest;
}

export interface ShrinkTask {
  readonly kind: 'shrink';
  readonly case?: Case;
  readonly run: FailingRun;
  /** Every graph of its shape and of up to this many cells is known to be without fault. */
  readonly clearedCells: number;
  /** Whether every smaller case has been cleared. */
  readonly isSmallest: boolean;
}

export interface WitnessTask {
  readonly kind: 'witness';
  readonly runs: readonly Witness[];
}

/** Goes through the cases of all shards, up to the first that meets the assumptions. */
export interface AnyCaseTask {
  readonly kind: 'anyCase';
  readonly seed: number;
}

export type Task = SearchTask | ShrinkTask | WitnessTask | AnyCaseTask;

export interface SearchTotals extends CaseTotals {
  /** Places in `premisesOf`. */
  readonly premisesSeen?: readonly number[];
  /** Of one task with a `listing`. */
  readonly listed?: readonly ListedCase[];
}

export type ListedCase = Listed & { readonly input: string };

export const sumOf = (first: SearchTotals, second: SearchTotals): SearchTotals => ({
  ...followedBy(first, second),
  premisesSeen: [...new Set([first, second].flatMap(({ premisesSeen = [] }) => premisesSeen))],
});

export interface Shrunk {
  readonly smallest: Counterexample;
  /** If `smallest` has fewer cells than any graph that the check speaks of, the smallest that it does speak of. */
  readonly claimed?: Counterexample;
}

export type ResultOf<Given extends Task> = {
  search: SearchTotals;
  anyCase: CaseTotals;
  shrink: Shrunk;
  witness: Counterexample[];
}[Given['kind']];

/** Carries out the tasks of one module or check. */
export class TaskRunner {
  private readonly searcher: Searcher;
  /** One for each of `premisesOf`. */
  private readonly marks: Uint8Array;
  private readonly noting: (Module | Check) & NotingPremises;

  constructor(
    private readonly system: Module | Check,
    helpers?: Helpers,
  ) {
    this.searcher = new Searcher(helpers);
    const names = premisesOf(system).map(({ property }) => property.name);
    // Helpers test claims too, and mark what they see in the same memory.
    const marks = (this.marks = new Uint8Array(
      new (helpers ? SharedArrayBuffer : ArrayBuffer)(names.length),
    ));
    const premisesSeen = new Map(names.map((name) => [name, marks.subarray(names.indexOf(name))]));
    this.noting = { ...system, premisesSeen };
  }

  run<Given extends Task>(task: Given, budget: Budget): ResultOf<Given> {
    return withoutPauses(this.running(task, budget));
  }

  running<Given extends Task>(task: Given, budget: Budget): Pausing<ResultOf<Given>> {
    return this.resultOf(task, budget) as Pausing<ResultOf<Given>>;
  }

  private *resultOf(task: Task, budget: Budget): Pausing<ResultOf<Task>> {
    switch (task.kind) {
      case 'search':
        return yield* task.listing ? this.list(task, task.listing, budget) : this.search(task, budget);
      case 'anyCase':
        return yield* firstCaseOf(this.system as Check, task.seed, budget);
      case 'shrink':
        return this.shrink(task, budget);
      case 'witness':
        return task.runs.map((run) => confirmWitness(subjectOf(this.system), run));
    }
  }

  private *search({ cases }: SearchTask, budget: Budget): Pausing<SearchTotals> {
    const totals = yield* this.searcher.searchAll(this.noting, cases, budget);
    return { ...totals, premisesSeen: [...this.marks.keys()].filter((place) => this.marks[place]) };
  }

  /** Only an interruption ends it. A case that is cut off in another way says so, and counts as cleared. */
  private *list({ cases }: SearchTask, listing: ListingRequest, budget: Budget): Pausing<SearchTotals> {
    const { system } = this;
    const listed: ListedCase[] = [];
    for (const [cleared, plan] of cases.entries()) {
      if (budget.shouldStop()) return { ...NO_CASES, cleared, listed, limit: 'interrupted' };
      yield;
      const item = plan && caseOf(system as Check, plan);
      const subject = subjectOf(system, item);
      if (!('structure' in system) && !meetsAssumptions(system, subject)) continue;
      listed.push({ input: inputText(system, item), ...(yield* this.listCase(subject, listing, budget)) });
    }
    return { ...NO_CASES, cleared: cases.length, listed };
  }

  private *listCase(given: CaseModule, listing: ListingRequest, budget: Budget): Pausing<Listed> {
    const subject = { ...given, module: { ...given.module, properties: [], confluent: undefined } };
    // A drawing shows each configuration, and not one for all of its images.
    const options = { listing, ...(listing.wantsGraph && { outgrows: undefined }) };
    const { listed, failure, limit } = yield* this.searcher.exploring(subject, budget, options);
    if (!failure) return listed ?? { results: [], completeTo: -1, cut: limit };
    const { message, source } = confirm(subject, failure);
    return { results: [], completeTo: -1, cut: 'error', error: { message, source } };
  }

  private shrink({ case: item, run, clearedCells, isSmallest }: ShrinkTask, budget: Budget): Shrunk {
    const { system } = this;
    const tidied = (it: Counterexample): Counterexample => {
      const subject = subjectOf(system, it.case);
      return withFewestChoices(subject, simplestFailure(subject, it, this.searcher, budget), budget);
    };
    const found = { ...confirm(subjectOf(system, item), run), case: item };
    if ('structure' in system || !item) return { smallest: tidied(found) };
    const property = found.property === undefined ? undefined : system.properties[found.property];
    const shrinker = new Shrinker(system, property, { ...found, case: item }, this.searcher, budget);
    if (isSmallest) return { smallest: tidied(shrinker.tryFewerCrashes()) };
    const ofShape = familiesOf(system).filter(({ shape }) => shape === item.shape);
    const leastClaimed = Math.min(...ofShape.map(({ minCells }) => minCells));
    const least = Math.max(2, leastCellsOf(system), fewestCellsOf(item.shape));
    const claimed = shrinker.cutDown(leastClaimed);
    if (ownStructureOf(system)) return { smallest: tidied(shrinker.tryFewerCrashes()) };
    if (least < leastClaimed) shrinker.cutDown(least);
    shrinker.tryEverySmaller(Math.max(least, clearedCells + 1));
    const smallest = shrinker.tryFewerCrashes();
    const isBelow = smallest.case.cellCount < leastClaimed;
    return { smallest: tidied(smallest), claimed: isBelow ? tidied(claimed) : undefined };
  }
}

function* firstCaseOf(check: Check, seed: number, budget: Budget): Pausing<CaseTotals> {
  let leftOut = 0;
  for (const family of familiesOf(check)) {
    for (const item of casesOf(check, family, seed)) {
      if (meetsAssumptions(check, subjectOf(check, item)))
        return { ...NO_CASES, cleared: leftOut + 1, leftOut };
      if (budget.shouldStop()) return { ...NO_CASES, limit: 'interrupted' };
      leftOut++;
      yield;
    }
  }
  return { ...NO_CASES, cleared: leftOut, leftOut };
}
