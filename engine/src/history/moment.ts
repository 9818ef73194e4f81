import type { Application } from '../run/application';

/** A place in a run: just before an application or a delivery, or at the end. */
export interface Moment {
  /** Completed steps. */
  readonly step: number;
  /** The applications done in the step after those. At 0 the run stands between steps. */
  readonly index: number;
}

export const START: Moment = { step: 0, index: 0 };

export const momentBefore = ({ step, index }: Application): Moment => ({ step: step - 1, index });

/** Negative when `a` comes first. */
export const compareMoments = (a: Moment, b: Moment): number => a.step - b.step || a.index - b.index;
