// A case's own symmetries: renumberings of its cells that keep the structure and the start, and that neither the
// rules nor the properties can notice. They turn runs into runs, so one configuration can stand for all its images.
import { Topology } from '../../model/topology';
import type { CaseModule } from '../cases/case';
import { distinctionsWithin } from '../cases/distinctions';
import type { CellTurns } from './cell-turns';
import type { MoveSource } from './move-tables';
import { pack, unpack } from './packing';
import type { Packing } from './packing';

/** Symmetry 0 is the identity. Plain data. */
export interface SymmetryGroup {
  readonly order: number;
  /** By symmetry: where each cell goes. */
  readonly permutations: readonly Int32Array[];
  /** At `symmetry * cellCount + cell`: the cell that goes there. */
  readonly origins: Int32Array;
  /** By symmetry: it is `generator` after `first`. */
  readonly factors: readonly { readonly first: number; readonly generator: number }[];
}

/** Every successor is tried under every symmetry, so a larger group is cut down to one that keeps more cells in place. */
const MAX_ORDER = 720;
const MAX_CELLS = 12;

/** Undefined if there is none but the identity, or the structure is too large to look. */
export function symmetriesOf(subject: CaseModule, turns: CellTurns): SymmetryGroup | undefined {
  const { structure, numbers } = subject.module;
  if (structure.cells.length > MAX_CELLS) return undefined;
  const { directions, namedCells } = distinctionsWithin(subject);
  const fixed = new Set([...namedCells, ...subject.picks.values()]);
  const { start } = turns;
  const colorOf = (cell: number): string => {
    const { state, contents } = turns.read(cell, start[cell]);
    const picked = [...(numbers?.values() ?? [])].map((value) =>
      typeof value === 'number' ? 0 : value[cell],
    );
    return [state, picked, contents.map(({ name, count }) => `${name}^${count}`).sort()].join(' ');
  };
  const colors = structure.cells.map((_, cell) => colorOf(cell));
  const keepsStart = (to: Int32Array): boolean =>
    to.every((image, cell) => turns.renumber(cell, start[cell], to) === start[image]);
  const withInboxes = (to: Int32Array): Int32Array =>
    Int32Array.from(start, (_, at) => (at < to.length ? to[at] : to.length + to[at - to.length]));
  for (;;) {
    const found = automorphisms(Topology.of(structure), directions, colors, fixed);
    if (found.length <= MAX_ORDER) return groupOf(found.filter(keepsStart).map(withInboxes));
    fixed.add(found[MAX_ORDER].findIndex((to, cell) => to !== cell));
  }
}

/** The identity first. It stops at one more than `MAX_ORDER`. */
function automorphisms(
  topology: Topology,
  directions: boolean,
  colors: string[],
  fixed: Set<number>,
): Int32Array[] {
  const found: Int32Array[] = [];
  const way = directions ? 'down' : 'both';
  const placed: number[] = [];
  const isJoinedAlike = (cell: number, to: number): boolean =>
    placed.every(
      (image, other) =>
        image !== to &&
        topology.isNeighbor(cell, other, way) === topology.isNeighbor(to, image, way) &&
        topology.isNeighbor(other, cell, way) === topology.isNeighbor(image, to, way),
    );
  const looks = colors.map(
    (color, cell) => `${fixed.has(cell) && cell} ${topology.neighbors(cell, 'both').length} ${color}`,
  );
  const extend = (cell: number): void => {
    if (cell === looks.length) return void found.push(Int32Array.from(placed));
    for (let to = 0; to < looks.length && found.length <= MAX_ORDER; to++) {
      if (looks[to] !== looks[cell] || !isJoinedAlike(cell, to)) continue;
      placed.push(to);
      extend(cell + 1);
      placed.pop();
    }
  };
  extend(0);
  return found;
}

function groupOf(permutations: Int32Array[]): SymmetryGroup | undefined {
  const order = permutations.length;
  if (order < 2) return undefined;
  const places = new Map(permutations.map((permutation, place) => [permutation.join(), place]));
  const factors = [{ first: 0, generator: 0 }];
  const [reached, generators]: number[][] = [[0], []];
  for (let candidate = 1; candidate < order; candidate++) {
    if (candidate in factors) continue;
    generators.push(candidate);
    for (const first of reached) {
      for (const generator of generators) {
        const product = places.get(
          permutations[first].map((to) => permutations[generator][to]).join(),
        ) as number;
        if (product in factors) continue;
        factors[product] = { first, generator };
        reached.push(product);
      }
    }
  }
  const origins = permutations.flatMap((to) => Array.from(to, (_, cell) => to.indexOf(cell)));
  return { order, permutations, origins: Int32Array.from(origins), factors };
}

/** Finds the least of a configuration's images, which stands for them all. */
export class LeastImage {
  /** The last one found, packed. */
  readonly row: Int32Array;
  private readonly places: Int32Array;
  private readonly least: Int32Array;

  constructor(
    readonly group: SymmetryGroup,
    readonly source: MoveSource,
  ) {
    const byCell = (): Int32Array => new Int32Array(group.permutations[0].length);
    this.row = byCell();
    this.places = byCell();
    this.least = byCell();
  }

  /** For the row that stands in `words` at `start`. Returns how many different images it has. */
  find(packing: Packing, words: Int32Array, start: number): number {
    const { least, places, source } = this;
    const { order, origins } = this.group;
    const { cellCount } = packing;
    unpack(packing, words, start, least);
    for (let cell = 0; cell < cellCount; cell++) places[cell] = least[cell] * cellCount + cell;
    let ties = 1;
    for (let symmetry = 1; symmetry < order; symmetry++) {
      let difference = 0;
      for (let cell = 0; cell < cellCount && difference <= 0; cell++) {
        const place = places[origins[symmetry * cellCount + cell]];
        const known = source.tables.images[place * order + symmetry];
        const image = known > 0 ? known - 1 : source.findImage(place, symmetry);
        if (difference === 0) difference = image - least[cell];
        if (difference < 0) least[cell] = image;
      }
      if (difference <= 0) ties = difference < 0 ? 1 : ties + 1;
    }
    pack(packing, least, this.row, 0);
    return order / ties;
  }
}
