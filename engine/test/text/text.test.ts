import { expect, test } from 'vitest';
import { compareNaturally } from '#engine/text/natural-order';
import { closest } from '#engine/text/suggest';
import { counted, listed } from '#engine/text/words';

test('natural order compares runs of digits as numbers', () => {
  const ordered = [
    '01',
    '1',
    '2',
    '10',
    '99999999999999999998',
    '99999999999999999999',
    'v',
    'v2',
    'v2a',
    'v10',
  ];
  expect([...ordered].reverse().sort(compareNaturally)).toEqual(ordered);
});

test.each([
  ['Serach', 'Search'],
  ['search', 'Search'],
  ['hbu', 'hub'],
  ['s14', 's13'],
  ['z', undefined],
  ['Broadcast', undefined],
])('the suggestion for %s is %s', (name, expected) => {
  expect(closest(name, ['a', 'hub', 's13', 'Search'])).toBe(expected);
});

test('counts and lists read as English', () => {
  expect([counted(1, 'step'), counted(1234567, 'copy', 'copies'), listed(['a', 'b', 'c'], 'or')]).toEqual([
    '1 step',
    '1,234,567 copies',
    'a, b or c',
  ]);
});
