import { countersOf } from '../../expressions/claims';
import type { Claims } from '../../expressions/claims';
import type { Configuration, Counter } from '../../expressions/configuration';
import type { CaseModule } from '../cases/case';
import { BudgetMeter, OutOfBudget } from '../runs/budget';
import type { Budget, Limit } from '../runs/budget';
import { withoutPauses } from '../runs/pausing';
import type { Pausing } from '../runs/pausing';
import type { FailingRun, ScriptedRun } from '../runs/replay';
import { BatchQueue } from './batch-queue';
import type { Configurations } from './configurations';
import { breachAtAnyMoment, breachOfConfluence } from './confluence';
import { delaySearchOf } from './delay-search';
import type { Exploration, ExploreOptions } from './exploration';
import { FirstCosts } from './first-costs';
import { HaltingResults } from './halting-results';
import { Listing } from './listing';
import type { LocalCache } from './local-cache';
import { LocalMoves } from './local-moves';
import { LEFT_OVER, Lookahead, RECORD } from './lookahead';
import { readsCosts } from './moments';
import { UNKNOWN } from './move-tables';
import { restlessCell } from './restless';
import { FIRST_REVIEW, nextReview, RunChecker } from './run-checker';
import { RunCosts } from './run-costs';
import { amongConfigurations } from './runs';
import type { Runs } from './runs';
import { Setting } from './setting';
import type { Space } from './space';
import { StepGraph } from './step-graph';
import type { Walk } from './step-graph';
import type { SuccessorVisitor } from './successors';
import { symmetriesOf } from './symmetry';
import type { SymmetryGroup } from './symmetry';
import { traceOf, traceToImage } from './trace';
import { wholeRun } from './traps';
import { TurnSpace } from './turn-space';
import { UntimedCount } from './untimed-count';
import { View } from './view';
import { WholeSpace } from './whole-space';

/** Without a bound from `halts within` or from the user. */
const DEEPEST_SEARCH = 1_000_000;
/** In configurations. */
const BETWEEN_PAUSES = 256;

/** Goes through every run of one module, breadth first, so that the first failure has the fewest steps. */
export class Explorer implements Runs, SuccessorVisitor {
  readonly graph: StepGraph;
  private readonly meter: BudgetMeter;
  private readonly setting: Setting;
  private readonly space: Space;
  private readonly configurations: Configurations;
  private readonly untimed: UntimedCount | undefined;
  /** If a claim or the result reads them. */
  private readonly firstCosts: FirstCosts | undefined;
  private readonly view: View;
  private readonly claims: Claims;
  private readonly checker: RunChecker;
  /** If the module claims `confluent`, or its results are to be listed. */
  private readonly results: HaltingResults | undefined;
  private readonly listing: Listing | undefined;
  private readonly bound: number;
  private readonly maxSteps: number;
  private readonly queue: BatchQueue | undefined;
  private current = 0;
  private step = 0;
  private haltingConfigurations = 0;
  /** The step on which a claim with `next` has failed. */
  private failingSuccessor = 0;
  private failingCost = 0;
  /** False once the costs are known to have no bound, if they are all that the steps are kept for. */
  private keepsSteps = true;
  private maySeekSymmetries: boolean;
  private symmetries: SymmetryGroup | undefined = undefined;

  /** Throws a `UserError` if the module cannot start, and `OutOfBudget` if its start is too large. */
  constructor(
    private readonly subject: CaseModule,
    cache: LocalCache,
    budget: Budget,
    private readonly options: ExploreOptions = {},
  ) {
    const { module } = subject;
    // A search that is made again is not counted twice.
    const meter = (this.meter = new BudgetMeter(budget, () => (this.symmetries ? 0 : this.count)));
    const account = {
      allocate: (bytes: number, freed?: number) => meter.allocate(bytes, freed),
      pool: options.pool,
    };
    const setting = (this.setting = options.setting ?? Setting.of(subject, budget.maxBytes));
    const claims = (this.claims = setting.claims);
    const readsResults = module.confluent ?? options.listing;
    const readers = readsResults ? [claims, setting.reader] : [claims];
    const counters = countersOf(readers);
    const moves = setting.turns && new LocalMoves(setting.turns, cache, meter, account, options.group);
    const delays = delaySearchOf(module, counters, options, cache);
    this.space = moves
      ? new TurnSpace(moves, delays, meter, account)
      : new WholeSpace(
          module,
          readers.flatMap(({ readings }) => readings),
          cache,
          meter,
          account,
        );
    const { locals, configurations } = this.space;
    this.configurations = configurations;
    this.untimed = moves && delays?.isTimed ? new UntimedCount(configurations, moves, account) : undefined;
    this.firstCosts = readsCosts(counters) ? new FirstCosts(meter) : undefined;
    this.graph = new StepGraph(account);
    const newView = (): View => new View(configurations.tables, (cell, code) => locals.view(cell, code));
    this.view = newView().moveTo(0);
    const bound = (this.bound = claims.boundIn(this.view).steps);
    const maxSteps = (this.maxSteps = budget.maxSteps ?? (bound < Infinity ? Infinity : DEEPEST_SEARCH));
    const trace = (walk: Walk): ScriptedRun => this.trace(walk);
    this.checker = new RunChecker({ module, claims, runs: this, meter, bound, maxSteps, trace });
    const traceTo = (walk: Walk, isWanted: (codes: Int32Array) => boolean): ScriptedRun =>
      traceToImage(walk, this.forTracing(), isWanted);
    if (readsResults)
      this.results = new HaltingResults({
        reader: setting.reader,
        configurations,
        meter,
        view: newView(),
        traceTo,
      });
    this.listing = options.listing && this.results && new Listing(options.listing, this.results, maxSteps);
    this.keepsSteps = this.listing?.needsSteps ?? true;
    this.queue = moves && this.queueFor(moves, newView());
    // A symmetry moves the cell that such a claim is about, and the step that `next` looks across.
    this.maySeekSymmetries = !options.group && !claims.usesNext && claims.temporal.length === 0;
  }

  get size(): number {
    return this.configurations.rows.size;
  }

  private get count(): number {
    return (this.untimed ?? this.configurations).count;
  }

  /** `onHalt` is shown each halting configuration that is stored. */
  explore(onHalt?: (configuration: Configuration) => void): Exploration {
    return withoutPauses(this.exploring(onHalt));
  }

  *exploring(onHalt?: (configuration: Configuration) => void): Pausing<Exploration> {
    const { checker, listing } = this;
    let failure: FailingRun | undefined;
    let limit: Limit | undefined;
    try {
      if (listing) yield* this.list(listing);
      else failure = (yield* this.expandAll(onHalt)) ?? this.checkRuns();
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
      // The part that was searched may already hold a loop.
      if (this.bound < Infinity) failure = checker.measureRuns(false);
      if (!failure) limit = error.limit;
    } finally {
      this.queue?.close();
    }
    this.meter.report();
    const { delays } = this.configurations.tables;
    const mayBeRestless = delays && !failure && (checker.most?.steps ?? Infinity) === Infinity;
    return {
      configurations: this.count,
      haltingConfigurations: this.haltingConfigurations,
      most: checker.most,
      isEndless: checker.isEndless,
      bound: this.bound,
      restless: mayBeRestless ? restlessCell(this, this.space.locals.tables, limit !== undefined) : undefined,
      isReduced: delays?.isReduced,
      fired: this.space.locals.fired,
      failure,
      limit,
      endlessCounter: limit && this.endlessCounter(),
      isCutShort: checker.isDecided && this.current < this.size,
      witnesses: this.options.wantsWitnesses && !failure && !limit ? checker.witnesses() : undefined,
      listed: listing?.finish(this.subject.module, this, this.step, this.space.transitIn),
      symmetries: this.symmetries,
    };
  }

  pathTo(configuration: number): number[] {
    return this.configurations.rows.pathTo(configuration);
  }

  show(configuration: number): View {
    this.view.step = this.step;
    this.firstCosts?.putInto(this.view, configuration);
    return this.view.moveTo(configuration);
  }

  configurationOf(configuration: number): number {
    return configuration;
  }

  visit(successor: Int32Array, cost: number): boolean {
    const { claims } = this;
    const number = this.configurations.intern(successor, this.current);
    if (this.keepsSteps) this.noteStep(number, cost);
    this.meter.spend(this.view.cellCount);
    this.failingSuccessor = number;
    this.failingCost = cost;
    if (this.listing) return this.listing.cutsAt(this.count, this.step);
    return claims.usesNext && this.view.breaksOnStepTo(claims, successor, 0, cost);
  }

  private endlessCounter(): Counter | undefined {
    const read = [...this.claims.allCounters, ...(this.results?.reader.counters ?? [])];
    return read.find((counter) => this.checker.most?.[counter === 'step' ? 'steps' : counter] === Infinity);
  }

  private queueFor(moves: LocalMoves, view: View): BatchQueue | undefined {
    const { claims, configurations, options } = this;
    const { always, acrossStep, acrossCells } = claims.groups;
    // A batch does not know the counters.
    if ([...always, ...acrossStep].some(({ compiled }) => compiled.counters.size > 0)) return undefined;
    const testsAhead = claims.usesNext || acrossCells.length > 0;
    const lookahead = new Lookahead(configurations.tables, view, testsAhead ? claims : undefined);
    const claimed = testsAhead ? this.subject : undefined;
    return new BatchQueue(configurations, moves, lookahead, options.sharing, claimed, options.pool);
  }

  private noteStep(to: number, cost: number): void {
    this.graph.add(to, cost);
    this.firstCosts?.noteStep(this.current, to, cost);
  }

  /** A step that the budget ends in is not finished. */
  private *list(listing: Listing): Pausing<void> {
    let isNoting = !listing.readsCounters;
    try {
      yield* this.expandAll();
      if (isNoting || this.symmetries) return;
      isNoting = true;
      for (this.step of listing.everyMoment(this, this.meter)) yield;
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
      listing.cutAfter(isNoting ? this.step - 1 : -1, error.limit);
    }
  }

  private *expandAll(onHalt?: (configuration: Configuration) => void): Pausing<FailingRun | undefined> {
    const { queue, graph, listing } = this;
    const { rows } = this.configurations;
    const lastStep = Math.min(this.bound, this.maxSteps);
    const expand = (): FailingRun | undefined => this.expand(onHalt);
    if (this.bound < 0) return this.failsAt(0);
    for (let [endOfStep, review] = [1, FIRST_REVIEW]; this.current < rows.size; this.current++) {
      const { current } = this;
      if (current === endOfStep) [this.step, endOfStep] = [this.step + 1, rows.size];
      if (listing && this.step > listing.lastStep) return undefined;
      if (current % FIRST_REVIEW === 0 && this.findsSymmetries()) return undefined;
      if (current === review) {
        review = nextReview(review);
        const failure = this.review();
        if (failure || this.checker.isDecided) return failure;
      }
      const count =
        queue && this.step < (listing?.lastStep ?? lastStep) ? queue.successorCount(current) : LEFT_OVER;
      if (queue && count !== LEFT_OVER) {
        this.store(queue.batch, queue.start, count);
        listing?.cutsAt(this.count, this.step);
      } else {
        const failure = this.configurations.withRoom(expand);
        if (failure || this.checker.isDecided) return failure;
      }
      if (this.keepsSteps) graph.finishNode();
      this.untimed?.catchUp();
      if ((current + 1) % BETWEEN_PAUSES === 0) yield;
    }
    return undefined;
  }

  /** Takes the present configuration's successors from a batch. */
  private store(batch: Int32Array, start: number, count: number): void {
    const { configurations, current, keepsSteps } = this;
    const { rows } = configurations;
    const stride = RECORD.row + configurations.tables.packing.width;
    for (let record = start; record < start + count * stride; record += stride) {
      let number = batch[record + RECORD.number];
      if (number < 0) {
        const { size } = rows;
        const weight = -number;
        number = rows.intern(batch, record + RECORD.row, batch[record + RECORD.hash], current);
        if (number === size) configurations.count += weight;
      }
      if (keepsSteps) this.noteStep(number, batch[record + RECORD.cost]);
    }
    this.meter.spend(count * stride);
  }

  private expand(onHalt?: (configuration: Configuration) => void): FailingRun | undefined {
    const { claims, current, step, listing } = this;
    const successors = this.space.steps;
    const view = this.show(current);
    const changed = this.cellsWithNewLocals(view);
    if (changed ? view.breaks(claims, 'always', changed) : view.breaks(claims, 'acrossCells'))
      return this.failsAt(current);
    const prospect = successors.prepare(view.words, view.start);
    if (prospect === 'halts') {
      const weight = this.configurations.weightOf(view.words, view.start);
      this.haltingConfigurations += weight;
      onHalt?.(view);
      return view.breaksAtHalt(claims) ? this.failsAt(current) : this.noteResult(true);
    }
    if (prospect === 'moves' && this.results?.isReadyIn(view)) {
      const failure = this.noteResult(false);
      if (failure || listing) return failure;
    }
    if (listing) {
      if (prospect !== 'moves') listing.cutAfter(step - 1, 'size');
      else if (step >= listing.lastStep) listing.cutAfter(step, 'steps');
      else successors.forEach(this);
      return undefined;
    }
    if (prospect !== 'moves' || step >= this.bound) return this.failsAt(current);
    if (step < this.maxSteps) return successors.forEach(this) ? undefined : this.failsOnStep();
    const failure = this.checker.judgeRuns();
    if (failure || this.checker.isDecided) return failure;
    throw new OutOfBudget('steps');
  }

  private noteResult(halts: boolean): FailingRun | undefined {
    const { results, listing, current } = this;
    if (listing || !results) return void listing?.noteEnd(this, current, halts);
    results.note(this, current);
    return breachOfConfluence(results);
  }

  private cellsWithNewLocals(view: View): number[] | undefined {
    const { movesAt } = this.space.locals.tables;
    const { cellCount } = view;
    let cells: number[] | undefined;
    for (let cell = 0; cell < cellCount; cell++)
      if (movesAt[view.placeOf(cell)] === UNKNOWN) (cells ??= []).push(cell);
    return cells;
  }

  private findsSymmetries(): boolean {
    // With delays, a configuration has so many steps that they are the measure of the work.
    const size = this.untimed ? this.graph.targets.length : this.size;
    if (!this.maySeekSymmetries || !this.options.outgrows?.(size, this.space.locals.localCount)) return false;
    this.maySeekSymmetries = false;
    this.symmetries = this.setting.turns && symmetriesOf(this.subject, this.setting.turns);
    return this.symmetries !== undefined;
  }

  /** What has been searched so far may already decide a property of runs, or show a loop. */
  private review(): FailingRun | undefined {
    const { claims } = this;
    if (claims.temporal.length > 0) return this.checker.judgeRuns();
    const { delays, structure } = this.subject.module;
    const readsCounters = claims.counters.size > 0 || Boolean(this.results?.reader.counters.size);
    if (!this.keepsSteps || this.bound < Infinity || delays || readsCounters || this.listing)
      return undefined;
    // After a loop that sends nothing, the most messages are still to be found.
    const { steps, messages } = new RunCosts(this.graph, false).most;
    this.keepsSteps = steps < Infinity || (messages < Infinity && structure.cells.length > 1);
    return undefined;
  }

  private checkRuns(): FailingRun | undefined {
    const { checker } = this;
    if (this.current < this.size) return undefined;
    return (
      checker.measureRuns(true) ?? checker.judgeRuns() ?? checker.checkEveryMoment() ?? this.checkConfluence()
    );
  }

  /** What shows only once the search is complete. */
  private checkConfluence(): FailingRun | undefined {
    const { results } = this;
    if (!results) return undefined;
    if (results.found.size === 0) return { ...this.trace(wholeRun(this, 0)), confluence: {} };
    return results.reader.counters.size > 0
      ? breachAtAnyMoment(results, this, this.meter, this.maxSteps)
      : undefined;
  }

  private failsAt(configuration: number): FailingRun {
    return this.trace(amongConfigurations(this, { path: this.pathTo(configuration) }));
  }

  private failsOnStep(): FailingRun {
    const { path, costs = [] } = amongConfigurations(this, { path: this.pathTo(this.current) });
    return this.trace({ path: [...path, this.failingSuccessor], costs: [...costs, this.failingCost] });
  }

  private trace(walk: Walk): ScriptedRun {
    return traceOf(walk, this.forTracing());
  }

  private forTracing(): Space {
    this.meter.release();
    return this.space;
  }
}
