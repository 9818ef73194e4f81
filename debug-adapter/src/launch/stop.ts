import type { SourceSpan } from '#engine/model/source';
import type { CellValue } from './expressions';

export type BreakReason = 'breakpoint' | 'function breakpoint' | 'data breakpoint' | 'exception';

/** Something other than the next application that a stop is about. It becomes the top frame. */
export interface Focus {
  readonly title: string;
  readonly cell?: number;
  readonly source?: SourceSpan;
  /** What changed in the last step. The frame stands on the rule that changed it. */
  readonly changed?: CellValue;
  /** If the stop is for a property. */
  readonly property?: {
    readonly cells: readonly number[];
    readonly loopStart?: number;
    readonly isWitness?: true;
  };
}

export type ExceptionKind = 'dropped' | 'choice' | 'delivery' | 'crash' | 'property' | 'error';

/** Why the run stands where it does. */
export interface Stop {
  readonly reason: BreakReason | 'entry' | 'step' | 'pause' | 'goto';
  /** A sentence, when there is more to say than the reason. */
  readonly text?: string;
  readonly breakpointIds?: readonly number[];
  readonly focus?: Focus;
  /** Other properties that fail or are met at the same moment. Each has a frame below the top one. */
  readonly others?: readonly Focus[];
  readonly fault?: ExceptionKind;
}
