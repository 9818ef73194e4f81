import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { figureOf } from '../../src/worker/figure';
import { browse, moduleOf, paperExample } from '../queries/support';

/** The texts of each group, by its class. Throws if the XML is not well formed. */
function groupsIn(svg) {
  const [groups, parser] = [{}, new SaxesParser()];
  let texts = [];
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'g' && attributes.class) (groups[attributes.class] ??= []).push((texts = []));
    if (name === 'text') texts.push('');
  });
  parser.on('text', (text) => text !== '\n' && texts.length > 0 && (texts[texts.length - 1] += text));
  parser.write(svg).close();
  return groups;
}

const pointers = ['c', 'd'].map((name) => ({ name, parameters: ['j'] }));
const drawn = (module, query) =>
  figureOf(
    browse(module),
    { module: module.name, pointers, cellCount: module.structure.cells.length },
    { styles: [], witnesses: [], ...query },
  );
const figure = (module, query) => drawn(module, query).svg;

test("has the step's contents, rules and messages", async () => {
  const { cell, message, arc, arrow } = groupsIn(figure(await paperExample(), { step: 1 }));
  expect(cell.slice(0, 3)).toEqual([
    ['σ1', 's1', 'a k', '0.2'],
    ['σ2', 's0', 'u6'],
    ['σ3', 's0'],
  ]);
  expect([message, arc.length, arrow]).toEqual([[['u6'], ['u6']], 9, undefined]);
});

test('has the chosen objects as arrows in their styles, in place of the arcs under them, with a legend', async () => {
  const svg = figure(await paperExample(), { step: 31, styles: [null, 'c'] });
  const { arrow, arc, legend } = groupsIn(svg);
  expect([arrow.length, arc.length, legend]).toEqual([3, 6, [['cj']]]);
  expect(svg.match(/stroke-dasharray="7 4"/g)).toHaveLength(3 + 1);
});

test('has the cells where the user dragged them, and their names as text', async () => {
  const module = await moduleOf('states s0; cells "<b>&", hub');
  const points = [0, 1000].map((x) => ({ x, y: 0 }));
  const svg = figure(module, { step: 0, points, witnesses: ['hub'] });
  expect(groupsIn(svg).cell.map(([name]) => name)).toEqual(['<b>&', 'hub']);
  expect(svg).toMatch(/<svg [^>]*width="1156"/);
  expect(svg.match(/stroke-dasharray="5 3"/g)).toHaveLength(1);
});

test('has every cell of a large drawing, and what each dropped', async () => {
  const module = await moduleOf('states s0, s1; objects a; arcs line(200); tell: s0 ->min s1 (a) up repl');
  const { cell } = groupsIn(figure(module, { step: 1 }));
  expect([cell.length, cell[0].at(-1)]).toEqual([200, 'dropped a']);
});

test('says that it is only a part of a large structure, with the name of its middle as text', async () => {
  const module = await moduleOf(`states s0; cells ${[...Array(1600).keys()].map((at) => `"<b>&${at}"`)}`);
  const { svg, notes } = drawn(module, { step: 0 });
  expect(notes).toEqual([
    'Too large to draw whole: this is the neighborhood of σ "<b>&0", 1 of 1,600 cells.',
  ]);
  expect(groupsIn(svg).notes[0].join('')).toBe(notes[0]);
});

test('has long names, and the terms of cells, messages and drops, whole and at full size', async () => {
  const name = 'core-router-amsterdam-east-rack-01';
  const term = `l(${'c(a b '.repeat(20)}c(a)${')'.repeat(20)})`;
  const module =
    await moduleOf(`states s0, s1; objects a, b, l(), c(); cells 1, "${name}"; arcs 1 -> "${name}"
    go: s0 l(X) ->min s1 l(X) (l(X)) down repl (l(X)) up repl; cell 1: s0 ${term}`);
  const { svg, notes } = drawn(module, { step: 1 });
  const { cell, message } = groupsIn(svg);
  expect([...cell, ...message].map((texts) => texts.join(''))).toEqual([
    `σ1s1${term}godropped ${term}`,
    `${name}s0${term}`,
    term,
  ]);
  expect(notes).toEqual([]);
  expect(svg).not.toMatch(/scale\(0\.[0-7]/);
});

test.each([
  [499, false],
  [500, false],
  [501, true],
  [20_000, true],
])('a term with %i objects inside is marked as cut: %s', async (depth, isCut) => {
  const module = await moduleOf(`states s0; objects l(), c(), n()
    s0 l(X) n(Y 1) ->1 s0 l(c(X)) n(Y); s0 n() ->1 s0; cells 1; cell 1: s0 l() n(${depth})`);
  const { svg, notes } = drawn(module, { step: depth + 1 });
  const groups = groupsIn(svg);
  expect(groups.cell[0].join('').includes('…')).toBe(isCut);
  expect(notes).toEqual(isCut ? [expect.stringContaining('more than 500 objects')] : []);
  expect(groups.notes?.[0].join('')).toBe(notes[0]);
});

test('only the witnesses of a failure are red', async () => {
  const module = await moduleOf('states s0; cells 1');
  const isRed = (isMet) => figure(module, { step: 0, witnesses: ['1'], isMet }).includes('#c62828');
  expect([isRed(false), isRed(true)]).toEqual([true, false]);
});
