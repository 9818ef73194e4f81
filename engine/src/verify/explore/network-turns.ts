import type { CellContents } from '../../expressions/claims';
import type { Decision, Module } from '../../model/module';
import { NOBODY } from '../../run/application';
import type { Delivery } from '../../run/application';
import {
  arrivalsAmong,
  EMPTY_INBOX,
  inboxOf,
  newPacket,
  packetsIn,
  parcelIn,
  senderOf,
  subsets,
  withParcel,
} from '../network/inbox';
import { crashDecisions } from '../runs/recorder';
import { CellTurns } from './cell-turns';
import type { TurnOutcome } from './cell-turns';
import { CRASH_MARK, FAILED_CELL } from './local-cache';

/** Among a crash's answers: after those of the turn, and before the receivers that it still reaches. */
const CRASH = -1;

export const turnsOf = (module: Module, maxBytes?: number): CellTurns =>
  module.delays || module.crashes ? new NetworkTurns(module, maxBytes) : new CellTurns(module, maxBytes);

/**
 * Turns with delays and crashes. With delays a cell's mail goes to the receivers' inboxes, and an inbox's turn is to
 * hand some of its packets to its cell. Crashes, and turns in which packets arrive, are rationed.
 */
class NetworkTurns extends CellTurns {
  private readonly cellCount = this.module.structure.cells.length;
  private readonly isFifo = this.module.delays?.isFifo ?? false;

  override get start(): readonly string[] {
    const cells = super.start;
    return this.module.delays ? cells.concat(cells.map(() => EMPTY_INBOX)) : cells;
  }

  override *all(cell: number, packed: string): Generator<TurnOutcome | undefined> {
    if (cell >= this.cellCount) return yield* this.arrivals(cell - this.cellCount, packed);
    for (const turn of super.all(cell, packed)) {
      if (!turn || turn.after === FAILED_CELL) {
        yield turn;
        continue;
      }
      const sent = this.module.delays ? { ...turn, mail: this.packetsFrom(cell) } : turn;
      yield sent;
      if (this.module.crashes?.most) yield* this.crashesIn(sent, packed);
    }
  }

  override decisionsOf(cell: number, packed: string, answers: readonly number[]): readonly Decision[] {
    const crash = answers.indexOf(CRASH);
    if (crash < 0) return super.decisionsOf(cell, packed, answers);
    const own = super.decisionsOf(cell, packed, answers.slice(0, crash));
    return [...own, ...crashDecisions(answers.slice(crash + 1), this.module.structure.cells)];
  }

  override read(cell: number, packed: string): CellContents {
    if (!packed.startsWith(CRASH_MARK)) return super.read(cell, packed);
    return { ...super.read(cell, packed.slice(1)), isCrashed: true };
  }

  override add(cell: number, packed: string, parcel: string): string {
    if (cell >= this.cellCount) return withParcel(packed, parcel, this.isFifo);
    return packed.startsWith(CRASH_MARK) ? packed : super.add(cell, packed, parcel);
  }

  override renumber(cell: number, packed: string, permutation: Int32Array): string {
    if (packed.startsWith(CRASH_MARK)) return CRASH_MARK + super.renumber(cell, packed.slice(1), permutation);
    if (cell < this.cellCount) return super.renumber(cell, packed, permutation);
    const renumbered = packetsIn(packed).map((packet) => {
      const age = packet.slice(packet.indexOf('|'), packet.lastIndexOf('|') + 1);
      const parcel = super.renumber(cell - this.cellCount, parcelIn(packet), permutation);
      return `${permutation[senderOf(packet)]}${age}${parcel}`;
    });
    return inboxOf(renumbered, this.isFifo);
  }

  /** Of the turn just taken. A rule's applications come in a row, in the order of the rules. */
  private packetsFrom(cell: number): TurnOutcome['mail'] {
    const byReceiver = new Map<number, Delivery[][]>();
    for (const delivery of this.applied.flatMap(({ deliveries }) => deliveries)) {
      const { to, rule } = delivery;
      if (to === cell || to === NOBODY) continue;
      const packets = byReceiver.get(to) ?? [];
      byReceiver.set(to, packets);
      if (packets.at(-1)?.[0].rule === rule) packets[packets.length - 1].push(delivery);
      else packets.push([delivery]);
    }
    return Array.from(byReceiver, ([to, packets]) => ({
      to: this.cellCount + to,
      packed: packets.map((objects) => newPacket(cell, this.parcelOf(to, objects))).join(' '),
    })).sort((a, b) => a.to - b.to);
  }

  private *crashesIn({ mail, rules, answers }: TurnOutcome, packed: string): Generator<TurnOutcome> {
    for (const places of subsets(mail.length, () => false)) {
      const reached = places.map((place) => mail[place].to % this.cellCount);
      yield {
        after: CRASH_MARK + packed,
        mail: places.map((place) => mail[place]),
        messages: reached.reduce((sum, to) => sum + (this.sent.get(to) as number), 0),
        isRationed: true,
        rules,
        answers: [...answers, CRASH, ...reached],
      };
    }
  }

  /** The answers are the places of the packets that arrive. */
  private *arrivals(to: number, inbox: string): Generator<TurnOutcome> {
    const packets = packetsIn(inbox);
    for (const places of packets.length > 0 ? arrivalsAmong(packets, this.isFifo) : []) {
      const arriving = new Set(places);
      const waiting = packets.filter((_, place) => !arriving.has(place));
      yield {
        after: inboxOf(waiting, this.isFifo),
        mail: places.map((place) => ({ to, packed: parcelIn(packets[place]) })),
        messages: 0,
        isRationed: places.length > 0,
        rules: [],
        answers: places,
      };
    }
  }
}
