import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findCycle } from '#engine/expressions/cycle';
import { StructureMeasures } from '#engine/expressions/structure-measures';

const SIZE = 6;
const range = (length) => [...Array(length).keys()];
const structureOf = (size, arcs) => ({ cells: range(size).map(String), arcs: Int32Array.from(arcs.flat()) });
const pairs = range(SIZE).flatMap((high) => range(high).map((low) => [low, high]));
const graphs = fc
  .tuple(...pairs.map(([a, b]) => fc.constantFrom([[a, b]], [[b, a]], [])))
  .map((it) => it.flat());
const sets = range(2 ** SIZE);
const has = (set, cell) => (set >> cell) & 1;

function distance(links, from, to) {
  let reached = new Set([from]);
  for (let length = 0; length < SIZE; length++) {
    if (reached.has(to)) return length;
    reached = new Set([...reached, ...links.filter(([tail]) => reached.has(tail)).map(([, head]) => head)]);
  }
  return undefined;
}

// By Menger's theorem, the most disjoint paths are as many as the smallest cut.
function smallestEdgeCut(links, from, to) {
  const sides = sets.filter((set) => has(set, from) && !has(set, to));
  return Math.min(
    ...sides.map((side) => links.filter(([tail, head]) => has(side, tail) && !has(side, head)).length),
  );
}

function smallestNodeCut(links, from, to) {
  const indirect = links.filter(([tail, head]) => tail !== from || head !== to);
  const separates = (set) =>
    distance(
      indirect.filter(([, head]) => !has(set, head)),
      from,
      to,
    ) === undefined;
  const cuts = sets.filter((set) => !has(set, from) && !has(set, to) && separates(set));
  return (
    links.length -
    indirect.length +
    Math.min(...cuts.map((cut) => range(SIZE).filter((it) => has(cut, it)).length))
  );
}

it('agrees with trying every cut', () => {
  const property = fc.property(graphs, (down) => {
    const measures = StructureMeasures.of(structureOf(SIZE, down));
    const up = down.map(([parent, child]) => [child, parent]);
    for (const [from, to] of [
      [0, 1],
      [2, 1],
      [3, 1],
      [0, 1],
      [1, 5],
    ]) {
      expect(measures.distance(from, to)).toBe(distance([...down, ...up], from, to));
      for (const [way, links] of Object.entries({ down, up, both: [...down, ...up] })) {
        expect(measures.edgeConnectivity(from, to, way)).toBe(smallestEdgeCut(links, from, to));
        expect(measures.nodeConnectivity(from, to, way)).toBe(smallestNodeCut(links, from, to));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it('finds the diameter that the distances of all pairs give', () => {
  const size = 14;
  const arcs = fc.uniqueArray(fc.tuple(fc.nat(size - 2), fc.nat(size - 2)), {
    maxLength: 4,
    selector: String,
  });
  const property = fc.property(
    fc.array(fc.nat(), { minLength: size - 2, maxLength: size - 1 }),
    arcs,
    (tree, more) => {
      const links = [...tree.map((pick, at) => [Math.max(0, at - (pick % 3)), at + 1]), ...more];
      const measures = StructureMeasures.of(structureOf(size, links));
      const diameter = measures.diameter();
      const distances = range(size).flatMap((from) => range(size).map((to) => measures.distance(from, to)));
      expect(diameter).toBe(distances.includes(undefined) ? undefined : Math.max(...distances));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('takes a ring of 100,000 cells without recursion', () => {
  const size = 100_000;
  const measures = StructureMeasures.of(
    structureOf(
      size,
      range(size).map((cell) => [cell, (cell + 1) % size]),
    ),
  );
  expect([measures.nodeConnectivity(0, 5), measures.diameter()]).toEqual([2, size / 2]);
  expect(range(size).reduce((most, cell) => Math.max(most, measures.distance(cell, 7)), 0)).toBe(size / 2);
  const contentsOf = (cell) => [{ name: 'c', subscripts: [(cell + 1) % size], count: 1 }];
  expect(findCycle({ contentsOf }, size, 'c')).toHaveLength(size);
});
