import { expect, test } from 'vitest';
import { Axis, LONGEST_SCROLL } from '#run-view/page/table/axis';

test('only what is in view is visible, partly hidden rows included', () => {
  expect(new Axis(100_001, 20, 100).visible(1010)).toEqual({ start: 50, end: 56 });
  expect(new Axis(3, 20, 100).visible(0)).toEqual({ start: 0, end: 3 });
  expect(new Axis(10, 20, 100).visible(5000)).toEqual({ start: 5, end: 10 });
});

test('what is fetched surrounds what is visible, and changes once a block', () => {
  const axis = new Axis(100_001, 20, 110);
  const spans = new Set();
  for (let scroll = 3200; scroll < 3200 + 2 * 16 * 20; scroll += 7) {
    const [visible, fetched] = [axis.visible(scroll), axis.toFetch(scroll, 16)];
    expect(Math.min(visible.start - fetched.start, fetched.end - visible.end)).toBeGreaterThanOrEqual(16);
    expect(fetched.end - fetched.start).toBeLessThan(60);
    spans.add(fetched.start);
  }
  expect(spans.size).toBe(2);
});

test('a table longer than a browser can scroll is reachable to its end', () => {
  const axis = new Axis(5_000_000, 150, 600);
  expect(axis.scrollLength).toBe(LONGEST_SCROLL);
  expect(axis.visible(LONGEST_SCROLL - 600).end).toBe(5_000_000);
  const { start, end } = axis.visible(Math.round(axis.scrollToShow(3_333_333, 0)));
  expect([start <= 3_333_333, end > 3_333_333]).toEqual([true, true]);
});

test('showing a row scrolls not at all, by a little, or to put it in the middle', () => {
  const axis = new Axis(1000, 20, 200);
  expect([55, 58, 500, 0].map((row) => axis.scrollToShow(row, 1000))).toEqual([1000, 1020, 9920, 0]);
});

test.each([
  ['nothing is active', [], 300, 300],
  ['the activity is in sight', [3, 4], 300, 300],
  ['it is far away', [50], 0, 4900],
  ['most of it is elsewhere', [3, 70, 71, 73], 300, 7000],
])('follows the activity when %s', (_, active, scroll, expected) => {
  expect(new Axis(400, 100, 450).scrollToBusiest(active, scroll)).toBe(expected);
});
