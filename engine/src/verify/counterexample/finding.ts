import type { ResultValue } from '../../expressions/result';
import type { Loop, Property } from '../../model/module';
import type { SourceSpan } from '../../model/source';
import type { Case } from '../cases/case';
import type { ScriptedRun } from '../runs/replay';
import type { ScriptLine } from '../runs/script';

export interface HaltingRun extends ScriptedRun {
  readonly result: ResultValue;
}

/** Two runs with different results. In a counterexample, the lesser is first. */
export type Rivals = readonly [HaltingRun, HaltingRun];

/** A failure, or a witness, that has been seen in an ordinary run. Plain data, so that threads can hand it on. */
export interface Counterexample {
  /** Absent for a module. */
  readonly case?: Case;
  /** The place of the broken property among the system's. Absent if `confluent` fails, or the run ends in an error. */
  readonly property?: number;
  /** If `confluent` fails. With `runs`, `step` and `cells` say where they part, and `script` is the first's. */
  readonly confluence?: { readonly runs?: Rivals };
  readonly step: number;
  readonly message: string;
  /** The cells that the message is about. */
  readonly cells: readonly number[];
  readonly source?: SourceSpan;
  readonly script: readonly ScriptLine[];
  /** Whether the run goes on for ever, and how. */
  readonly isEndless: boolean;
  readonly loop?: Loop;
  /** The property as the file must state it for one run to show this, if that is not as it was written. */
  readonly restated?: Property;
  /** What stands in for the bound of `halts within`, when an endless run cannot be written out that far. */
  readonly loweredBound?: number;
}
