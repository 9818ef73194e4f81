import { expect, test } from 'vitest';
import { generateGraph } from '#engine/generators/generators';
import { Topology } from '#engine/model/topology';
import { draw, NEIGHBORHOOD, neighborhood } from '#run-view/queries/drawing';
import { topologyOf } from './support';

const generated = (name, ...sizes) => Topology.of(generateGraph(name, sizes).structure);

test('a drawing does not depend on the cell order', () => {
  const drawn = (cells) => {
    const arcs = ['ab', 'ac', 'bc', 'cd'].map((arc) => [...arc].map((id) => cells.indexOf(id)));
    return draw(topologyOf(cells, arcs), 0);
  };
  expect(drawn(['d', 'b', 'c', 'a'])).toEqual(drawn(['a', 'b', 'c', 'd']));
});

test('1,000 cells are drawn whole', () => {
  const { cells, arcs, around } = draw(generated('ring', 1000), 0);
  expect([cells.length, arcs.length, around]).toEqual([1000, 1000, undefined]);
});

test('a neighborhood has the nearest cells', () => {
  const cells = neighborhood(generated('grid', 9, 9), 40, { cells: 5, arcs: 100 });
  expect([...cells].sort()).toEqual([31, 39, 40, 41, 49]);
});

test('too many cells: a neighborhood, whose rim tells what lies beyond', () => {
  const { cells, around } = draw(generated('star', 5000), 6);
  expect([around, cells.length]).toEqual(['7', NEIGHBORHOOD.p.cells]);
  expect(cells.filter(({ beyond }) => beyond > 0)).toMatchObject([
    { id: '1', beyond: 5000 - NEIGHBORHOOD.p.cells },
  ]);
});

test('too many arcs: as many cells as their arcs allow', () => {
  const { cells, arcs } = draw(generated('complete', 200), 0);
  expect([cells.length, arcs.length]).toEqual([28, 378]);
});
