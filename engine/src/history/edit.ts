import type { Instance } from '../run/application';
import type { Machine } from '../run/machine';
import type { Moment } from './moment';

/** A what-if. Cells are indices. */
export type Change =
  | { readonly kind: 'state'; readonly cell: number; readonly state: string }
  | {
      readonly kind: 'count';
      readonly cell: number;
      readonly name: string;
      readonly subscripts: readonly number[];
      readonly count: number;
    }
  /** Goes in place of the pending instance. */
  | { readonly kind: 'instance'; readonly instance: Instance };

/** Plain data, so that a run with its edits can be rebuilt in another process. */
export type Edit = Change & { readonly at: Moment };

/** Whether the edit belongs to a configuration. The others are made while an application is pending. */
export const isBetweenSteps = ({ kind, at }: Edit): boolean => at.index === 0 && kind !== 'instance';

/** Throws before it changes anything if the change does not fit. */
export function applyChange(machine: Machine, change: Change): void {
  if (change.kind === 'state') machine.setState(change.cell, change.state);
  else if (change.kind === 'count')
    machine.setCount(change.cell, change.name, change.subscripts, change.count);
  else machine.choose(change.instance);
}
