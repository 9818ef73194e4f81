import { expect, test } from 'vitest';
import { filterCells, findCell } from '#run-view/queries/cell-search';
import { topologyOf } from './support';

const IDS = ['10', '2', '1', '3', 'hub', 'New York', 'a, b', '__proto__', 'say "hi"', 'Zoë'];
const topology = topologyOf(IDS);

test.each([
  ['', [], []],
  ['3, 1', ['3', '1'], []],
  ['3 1 3,', ['3', '1'], []],
  ['2..10', ['2', '3', '10'], []],
  ['1 - 2, σ10', ['1', '2', '10'], []],
  ['1..99999999999999', ['1', '2', '3', '10'], []],
  ['New York, hub', ['New York', 'hub'], []],
  ['a, b', ['a, b'], []],
  ['"a, b" "say \\"hi\\"", __proto__', ['a, b', 'say "hi"', '__proto__'], []],
  ['Zoe\u0308', ['Zoë'], []],
  ['1, constructor, 5..7', ['1'], ['constructor', '5..7']],
])('the filter %j', (filter, ids, unknown) => {
  const found = filterCells(topology, filter);
  expect([found.cells.map((cell) => IDS[cell]), found.unknown]).toEqual([ids, unknown]);
});

test.each([
  ['1', '1'],
  ['σ10', '10'],
  [' york ', 'New York'],
  ['paris', undefined],
  ['', undefined],
])('finding %j', (text, id) => {
  expect(IDS[findCell(topology, text)]).toBe(id);
});
