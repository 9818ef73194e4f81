import type { Rule } from '../model/rule';
import type { Instance, Match, Packet } from './application';
import type { Counts, RuleChoice } from './rule-choice';
import type { Transit } from './transit';

export interface ChoicePoint {
  /** The step under way: the first is 1. */
  readonly step: number;
  readonly cell: number;
  readonly rule: Rule;
  /** The `Decision`s that this cell has already made in this step: a split is one for each share. */
  readonly made: number;
}

/** In the default order. They may be many, so a chooser that needs only their number does not go through them. */
export interface Candidates extends Iterable<Instance> {
  readonly length: number;
}

export interface CrashPoint extends Pick<ChoicePoint, 'step' | 'cell'> {
  readonly cellCount: number;
}

/** Something that a rule remembers of an instance, for the rest of its go. */
export interface Note {
  readonly match: Match;
  readonly text: string;
}

/** What a rule with terms knows of a choice among instances, so that a search of every choice can pass over some. */
export interface Outlook {
  /**
   * For each candidate: how often it fits, and a text that is equal for those that do the same to their braces' copies
   * and to all else. There is none if it matters which instance it was. It holds for this choice only.
   */
  readonly options: readonly { readonly fits: number; readonly effect?: string }[];
  /** With the cell and the mail, they settle what can follow. */
  readonly notes: readonly Note[];
  /** Whether it matters only how often each candidate is applied, and not in which order. */
  readonly goesByCounts: boolean;
}

/**
 * Settles what the model leaves open. It is asked only when there are two options or more, and not about an
 * order of instances that cannot matter. An answer that depends on the arguments alone makes a run replayable
 * from any saved moment.
 */
export interface Chooser {
  /**
   * The position in `candidates` of the instance to take next. For a rule with terms,
   * `matches` gives the same candidates in full.
   */
  instance(
    at: ChoicePoint,
    candidates: Candidates,
    matches?: () => readonly Match[],
    outlook?: () => Outlook,
  ): number;
  /** How often `+` applies the instance that was just chosen, of the `fits` times that it could. Default: once. */
  repeats?(at: ChoicePoint, fits: number, candidateCount: number): number;
  /** The position in `neighbors` of the receiver of `one`. */
  receiver(at: ChoicePoint, neighbors: Int32Array): number;
  /** How many of one object's copies each neighbor gets from `spread`; zeros at the end may be left off. */
  split(at: ChoicePoint, neighbors: Int32Array, copies: number): readonly number[];
  /** How often a membrane or a neuron applies each of its rules. It does not count as `made`. Default: `byDefault`. */
  counts?(at: Pick<ChoicePoint, 'step' | 'cell'>, choice: RuleChoice): Counts | undefined;
  /**
   * One or more of the packets, to arrive in this step. With `fifo`, those before them come along. Default: all.
   * This and the next two are asked even if there is one option.
   */
  delivery?(step: number, transit: Transit): readonly Packet[] | undefined;
  /** Whether a cell crashes that is about to move. It is asked in cell order, while any may. Default: no. */
  crashes?(at: CrashPoint): boolean;
  /** After the turn's own choices: the receivers that still get its messages. There may be none. Default: none. */
  reached?(at: CrashPoint, receivers: readonly number[]): readonly number[] | undefined;
}
