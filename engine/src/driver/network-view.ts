// Delays and crashes between two steps, for show. Cells are IDs.
import type { Held } from '../model/configuration';
import type { Crash, Packet } from '../run/application';
import type { Machine } from '../run/machine';

export interface PacketView {
  readonly from: string;
  readonly to: string;
  readonly objects: readonly Held[];
}

export interface CrashView {
  readonly step: number;
  readonly cell: string;
  /** Of the neighbors that it would have sent to: those that still got its messages, and the others. */
  readonly reached: readonly string[];
  readonly missed: readonly string[];
}

export interface NetworkView {
  readonly time: number;
  /** Oldest first. */
  readonly inTransit: readonly PacketView[];
  /** By the last step, with those that a crashed cell has lost. None if it was no delivery. */
  readonly delivered: readonly PacketView[];
  /** All so far, in order. */
  readonly crashes: readonly CrashView[];
}

/** Undefined for a module with neither line. */
export function networkViewOf({ network, module }: Machine): NetworkView | undefined {
  const idOf = (cell: number): string => module.structure.cells[cell];
  const packetView = ({ from, to, objects }: Packet): PacketView => ({
    from: idOf(from),
    to: idOf(to),
    objects: objects.map((copies) => ({ ...copies, subscripts: copies.subscripts.map(idOf) })),
  });
  const crashView = ({ step, cell, reached, missed }: Crash): CrashView => ({
    step,
    cell: idOf(cell),
    reached: reached.map(idOf),
    missed: missed.map(idOf),
  });
  return (
    network && {
      time: network.time,
      inTransit: network.inTransit().map(packetView),
      delivered: network.delivered.map(packetView),
      crashes: network.crashes.map(crashView),
    }
  );
}
