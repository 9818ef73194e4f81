import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { History } from '#engine/history/history';
import { objectSource } from '#engine/notation/source';
import { RunBrowser } from '#run-view/queries/run-browser';
import { arbitraryModule } from '../../../engine/test/support/arbitraries';
import { referenceRun } from '../../../engine/test/support/reference';
import { ALL, browse, frameAt, moduleOf, paperExample, settle, textOf } from './support';

const span = (start, end) => ({ start, end });
const whole = (browser, table = ALL) =>
  browser.window({ table, rows: span(0, 1000), columns: span(0, 1000) });
const plain = ({ state, objects }) => ({
  state,
  objects: Object.fromEntries(objects.items.map((held) => [objectSource(held), held.count])),
});

describe('a window', () => {
  test("is a piece of the paper's table, with columns in natural order", async () => {
    const { cells, rows } = browse(await paperExample()).window({
      table: ALL,
      rows: span(2, 4),
      columns: span(1, 4),
    });
    expect(cells).toEqual(['2', '3', '4']);
    expect(
      rows.map(({ step, entries }) => [
        step,
        ...entries.map((entry) => `${entry.state} ${textOf(entry.objects)}`),
      ]),
    ).toEqual([
      [2, 's1 a n₁ u₆', 's0 u₆²', 's1 a n₁ u₆'],
      [3, 's2 a n₁ n₄ u₆²', 's1 a n₂ n₄ u₆²', 's2 a n₁ n₂ u₆³'],
    ]);
  });

  test('names the rules of an entry, each in its own file', async () => {
    const { rows } = whole(browse(await paperExample()));
    const places = (step) =>
      rows[step].entries[0].rules.map(({ name, source }) => `${name} ${source.uri.split('/').at(-1)}`);
    expect(places(0)).toEqual([]);
    expect(places(4)).toEqual(['3.1 neighbors.pmod', '3.2 neighbors.pmod']);
    expect(places(6)).toEqual(['5.1 edge.pmod']);
  });

  test('tells what was gained, what only was lost, and a move that changed nothing', async () => {
    const module = await moduleOf(`
      states s0, s1; objects a, b, c, d; cells 1..4
      s0 a ->min s1 b
      s0 c ->min s0
      s0 d ->min s0 d
      cell 1: s0 a b d; cell 2: s0 c; cell 3: s0 d`);
    const [gains, loses, repeats, rests] = whole(browse(module, { maxSteps: 1 })).rows[1].entries;
    expect(gains).toMatchObject({ changed: true, stateChanged: true, rules: [{ name: 'line 4' }] });
    expect(gains.objects.items.filter(({ gained }) => gained).map(({ name }) => name)).toEqual(['b']);
    expect(loses).toMatchObject({ changed: true, stateChanged: false });
    expect(repeats).toMatchObject({ changed: false, rules: [{ name: 'line 6' }] });
    expect(rests).toMatchObject({ changed: false, rules: [] });
  });

  test('has the copies that were lost, and those that were dropped', async () => {
    const module = await moduleOf(`
      states s0, s1; objects a, b, c, z; cells 1
      s0 a^2 c z ->min s1 b (b^4) up repl
      cell 1: s0 a^3 b c z`);
    const { objects, lost, dropped } = whole(browse(module)).rows[1].entries[0];
    expect([objects, lost, dropped].map(textOf)).toEqual(['a b²', 'a² c z', 'b⁴']);
  });

  test('keeps what was gained when it cuts a multiset short', async () => {
    const module = await moduleOf(`
      states s0, s1, s2; objects n_j, z; arcs star(101)
      s0 ->min s1 (n_i) up repl; s1 ->min s2 z`);
    const { items } = whole(browse(module)).rows[2].entries[0].objects;
    expect([items.length, items[0].name, items.at(-1).name]).toEqual([24, 'n', 'z']);
  });

  test('cuts a long multiset short, and says by how much', async () => {
    const module = await moduleOf(`
      states s0, s1; objects n_j; arcs star(101)
      s0 ->min s1 (n_i) up repl`);
    const { objects } = whole(browse(module)).rows[1].entries[0];
    expect([objects.items.length, objects.omitted]).toEqual([24, 76]);
  });

  test('agrees with the reference interpreter, in whatever order windows are asked for', () => {
    const starts = fc.array(fc.nat(6), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(arbitraryModule({ maxTerms: 4, maxRules: 8 }), starts, (module, firstRows) => {
        const { trace } = referenceRun(module, 6);
        const browser = browse(module, { maxSteps: 6, spacing: 5 });
        expect(browser.progress.shape.rowCount).toBe(trace.length);
        for (const start of firstRows) {
          const { cells, rows } = browser.window({
            table: ALL,
            rows: span(start, start + 2),
            columns: span(0, 9),
          });
          expect(rows.map(({ step }) => step)).toEqual([...trace.keys()].slice(start, start + 2));
          for (const { step, entries } of rows) {
            entries.forEach((entry, column) => {
              const [before, after] = [Math.max(0, step - 1), step].map((at) => trace[at][cells[column]]);
              expect(after).toMatchObject(plain(entry));
              expect(entry.objects.items.length + entry.objects.omitted).toBe(
                Object.keys(after.objects).length,
              );
              expect(entry.changed).toBe(!isDeepStrictEqual(before, after));
              for (const held of entry.lost?.items ?? []) {
                const key = objectSource(held);
                expect(held.count).toBe(before.objects[key] - (after.objects[key] ?? 0));
              }
            });
          }
        }
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  test('replays from a checkpoint, not from the start', async () => {
    const module = await moduleOf(`
      states s0; objects a, t; arcs ring(50)
      s0 a ->min s0 a t
      cell *: s0 a`);
    const history = new History(module, { spacing: 50_000 });
    const browser = settle(new RunBrowser(history));
    const { rows } = browser.window({ table: ALL, rows: span(77_000, 77_002), columns: span(48, 60) });
    expect(rows.map(({ entries }) => entries.map((entry) => plain(entry).objects.t))).toEqual([
      [77_000, 77_000],
      [77_001, 77_001],
    ]);
    expect(history.machine.work).toBeLessThan((50 * 77_000) / 10);
  });
});

describe('changes only', () => {
  test('leaves out the steps that change none of the chosen cells', async () => {
    const browser = browse(await paperExample());
    const changing = whole(browser).rows.filter(
      ({ step, entries }) => step === 0 || entries[5].changed || entries[4].changed,
    );
    const table = { filter: '6 5', changesOnly: true };
    whole(browser, table);
    expect(browser.progress.shape.searching).toBe(true);
    const { cells, rows } = whole(settle(browser), table);
    expect(cells).toEqual(['6', '5']);
    expect(rows.length).toBeLessThan(40);
    expect(rows).toEqual(changing.map(({ step, entries }) => ({ step, entries: [entries[5], entries[4]] })));
  });

  test('puts a step that is left out on the row of the last change before it', async () => {
    const browser = browse(await paperExample());
    const table = { filter: '6', changesOnly: true };
    whole(browser, table);
    const steps = whole(settle(browser), table).rows.map(({ step }) => step);
    expect([2, 3, 10].map((step) => steps[frameAt(browser, step, { table }).row])).toEqual([0, 3, 8]);
    expect(['6', '1'].map((cell) => frameAt(browser, 0, { table, cell }).column)).toEqual([0, undefined]);
  });

  test('a filter that names no cell shows them all, and says what it could not find', async () => {
    const browser = browse(await paperExample());
    expect(whole(browser, { filter: '9', changesOnly: true }).cells).toHaveLength(6);
    expect(browser.progress.shape).toEqual({
      rowCount: 62,
      columnCount: 6,
      unknown: ['9'],
      searching: false,
    });
  });
});

describe('among many cells', () => {
  const relay = () =>
    moduleOf('states s0; objects a; arcs line(30); s0 a ->min s0 (a) down repl; cell 7, 20: s0 a');

  test('a frame says in which columns something happens', async () => {
    const browser = browse(await relay());
    expect([0, 3].map((step) => frameAt(browser, step).activeColumns)).toEqual([
      [6, 19],
      [8, 9, 21, 22],
    ]);
    expect(frameAt(browser, 3, { table: { filter: '23 1 9', changesOnly: false } }).activeColumns).toEqual([
      0, 2,
    ]);
  });

  test('changes only packs each row with the cells that moved or got mail', async () => {
    const [browser, table] = [browse(await relay()), { filter: '', changesOnly: true }];
    const { rows } = whole(browser, table);
    expect([0, 3, 24].map((step) => rows[step].cells)).toEqual([
      ['7', '20'],
      ['9', '10', '22', '23'],
      ['30'],
    ]);
    expect(rows[3].entries.map(({ objects }) => textOf(objects))).toEqual(['', 'a', '', 'a']);
    expect(browser.progress.shape).toMatchObject({ packed: true, columnCount: 4 });
    expect(['22', '1'].map((cell) => frameAt(browser, 3, { table, cell }).column)).toEqual([2, undefined]);
  });
});
