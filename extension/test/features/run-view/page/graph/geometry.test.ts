import { expect, test } from 'vitest';
import { ROOM } from '#engine/view/layout/plane';
import {
  bendsOf,
  CARD,
  pairKey,
  placeLabels,
  UNIT,
} from '../../../../../src/features/run-view/page/graph/geometry';

const label = (x1, y1, x2, y2) => ({ from: { x: x1, y: y1 }, to: { x: x2, y: y2 }, width: 40, height: 20 });

test('a card fits in the room that a layout leaves it', () => {
  expect(CARD.width).toBeLessThan(ROOM.x * UNIT.x);
  expect(CARD.height).toBeLessThan(ROOM.y * UNIT.y);
});

test('a lone arrow lies on its arc, opposite ones part, and one without an arc curves', () => {
  const arrows = [
    [0, 1],
    [1, 2],
    [2, 1],
    [0, 2],
  ].map(([from, to]) => ({ from, to }));
  const [lone, forth, back, stray] = bendsOf(arrows, new Set([pairKey(1, 0), pairKey(1, 2)]));
  expect(lone).toBe(0);
  // Each curves to its own right or left, so equal bends in opposite directions are on opposite sides.
  expect([forth, Math.abs(back) > 10]).toEqual([back, true]);
  expect(Math.abs(stray)).toBeGreaterThan(CARD.height);
});

test('where two arcs cross, the second label moves along its arc', () => {
  const [first, second] = placeLabels([label(0, 0, 200, 200), label(0, 200, 200, 0)], []);
  expect(first).toMatchObject({ x: 100, y: 100 });
  expect(second.x + second.y).toBeCloseTo(200);
  expect(Math.abs(second.y - first.y)).toBeGreaterThanOrEqual(20);
});

test('a label avoids a card that its arc passes under', () => {
  const [{ x }] = placeLabels([label(0, 0, 600, 0)], [{ x: 300, y: 0 }]);
  expect(Math.abs(x - 300)).toBeGreaterThanOrEqual(CARD.width / 2 + 20);
});
