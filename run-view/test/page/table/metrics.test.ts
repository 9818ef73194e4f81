import { expect, test } from 'vitest';
import { metricsFor } from '#run-view/page/table/metrics';

const WIDTHS = { contents: 90, withRules: 130 };

test.each([
  ['with room to spare, columns fill it', 6, 1200, { columnWidth: 200, stacked: false }],
  ['rules go under the contents to save scrolling', 6, 660, { columnWidth: 110, stacked: true }],
  ['the longest entries are set smaller to save it too', 6, 510, { columnWidth: 85, stacked: true }],
  ['rows stay low when scrolling cannot be saved', 1000, 660, { columnWidth: 142, stacked: false }],
])('%s', (_, columns, room, expected) => {
  expect(metricsFor(WIDTHS, columns, room)).toMatchObject(expected);
});

test('one huge entry does not widen every column without end', () => {
  expect(metricsFor({ contents: 5000, withRules: 5000 }, 50, 660).columnWidth).toBe(360);
});

test('contents that no column can hold go on to more lines, up to three', () => {
  const lines = (contents) => metricsFor({ contents, withRules: contents + 40 }, 1, 500).lines;
  expect([400, 600, 800, 5000].map(lines)).toEqual([1, 1, 2, 3]);
});
