import { serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { startOf } from '#engine/model/module';
import { objectsSource } from '#engine/notation/source';
import { machineOf } from '#engine/run/machine';
import { loadValid, meaningOf } from '../../support/marked';

const RULES = 'ruleset R { states s0, s1; objects a, g_j }\nruleset Other { states t0, t1; objects b }\n';
const moduleOf = async (lines, others) =>
  (await loadValid(`${RULES}module M uses R {\n${lines}\n}`, others)).modules[0];

function arcsOf({ structure: { cells, arcs } }) {
  return Array.from(
    { length: arcs.length / 2 },
    (_, arc) => `${cells[arcs[2 * arc]]}>${cells[arcs[2 * arc + 1]]}`,
  ).join(' ');
}

function startsOf(module) {
  return module.structure.cells.map((_, cell) => {
    const { ruleSet, state, contents } = startOf(module, cell);
    return `${ruleSet.name} ${state} ${objectsSource(contents)}`.trim();
  });
}

test('cells keep the order of their declaration, and arcs chain', async () => {
  const module = await moduleOf(
    'arcs 3 -> 1 → hub,\n hub -> "New York"\ncells 3, 1..2\ncells hub, "New York", "__proto__", 01',
  );
  expect(module.structure.cells).toEqual(['3', '1', '2', 'hub', 'New York', '__proto__', '01']);
  expect(arcsOf(module)).toBe('3>1 1>hub hub>New York');
});

test('a generator or graph file declares the cells that cells did not', async () => {
  const module = await moduleOf('arcs x -> 1, line(3), from "data/net.csv"\ncells 3, x', {
    'data/net.csv': 'p,q\nq,3\n',
  });
  expect(module.structure.cells).toEqual(['3', 'x', '1', '2', 'p', 'q']);
  expect(arcsOf(module)).toBe('x>1 1>2 2>3 p>q q>3');
});

test('a generator alone makes cells 1 to n', async () => {
  const module = await moduleOf('arcs ring(3)\ncell 3: s1');
  expect([arcsOf(module), startsOf(module)]).toEqual(['1>2 2>3 3>1', ['R s0', 'R s0', 'R s1']]);
});

test('cell lines give states, contents and rule sets', async () => {
  const module = await moduleOf(`cells 1..7, hub
    cell 1..2, hub: s1 g_hub g_i a^2
    cell 3: t1 b
    cell 3..4 uses Other
    cell 5 uses Other: t1
    cell 6:
    cell *: s0 a`);
  const first = 'R s1 g_"hub" g_i a^2';
  expect(startsOf(module)).toEqual([
    first,
    first,
    'Other t1 b',
    'Other t0',
    'Other t1',
    'R s0',
    'R s0 a',
    first,
  ]);
});

test('a module shares its rule set unless it adds to it', async () => {
  const { ruleSets, modules } = await loadValid(
    `${RULES}module A uses R { cells 1 }\nmodule B uses R { s0 a ->min s1 }`,
  );
  expect(modules[0].ruleSet).toBe(ruleSets[0]);
  expect(modules[1].ruleSet).toMatchObject({ name: 'B', states: ['s0', 's1'], rules: [{ to: 's1' }] });
});

test.each([
  'module M {}',
  'module M { cells 1..2; arcs 1 -> 2 }',
  'module M { states s0; objects a; cells 1; cell 1: s0 a }',
])('%s has no rules, and halts at once', async (text) => {
  const machine = machineOf((await loadValid(text)).modules[0]);
  expect([machine.run(), machine.step]).toEqual(['halted', 0]);
});

test('pick lines script the choices', async () => {
  const module = await moduleOf('cells 1..5\npick step 7 cell 3: j=4 k=2, to 5, to 2^3');
  const instance = {
    kind: 'instance',
    bindings: [
      { variable: 'j', id: '4' },
      { variable: 'k', id: '2' },
    ],
  };
  expect(meaningOf(module.script)).toEqual([
    {
      step: 7,
      cell: '3',
      decisions: [instance, { kind: 'receiver', id: '5' }, { kind: 'receiver', id: '2', copies: 3 }],
    },
  ]);
});

test('a check has families, picks, setups and properties', async () => {
  const { checks } = await loadValid(`${RULES}check C uses R {
    graphs up to 6 cells
    graphs random 500 of 7..30 cells
    graphs random 2 of 9 cells
    pick s, t
    cell s: s0 g_t
    cell 2..3 uses Other
    cell *: s1
    always few: #a <= 1
    finally reached: #g_*@s == nodeConnectivity(s, t)
    halts within 40 * cellCount steps
  }`);
  expect(meaningOf(checks[0])).toMatchObject({
    families: [
      { kind: 'all', maxCells: 6 },
      { kind: 'random', count: 500, minCells: 7, maxCells: 30 },
      { kind: 'random', count: 2, minCells: 9, maxCells: 9 },
    ],
    picks: ['s', 't'],
    setups: [
      {
        cell: { kind: 'variable', name: 's' },
        setup: { contents: [{ name: 'g', subscripts: [{ kind: 'variable', name: 't' }] }] },
      },
      { cell: { kind: 'cell', id: '2' }, setup: { ruleSet: { name: 'Other' } } },
      { cell: { kind: 'cell', id: '3' } },
    ],
    defaultSetup: { state: 's1' },
    properties: [
      { kind: 'always', name: 'few' },
      { kind: 'finally', name: 'reached' },
      { kind: 'halts', name: 'halts' },
    ],
  });
});

test('a module is plain data, with no syntax tree in it', async () => {
  const module = await moduleOf('cells 1..2; arcs 1 -> 2; cell 1: s0 a; s0 a ->min s1; always p: #a < 2');
  expect(serialize(module).includes('$container')).toBe(false);
});
