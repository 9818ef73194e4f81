import { describe, expect, test } from 'vitest';
import { distinctionsOf } from '#engine/verify/cases/distinctions';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { underEveryChoice } from '../../support/reference';
import { systemOf } from '../support';

const checkWith = (lines, graphs = 'graphs up to 4 cells') =>
  systemOf(`check C { states s0; objects a, n_j; ${graphs}; ${lines} }`);
const allCases = (check, seed = 1) =>
  familiesOf(check).flatMap((family) => [...casesOf(check, family, seed)]);
const cellsUpTo = (count) => [...Array(count).keys()];

function isConnected({ cellCount, arcs }) {
  const reached = new Set([0]);
  for (const cell of reached)
    for (const arc of arcs) if (arc.includes(cell)) arc.forEach((end) => reached.add(end));
  return reached.size === cellCount;
}

function arrangements(cellCount, length) {
  return underEveryChoice((choose) => {
    const free = cellsUpTo(cellCount);
    return cellsUpTo(length).map(() => free.splice(choose(free.length), 1)[0]);
  });
}

/** The same for two cases exactly if a renumbering that keeps the named cells turns one into the other. */
function shapeOf({ cellCount, arcs, picks }, { directions, namedCells }) {
  const renumberings = arrangements(cellCount, cellCount).filter((to) =>
    namedCells.every((cell) => to[cell] === cell),
  );
  const texts = renumberings.map((to) => {
    const images = arcs.map(([a, b]) => (directions ? [to[a], to[b]] : [to[a], to[b]].sort()).join('>'));
    return `${images.sort()} ${picks.map((cell) => to[cell])}`;
  });
  return texts.sort()[0];
}

function everyLabelledCase(cellCount, pickCount, directions) {
  const pairs = cellsUpTo(cellCount).flatMap((a) => cellsUpTo(a).map((b) => [a, b]));
  const graphs = underEveryChoice((choose) =>
    pairs.flatMap((pair) => [[], [pair], [pair.toReversed()]][choose(directions ? 3 : 2)]),
  );
  return graphs
    .filter((arcs) => isConnected({ cellCount, arcs }))
    .flatMap((arcs) => arrangements(cellCount, pickCount).map((picks) => ({ cellCount, arcs, picks })));
}

describe('what a check can tell apart', () => {
  test.each([
    ['s0 a ->min s0 (a) both repl; pick s, t; always p: distance(s, t) < 3 and s != t', false, []],
    ['pick s, t; always p: edgeConnectivity(s, t, both) == 2 and #a == 3', false, []],
    ['s0 a ->min s0 (a) up one', true, []],
    ['always p: all j: not parent(i, j)', true, []],
    ['pick s, t; always p: nodeConnectivity(s, t, down) == 1', true, []],
    ['s0 n_2 ->min s0 (a) both 4', false, [1, 3]],
    ['s0 a ->min s0 | !n_3', false, [2]],
    ['cell 1: s0 n_3', false, [0, 2]],
    ['cell *: s0 n_2', false, [1]],
    ['always p: #n_2@3 == 4', false, [1, 2]],
    ['always p: some j: not 3 == j or state@1 == s0', false, [0, 2]],
    ['halts within distance(1, "4") steps', false, [0, 3]],
  ])('%s', async (lines, directions, namedCells) => {
    expect(distinctionsOf(await checkWith(lines))).toEqual({ directions, namedCells });
  });
});

describe('every graph', () => {
  test.each([
    ['pick s, t', 2],
    ['pick s, t, u', 3],
    ['pick s; s0 a ->min s0 (a) down repl', 2],
    ['pick s; cell 3: s0 a', 3],
    ['cell 1: s0 n_2; s0 a ->min s0 (a) up repl', 2],
  ])('has each labelled case exactly once, up to what makes no difference: %s', async (lines, least) => {
    const check = await checkWith(lines);
    const distinctions = distinctionsOf(check);
    const labelled = [2, 3, 4]
      .filter((size) => size >= least)
      .flatMap((size) => everyLabelledCase(size, check.picks.length, distinctions.directions));
    const shapes = (cases) => cases.map((item) => shapeOf(item, distinctions)).sort();
    expect(shapes(allCases(check))).toEqual([...new Set(shapes(labelled))]);
  });

  test('goes before the random ones, and once only', async () => {
    const check = await checkWith(
      '',
      'graphs random 3 of 5..6 cells; graphs up to 3 cells; graphs up to 4 cells',
    );
    expect(familiesOf(check)).toEqual([
      { kind: 'all', minCells: 2, maxCells: 4 },
      { kind: 'random', count: 3, minCells: 5, maxCells: 6 },
    ]);
  });

  test('is refused when there is none', async () => {
    const check = await checkWith('pick s, t');
    const upTo = (maxCells) => () => familiesOf({ ...check, families: [{ kind: 'all', maxCells }] });
    expect(upTo(1)).toThrow('has no graph to try');
  });
});

describe('random graphs', () => {
  const random = () => checkWith('pick s, t', 'graphs random 60 of 5..10 cells');

  test('are connected, have different picks, and cover the sizes from the smallest on', async () => {
    const cases = allCases(await random());
    expect(cases.filter((item) => isConnected(item) && item.picks[0] !== item.picks[1])).toHaveLength(60);
    expect(cases.map(({ cellCount }) => cellCount)).toEqual(
      cellsUpTo(60).map((at) => 5 + Math.floor(at / 10)),
    );
  });

  test('are the same graphs in a shard', async () => {
    const check = await random();
    const [family] = familiesOf(check);
    const share = [...casesOf(check, family, 1, { index: 2, count: 7 })];
    expect(share).toEqual(allCases(check).filter((_, at) => at % 7 === 1));
  });

  test('depend on the seed alone', async () => {
    expect(allCases(await random(), 7)).toEqual(allCases(await random(), 7));
    expect(allCases(await random(), 7)).not.toEqual(allCases(await random(), 8));
  });
});
