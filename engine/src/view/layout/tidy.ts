// What makes a relaxed drawing look drawn on purpose.
import { centered, crowding, ROOM, scaled } from './plane';
import type { Arc, Neighbors, Point } from './plane';

/** A drawing that needs to grow more than this has its cells moved apart instead. */
const MOST_GROWTH = 1.4;
const STEEPEST_LEVELING = Math.PI / 10;

function turned(points: readonly Point[], angle: number): Point[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

function directions(points: readonly Point[], arcs: readonly Arc[]): number[] {
  return arcs.map(([a, b]) => Math.atan2(points[b].y - points[a].y, points[b].x - points[a].x));
}

/** The mean of angles, where those `1 / folds` of a turn apart count as the same. */
function meanAngle(angles: readonly number[], folds: number, weights?: readonly number[]): number {
  const sum = (part: (angle: number) => number) =>
    angles.reduce((total, angle, index) => total + part(folds * angle) * (weights?.[index] ?? 1), 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos)) / folds;
}

/** Wider than high, with the arcs that are nearly level made level. */
export function leveled(relaxed: readonly Point[], arcs: readonly Arc[]): Point[] {
  const points = centered(relaxed);
  const bearings = points.map(({ x, y }) => Math.atan2(y, x));
  const weights = points.map(({ x, y }) => x * x + y * y);
  const wide = turned(points, meanAngle(bearings, 2, weights));
  const flat = directions(wide, arcs).filter(
    (angle) => Math.abs(Math.tan(angle)) < Math.tan(STEEPEST_LEVELING),
  );
  return turned(wide, meanAngle(flat, 2));
}

/** The drawing on whole coordinates, if every arc can run straight along an axis, as in a grid. */
export function squared(
  relaxed: readonly Point[],
  arcs: readonly Arc[],
  neighbors: Neighbors,
): Point[] | undefined {
  const points = turned(relaxed, meanAngle(directions(relaxed, arcs), 4));
  const places = new Map<number, Point>([[0, { x: 0, y: 0 }]]);
  for (const [cell, { x, y }] of places) {
    for (const other of neighbors[cell]) {
      const [dx, dy] = [points[other].x - points[cell].x, points[other].y - points[cell].y];
      const place = Math.abs(dx) > Math.abs(dy) ? { x: x + Math.sign(dx), y } : { x, y: y + Math.sign(dy) };
      const known = places.get(other) ?? place;
      if (known.x !== place.x || known.y !== place.y) return undefined;
      places.set(other, place);
    }
  }
  const grid = points.flatMap((_, cell) => places.get(cell) ?? []);
  if (grid.length < points.length || crowding(grid) > 1) return undefined;
  const span = (axis: keyof Point) => new Set(grid.map((point) => point[axis])).size;
  const secondIsBelowFirst = grid[1].x === grid[0].x;
  const upright = span('y') > span('x') || (span('y') === span('x') && secondIsBelowFirst);
  return upright ? grid.map(({ x, y }) => ({ x: y, y: x })) : grid;
}

/** Mirrored so that reading starts at the first cell: on the left, and toward the top. */
export function firstCellFirst(drawing: readonly Point[]): Point[] {
  const points = centered(drawing);
  const sign = (axis: keyof Point) =>
    -Math.sign(points.find((point) => Math.abs(point[axis]) > 0.2)?.[axis] ?? -1);
  const [signX, signY] = [sign('x'), sign('y')];
  return points.map(({ x, y }) => ({ x: x * signX, y: y * signY }));
}

/** With room for every cell. */
export function spaced(points: readonly Point[]): Point[] {
  const growth = crowding(points);
  if (growth <= MOST_GROWTH) return scaled(points, growth);
  const spread = Math.sqrt(points.reduce((sum, { x, y }) => sum + x * x + y * y, 0) / points.length);
  const wanted = scaled(points, Math.max(MOST_GROWTH, (0.5 * Math.sqrt(points.length)) / spread));
  const taken = new Set<string>();
  return wanted.map((point) => takeNearestSeat(point, taken));
}

/** Seats lie like bricks, so that few arcs run through a third cell. */
function takeNearestSeat({ x, y }: Point, taken: Set<string>): Point {
  const [width, height] = [ROOM.x * 1.25, ROOM.y * 1.4];
  const [nearColumn, nearRow] = [Math.round(x / width), Math.round(y / height)];
  for (let reach = 1; ; reach++) {
    let best: { key: string; seat: Point; distance: number } | undefined;
    for (let row = nearRow - reach; row <= nearRow + reach; row++) {
      for (let column = nearColumn - reach; column <= nearColumn + reach; column++) {
        const key = `${column} ${row}`;
        const seat = { x: (column + (row & 1) / 2) * width, y: row * height };
        const distance = Math.hypot(seat.x - x, seat.y - y);
        if (!taken.has(key) && distance < (best?.distance ?? Infinity)) best = { key, seat, distance };
      }
    }
    if (!best) continue;
    taken.add(best.key);
    return best.seat;
  }
}
