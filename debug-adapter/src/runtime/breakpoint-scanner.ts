import type { History } from '#engine/history/history';
import { compareMoments, momentBefore } from '#engine/history/moment';
import type { Moment } from '#engine/history/moment';
import type { Pacer } from '#engine/history/pacer';
import type { Rule } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import type { Application, Observer, ApplicationFilter } from '#engine/run/application';
import type { Machine } from '#engine/run/machine';
import type {
  ApplicationBreakpoint,
  Breakpoint,
  StepTest,
  Hit,
  StepBreakpoint,
} from '../breakpoints/breakpoint';

/** How often each breakpoint with a hit count has been met, from step 0 up to and including the present moment. */
export type HitCounts = Map<Breakpoint, number>;

export interface ScanOptions {
  readonly breakpoints: readonly Breakpoint[];
  readonly hitCounts: HitCounts;
  readonly pacer: Pacer;
  /** Has the configuration that the present step began with. */
  readonly stepStart: Machine;
  /** Whether a property that is false in that configuration still has to be reported. */
  readonly isUnreported: boolean;
  /** Whether the present moment is looked at too. */
  readonly includesStart?: boolean;
  /** Is given all the hits of one moment, with the history standing there. True ends the pass. */
  readonly stopsFor: (hits: readonly Hit[]) => boolean;
  readonly log?: (line: string, source?: SourceSpan) => void;
}

/** Reading the clock costs about as much as an application. */
const APPLICATIONS_PER_CLOCK_READ = 16;

/**
 * Runs a history forward and tests breakpoints. They are tested on arriving at a moment, and log points print on
 * leaving it, so that passes which follow one another meet each application once.
 */
export class BreakpointScanner {
  private readonly machine: Machine;
  private readonly beforeApplications: ApplicationBreakpoint[];
  private readonly betweenSteps: { readonly breakpoint: StepBreakpoint; readonly test: StepTest }[];
  private hits: Hit[] = [];
  private observed = 0;

  constructor(
    private readonly history: History,
    private readonly options: ScanOptions,
  ) {
    const { breakpoints, stepStart, isUnreported } = options;
    this.machine = history.machine;
    this.beforeApplications = breakpoints
      .filter((it) => it.kind === 'application')
      .filter(({ rules }) => rules.size > 0);
    this.betweenSteps = breakpoints
      .filter((it) => it.kind === 'step')
      .map((breakpoint) => ({ breakpoint, test: breakpoint.follow(this.machine, stepStart, isUnreported) }));
  }

  /** Wherever it ends, the next application is pending, unless a delivery is next or the run has halted. */
  async runTo(end: Moment): Promise<'hit' | 'reached' | 'halted' | 'interrupted'> {
    const { history, machine } = this;
    const { pacer, includesStart, stopsFor } = this.options;
    const [usual, inLastStep] = [this.breakpointObserver(), this.lastStepObserver(end)];
    if (includesStart) this.poll(false);
    if (includesStart) this.arrive();
    else history.settle();
    for (let hasMoved = false; ; hasMoved = true) {
      if (this.hits.length > 0 && stopsFor(this.hits)) return 'hit';
      this.hits = [];
      if (!machine.pending && !machine.isDeliveryNext()) return 'halted';
      if (compareMoments(history.moment, end) >= 0) return 'reached';
      if (hasMoved && pacer.isDue && !(await pacer.rest())) return 'interrupted';
      if (machine.pending) this.logAt(machine.pending);
      this.proceed(end, machine.step === end.step ? inLastStep : usual);
    }
  }

  /** Goes on until a hit, the last step, a halt, or the end of the time slice. */
  private proceed(end: Moment, observer?: Observer): void {
    const { history, machine } = this;
    const { pacer } = this.options;
    do {
      let until = Math.max(end.step, machine.step + 1);
      for (const { breakpoint } of this.betweenSteps)
        until = Math.min(until, breakpoint.nextDue(machine.step));
      const outcome = history.advance(until, pacer.slice, observer);
      if (outcome === 'stopped') return;
      if (outcome === 'halted') break;
      this.poll(false);
    } while (this.hits.length === 0 && machine.step < end.step && !pacer.isDue);
    this.arrive();
  }

  private arrive(): void {
    const next = this.history.settle();
    if (next) this.test(next);
    else if (!this.machine.isDeliveryNext()) this.poll(true);
  }

  private breakpointObserver(): Observer | undefined {
    const breakpoints = this.beforeApplications;
    if (breakpoints.length === 0) return undefined;
    const isAnywhere = breakpoints.some(({ cells }) => !cells);
    return {
      watches: (rule) => breakpoints.some(({ rules }) => rules.has(rule)),
      cells: isAnywhere ? undefined : new Set(breakpoints.flatMap(({ cells }) => [...(cells ?? [])])),
      filterFor: (rule) => this.filterFor(rule),
      before: (next) => this.stopsBefore(next, false),
    };
  }

  /** Passes what any of the rule's breakpoints may want. */
  private filterFor(rule: Rule): ApplicationFilter | undefined {
    return this.beforeApplications
      .filter(({ rules }) => rules.has(rule))
      .map((breakpoint) => breakpoint.filterFor?.(this.machine, rule))
      .reduce((a, b) => a && b && ((cell, instance) => a(cell, instance) || b(cell, instance)));
  }

  /** For a pass that ends inside a step, and so has to count all of its applications. */
  private lastStepObserver(end: Moment): Observer {
    return { before: (next) => this.stopsBefore(next, compareMoments(momentBefore(next), end) >= 0) };
  }

  private stopsBefore(next: Application, isEnd: boolean): boolean {
    this.test(next);
    if (isEnd || this.hits.length > 0) return true;
    if (++this.observed % APPLICATIONS_PER_CLOCK_READ === 0 && this.options.pacer.isDue) return true;
    this.logAt(next);
    return false;
  }

  private test(next: Application): void {
    for (const breakpoint of this.beforeApplications) {
      if (breakpoint.log && !breakpoint.countsHit) continue;
      try {
        if (this.meets(breakpoint, next) && this.counts(breakpoint) && !breakpoint.log)
          this.hits.push({ breakpoint, ...breakpoint.details?.(this.machine, next) });
      } catch (error) {
        const text = conditionFailure(error);
        if (!breakpoint.log) this.hits.push({ breakpoint, text });
      }
    }
  }

  private poll(halted: boolean): void {
    for (const { breakpoint, test } of this.betweenSteps) {
      try {
        const details = test(halted);
        if (details && this.counts(breakpoint)) this.hits.push({ breakpoint, ...details });
      } catch (error) {
        this.hits.push({ breakpoint, text: conditionFailure(error) });
      }
    }
  }

  private logAt(next: Application): void {
    const { log, hitCounts } = this.options;
    for (const breakpoint of this.beforeApplications) {
      if (!log || !breakpoint.log || breakpoint.countsHit?.(hitCounts.get(breakpoint) ?? 0) === false)
        continue;
      try {
        if (this.meets(breakpoint, next)) log(breakpoint.log(this.machine, next), next.rule.source);
      } catch (error) {
        log(conditionFailure(error), next.rule.source);
      }
    }
  }

  private meets(breakpoint: ApplicationBreakpoint, next: Application): boolean {
    const { rules, cells } = breakpoint;
    // A neuron does nothing between choosing a rule and firing it.
    if (next.phase === 'waits') return false;
    return rules.has(next.rule) && (cells?.has(next.cell) ?? true) && breakpoint.test(this.machine, next);
  }

  private counts(breakpoint: Breakpoint): boolean {
    if (!breakpoint.countsHit) return true;
    const { hitCounts } = this.options;
    const hit = (hitCounts.get(breakpoint) ?? 0) + 1;
    hitCounts.set(breakpoint, hit);
    return breakpoint.countsHit(hit);
  }
}

function conditionFailure(error: unknown): string {
  if (error instanceof UserError) return `The breakpoint cannot be evaluated: ${error.message}`;
  throw error;
}
