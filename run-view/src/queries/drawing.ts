import { ownCellCount } from '#engine/model/membranes';
import type { Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import { Topology } from '#engine/model/topology';
import { MOST_IN_BOOK } from '#formats/drawing/books/parts';
import { placeCells } from '#formats/drawing/layout/layout';
import type { Arc } from '#formats/drawing/layout/plane';
import type { Point } from '#formats/drawing/geometry';

export interface Size {
  readonly cells: number;
  readonly arcs: number;
}

/** A structure up to this size is drawn whole. */
const WHOLE = { p: { cells: 1200, arcs: 3000 }, ...MOST_IN_BOOK };
/** Of a larger one, this much is drawn around one cell. */
export const NEIGHBORHOOD = {
  p: { cells: 120, arcs: 400 },
  membranes: { cells: 60, arcs: 60 },
  neurons: { cells: 30, arcs: 60 },
};

/** Membranes and neurons have no place here: their figures lay them out. */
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

/** What makes cells neighbors in a drawing: arcs, synapses, or lying inside each other. */
export function linksOf(module: Module): Topology {
  const { ruleSet, structure } = module;
  if (ruleSet.kind === 'p') return Topology.of(structure);
  const arcs =
    ruleSet.kind === 'neurons'
      ? ruleSet.synapses.flatMap(({ from, to }) => [from, to])
      : [ownCellCount(module), 0, ...structure.arcs];
  return Topology.of({ cells: structure.cells, arcs: Int32Array.from(arcs) });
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
export function draw(topology: Topology, center: number, kind: RuleSet['kind'] = 'p'): Drawing {
  const ids = topology.structure.cells;
  const isWhole = topology.cellCount <= WHOLE[kind].cells && topology.arcCount <= WHOLE[kind].arcs;
  const part = isWhole ? undefined : neighborhood(topology, center, NEIGHBORHOOD[kind]);
  // The environment goes with the skin.
  if (kind === 'membranes' && part?.has(0)) part.add(ids.length - 1);
  const { cells, arcs, points } =
    kind === 'p'
      ? placeCells(topology, part)
      : { cells: [...(part ?? ids.keys())].sort((a, b) => a - b), arcs: [], points: [] };
  return {
    cells: cells.map((cell, position) => ({
      id: ids[cell],
      ...(points.at(position) ?? { x: 0, y: 0 }),
      beyond: part ? new Set(topology.neighbors(cell, 'both').filter((other) => !part.has(other))).size : 0,
    })),
    arcs,
    around: part && ids[center],
  };
}
