import type { Packet } from '../run/application';
import type { Machine } from '../run/machine';
import { packetKey } from '../run/transit';

/** What may become one round of a loop: a run from the configuration in which this was made. */
export class Round {
  readonly start: number;
  private readonly cells: string[];
  private readonly crashCount?: number;
  private readonly transit?: string;
  private readonly delivered = new Set<string>();

  constructor(machine: Machine) {
    this.start = machine.step;
    this.cells = machine.module.structure.cells.map((_, cell) => machine.packCell(cell));
    this.crashCount = machine.network?.crashes.length;
    this.transit = machine.network?.transit.key();
  }

  /** With delays, it must see every later step. */
  observe({ network }: Machine): void {
    for (const packet of network?.delivered ?? []) this.delivered.add(packetKey(packet));
  }

  /** Whether the run is back in that configuration. */
  isClosedBy(machine: Machine): boolean {
    return (
      this.cells.every((packed, cell) => packed === machine.packCell(cell)) &&
      this.crashCount === machine.network?.crashes.length &&
      this.transit === machine.network?.transit.key()
    );
  }

  /** Once it is closed: a packet that would wait through endless deliveries of others, which no run allows. */
  starvedIn({ network }: Machine): Packet | undefined {
    if (this.delivered.size === 0) return undefined;
    return network?.inTransit().find((it) => it.step <= this.start && !this.delivered.has(packetKey(it)));
  }
}
