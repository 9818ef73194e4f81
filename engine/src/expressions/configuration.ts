import type { TrainReading } from '../model/neurons';
import type { Copies } from '../run/application';
import type { ExpressionValue } from './vocabulary';

/** What a run counts up. They are no part of a configuration: a run can come to one with different values of them. */
export type Counter = 'step' | 'messages' | 'time';

export const isCounter = (name: string): name is Counter =>
  name === 'step' || name === 'messages' || name === 'time';

/** All that an expression can see of a run. Cells are indices. */
export interface Configuration {
  /** Completed steps. */
  readonly step: number;
  /** Those sent so far that had a receiver. */
  readonly messages: number;
  /** Read only with `asynchronous`: otherwise `time` is resolved to `step`. */
  readonly time?: number;
  /** The one after the coming step, for `next`. Default: this one, as in a run that has halted. */
  readonly next?: Configuration;
  stateOf(cell: number): string;
  isCrashed?(cell: number): boolean;
  /** Of an object without parts. An undefined subscript sums over all cells. */
  count(cell: number, name: string, subscripts?: (number | undefined)[]): number;
  contentsOf(cell: number): readonly Copies[];
  /** Of an output's train so far. Undefined for a `gap` that it does not have yet. */
  read?(reading: TrainReading): number | undefined;
}

/** `slots` holds the cell of each variable. Quantifiers write to it. */
export type Closure<Result extends ExpressionValue = ExpressionValue> = (
  configuration: Configuration,
  slots: number[],
) => Result;
