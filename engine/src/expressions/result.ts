// What a halting configuration comes to, as its module's `result` line says.
import type { Module } from '../model/module';
import type { TrainReading } from '../model/neurons';
import { shownState } from '../model/rule';
import { Topology } from '../model/topology';
import { UserError } from '../model/user-error';
import { compareHeld } from '../model/value';
import { cellSource, heldSourceWriter } from '../notation/source';
import type { Copies } from '../run/application';
import { compareNaturally } from '../text/natural-order';
import { grouped } from '../text/words';
import { NoGap, NoResult } from './arithmetic';
import { countersOf, StoredConfiguration } from './claims';
import type { CellContents } from './claims';
import { Compiled } from './compile';
import type { Configuration, Counter } from './configuration';
import { isFixed } from './resolved';
import { resolveResult } from './result-line';
import { firstOf, scopeOf } from './scope';

export { NoGap, NoResult };

/** A number for `result E`. Otherwise text, as in a `cell` line: `a b^2`, or with several cells `2: a; 3: b^2`. */
export type ResultValue = number | string;

/** Least first. */
export const compareResults = (a: ResultValue, b: ResultValue): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareNaturally(String(a), String(b));

export class ResultReader {
  /** Those by which equal configurations can have different results. */
  readonly counters: ReadonlySet<Counter>;
  readonly readings: readonly TrainReading[];
  /** Whether it reads only a `gap`, so that a run has it as soon as it has a value, and need not halt. */
  readonly isEarly: boolean;
  private readonly compiled: Compiled[];
  private readonly picks: readonly number[];
  /** A search shows the same contents of a cell again and again. */
  private readonly texts = new WeakMap<readonly Copies[], string>();

  /** `picks` gives cell indices. */
  constructor(
    private readonly module: Module,
    picks: ReadonlyMap<string, number> = new Map(),
    first = firstOf(module),
  ) {
    const scope = { ...scopeOf(module), first, isResult: true, variables: [...picks.keys()] };
    const resolutions = resolveResult(module.result, scope);
    this.compiled = resolutions.map((it) => new Compiled(it, scope));
    this.readings = this.compiled.flatMap(({ readings }) => readings);
    this.isEarly =
      this.readings.length > 0 &&
      isFixed(resolutions[0].root, (it) => it.kind === 'train' && it.name === 'gap');
    this.picks = [...picks.values()];
    this.counters = countersOf(this.compiled);
  }

  /** The result, or why it has no value. A `NoResult` is no fault. */
  outcomeIn(configuration: Configuration): ResultValue | UserError {
    const { result } = this.module;
    try {
      if (result?.kind !== 'number') return this.linesOf(configuration).join('; ') || 'λ';
      // Adding 0 makes -0 the 0 that it is written as.
      return (this.compiled[0].evaluate(configuration, 0, this.picks) as number) + 0;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = `The result cannot be evaluated at step ${grouped(configuration.step)}`;
      const Kind = error instanceof NoGap ? NoGap : error instanceof NoResult ? NoResult : UserError;
      return new Kind(`${place}: ${error.message}`, error.source ?? result?.source);
    }
  }

  /** One for each cell that has a part in the result, in natural order. */
  linesOf(configuration: Configuration): string[] {
    const { structure, result, ruleSet } = this.module;
    return Array.from(Topology.of(structure).naturalOrder()).flatMap((cell) => {
      const objects = this.objectsIn(configuration.contentsOf(cell), cell);
      const state = result ? '' : shownState(ruleSet, configuration.stateOf(cell));
      const text = `${state} ${objects}`.trim();
      const mark = configuration.isCrashed?.(cell) && !result ? ' (crashed)' : '';
      if (text === '') return [];
      return structure.cells.length === 1
        ? text + mark
        : `${cellSource(structure.cells[cell])}: ${text}${mark}`;
    });
  }

  private objectsIn(contents: readonly Copies[], cell: number): string {
    if (contents.length === 0) return '';
    let text = this.texts.get(contents);
    if (text !== undefined) return text;
    const { cells } = this.module.structure;
    text = contents
      .filter((copies) => this.isAnswer(copies, cell))
      .map((copies) => ({ ...copies, subscripts: copies.subscripts.map((it) => cells[it]) }))
      .sort(compareHeld)
      .map(heldSourceWriter())
      .join(' ');
    this.texts.set(contents, text);
    return text;
  }

  private isAnswer(copies: Copies, cell: number): boolean {
    if (!this.module.result) return true;
    const alone = new Alone(copies);
    return this.compiled.some((count) => count.evaluate(alone, cell, this.picks) !== 0);
  }
}

/** One object by itself, so that counting a pattern tells whether it matches. */
class Alone extends StoredConfiguration {
  constructor(private readonly copies: Copies) {
    super();
  }

  protected cell(): CellContents {
    return { state: '', contents: [this.copies] };
  }
}
