import { objectKey } from './application';
import type { Packet } from './application';

export const oldestFirst = (packets: Iterable<Packet>): Packet[] => [...packets].sort((a, b) => a.id - b.id);

/** Equal for equal packets: those with the same sender, receiver and contents. */
export const packetKey = ({ from, to, objects }: Packet): string =>
  `${from}>${to} ${objects.map((object) => `${objectKey(object)}^${object.count}`).join(' ')}`;

/** The packets in transit. Adding and removing some costs nothing for the others. */
export class Transit {
  private readonly pool: Packet[] = [];
  private readonly places = new Map<Packet, number>();
  private readonly countsByStamp = new Map<number, number>();
  /** With `fifo`: by sender and receiver, oldest first. */
  private readonly queues = new Map<number, Packet[]>();
  /** Equal copies in one packet count once. */
  objectCount = 0;

  constructor(
    private readonly cellCount: number,
    readonly isFifo: boolean,
  ) {}

  /** In an order that depends only on the run so far, and on which seeds therefore depend. */
  get packets(): readonly Packet[] {
    return this.pool;
  }

  /** There are two stamps at most, since a delivery takes the time to one past the earliest. */
  get earliestStamp(): number {
    return Math.min(...this.countsByStamp.keys());
  }

  /** Equal where the same is in transit, as a part of the configuration: order counts only with `fifo`. */
  key(): string {
    if (!this.isFifo) return this.pool.map(packetKey).sort().join('\n');
    return oldestFirst(this.pool)
      .sort((a, b) => this.wayOf(a) - this.wayOf(b))
      .map(packetKey)
      .join('\n');
  }

  /** What arrives if these do, oldest first: with `fifo`, also what was sent before them on their ways. */
  arrivingWith(chosen: readonly Packet[]): Packet[] {
    const arriving = new Set<Packet>();
    for (const packet of oldestFirst(chosen).reverse()) {
      if (arriving.has(packet)) continue;
      for (const earlier of this.queues.get(this.wayOf(packet)) ?? [packet]) {
        if (earlier.id > packet.id) break;
        arriving.add(earlier);
      }
    }
    return oldestFirst(arriving);
  }

  add(packet: Packet): void {
    this.places.set(packet, this.pool.push(packet) - 1);
    this.count(packet, 1);
    if (!this.isFifo) return;
    const queue = this.queues.get(this.wayOf(packet));
    if (queue) queue.push(packet);
    else this.queues.set(this.wayOf(packet), [packet]);
  }

  /** For what `arrivingWith` gave. */
  remove(packets: readonly Packet[]): void {
    const { pool, places, queues } = this;
    for (const packet of packets) {
      const [place, last] = [places.get(packet) as number, pool[pool.length - 1]];
      places.set((pool[place] = last), place);
      pool.pop();
      places.delete(packet);
      this.count(packet, -1);
    }
    for (const way of new Set(this.isFifo ? packets.map((packet) => this.wayOf(packet)) : [])) {
      const rest = queues.get(way)?.filter((packet) => places.has(packet));
      if (rest?.length) queues.set(way, rest);
      else queues.delete(way);
    }
  }

  restore(packets: readonly Packet[]): void {
    this.pool.length = this.objectCount = 0;
    for (const map of [this.places, this.countsByStamp, this.queues]) map.clear();
    for (const packet of packets) this.add(packet);
    for (const [way, queue] of this.queues) this.queues.set(way, oldestFirst(queue));
  }

  private wayOf({ from, to }: Packet): number {
    return from * this.cellCount + to;
  }

  private count({ stamp, objects }: Packet, change: 1 | -1): void {
    const count = (this.countsByStamp.get(stamp) ?? 0) + change;
    if (count > 0) this.countsByStamp.set(stamp, count);
    else this.countsByStamp.delete(stamp);
    this.objectCount += change * objects.length;
  }
}
