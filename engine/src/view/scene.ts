import type { Held } from '../model/configuration';
import { NOBODY } from '../run/application';
import type { Drawing } from './drawing';
import { entryOf } from './entry';
import type { Entry } from './entry';
import { excerpt, parcels } from './multiset';
import type { Excerpt } from './multiset';
import type { Turn } from './turn';

const OBJECTS_IN_CELL = 16;
const OBJECTS_IN_MESSAGE = 4;
export const MOST_ARROWS = 3000;

/** All that one cell sent to another in a step. */
export interface SceneMessage {
  readonly from: number;
  readonly to: number;
  readonly objects: Excerpt<Held>;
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
  readonly entries: readonly Entry[];
  readonly messages: readonly SceneMessage[];
  readonly arrows: Excerpt<Arrow>;
}

/** `turns` are those of the drawing's cells, and `arrowNames` the objects to draw as arrows. */
export function sceneOf(
  drawing: Drawing,
  turns: readonly Turn[],
  arrowNames: readonly string[],
  ids: readonly string[],
): Scene {
  const positions = new Map(drawing.cells.map(({ id }, position) => [id, position]));
  const messages = turns.flatMap(({ sent }, from) =>
    parcels(sent, 'to', ids).flatMap(({ other, objects }) => {
      const to = other === NOBODY ? undefined : positions.get(ids[other]);
      return to === undefined ? [] : [{ from, to, objects: excerpt(objects, OBJECTS_IN_MESSAGE) }];
    }),
  );
  return {
    entries: turns.map((turn) => entryOf(turn, OBJECTS_IN_CELL)),
    messages,
    arrows: excerpt(arrowsOf(turns, arrowNames, positions), MOST_ARROWS),
  };
}

function arrowsOf(
  turns: readonly Turn[],
  names: readonly string[],
  positions: ReadonlyMap<string, number>,
): Arrow[] {
  const arrows = new Map<string, Arrow>();
  for (const { after } of turns) {
    for (const { name, subscripts, count } of after.objects) {
      if (subscripts.length === 0 || !names.includes(name)) continue;
      const [from, to] = [after.id, ...subscripts].slice(-2).map((id) => positions.get(id));
      if (from === undefined || to === undefined) continue;
      const key = `${from} ${to} ${name}`;
      arrows.set(key, { name, from, to, count: count + (arrows.get(key)?.count ?? 0) });
    }
  }
  return [...arrows.values()];
}
