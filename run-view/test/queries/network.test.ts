import { expect, test } from 'vitest';
import { entryDescription, outcomeText, sceneText } from '../../src/page/wording';
import { figureOf } from '../../src/worker/figure';
import { traceOf } from '../../src/worker/trace';
import { ALL, browse, frameAt, moduleOf, settle, textOf } from './support';

const TWO_WORDS = `states waiting, first, second, done; objects a, b; arcs line(2); cell 1: first
  first ->min second (a) down repl
  second ->min done (b) down repl
  asynchronous
  pick step 3 deliver 1 -> 2 #2`;

const BROADCAST = `states s0, s1; objects z; arcs complete(3)
  tell: s0 ->min s1 (z) both repl
  crashes up to 1
  pick step 1 cell 1: crash, to 3`;

const lines = ({ items }) => items.map(({ cell, objects, sentIn }) => [textOf(objects), cell, sentIn]);
const rowsOf = (browser, table = ALL) =>
  browser.window({ table, rows: { start: 0, end: 9 }, columns: { start: 0, end: 9 } }).rows;

test('packets wait on their arc until a step delivers them', async () => {
  const browser = browse(await moduleOf(TWO_WORDS));
  const scenes = [1, 2, 3, 4].map((step) => frameAt(browser, step).scene);
  expect(
    scenes.map(({ messages }) =>
      messages.map(({ objects, waits }) => textOf(objects) + (waits ? ' waits' : '')),
    ),
  ).toEqual([['a waits'], ['a waits', 'b waits'], ['b', 'a waits'], ['a']]);
  expect(sceneText(3, scenes[2])).toBe('Step 3: 1 packet delivered, 1 packet in transit, time 1');
  expect(outcomeText(browser.progress)).toBe('halts after 4 steps, at time 1');
});

test('a delivery is a row of the trace, and only then is the receiver active', async () => {
  const browser = browse(await moduleOf(TWO_WORDS));
  const rows = rowsOf(browser);
  expect(rows.map(({ delivery }) => delivery?.time)).toEqual([undefined, undefined, undefined, 1, 1]);
  expect(entryDescription(rows[3].entries[1])).toBe('waiting b, changed, packets from σ1');
  expect([1, 3].map((step) => frameAt(browser, step).activeColumns)).toEqual([[0], [1]]);
});

test('the inspector follows a packet back to the step that sent it', async () => {
  const browser = browse(await moduleOf(TWO_WORDS));
  const [sender, receiver] = ['1', '2'].map((cell) => frameAt(browser, 3, { cell }).details);
  expect([receiver.received, receiver.coming, sender.going].map(lines)).toEqual([
    [['b', '1', 2]],
    [['a', '1', 1]],
    [['a', '2', 1]],
  ]);
  expect([receiver.notApplied, receiver.next.items]).toEqual([undefined, []]);
  expect(frameAt(browser, 1, { cell: '2' }).details.received.items).toEqual([]);
});

test('of many packets on one arc, the rest are counted', async () => {
  const module = await moduleOf(`states s0; objects a, b; arcs line(2); cell 1: s0 a^60
    s0 a ->min s0 (b) down repl; asynchronous`);
  const browser = browse(module);
  expect(frameAt(browser, 60).scene.messages.map(({ more }) => more)).toEqual([0, 0, 57]);
  const { svg } = figureOf(browser, { module: 'M', pointers: [] }, { step: 60, styles: [], witnesses: [] });
  expect(svg.match(/class="waits"/g)).toHaveLength(50);
  expect(svg).toContain('and 10 more');
});

test('a crash undoes the turn, but for the messages that got out', async () => {
  const browser = browse(await moduleOf(BROADCAST));
  const { scene, details } = frameAt(browser, 1, { cell: '1' });
  expect([scene.crashed, scene.moved]).toEqual([[0], [1, 2]]);
  expect(scene.messages.filter(({ from }) => from === 0).map(({ to }) => to)).toEqual([2]);
  expect(details.crash).toMatchObject({ step: 1, undone: [{ name: 'tell' }], missed: { items: ['2'] } });
  expect(lines(frameAt(browser, 1, { cell: '2' }).details.received)).toEqual([['z', '3', undefined]]);
  expect(frameAt(browser, 0).scene.crashed).toEqual([]);

  const table = { filter: '1', changesOnly: true };
  rowsOf(browser, table);
  const entries = rowsOf(settle(browser), table).map(({ entries }) => entryDescription(entries[0]));
  expect(entries).toEqual(['s₀', 's₀, changed, crashed']);
});

test('the exported trace has the deliveries', async () => {
  const [heading, ...rows] = traceOf(await moduleOf(TWO_WORDS), { format: 'csv' })
    .text.trim()
    .split('\n');
  expect(heading).toContain('in transit');
  expect(rows.map((row) => /deliver/.test(row))).toEqual([false, false, false, true, true]);
});
