// A configuration is drawn with a card for each cell, and labels on the arcs.
import type { Box, Point } from './geometry';

/** Pixels, at a zoom of 1, for a length of 1 in a drawing. A card fits in the drawing's `ROOM`. */
export const UNIT = { x: 204, y: 152, flatY: 120 };
export const CARD = { width: 124, height: 54 };

/** A drawing's cells in pixels. The graph's pane is wider than high, so more than two rows of cells are set closer. */
export function inPixels(cells: readonly Point[]): Point[] {
  const unitY = heightOf(cells) > 1.2 ? UNIT.flatY : UNIT.y;
  return cells.map(({ x, y }) => ({ x: x * UNIT.x, y: y * unitY }));
}

export function heightOf(points: readonly Point[]): number {
  const ys = points.map(({ y }) => y);
  return Math.max(...ys) - Math.min(...ys);
}

function overlap(a: Box, b: Box): number {
  const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x);
  const down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
  return Math.max(0, across) * Math.max(0, down);
}

export interface ArcLabel {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
  readonly height: number;
}

const PLACES_ALONG_ARC = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];

/** Each label goes as near the middle of its arc as it can without covering a card or another label. */
export function placeLabels(labels: readonly ArcLabel[], cards: readonly Point[], size = CARD): Box[] {
  const taken: Box[] = cards.map((center) => ({ ...center, ...size }));
  return labels.map(({ from, to, width, height }) => {
    let best = { box: { ...from, width, height }, covered: Infinity };
    for (const share of PLACES_ALONG_ARC) {
      const box = { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share, width, height };
      const covered = taken.reduce((sum, other) => sum + overlap(box, other), 0);
      if (covered < best.covered) best = { box, covered };
      if (covered === 0) break;
    }
    taken.push(best.box);
    return best.box;
  });
}

/** The same for both directions. */
export const pairKey = (a: number, b: number): string => `${Math.min(a, b)}-${Math.max(a, b)}`;

/** What goes along one arc, in either direction, shares a label. */
export function byArc<Item extends { from: number; to: number }>(items: readonly Item[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = pairKey(item.from, item.to);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}
