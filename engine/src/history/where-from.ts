import type { Rule } from '../model/rule';
import type { Application, Crash, Delivery, Observer, Packet } from '../run/application';
import type { Edit } from './edit';
import type { History } from './history';
import { compareMoments } from './moment';
import type { Moment } from './moment';
import { advancePaced, seekPaced } from './pacer';
import type { Pacer } from './pacer';
import { cellsNear, isSameObject, recordStep } from './step-record';
import type { GroundObject } from './step-record';

type Source =
  /** With delays, a message has the step of its `arrival`. */
  | { readonly kind: 'application'; readonly application: Application; readonly arrival?: number }
  | { readonly kind: 'edit'; readonly at: Moment }
  /** Nothing has brought it since step 0. */
  | { readonly kind: 'start' };

export type Origin = Source & {
  /** The membranes that have passed it up as they dissolved, innermost first. The rest is about the first. */
  readonly dissolvings?: readonly Application[];
};

function mayBring(rule: Rule, name: string): boolean {
  if (rule.kind !== 'p') return true;
  return [rule.right, ...rule.messages.map(({ objects }) => objects)].flat().some((it) => it.name === name);
}

const brings = (deliveries: readonly Delivery[], cell: number, object: GroundObject): boolean =>
  deliveries.some((delivery) => delivery.to === cell && isSameObject(delivery, object));

export const carries = ({ to, objects }: Packet, cell: number, object: GroundObject): boolean =>
  to === cell && objects.some((it) => isSameObject(it, object));

/** The last application that put the object into the packet. It moves `replayer`. */
export function senderOf(
  replayer: History,
  { from, to, rule, step }: Packet,
  object: GroundObject,
): Application {
  const turn = recordStep(replayer, step - 1, Infinity, [from]).get(from);
  return turn?.findLast((it) => it.rule === rule && brings(it.deliveries, to, object)) as Application;
}

/**
 * What last brought an object to a cell, as of `now`. What is still in flight or in transit has not arrived. It leaves
 * `replayer` anywhere. Undefined when the pacer cancels it.
 */
export async function whereFrom(
  replayer: History,
  now: Moment,
  cell: number,
  object: GroundObject,
  pacer: Pacer,
): Promise<Origin | undefined> {
  const dissolvings: Application[] = [];
  let origin = await lastToBring(replayer, now, cell, object, pacer);
  while (origin?.kind === 'dissolving') {
    const { step, cell: inner } = origin.application;
    dissolvings.unshift(origin.application);
    origin = await lastToBring(replayer, { step, index: 0 }, inner, object, pacer);
  }
  return origin && dissolvings.length > 0 ? { ...origin, dissolvings } : origin;
}

type Cause = Source | { readonly kind: 'dissolving'; readonly application: Application };

/** It searches backward one checkpoint at a time. */
async function lastToBring(
  replayer: History,
  now: Moment,
  cell: number,
  object: GroundObject,
  pacer: Pacer,
): Promise<Cause | undefined> {
  const { machine } = replayer;
  const { delays, crashes } = machine.module;
  const setsIt = (edit: Edit): boolean =>
    edit.kind === 'count' && edit.cell === cell && isSameObject(edit, object);
  const edit = replayer.edits.findLast((it) => setsIt(it) && compareMoments(it.at, now) <= 0);
  const earliest = edit?.at.step ?? 0;
  if (crashes && (await seekPaced(replayer, now.step, pacer)) === 'yielded') return undefined;
  const crashesByCell = new Map(machine.network?.crashes.map((crash) => [crash.cell, crash]));
  const canReceive = (step: number): boolean =>
    step > earliest && step < (crashesByCell.get(cell)?.step ?? Infinity);
  const getsOut = (applied: Application): boolean =>
    !applied.crashes || (crashesByCell.get(applied.cell) as Crash).reached.includes(cell);
  let last:
    Cause | { readonly kind: 'packet'; readonly packet: Packet; readonly arrival: number } | undefined;
  const note = (applied: Application, deliveries: readonly Delivery[], isPassedUp = false): void => {
    const isDirect = !delays || applied.cell === cell;
    if (isDirect && brings(deliveries, cell, object) && canReceive(applied.step) && getsOut(applied))
      last = { kind: isPassedUp ? 'dissolving' : 'application', application: applied };
  };
  const observer: Observer = {
    watches: (rule) => mayBring(rule, object.name),
    cells: cellsNear(machine, cell),
    after: note,
    finished: (applied, delivery) => note(applied, [delivery], machine.kind === 'membranes'),
    delivered(arrival, packets) {
      const packet = packets.findLast((it) => carries(it, cell, object));
      if (packet && canReceive(arrival)) last = { kind: 'packet', packet, arrival };
    },
  };
  for (let end = now.step; end > earliest && !last;) {
    const start = replayer.checkpointBefore(end);
    if ((await seekPaced(replayer, start, pacer)) === 'yielded') return undefined;
    if ((await advancePaced(replayer, end, pacer, observer)) === 'yielded') return undefined;
    end = start;
  }
  if (last?.kind === 'packet')
    return {
      kind: 'application',
      application: senderOf(replayer, last.packet, object),
      arrival: last.arrival,
    };
  return last ?? (edit ? { kind: 'edit', at: edit.at } : { kind: 'start' });
}
