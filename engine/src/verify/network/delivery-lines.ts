import type { ScriptedDelivery } from '../../model/module';
import { aged, packetsIn, senderOf } from './inbox';
import type { Packet } from './inbox';

/** Follows one run's packets in the order that they were sent, which an inbox forgets and a `deliver` line needs. */
export class DeliveryLines {
  /** By receiver. */
  private waiting: Packet[][];
  private arrived: ScriptedDelivery['packets'][number][] = [];

  constructor(private readonly ids: readonly string[]) {
    this.waiting = ids.map(() => []);
  }

  /** Equal where the same lines will deliver the same packets. */
  get key(): string {
    return this.waiting.map((packets) => packets.toSorted((a, b) => senderOf(a) - senderOf(b))).join('/');
  }

  send(to: number, parcel: string): void {
    this.waiting[to].push(...packetsIn(parcel));
  }

  tick(): void {
    this.waiting = this.waiting.map((packets) => packets.map(aged));
  }

  /** The packets at these places of the inbox arrive. Of equal ones, the oldest does. */
  deliver(to: number, inbox: string, places: readonly number[]): void {
    const { ids } = this;
    const packets = packetsIn(inbox);
    const arriving = places.map((place) => packets[place]);
    const nths = new Map<number, number>();
    this.waiting[to] = this.waiting[to].filter((packet) => {
      const [from, place] = [senderOf(packet), arriving.indexOf(packet)];
      const nth = (nths.get(from) ?? 0) + 1;
      nths.set(from, nth);
      if (place < 0) return true;
      arriving.splice(place, 1);
      this.arrived.push({ from: ids[from], to: ids[to], ...(nth > 1 && { nth }) });
      return false;
    });
  }

  /** At the end of a step: its line, unless nothing has arrived, or all, as by default. */
  take(step: number): ScriptedDelivery[] {
    const packets = this.arrived;
    this.arrived = [];
    return packets.length > 0 && this.waiting.some(({ length }) => length > 0) ? [{ step, packets }] : [];
  }
}
