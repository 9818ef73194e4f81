import { expect, test } from 'vitest';
import { heldSource, objectSource, valueSource } from '#engine/notation/source';
import { ruleText } from '#engine/notation/paper';
import { machineOf } from '#engine/run/machine';
import { randomTermModule } from '../../../engine/test/support/term-arbitraries';
import { ALL, browse, frameAt, moduleOf, textOf } from './support';

const rowsOf = (browser, start, end) =>
  browser.window({ table: ALL, rows: { start, end }, columns: { start: 0, end: 9 } });

test('an entry has the terms gained and lost, and each instance its values', async () => {
  const module = await moduleOf(`states s1, s2; objects a(), g(); cells 1
    step: s1 a(X Y 1) ->1 s1 a(Y 1) | a(X)
    cell 1: s1 a(12) a(5)`);
  const { entry, applied } = frameAt(browse(module), 1, { cell: '1' }).details;
  const gained = entry.objects.items.filter((held) => held.gained);
  expect([gained, entry.lost.items].map((objects) => objects.map(heldSource))).toEqual([['a(7)'], ['a(12)']]);
  const [{ instance, values }] = applied.items;
  expect(ruleText(instance)).toMatch(/a\(12\).*a\(7\) \| a\(5\)/);
  expect(values.map(({ name, value }) => `${name}=${valueSource(value)}`)).toEqual(['X=5', 'Y=6']);
});

test('all that the page gets of a very deep term is small enough to send', async () => {
  const module = await moduleOf(`states s0, s1; objects l(), c(), n(); arcs line(2)
    s0 l(X) n(Y 1) ->1 s0 l(c(X)) n(Y)
    s0 l(X) ->1 s1 (l(X)) down repl (l(X)) up repl
    cell 1: s0 l() n(12000)`);
  const browser = browse(module);
  for (const step of [12_000, 12_001])
    expect(JSON.stringify(frameAt(browser, step, { cell: '1' })).length).toBeLessThan(20_000);
  expect(textOf(rowsOf(browser, 12_000, 12_001).rows[0].entries[0].objects)).toBe('l(c(c(c(c(c(…)))))) n(0)');
});

test('an entry loses just what the machine loses, in random modules with terms', () => {
  let losses = 0;
  for (let seed = 0; seed < 40; seed++) {
    const module = randomTermModule(seed);
    const browser = browse(module, { maxSteps: 3 });
    const { cells, rows } = rowsOf(browser, 1, 4);
    const machine = machineOf(module);
    const counts = (id) =>
      new Map(
        machine.view(machine.topology.indexOf(id)).objects.map((held) => [objectSource(held), held.count]),
      );
    for (const { step, entries } of rows) {
      const before = cells.map(counts);
      machine.run(step);
      entries.forEach(({ lost = { items: [], omitted: 0 } }, column) => {
        const after = counts(cells[column]);
        const expected = [...before[column]]
          .map(([key, count]) => count - (after.get(key) ?? 0))
          .filter((n) => n > 0);
        expect(lost.items.map(({ count }) => count)).toEqual(expected.slice(0, lost.items.length));
        expect(lost.items.length + lost.omitted).toBe(expected.length);
        losses += expected.length;
      });
    }
  }
  expect(losses).toBeGreaterThan(20);
});

test('of thousands of terms, those that are gained, kept and lost are all counted', async () => {
  const items = Array.from({ length: 2000 }, (_, at) => `x(${at + 1})`);
  const module = await moduleOf(`states s0, s1; objects x(), y(); cells 1; cell 1: s0 ${items.join(' ')}
    s0 x(N 1201) ->+ s1 y(N)`);
  const { entry, applied } = frameAt(browse(module), 1, { cell: '1' }).details;
  const totals = [entry.objects, entry.lost, applied].map(({ items, omitted }) => items.length + omitted);
  expect(totals).toEqual([2000, 800, 800]);
  expect(entry.objects.items.map(({ name, gained }) => [name, gained])).toEqual(Array(500).fill(['y', true]));
});
