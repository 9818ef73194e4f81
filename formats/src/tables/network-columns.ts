// The columns that delays and crashes add to a trace, after those of the cells.
import type { CrashView, NetworkView, PacketView } from '#engine/driver/network-view';
import type { Network } from '#engine/model/module';
import { cellText, multisetText } from '#engine/notation/paper';

/** How a format spells the pieces of an entry. */
export interface Spelling<Piece> {
  readonly words: (text: string) => Piece;
  readonly cell: (id: string) => Piece;
  readonly packet: (packet: PacketView) => Piece;
}

export const PAPER_SPELLING: Spelling<string> = {
  words: (text) => text,
  cell: cellText,
  packet: ({ from, to, objects }) => `${cellText(from)} → ${cellText(to)}: ${multisetText(objects)}`,
};

export function networkHeads({ delays, crashes }: Network): string[] {
  if (!delays) return crashes ? ['event', 'crashed'] : [];
  return ['time', 'event', 'in transit', ...(crashes ? ['crashed'] : [])];
}

/** For each of the `heads`, a list of items, each in pieces. */
export function networkEntries<Piece>(
  heads: readonly string[],
  step: number,
  network: NetworkView | undefined,
  spelling: Spelling<Piece>,
): Piece[][][] {
  const { time = 0, inTransit = [], delivered = [], crashes = [] } = network ?? {};
  const { words, cell, packet } = spelling;
  const crashed = new Set(crashes.map((it) => it.cell));
  const entries: Record<string, Piece[][]> = {
    time: [[words(String(time))]],
    event: [
      ...delivered.map((it) => [words(crashed.has(it.to) ? 'lose' : 'deliver'), packet(it)]),
      ...crashes.filter((it) => it.step === step).map((it) => crashPieces(it, spelling)),
    ],
    'in transit': inTransit.map((it) => [packet(it)]),
    crashed: [...crashed].map((id) => [cell(id)]),
  };
  return heads.map((head) => entries[head]);
}

export function crashPieces<Piece>(crash: CrashView, { words, cell }: Spelling<Piece>): Piece[] {
  const { reached, missed } = crash;
  const how = missed.length === 0 ? 'after reaching' : 'and reaches only';
  const sending = reached.length > 0 ? [words(how), ...reached.map(cell)] : [];
  return [cell(crash.cell), words('crashes'), ...sending];
}

/** The entries of a format that is plain text. */
export const networkTexts = (
  heads: readonly string[],
  step: number,
  network: NetworkView | undefined,
  spelling = PAPER_SPELLING,
): string[] =>
  networkEntries(heads, step, network, spelling).map((items) => items.map((it) => it.join(' ')).join('; '));

export const capitalized = (head: string): string => head[0].toUpperCase() + head.slice(1);
