import type { Rule } from '../model/rule';
import type { Instance } from './application';

export interface ChoicePoint {
  /** The step under way: the first is 1. */
  readonly step: number;
  readonly cell: number;
  readonly rule: Rule;
  /** The `Decision`s that this cell has already made in this step: a split is one for each share. */
  readonly made: number;
}

/**
 * Settles what the model leaves open. It is asked only when there are two options or more, and not about an
 * order of instances that cannot matter. An answer that depends on the arguments alone makes a run replayable
 * from any saved moment.
 */
export interface Chooser {
  /** The position in `candidates` (in cell order) of the instance to take next. */
  instance(at: ChoicePoint, candidates: readonly Instance[]): number;
  /** The position in `neighbors` of the receiver of `one`. */
  receiver(at: ChoicePoint, neighbors: Int32Array): number;
  /** How many of one object's copies each neighbor gets from `spread`; zeros at the end may be left off. */
  split(at: ChoicePoint, neighbors: Int32Array, copies: number): readonly number[];
}
