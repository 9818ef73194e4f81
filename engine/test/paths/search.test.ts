import { describe, expect, test } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { PropertyMonitor } from '#engine/expressions/monitor';
import { answerOf } from '#engine/paths/answer';
import { searchSource } from '#engine/paths/search-source';
import { machineOf } from '#engine/run/machine';
import { searchIn } from './support';

async function answer(edges, question) {
  const search = await searchIn(edges, { from: 's', to: 't', disjoint: 'edge', way: 'both', ...question });
  const machine = machineOf(search.module);
  machine.run();
  return answerOf(search, machine);
}
const paths = async (edges, question = {}) =>
  (await answer(edges, question)).paths.map((path) => path.join(' '));

test('paths may meet at a node only if they are edge-disjoint', async () => {
  const edges = 's a\na x\ns x\nx b\nb t\nx t\n';
  expect(await paths(edges)).toEqual(['s a x b t', 's x t']);
  expect(await paths(edges, { disjoint: 'node' })).toHaveLength(1);
});

test('a way limits the arcs that a path may take', async () => {
  const edges = 's a\na t\nt b\nb s\nc s\nc t\n';
  expect(await paths(edges)).toEqual(['s a t', 's b t', 's c t']);
  expect(await paths(edges, { way: 'down' })).toEqual(['s a t']);
  expect(await paths(edges, { way: 'up' })).toEqual(['s b t']);
});

describe.each(['edge', 'node'])('%s-disjoint', (disjoint) => {
  test.each(['down', 'up'])('opposite arcs both count, way %s, and no helper shows', async (way) => {
    const edges = 't s\ns t\nvia1 s\ns via1\nvia1 t\nt via1\n';
    expect(await paths(edges, { disjoint, way })).toEqual(['s t', 's via1 t']);
  });

  test('a target that cannot be reached has no paths', async () => {
    expect(await paths('s a\nb t\n', { disjoint })).toEqual([]);
    expect(await paths('s s\nb t\n', { disjoint })).toEqual([]);
    expect(await paths('t a\na s\n', { disjoint, way: 'down' })).toEqual([]);
  });
});

test('the optimization skips a dead end that has failed once', async () => {
  const edges = 's d1\nd1 d2\nd2 d3\ns t\n';
  const [plain, optimized] = [await answer(edges, {}), await answer(edges, { optimized: true })];
  expect(optimized.paths).toEqual(plain.paths);
  expect(optimized.steps).toBeLessThan(plain.steps);
});

test('a name is found however its accents are composed', async () => {
  expect(await paths('Zoë t\n', { from: 'Zoe\u0308' })).toEqual(['Zoë t']);
  await expect(paths('Zoë t\n', { from: 'Zoe\u0308', to: 'Zoë' })).rejects.toThrow(/both 'Zoë'/);
});

test('an unknown node gets a suggestion, or else some of the names', async () => {
  await expect(paths('Paris t\n', { from: 'paris' })).rejects.toThrow(
    "no node 'paris'. Did you mean 'Paris'?",
  );
  await expect(paths('Paris t\n', { from: 'Oslo' })).rejects.toThrow(
    "no node 'Oslo'. It has 'Paris' and 't'.",
  );
});

const AWKWARD = [
  'i',
  'step',
  'cell',
  's0',
  'both',
  'λ',
  '007',
  '7',
  '-1',
  '1.5',
  'a_b',
  "a'",
  'a "b" \\',
  '*/ //',
  '__proto__',
];

test.each(AWKWARD.map((name, at) => [name, AWKWARD.at(at - 1), ['both', 'down', 'up'][at % 3]]))(
  'the written module from %j to %j is the same search',
  async (from, to, way) => {
    const field = (name) => `"${name.replaceAll('"', '""')}"`;
    const edges = AWKWARD.flatMap((name, at) =>
      [-1, 2].map((by) => [name, AWKWARD.at((at + by) % AWKWARD.length)]),
    );
    const text = [...edges, [to, from]].map((edge) => edge.map(field).join()).join('\n');
    const search = await searchIn(text, {
      from,
      to,
      way,
      disjoint: 'node',
      search: way === 'up' ? 'breadth' : 'depth',
    });
    const { diagnostics, modules } = await loadText(searchSource(search));
    expect(diagnostics.filter(({ severity }) => severity !== 'hint')).toEqual([]);

    const [written, original] = [machineOf(modules[0]), machineOf(search.module)];
    const monitor = new PropertyMonitor(modules[0], written);
    expect([written.run(), original.run()]).toEqual(['halted', 'halted']);
    expect(answerOf(search, written)).toEqual(answerOf(search, original));
    expect(monitor.finally(written)).toBeUndefined();
  },
);

describe('parallel links', () => {
  const edges = 's a\na s\na t\na t\na t\ns t\ns t\n';

  test.each(['depth', 'breadth'])('count once, unless each is to count (%s first)', async (search) => {
    expect(await paths(edges, { search })).toEqual(['s a t', 's t']);
    expect(await paths(edges, { search, parallel: true })).toEqual(['s a t', 's a t', 's t', 's t']);
    expect(await paths(edges, { search, parallel: true, way: 'down' })).toEqual(['s a t', 's t', 's t']);
    expect(await paths(edges, { search, parallel: true, disjoint: 'node' })).toEqual(['s a t', 's t', 's t']);
  });

  test('an undirected link can be taken either way, and a strict graph has no parallel links', async () => {
    expect(await paths('t -- s\ns -- t\n', { parallel: true, way: 'down' })).toEqual(['s t', 's t']);
    expect(await paths('strict graph { s -- t; t -- s }', { parallel: true })).toEqual(['s t']);
  });
});

test('the cut is where the network is weak, with one part for each path', async () => {
  const edges = 's a\ns b\ns c\na x\nb x\nc x\nx y\nx z\ny t\nz t\ny z\ns t\n';
  expect((await answer(edges, {})).cut.map(String).sort()).toEqual(['s,t', 'x,y', 'x,z']);
  expect((await answer(edges, { disjoint: 'node' })).cut).toEqual(['x', ['s', 't']]);
  expect((await answer('s a\nb t\n', {})).cut).toEqual([]);
});

describe('labels', () => {
  const labelled = (...labels) =>
    `*Vertices ${labels.length}\n${labels.map((label, at) => `${at + 1} "${label}"\n`).join('')}*Edges\n1 2\n2 3\n3 4\n`;
  const graph = labelled('Oslo', 'Hub', 'Hub', 'Bonn');

  test('name the ends, and on request the paths', async () => {
    expect(await paths(graph, { from: 'Oslo', to: '4' })).toEqual(['1 2 3 4']);
    expect(await paths(graph, { from: 'Oslo', to: '4', labels: true })).toEqual([
      'Oslo Hub (2) Hub (3) Bonn',
    ]);
    expect(await paths(graph, { from: 'Hub (3)', to: 'Bonn', labels: true })).toEqual(['Hub (3) Bonn']);
  });

  test('one that several nodes have is refused, and a misspelled one gets a suggestion', async () => {
    await expect(paths(graph, { from: 'Hub', to: '4' })).rejects.toThrow(
      "'Hub' is the label of '2' and '3'.",
    );
    await expect(paths(graph, { from: 'Olso', to: '4' })).rejects.toThrow("Did you mean 'Oslo'?");
  });

  test("where a label is another node's ID, the names that the answer shows come first", async () => {
    const question = { from: '1', to: '3', disjoint: 'edge', way: 'both' };
    expect(await searchIn(labelled('0', '1', '2', '3'), question)).toMatchObject({
      source: 0,
      notes: [expect.stringContaining("It is also the label of '2'"), expect.anything()],
    });
    expect(await searchIn(labelled('0', '1', '2', '3'), { ...question, labels: true })).toMatchObject({
      source: 1,
      target: 3,
      notes: [],
    });
  });
});
