import type { History } from '#engine/history/history';
import { networkOf, replayCells } from './cell-step';
import type { CellStep } from './cell-step';
import type { Packet } from '#engine/run/application';

/** The packets of a run with delays, after a step and oldest first. */
export interface Packets {
  readonly time: number;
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
    const network = machine.module.delays && networkOf(machine);
    const packets = network && {
      time: network.time,
      delivered: network.delivered,
      waiting: network.inTransit(),
    };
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
