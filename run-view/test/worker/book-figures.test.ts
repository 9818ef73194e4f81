import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { structureDot, structureSvg } from '#formats/drawing/structure-figures';
import { entryDescription, sceneText } from '../../src/page/wording';
import { figureOf } from '../../src/worker/figure';
import { openRun } from '../../src/worker/open';
import { ALL, browse, frameAt, moduleOf, textOf } from '../queries/support';

const NESTED = `objects a, b
  membranes [1 [2 [3] ["<b>&"]]]
  membrane 2: a
    high: b -> (b) out
    low: a -> b dissolve
    priority high > low`;

const CLOSED = `input x: 0 1 1
  output y
  neuron 1: a
    a -> a after 2
  neuron 2
  synapses x -> 1, 1 -> y weight 3, 1 -> 2, 2 -> 1`;

/** The cells, synapses and trains, with their texts and their first shape. Throws if the XML is not well formed. */
function partsOf(svg) {
  const [parts, parser] = [{ cell: [], synapse: [], train: [], remark: [] }, new SaxesParser()];
  let [part, depth] = [undefined, 0];
  parser.on('opentag', ({ name, attributes }) => {
    const [kind, ...marks] = attributes.class?.split(' ') ?? [];
    if (!part && kind in parts) parts[kind].push((part = { marks, texts: [] }));
    if (!part) return;
    depth++;
    if (name === 'rect' || name === 'path') part.shape ??= attributes;
    if (name === 'text') part.texts.push('');
  });
  parser.on('closetag', () => part && --depth === 0 && (part = undefined));
  parser.on('text', (text) => part && (part.texts[part.texts.length - 1] += text));
  parser.write(svg).close();
  return parts;
}

const drawn = (browser, step, cellCount = 0) =>
  figureOf(browser, { module: 'M', cellCount }, { step, styles: [], witnesses: [] });
const partsAt = (browser, step) => partsOf(drawn(browser, step).svg);

const isInside = ({ shape: inner }, { shape: outer }) =>
  [
    ['x', 'width'],
    ['y', 'height'],
  ].every(([at, size]) => +inner[at] > +outer[at] && +inner[at] + +inner[size] < +outer[at] + +outer[size]);

/** Each cell's name, with that of the innermost one around it. */
const nestingOf = (cells) =>
  cells.map((cell) => [cell.texts[0], cells.findLast((other) => isInside(cell, other))?.texts[0]]);

test('membranes lie inside each other, and a dissolved one leaves all to its parent', async () => {
  const browser = browse(await moduleOf(NESTED));
  const [before, after] = [0, 1].map((step) => partsAt(browser, step).cell);
  expect(nestingOf(before)).toEqual([
    ['env', undefined],
    ['1', 'env'],
    ['2', '1'],
    ['3', '2'],
    ['<b>&', '2'],
  ]);
  expect(before[2].texts).toEqual(['2', 'a', 'high: b → (b, out)', 'low: a → b δ', 'high\u00a0>\u00a0low']);
  expect(nestingOf(after)).toEqual([
    ['env', undefined],
    ['1', 'env'],
    ['3', '1'],
    ['<b>&', '1'],
  ]);
  expect(after[1].texts).toEqual(['1', 'b']);
  expect(sceneText(1, frameAt(browser, 1).scene)).toContain('σ2 dissolved');
});

test('a neuron is marked while it is closed, and loses the spikes that come', async () => {
  const browser = browse(await moduleOf(CLOSED));
  const [closed, open] = [2, 3].map((step) =>
    partsAt(browser, step).cell.find(({ texts }) => texts[0] === '1'),
  );
  expect([closed.marks.includes('closed'), open.marks.includes('closed')]).toEqual([true, false]);
  expect(closed.texts).toEqual(['1', 'a', 'a → a; 2', 'closed until step 3']);
  const table = { ...ALL, filter: '1, x' };
  const { rows } = browser.window({ table, rows: { start: 2, end: 3 }, columns: { start: 0, end: 2 } });
  expect(rows[0].entries.map(entryDescription)).toEqual([
    'closed a, by a → a; 2, dropped a',
    'empty, by input',
  ]);
});

test('synapses have their weights, opposite ones keep apart, and trains end at the current step', async () => {
  const { synapse, train } = partsAt(browse(await moduleOf(CLOSED)), 4);
  expect(synapse.map(({ texts }) => texts.join())).toEqual(['', '3', '', '']);
  const [there, back] = synapse.slice(2).map(({ shape }) => Number(/Q\S+ (\S+)/.exec(shape.d)[1]));
  expect(Math.abs(there - back)).toBeGreaterThan(10);
  expect(train.map(({ texts }) => texts.join(' '))).toEqual(['x 0 1 1', 'y 0 0 3 0']);
});

test('of a long run, the axis has the latest steps', async () => {
  const module = await moduleOf('input x: 0^99 2 0^99; output y; synapses x -> y');
  const { train, remark } = partsAt(browse(module), 101);
  expect(train[1].texts).toEqual(['y', ...Array(28).fill('0'), '2', '0']);
  expect(remark[0].texts).toEqual(['step', '75', '80', '85', '90', '95', '100']);
});

test('the inspector has the messages and why-not of both kinds', async () => {
  const membranes = browse(await moduleOf(NESTED));
  const [heir, gone] = ['1', '2'].map((cell) => frameAt(membranes, 1, { cell }).details);
  expect(heir.received.items.map(({ cell, objects }) => [textOf(objects), cell])).toEqual([['b', '2']]);
  expect(gone.notApplied.items).toMatchObject([{ rule: { name: 'high' }, reason: 'lacks b' }]);
  const { applied, sent } = frameAt(browse(await moduleOf(CLOSED)), 3, { cell: '1' }).details;
  expect([applied.items[0].phase, ...sent.items.map(({ objects }) => textOf(objects))]).toEqual([
    'fires',
    'a',
    'a³',
  ]);
});

test('a large system is drawn around one cell, with the trains of its outputs', async () => {
  const ids = Array.from({ length: 3000 }, (_, at) => at + 1);
  const lines = ids.map((id) => `neuron ${id}\nsynapses ${id} -> ${id < 3000 ? id + 1 : 'y'}`);
  const module = await moduleOf(`${lines.join('\n')}\noutput y`);
  const browser = browse(module);
  frameAt(browser, 0, { cell: '1500' });
  const { svg, notes } = drawn(browser, 0, 3001);
  expect(notes).toEqual(['Too large to draw whole: this is the neighborhood of σ1500, 30 of 3,001 cells.']);
  expect([partsOf(svg).cell.length, partsOf(svg).train[0].texts]).toEqual([30, ['y']]);
  expect(() => structureSvg(module)).toThrow('The structure has 3,001 cells, and pmod draws at most 120.');
});

test('the exported structure is the figure of step 0, and as DOT has the synapses', async () => {
  const [membranes, neurons] = [await moduleOf(NESTED), await moduleOf(CLOSED)];
  expect(partsOf(structureSvg(membranes))).toEqual(partsAt(browse(membranes), 0));
  expect([...structureDot(neurons)].join('').match(/".*->.*/g)).toEqual([
    '"x" -> "1";',
    '"1" -> "y" [label=3];',
    '"1" -> "2";',
    '"2" -> "1";',
  ]);
});

test('there is no state diagram to offer', async () => {
  const module = await moduleOf(CLOSED);
  const { overview } = await openRun(async () => ({ modules: [module], ruleSets: [], errors: [] }), {});
  expect(overview).toMatchObject({ ruleSets: [], run: { size: '2 neurons' } });
});
