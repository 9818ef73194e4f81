import { OrderMayMatter } from '../../expressions/cell-order';
import type { Counter } from '../../expressions/configuration';
import { ownCellCount } from '../../model/membranes';
import type { Check, Module } from '../../model/module';
import type { Rule } from '../../model/rule';
import { UserError } from '../../model/user-error';
import { meetsAssumptions } from '../cases/assumptions';
import { ownStructureOf, subjectOf } from '../cases/case';
import type { Case, CaseModule } from '../cases/case';
import { caseOf } from '../cases/families';
import type { Plan } from '../cases/families';
import { likenessesOf } from '../cases/likenesses';
import { limitOf } from '../runs/budget';
import type { Budget, Limit } from '../runs/budget';
import { rulesOf } from '../runs/coverage';
import { withoutPauses } from '../runs/pausing';
import type { Pausing } from '../runs/pausing';
import { record, sample, sampleRivals } from '../runs/replay';
import type { FailingRun, Witness } from '../runs/replay';
import { ArrayPool } from './array-pool';
import type { Exploration, ExploreOptions } from './exploration';
import { Explorer } from './explorer';
import type { Helpers } from './helpers';
import { LocalCache } from './local-cache';
import type { MostCosts } from './run-costs';
import { Setting } from './setting';

/** Of the cleared cases of one size. Each figure is the most of any of them. */
export interface LongestRuns extends MostCosts {
  readonly cells: number;
  readonly arcs: number;
  /** That of `halts within`. */
  readonly bound?: number;
}

/** A cell that keeps packets from arriving: its ID, in a case of so many cells. */
export interface Restless {
  readonly cell: string;
  readonly cellCount: number;
}

/** What some cases came to. They are taken in order, up to the first that fails or cannot be decided. */
export interface CaseTotals {
  /** Those in which nothing failed, and those of them that an assumption left out. */
  readonly cleared: number;
  readonly leftOut: number;
  readonly configurations: number;
  readonly haltingConfigurations: number;
  /** By the number of cells. */
  readonly longestRuns: ReadonlyMap<number, LongestRuns>;
  /** Whether a run of a cleared case can go on for ever. */
  readonly isEndless?: boolean;
  readonly restless?: Restless;
  /** Whether a search ended early, with every property proved. */
  readonly isCutShort: boolean;
  /** Places in `rulesOf`. */
  readonly fired: readonly number[];
  /** Of the case after the cleared ones, or of another `case` that that one stands for. */
  readonly failure?: FailingRun & { readonly case?: Case };
  readonly limit?: Limit;
  readonly endlessCounter?: Counter;
  /** Of a module. */
  readonly witnesses?: readonly Witness[];
}

export const NO_CASES: CaseTotals = {
  cleared: 0,
  leftOut: 0,
  configurations: 0,
  haltingConfigurations: 0,
  longestRuns: new Map(),
  isCutShort: false,
  fired: [],
};

export function followedBy(first: CaseTotals, second: CaseTotals): CaseTotals {
  const longestRuns = new Map(first.longestRuns);
  for (const [cells, runs] of second.longestRuns)
    longestRuns.set(cells, mostOf(runs, longestRuns.get(cells)));
  return {
    ...second,
    cleared: first.cleared + second.cleared,
    leftOut: first.leftOut + second.leftOut,
    configurations: first.configurations + second.configurations,
    haltingConfigurations: first.haltingConfigurations + second.haltingConfigurations,
    longestRuns,
    isEndless: Boolean(first.isEndless) || second.isEndless,
    restless: first.restless ?? second.restless,
    endlessCounter: first.endlessCounter ?? second.endlessCounter,
    isCutShort: first.isCutShort || second.isCutShort,
    fired: [...new Set([...first.fired, ...second.fired])],
  };
}

const mostOf = (a: LongestRuns, b = a): LongestRuns => ({
  cells: a.cells,
  arcs: Math.max(a.arcs, b.arcs),
  steps: Math.max(a.steps, b.steps),
  messages: Math.max(a.messages, b.messages),
  time: Math.max(a.time, b.time),
  bound: a.bound === undefined ? undefined : Math.max(a.bound, b.bound ?? 0),
});

const NOTHING_SEARCHED: Exploration = { configurations: 0, haltingConfigurations: 0, fired: new Set() };

/** Runs that are tried when a search is too large to finish, since a fault may lie deeper than it got. */
const FALLBACK_RUNS = { runs: 20, steps: 10_000, cellSteps: 20_000_000 };

const MAX_POOLED_BYTES = 256 * 2 ** 20;

/** A smaller search is over before a thread could have started. */
const SHARED_FROM = 30_000;

/** The machine is asked for each local's images, so symmetry pays only where locals combine in many ways. */
const outgrows = (configurations: number, locals: number): boolean =>
  configurations > Math.max(30_000, 12 * locals);

/** Searches cases, and remembers from one to the next what cells do. */
export class Searcher {
  private cache?: LocalCache;
  private setting?: Setting;
  private pool?: ArrayPool;
  /** Shrinking searches with a small budget, which should not cost what is remembered. */
  private mostBytes = 0;

  constructor(
    private readonly helpers?: Helpers,
    private readonly options: ExploreOptions = {},
  ) {}

  /** For a module, the one case is `undefined`. */
  *searchAll(
    system: Module | Check,
    cases: readonly (Plan | undefined)[],
    budget: Budget,
  ): Pausing<CaseTotals> {
    const places = new Map(rulesOf(system).map((rule, place) => [rule, place]));
    const firedInSamples = new Set<Rule>();
    const check = 'structure' in system ? undefined : system;
    let totals = NO_CASES;
    for (const plan of cases) {
      if (budget.shouldStop()) return { ...totals, limit: 'interrupted' };
      const item = plan && check && caseOf(check, plan);
      const subject = subjectOf(system, item);
      const found =
        check && item
          ? yield* this.searchCase(check, item, subject, budget, firedInSamples)
          : yield* this.exploreOrSample(subject, budget, true);
      if (!found) {
        totals = { ...totals, cleared: totals.cleared + 1, leftOut: totals.leftOut + 1 };
        continue;
      }
      const { configurations, haltingConfigurations, most, restless, failure, limit, witnesses } = found;
      const isCleared = !failure && !limit;
      const { cells, arcs } = subject.module.structure;
      const size = {
        cells: ownCellCount(subject.module),
        arcs: arcs.length / 2,
        bound: found.bound === Infinity ? undefined : found.bound,
      };
      totals = followedBy(totals, {
        cleared: Number(isCleared),
        leftOut: 0,
        configurations,
        haltingConfigurations,
        longestRuns: new Map(isCleared && most ? [[size.cells, { ...size, ...most }]] : []),
        isEndless: isCleared && found.isEndless,
        restless: restless === undefined ? undefined : { cell: cells[restless], cellCount: cells.length },
        isCutShort: found.isCutShort ?? false,
        fired: [...found.fired].flatMap((rule) => places.get(rule) ?? []),
        failure,
        limit,
        endlessCounter: found.endlessCounter,
        witnesses,
      });
      if (!isCleared) break;
    }
    return totals;
  }

  explore(subject: CaseModule, budget: Budget, given: ExploreOptions = {}): Exploration {
    return withoutPauses(this.exploring(subject, budget, given));
  }

  *exploring(subject: CaseModule, budget: Budget, given: ExploreOptions): Pausing<Exploration> {
    const found = yield* this.exploreWithSymmetry(subject, budget, given);
    // One cell at a time takes more steps than the user may allow, and never has two restless cells at work at once.
    const isShort = found.limit === 'steps' && budget.maxSteps !== undefined;
    if (!found.isReduced || !(isShort || (found.most && found.restless !== undefined))) return found;
    return yield* this.exploreWithSymmetry(subject, budget, { ...given, mayReduce: false });
  }

  private *exploreWithSymmetry(
    subject: CaseModule,
    budget: Budget,
    given: ExploreOptions,
  ): Pausing<Exploration> {
    const { helpers } = this;
    const options = {
      outgrows,
      sharing: helpers && { helpers, from: SHARED_FROM },
      ...this.options,
      ...given,
    };
    const first = yield* this.exploreOnce(subject, budget, options);
    const group = first.symmetries;
    if (!group) return first;
    return yield* forEveryOrder(
      subject,
      (standIn) => this.exploreOnce(standIn, budget, { ...options, group }),
      () => this.exploreOnce(subject, budget, { ...options, outgrows: undefined }),
    );
  }

  /** Undefined if the assumptions leave it out. */
  private *searchCase(
    check: Check,
    item: Case,
    subject: CaseModule,
    budget: Budget,
    firedInSamples: Set<Rule>,
  ): Pausing<Exploration | undefined> {
    if (item.seed !== undefined)
      return meetsAssumptions(check, subject)
        ? sampleOnce(subject, item.seed, budget, firedInSamples)
        : undefined;
    const search = (it: CaseModule): Pausing<Exploration | undefined> =>
      this.exploreIfAssumed(check, it, budget);
    if (ownStructureOf(check)) return yield* search(subject);
    return yield* forEveryOrder(subject, search, function* () {
      const own = yield* search(subject);
      if (own?.failure || own?.limit) return own;
      for (const other of likenessesOf(check, item)) {
        if (budget.shouldStop()) return { ...NOTHING_SEARCHED, limit: 'interrupted' };
        const found = yield* search(subjectOf(check, other));
        if (found?.failure) return Object.assign(found, { failure: { ...found.failure, case: other } });
        if (found?.limit) return found;
      }
      return own;
    });
  }

  private *exploreIfAssumed(
    check: Check,
    subject: CaseModule,
    budget: Budget,
  ): Pausing<Exploration | undefined> {
    yield;
    return meetsAssumptions(check, subject) ? yield* this.exploreOrSample(subject, budget, false) : undefined;
  }

  private *exploreOnce(subject: CaseModule, budget: Budget, options: ExploreOptions): Pausing<Exploration> {
    this.mostBytes = Math.max(this.mostBytes, budget.maxBytes);
    if (!this.cache?.fits(subject.module) || this.cache.bytes > this.mostBytes / 2)
      this.cache = new LocalCache(subject.module, this.mostBytes / 8);
    // The first search keeps nothing, since it may be the only one.
    const { pool } = this;
    pool?.freeAll();
    this.pool ??= new ArrayPool(Math.min(budget.maxBytes / 8, MAX_POOLED_BYTES));
    let explorer: Explorer;
    try {
      const setting = (this.setting = Setting.of(subject, budget.maxBytes, this.setting));
      explorer = new Explorer(subject, this.cache, budget, { ...options, pool, setting });
    } catch (error) {
      const limit = limitOf(error);
      if (limit) return { ...NOTHING_SEARCHED, limit };
      if (!(error instanceof UserError)) throw error;
      return { ...NOTHING_SEARCHED, failure: { script: [], steps: 0 } };
    }
    return yield* explorer.exploring();
  }

  private *exploreOrSample(
    subject: CaseModule,
    budget: Budget,
    wantsWitnesses: boolean,
  ): Pausing<Exploration> {
    const exploration = yield* this.exploring(subject, budget, { wantsWitnesses });
    if (exploration.limit !== 'memory' && exploration.limit !== 'choices') return exploration;
    this.cache = this.setting = undefined;
    const maxSteps = budget.maxSteps ?? FALLBACK_RUNS.steps;
    // What the search held may not have been collected yet.
    const maxBytes = budget.maxBytes / 4;
    const fired = new Set(exploration.fired);
    for (let [seed, effort] = [0, 0]; seed < FALLBACK_RUNS.runs && effort < FALLBACK_RUNS.cellSteps; seed++) {
      const { failure, limit, configurations } = sampleOnce(
        subject,
        seed,
        { ...budget, maxSteps, maxBytes },
        fired,
      );
      if (failure) return { ...exploration, fired, failure, limit: undefined };
      if (limit && limit !== 'steps') break;
      effort += configurations * subject.module.structure.cells.length;
    }
    return { ...exploration, fired };
  }
}

/** Lets one search stand for every order of the cells, unless it finds that an error may hide behind this one. */
function* forEveryOrder<Found>(
  subject: CaseModule,
  search: (standIn: CaseModule) => Pausing<Found>,
  otherwise: () => Pausing<Found>,
): Pausing<Found> {
  try {
    return yield* search({ ...subject, module: { ...subject.module, standsForEveryOrder: true } });
  } catch (error) {
    // A subject that already stands for others is its caller's to make up for.
    if (!(error instanceof OrderMayMatter) || subject.module.standsForEveryOrder) throw error;
    return yield* otherwise();
  }
}

function sampleOnce(subject: CaseModule, seed: number, budget: Budget, fired: Set<Rule>): Exploration {
  const end = sample(subject, seed, budget, fired);
  const { steps, halted, fault, limit, messages = 0, time = 0, bound, restless } = end;
  budget.onFound?.(steps + 1);
  return {
    configurations: steps + 1,
    haltingConfigurations: Number(halted),
    most: { steps, messages, time },
    bound,
    restless,
    fired,
    failure: fault ? record(subject, seed, end) : sampleRivals(subject, seed, end, budget),
    limit,
  };
}
