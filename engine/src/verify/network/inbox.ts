// The packets on their way to one cell, as text. Of a packet's stamp it keeps all that bears on later steps: a packet
// is old if it was sent before `time` last went up, and `time` goes up with a delivery at which none is old.
import { OutOfBudget } from '../runs/budget';

/** Its sender, its age and the parcel that it holds, with bars between them. */
export type Packet = string;

/** The ways in which more could arrive fit into no memory, even if they are all equal. */
const MAX_PACKETS = 1000;

export const EMPTY_INBOX = '-';
/** Parcels that make all packets of an inbox old, and new. Any other parcel for one is packets, in the order sent. */
export const [AGEING, RENEWING] = ['|old|', '|new|'];

export const newPacket = (from: number, parcel: string): Packet => `${from}${RENEWING}${parcel}`;
export const senderOf = (packet: Packet): number => parseInt(packet);
export const parcelIn = (packet: Packet): string => packet.slice(packet.lastIndexOf('|') + 1);
export const aged = (packets: string): string => packets.replaceAll(RENEWING, AGEING);

export const packetsIn = (inbox: string): Packet[] => (inbox === EMPTY_INBOX ? [] : inbox.split(' '));

/** Equal inboxes give equal text. With `fifo`, each sender's packets keep their order. */
export function inboxOf(packets: readonly Packet[], isFifo: boolean): string {
  return packets.toSorted(isFifo ? (a, b) => senderOf(a) - senderOf(b) : undefined).join(' ') || EMPTY_INBOX;
}

export function withParcel(inbox: string, parcel: string, isFifo: boolean): string {
  if (parcel === AGEING) return inboxOf(packetsIn(aged(inbox)), isFifo);
  if (parcel === RENEWING) return inboxOf(packetsIn(inbox.replaceAll(AGEING, RENEWING)), isFifo);
  const packets = [...packetsIn(inbox), ...packetsIn(parcel)];
  if (packets.length > MAX_PACKETS) throw new OutOfBudget('memory');
  return inboxOf(packets, isFifo);
}

/** The places of the packets that arrive, in each way that some can: none at first, and all at last. */
export function arrivalsAmong(packets: readonly Packet[], isFifo: boolean): Iterable<number[]> {
  return subsets(packets.length, (at) =>
    isFifo ? senderOf(packets[at]) === senderOf(packets[at - 1]) : packets[at] === packets[at - 1],
  );
}

/** Each subset of the places below `count`, in which one that `follows` is only if the one before it is. */
export function* subsets(count: number, follows: (place: number) => boolean): Generator<number[]> {
  const isTaken = new Array<boolean>(count).fill(false);
  for (;;) {
    yield [...isTaken.keys()].filter((place) => isTaken[place]);
    const next = isTaken.findLastIndex(
      (it, place) => !it && (place === 0 || isTaken[place - 1] || !follows(place)),
    );
    if (next < 0) return;
    isTaken.fill(false, next)[next] = true;
  }
}
