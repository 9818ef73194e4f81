// A search that claims nothing, and lists what the runs come to. It takes whole steps, so that what it says of the
// runs up to some step does not depend on the order in which it met them.
import { compareResults, ResultReader } from '../../expressions/result';
import type { ResultValue } from '../../expressions/result';
import type { Module } from '../../model/module';
import type { SourceSpan } from '../../model/source';
import type { BudgetMeter, Limit } from '../runs/budget';
import type { ScriptedRun } from '../runs/replay';
import type { HaltingResults } from './halting-results';
import { Moments } from './moments';
import type { Runs } from './runs';
import type { View } from './view';

/** Plain data. */
export interface ListingRequest {
  /** It stops at the last step that it can finish within this many. */
  readonly maxConfigurations: number;
  /** The result to find a shortest run to. */
  readonly wanted?: ResultValue;
  readonly wantsGraph?: boolean;
}

export interface ConfigurationNode {
  /** Its cells, as in `cell` lines, and then its packets. */
  readonly lines: readonly string[];
  readonly successors: readonly number[];
  /** `cut`: it has steps that were not searched. */
  readonly kind: 'moves' | 'halts' | 'cut';
  /** If it halts or has its `gap`, and has one result, which a `result` line names. */
  readonly result?: ResultValue;
}

/** Plain data. */
export interface Listed {
  /** Least first, each with the length of a shortest run to it. */
  readonly results: readonly { readonly value: ResultValue; readonly steps: number }[];
  /** Every run of up to this many steps is covered; -1 if not even the start is. */
  readonly completeTo: number;
  /** Why longer runs were cut off, if any were. `size`: a count or a term outgrows the limits of a run. */
  readonly cut?: Limit | 'configurations' | 'size' | 'error';
  /** Why some run halts without a result: it reads a dissolved membrane, or a `gap` that never came. */
  readonly withoutResult?: string;
  /** Of a result that cannot be evaluated. */
  readonly error?: { readonly message: string; readonly source?: SourceSpan };
  readonly run?: ScriptedRun;
  /** The first is the start. */
  readonly graph?: readonly ConfigurationNode[];
}

export class Listing {
  private cut: Listed['cut'];
  private readonly halting = new Set<number>();

  constructor(
    private readonly request: ListingRequest,
    private readonly results: HaltingResults,
    /** No step after it is taken. */
    public lastStep: number,
  ) {}

  get readsCounters(): boolean {
    return this.results.reader.counters.size > 0;
  }

  get needsSteps(): boolean {
    return this.readsCounters || this.request.wantsGraph === true;
  }

  /** For a run that goes on after `step`. */
  cutAfter(step: number, cause: Listed['cut']): void {
    if (step < this.lastStep || (step === this.lastStep && !this.cut))
      [this.lastStep, this.cut] = [step, cause];
  }

  /** Whether so many, found on the way from `step` to the next, are too many. */
  cutsAt(configurations: number, step: number): boolean {
    if (configurations <= this.request.maxConfigurations) return false;
    this.cutAfter(step, 'configurations');
    return true;
  }

  /** For a node that halts, or has its `gap`. */
  noteEnd(runs: Runs, node: number, halts: boolean): void {
    if (halts && this.needsSteps) this.halting.add(node);
    if (!this.readsCounters) this.note(runs, node);
  }

  /**
   * A result that reads a counter is another with each value that that has in its configuration, so the runs are
   * gone through again, with the values kept apart. It yields each step that it has come to.
   */
  *everyMoment(runs: Runs, meter: BudgetMeter): Generator<number> {
    const moments = new Moments(runs, this.results.reader.counters, meter);
    for (let node = 0; node < moments.size; node++) {
      const { step } = moments.show(node);
      if (step > this.lastStep) return;
      yield step;
      if (this.halting.has(moments.configurationOf(node))) this.note(moments, node);
      else if (step === this.lastStep) this.cutAfter(step, 'steps');
      if (step < this.lastStep) moments.expandNext();
      this.cutsAt(moments.size, step);
      meter.spend(1 + moments.graph.successors(node).length);
    }
  }

  /** `step` is the last that the search came to. */
  finish(module: Module, runs: Runs, step: number, transitIn?: (view: View) => string[]): Listed {
    const { cut, results } = this;
    const { wanted, wantsGraph } = this.request;
    const completeTo = cut ? this.lastStep : step;
    const reached = wanted === undefined ? undefined : results.found.get(wanted);
    const error = results.fault?.error;
    return {
      results: Array.from(results.found, ([value, { step }]) => ({ value, steps: step }))
        .filter(({ steps }) => steps <= completeTo)
        .sort((a, b) => compareResults(a.value, b.value)),
      completeTo,
      cut,
      withoutResult: results.withoutResult?.error.message,
      error: error && { message: error.message, source: error.source },
      run: reached && results.runTo(reached, wanted),
      graph: wantsGraph && (!cut || cut === 'steps') ? this.graphOf(module, runs, transitIn) : undefined,
    };
  }

  private note(runs: Runs, node: number): void {
    this.results.note(runs, node);
    if (this.results.fault) this.cutAfter(this.results.fault.step - 1, 'error');
  }

  private graphOf(module: Module, runs: Runs, transitIn?: (view: View) => string[]): ConfigurationNode[] {
    const { reader } = this.results;
    const whole = new ResultReader({ ...module, result: undefined });
    return Array.from({ length: runs.size }, (_, node) => {
      const successors = [...new Set(runs.graph.successors(node))];
      const view = runs.show(node);
      const kind = this.halting.has(node) ? 'halts' : successors.length > 0 ? 'moves' : 'cut';
      const result =
        (kind === 'halts' || reader.isEarly) && module.result && !this.readsCounters
          ? reader.outcomeIn(view)
          : undefined;
      return {
        lines: [...whole.linesOf(view), ...(transitIn?.(view) ?? [])],
        successors,
        kind,
        result: typeof result === 'object' ? undefined : result,
      };
    });
  }
}
