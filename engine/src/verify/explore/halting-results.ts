import type { Counter } from '../../expressions/configuration';
import { NoGap, NoResult } from '../../expressions/result';
import type { ResultReader, ResultValue } from '../../expressions/result';
import { UserError } from '../../model/user-error';
import type { BudgetMeter } from '../runs/budget';
import type { ScriptedRun } from '../runs/replay';
import type { Configurations } from './configurations';
import { pack, unpack } from './packing';
import { amongConfigurations } from './runs';
import type { Runs } from './runs';
import type { Walk } from './step-graph';
import type { View } from './view';

export interface ResultsContext {
  readonly reader: ResultReader;
  readonly configurations: Configurations;
  readonly meter: BudgetMeter;
  /** One that nothing else moves. */
  readonly view: View;
  /** A run along these configurations, to an image of the last whose codes are wanted. It ends the budget. */
  traceTo(walk: Walk, isWanted: (codes: Int32Array) => boolean): ScriptedRun;
}

/** Where a result was first met. */
export interface Reached extends Readonly<Record<Counter, number>> {
  readonly runs: Runs;
  readonly node: number;
}

/** On the generous side, without its text. */
const ENTRY_BYTES = 200;

/** The results of the configurations that a search shows it. */
export class HaltingResults {
  readonly found = new Map<ResultValue, Reached>();
  /** The first run that halts without a result. That is no fault. */
  withoutResult?: Reached & { readonly error: NoResult };
  /** The first result that cannot be evaluated. */
  fault?: Reached & { readonly error: UserError };
  readonly reader: ResultReader;
  private isReadyWithoutGap?: boolean;

  constructor(private readonly context: ResultsContext) {
    this.reader = context.reader;
  }

  /** Whether a run has its result here, although it does not halt. */
  isReadyIn(view: View): boolean {
    const { reader } = this;
    if (!reader.isEarly) return false;
    const isReady = (): boolean => !(reader.outcomeIn(view) instanceof NoGap);
    // Most configurations have no gap yet. They all come to the same error, which is slow to make.
    const hasGap = reader.readings.some((reading) => view.read(reading) !== undefined);
    return hasGap ? isReady() : (this.isReadyWithoutGap ??= isReady());
  }

  /** A stored configuration stands for all of its images, and each may have another result. */
  note(runs: Runs, node: number): void {
    const { configurations, meter } = this.context;
    const { packing, group } = configurations.tables;
    const { words, start, step, messages, time } = runs.show(node);
    const codes = unpack(packing, words, start, new Int32Array(packing.cellCount));
    const reached = { step, messages, time, runs, node };
    for (let symmetry = 0; symmetry < (group?.order ?? 1); symmetry++) {
      const value = this.valueOf(configurations.imageOf(codes, symmetry), reached);
      meter.spend(packing.cellCount);
      if (value instanceof NoResult) {
        this.withoutResult ??= { ...reached, error: value };
      } else if (value instanceof UserError) {
        this.fault ??= { ...reached, error: value };
      } else if (!this.found.has(value)) {
        meter.allocate(ENTRY_BYTES + 2 * String(value).length);
        this.found.set(value, reached);
      }
    }
  }

  /** Without a value, to the result that has none. */
  runTo(reached: Reached, value?: ResultValue): ScriptedRun {
    const { runs, node } = reached;
    return this.context.traceTo(amongConfigurations(runs, { path: runs.pathTo(node) }), (codes) => {
      const there = this.valueOf(codes, reached);
      return value === undefined ? there instanceof UserError : there === value;
    });
  }

  private valueOf(codes: Int32Array, reached: Reached): ResultValue | UserError {
    const { view, configurations } = this.context;
    const { packing } = configurations.tables;
    pack(packing, codes, (view.words = new Int32Array(packing.width)), (view.start = 0));
    ({ step: view.step, messages: view.messages, time: view.time } = reached);
    return this.reader.outcomeIn(view);
  }
}
