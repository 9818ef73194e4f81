import { describe, expect, it } from 'vitest';
import { sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const LIBRARY = `// One.
// Two.
ruleset R {
  states s0..s2
  objects a, n_j
  0.1: s0 a ->min s1 n_i
  0.2: s0 n_j ->min s0
  s1 a ->max s0
}`;
const MAIN = `import "lib.pmod"
module M uses R {
  arcs from "net.csv"
  cell x: s1 a
  finally done: all j: #a@j == 0
}`;
const workspaceAt = (needle) =>
  editor.workspace({
    'main.pmod': MAIN.replace(needle.replace('‸', ''), needle),
    'lib.pmod': LIBRARY,
    'net.csv': 'x,y\n',
  });

async function placesAt(needle, method, params) {
  const { main, nameOf } = workspaceAt(needle);
  const locations = await main.ask(method, params);
  return locations.map(({ uri, range: { start } }) => `${nameOf(uri)} ${start.line}:${start.character}`);
}

describe('definition', () => {
  it.each([
    ['s1 ‸a', 'lib.pmod 4:10'],
    ['‸s1', 'lib.pmod 3:9'],
    ['uses R‸', 'lib.pmod 2:8'],
    ['@‸j', 'main.pmod 4:20'],
    ['cell ‸x', 'main.pmod 2:7'],
    ['"li‸b', 'lib.pmod 0:0'],
  ])('of %s', async (needle, expected) => {
    expect(await placesAt(needle, 'definition')).toEqual([expected]);
  });
});

it('finds references across files, with the declaration if asked', async () => {
  const uses = ['main.pmod 3:10', 'lib.pmod 5:18', 'lib.pmod 7:2'];
  expect(await placesAt('‸s1', 'references', { context: { includeDeclaration: false } })).toEqual(uses);
  expect(await placesAt('‸s1', 'references', { context: { includeDeclaration: true } })).toEqual([
    'lib.pmod 3:9',
    ...uses,
  ]);
});

it('highlights the declaration, what makes an object and what takes it', async () => {
  const found = await editor.open(LIBRARY.replace('n_i', '‸n_i')).ask('documentHighlight');
  expect(found.map(({ range, kind }) => [range.start.line, kind])).toEqual([
    [4, 1],
    [5, 3],
    [6, 2],
  ]);
});

it('links imports and graph files', async () => {
  const { main, uriOf } = workspaceAt('‸');
  expect((await main.ask('documentLink')).map(({ range, target }) => [main.textOf(range), target])).toEqual([
    ['lib.pmod', uriOf('lib.pmod')],
    ['net.csv', uriOf('net.csv')],
  ]);
});

it('outlines blocks, with rules grouped by state', async () => {
  const names = ({ name, children = [] }) => (children.length > 0 ? { [name]: children.map(names) } : name);
  const outline = await editor
    .open(`${LIBRARY}\ncheck C uses R { always safe: 1 < 2; halts within 3 steps }`)
    .ask('documentSymbol');
  expect(outline.map(names)).toEqual([
    { R: [{ objects: ['a', 'n_j'] }, { s0: ['0.1', '0.2'] }, { s1: ['s1 a ->max s0'] }] },
    { C: ['safe', 'halts'] },
  ]);
});

it('searches the symbols of files that are not open', async () => {
  const { nameOf } = workspaceAt('‸');
  const search = async (query) =>
    (await editor.request('workspace/symbol', { query })).map(
      ({ name, location }) => `${name} ${nameOf(location.uri)}`,
    );
  expect(await search('N')).toEqual(['done main.pmod', 'n_j lib.pmod']);
  expect(await search('02')).toEqual(['0.2 lib.pmod']);
});

it('folds comments, blocks and the rules of one state', async () => {
  const ranges = await editor.open(LIBRARY).ask('foldingRange');
  expect(ranges).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 2, endLine: 7 },
    { startLine: 5, endLine: 6 },
  ]);
});

it('folds a statement that goes on', async () => {
  const document = editor.open('module M {\ncells 1\nalways p: 1 > 0 and\n2 > 0\nstates s\n}');
  expect(await document.ask('foldingRange')).toContainEqual({ startLine: 2, endLine: 3 });
});

it('colors each name by its name space', async () => {
  const document = editor.open('ruleset k { states k; objects k_j\nk: k k_k ->min k }');
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  const typesOf = ({ data }) =>
    data
      .filter((_, at) => at % 5 === 3)
      .map((type) => tokenTypes[type])
      .join(' ');
  const rule = 'function type variable parameter type';
  expect(typesOf(await document.ask('semanticTokens/full'))).toBe(`namespace type variable ${rule}`);
  const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
  const second = await document.ask('semanticTokens/range', { range });
  expect([typesOf(second), second.data.slice(0, 5)]).toEqual([
    rule,
    [1, 0, 1, tokenTypes.indexOf('function'), 1],
  ]);
});

it('puts Run, Debug, Show run and Results on modules alone', async () => {
  const document = editor.open(`${LIBRARY}\nmodule M uses R { cells 1 }`);
  const lenses = await document.ask('codeLens');
  expect(
    lenses.map(({ range, command }) => [range.start.line, command.command, ...command.arguments]),
  ).toEqual(
    ['pmod.run', 'pmod.debug', 'pmod.showRun', 'pmod.showResults'].map((command) => [
      9,
      command,
      document.uri,
      'M',
    ]),
  );
});
