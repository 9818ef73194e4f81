import type { Held } from '#engine/model/configuration';
import { NOBODY } from '#engine/run/application';
import type { Packet } from '#engine/run/application';
import type { Drawing } from './drawing';
import { entryOf } from './entry';
import type { Entry } from './entry';
import { excerpt, fitted, groupBy, groupMessages, multisetOf } from './multiset';
import type { Excerpt, Room } from './multiset';
import type { CellStep } from './cell-step';
import type { Replay } from './replays';

const ROOM_ON_CARD = { objects: 16, inTerm: 3, depth: 2 };
const ROOM_IN_MESSAGE = { objects: 4, inTerm: 2, depth: 2 };
const PACKETS_ONE_WAY = { onScreen: 3, inFigure: 50 };
const MAX_ARROWS = 3000;
const MAX_CELLS_DESCRIBED_UNSEEN = 120;

/** All that one cell sent to another in a step, or with delays, one packet. */
export interface SceneMessage {
  readonly from: number;
  readonly to: number;
  /** Only if the scene has an entry for one of the two cells. */
  readonly objects?: Excerpt<Held>;
  /** It is still in transit. */
  readonly waits?: boolean;
  /** How many more such packets go that way, and are left out. */
  readonly more?: number;
}

/** `c_j` in cell i points from i to j, and `e_{j,k}` in any cell from j to k. */
export interface Arrow {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** What a drawing shows at one step. Cells are positions in the drawing. */
export interface Scene {
  /** The cells that applied a rule. */
  readonly moved: readonly number[];
  /** The cells that dropped something. */
  readonly dropping: readonly number[];
  /** Of the cells that are in view, or of all in a small drawing. */
  readonly entries: readonly (Entry & { readonly position: number })[];
  readonly messages: readonly SceneMessage[];
  readonly arrows: Excerpt<Arrow>;
  readonly crashed: readonly number[];
  /** The IDs of the membranes that this step dissolved. */
  readonly dissolved: readonly string[];
  /** With delays. It counts the packets of the whole structure. */
  readonly traffic?: Readonly<Record<'time' | 'delivered' | 'waiting', number>>;
}

export interface SceneOptions {
  /** The objects to draw as arrows. */
  readonly arrows: readonly string[];
  /** The cells whose contents can be read on the screen. */
  readonly inView?: readonly number[];
  /** For each cell and each message. Default: what fits on the screen. */
  readonly room?: Room;
}

export const isDescribedWhole = ({ cells }: Drawing): boolean => cells.length <= MAX_CELLS_DESCRIBED_UNSEEN;

/** `turns` are those of the drawing's cells, and `ids` those of all cells. */
export function sceneOf(
  drawing: Drawing,
  { turns, packets }: Replay,
  options: SceneOptions,
  ids: readonly string[],
): Scene {
  const positions = new Map(drawing.cells.map(({ id }, position) => [id, position]));
  const described = new Set(isDescribedWhole(drawing) ? turns.keys() : options.inView);
  const drawn = (sender: string, receiver: string, objects: () => readonly Held[]): SceneMessage[] => {
    const [from, to] = [positions.get(sender), positions.get(receiver)];
    if (from === undefined || to === undefined) return [];
    const isSeen = described.has(from) || described.has(to);
    return [
      isSeen ? { from, to, objects: fitted(objects(), options.room ?? ROOM_IN_MESSAGE) } : { from, to },
    ];
  };
  const drawnPackets = (all: readonly Packet[], waits: boolean): SceneMessage[] =>
    groupBy(all, ({ from, to }) => `${from} ${to}`).flatMap((way) => {
      const { items, omitted } = excerpt(way, PACKETS_ONE_WAY[options.room ? 'inFigure' : 'onScreen']);
      return items
        .flatMap(({ from, to, objects }) => drawn(ids[from], ids[to], () => multisetOf(objects, ids)))
        .map((message, at) => ({ ...message, waits, more: at === items.length - 1 ? omitted : 0 }));
    });
  const messages = packets
    ? [...drawnPackets(packets.delivered, false), ...drawnPackets(packets.waiting, true)]
    : turns.flatMap(({ sent, id }) =>
        groupMessages(sent, 'to', ids).flatMap(({ other, objects }) =>
          other === NOBODY ? [] : drawn(id, ids[other], () => objects),
        ),
      );
  return {
    moved: [...turns.keys()].filter((position) => turns[position].rules.length > 0),
    dropping: [...turns.keys()].filter((position) => turns[position].dropped.length > 0),
    entries: turns.flatMap((turn, position) =>
      described.has(position) ? [{ ...entryOf(turn, options.room ?? ROOM_ON_CARD, ids), position }] : [],
    ),
    messages,
    arrows: excerpt(arrowsOf(turns, options.arrows, positions), MAX_ARROWS),
    crashed: [...turns.keys()].filter((position) => turns[position].crash),
    dissolved: turns.flatMap(({ rules, id }) =>
      rules.some((it) => it.kind === 'membranes' && it.dissolves) ? id : [],
    ),
    traffic: packets && {
      time: packets.time,
      delivered: packets.deliveredCount,
      waiting: packets.waitingCount,
    },
  };
}

function arrowsOf(
  turns: readonly CellStep[],
  names: readonly string[],
  positions: ReadonlyMap<string, number>,
): Arrow[] {
  const arrows = new Map<string, Arrow>();
  for (const { id, held } of turns) {
    for (const { name, subscripts, count } of held.items) {
      if (subscripts.length === 0 || !names.includes(name)) continue;
      const [from, to] = [id, ...subscripts].slice(-2).map((end) => positions.get(end));
      if (from === undefined || to === undefined) continue;
      const key = `${from} ${to} ${name}`;
      arrows.set(key, { name, from, to, count: count + (arrows.get(key)?.count ?? 0) });
    }
  }
  return [...arrows.values()];
}
