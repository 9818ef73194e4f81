import type { Topology } from '#engine/model/topology';
import { placeCells } from '#formats/drawing/layout/layout';
import type { Arc } from '#formats/drawing/layout/plane';
import type { Point } from '#formats/drawing/geometry';

export interface Size {
  readonly cells: number;
  readonly arcs: number;
}

/** A structure up to this size is drawn whole. */
const WHOLE: Size = { cells: 1200, arcs: 3000 };
/** Of a larger one, this much is drawn around one cell. */
export const NEIGHBORHOOD: Size = { cells: 120, arcs: 400 };

export interface DrawnCell extends Point {
  readonly id: string;
  /** How many of its neighbors are left out of the drawing. */
  readonly beyond: number;
}

export interface Drawing {
  /** In natural order. Arcs, and everything in a scene, name a cell by its position here. */
  readonly cells: readonly DrawnCell[];
  readonly arcs: readonly Arc[];
  /** The ID of the cell in the middle, if this is only a neighborhood. */
  readonly around?: string;
}

export function isDrawnWhole({ cellCount, arcCount }: Topology): boolean {
  return cellCount <= WHOLE.cells && arcCount <= WHOLE.arcs;
}

/** The cells nearest to `center`, as many as fit in `size` with all the arcs between them. */
export function neighborhood(topology: Topology, center: number, size: Size): Set<number> {
  const cells = new Set([center]);
  let arcs = 0;
  for (const cell of cells) {
    for (const candidate of topology.neighbors(cell, 'both')) {
      if (cells.has(candidate)) continue;
      for (const other of cells) arcs += Number(topology.isNeighbor(candidate, other, 'both'));
      if (cells.size === size.cells || arcs > size.arcs) return cells;
      cells.add(candidate);
    }
  }
  return cells;
}

/** The whole structure or, if that is too large, the neighborhood of `center`. */
export function draw(topology: Topology, center: number): Drawing {
  const ids = topology.structure.cells;
  const part = isDrawnWhole(topology) ? undefined : neighborhood(topology, center, NEIGHBORHOOD);
  const { cells, arcs, points } = placeCells(topology, part);
  return {
    cells: cells.map((cell, position) => ({
      id: ids[cell],
      ...points[position],
      beyond: part ? topology.neighbors(cell, 'both').filter((other) => !part.has(other)).length : 0,
    })),
    arcs,
    around: part && ids[center],
  };
}
