import type { History } from '#engine/history/history';
import type { Packet } from '#engine/run/application';
import type { Machine } from '#engine/run/machine';
import { oldestFirst } from '#engine/run/transit';
import { replayCells } from './cell-step';
import type { CellStep } from './cell-step';

/** Of a run with delays, after a step. The lists have the packets to or from the replayed cells, oldest first. */
export interface Packets {
  readonly time: number;
  readonly deliveredCount: number;
  readonly waitingCount: number;
  readonly delivered: readonly Packet[];
  readonly waiting: readonly Packet[];
}

export interface Replay {
  readonly turns: readonly CellStep[];
  readonly packets?: Packets;
}

const WORTH_KEEPING_MILLISECONDS = 10;
/** Objects, messages and packets, in all that is kept. */
const MAX_WEIGHT = 200_000;

const weightOf = ({ turns, packets }: Replay): number =>
  turns.reduce(
    (sum, { held, lost, sent, received }) =>
      sum + 10 + held.items.length + lost.items.length + sent.length + received.length,
    packets ? packets.delivered.length + packets.waiting.length : 0,
  );

function packetsOf(machine: Machine, cells: ReadonlySet<number>): Packets | undefined {
  const network = machine.module.delays && machine.network;
  const isNear = ({ from, to }: Packet): boolean => cells.has(from) || cells.has(to);
  return (
    network && {
      time: network.time,
      deliveredCount: network.delivered.length,
      waitingCount: network.packetCount,
      delivered: network.delivered.filter(isNear),
      waiting: oldestFirst(network.transit.packets.filter(isNear)),
    }
  );
}

/** Replays steps, and keeps the latest of those that took long. */
export class Replays {
  private readonly kept = new Map<string, Replay>();
  private weight = 0;

  constructor(private readonly history: History) {}

  of(step: number, cells: readonly number[]): Replay {
    const key = `${step} ${cells.join()}`;
    const known = this.kept.get(key);
    if (known) return known;
    const [{ machine }, start] = [this.history, performance.now()];
    const turns = replayCells(this.history, step, cells);
    const packets = packetsOf(machine, new Set(cells));
    if (performance.now() - start > WORTH_KEEPING_MILLISECONDS) this.keep(key, { turns, packets });
    return { turns, packets };
  }

  private keep(key: string, replay: Replay): void {
    this.kept.set(key, replay);
    this.weight += weightOf(replay);
    for (const [oldKey, old] of this.kept) {
      if (this.weight <= MAX_WEIGHT) return;
      this.kept.delete(oldKey);
      this.weight -= weightOf(old);
    }
  }
}
