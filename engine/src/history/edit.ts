import type { Value } from '../model/configuration';
import { UserError } from '../model/user-error';
import type { Instance, Match } from '../run/application';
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
      readonly parts?: readonly Value[];
      readonly count: number;
    }
  /** Goes in place of the pending instance. With terms it is named by its `place` among the machine's `otherMatches`. */
  | { readonly kind: 'instance'; readonly instance: Instance; readonly place?: number }
  /** The rule at this place among those of the pending application's membrane or neuron goes first. */
  | { readonly kind: 'rule'; readonly cell: number; readonly place: number }
  /** The IDs of the packets that arrive next. */
  | { readonly kind: 'delivery'; readonly packets: readonly number[] }
  /** The pending application's cell crashes, and its messages reach these cells. Without them, it does not crash. */
  | { readonly kind: 'crash'; readonly reached?: readonly number[] };

/** Plain data, so that a run with its edits can be rebuilt in another process. */
export type Edit = Change & { readonly at: Moment };

/** Whether the edit belongs to a configuration. The others are made while an application is pending. */
export const isBetweenSteps = ({ kind, at }: Edit): boolean =>
  at.index === 0 && (kind === 'state' || kind === 'count' || kind === 'delivery');

/** The instances that could go in place of the pending one. */
export const otherMatchesIn = (machine: Machine): Match[] =>
  machine.kind === 'p' ? machine.otherMatches() : [];

/** Throws before it changes anything if the change does not fit. */
export function applyChange(machine: Machine, change: Change): void {
  if (change.kind === 'count')
    return machine.setCount(change.cell, change.name, change.subscripts, change.count, change.parts);
  if (machine.kind !== 'p') {
    if (change.kind !== 'rule')
      throw new UserError(`The state of ${machine.kind} follows from their rules, and cannot be set.`);
    return machine.prefer(machine.rulesOf(change.cell)[change.place]);
  }
  switch (change.kind) {
    case 'state':
      return machine.setState(change.cell, change.state);
    case 'rule':
      throw new UserError('The rules of a P module are tried in their written order.');
    case 'instance':
      return machine.choose(
        change.instance,
        change.place === undefined ? undefined : machine.otherMatches()[change.place],
      );
    case 'delivery':
      return machine.network?.choose(change.packets);
    case 'crash':
      return machine.crash(change.reached);
  }
}
