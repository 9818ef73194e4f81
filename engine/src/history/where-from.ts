import type { Rule } from '../model/rule';
import type { Application, Crash, Delivery, Observer, Packet } from '../run/application';
import type { Edit } from './edit';
import type { History } from './history';
import { compareMoments } from './moment';
import type { Moment } from './moment';
import { advancePaced, seekPaced } from './pacer';
import type { Pacer } from './pacer';
import { isSameObject, recordStep } from './step-record';
import type { GroundObject } from './step-record';

export type Origin =
  /** With delays, a message has the step of its `arrival`. */
  | { readonly kind: 'application'; readonly application: Application; readonly arrival?: number }
  | { readonly kind: 'edit'; readonly at: Moment }
  /** Nothing has brought it since step 0. */
  | { readonly kind: 'start' };

const makesOrSends = ({ right, messages }: Rule, name: string): boolean =>
  [right, ...messages.map(({ objects }) => objects)].flat().some((it) => it.name === name);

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
 * What last brought an object to a cell, as of `now`. What is still in flight or in transit has not arrived. It searches
 * backward one checkpoint at a time, and leaves `replayer` anywhere. Undefined when the pacer cancels it.
 */
export async function whereFrom(
  replayer: History,
  now: Moment,
  cell: number,
  object: GroundObject,
  pacer: Pacer,
): Promise<Origin | undefined> {
  const { delays, crashes } = replayer.machine.module;
  const setsIt = (edit: Edit): boolean =>
    edit.kind === 'count' && edit.cell === cell && isSameObject(edit, object);
  const edit = replayer.edits.findLast((it) => setsIt(it) && compareMoments(it.at, now) <= 0);
  const earliest = edit?.at.step ?? 0;
  if (crashes && (await seekPaced(replayer, now.step, pacer)) === 'yielded') return undefined;
  const crashesByCell = new Map(replayer.machine.network?.crashes.map((crash) => [crash.cell, crash]));
  const canReceive = (step: number): boolean =>
    step > earliest && step < (crashesByCell.get(cell)?.step ?? Infinity);
  const getsOut = (applied: Application): boolean =>
    !applied.crashes || (crashesByCell.get(applied.cell) as Crash).reached.includes(cell);
  let last: Application | { readonly packet: Packet; readonly arrival: number } | undefined;
  const note = (applied: Application, deliveries: readonly Delivery[]): void => {
    const isDirect = !delays || applied.cell === cell;
    if (isDirect && brings(deliveries, cell, object) && canReceive(applied.step) && getsOut(applied))
      last = applied;
  };
  const observer: Observer = {
    watches: (rule) => makesOrSends(rule, object.name),
    cells: new Set([cell, ...replayer.machine.topology.neighbors(cell, 'both')]),
    after: note,
    finished: (applied, delivery) => note(applied, [delivery]),
    delivered(arrival, packets) {
      const packet = packets.findLast((it) => carries(it, cell, object));
      if (packet && canReceive(arrival)) last = { packet, arrival };
    },
  };
  for (let end = now.step; end > earliest && !last;) {
    const start = replayer.checkpointBefore(end);
    if ((await seekPaced(replayer, start, pacer)) === 'yielded') return undefined;
    if ((await advancePaced(replayer, end, pacer, observer)) === 'yielded') return undefined;
    end = start;
  }
  if (last && 'packet' in last)
    return {
      kind: 'application',
      application: senderOf(replayer, last.packet, object),
      arrival: last.arrival,
    };
  if (last) return { kind: 'application', application: last };
  return edit ? { kind: 'edit', at: edit.at } : { kind: 'start' };
}
