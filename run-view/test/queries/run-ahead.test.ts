import { expect, test } from 'vitest';
import { browse, frameAt, moduleOf, paperExample, settle, textOf } from './support';

const FOR_EVER = 'states s0; objects a; cells 1; s0 a ->min s0 a; cell 1: s0 a';

test('finds where a run halts, even when that is its last allowed step', async () => {
  const module = await paperExample();
  expect(browse(module).progress.extent).toEqual({ lastStep: 61, outcome: 'halted' });
  expect(browse(module, { maxSteps: 61 }).progress.extent).toEqual({ lastStep: 61, outcome: 'halted' });
  expect(browse(module, { maxSteps: 60 }).progress.extent).toEqual({ lastStep: 60, outcome: 'limit' });
});

test('a module without rules halts at once', async () => {
  const browser = browse(await moduleOf('states s0; cells 1, 2'));
  expect(browser.progress.extent).toEqual({ lastStep: 0, outcome: 'halted' });
  expect(frameAt(browser, 5)).toMatchObject({
    step: 0,
    scene: { entries: [{ state: 's0' }, { state: 's0' }] },
  });
});

test('leaves a run that never halts at 100,000 steps, until more are asked for', async () => {
  const browser = browse(await moduleOf(FOR_EVER));
  expect(browser.progress.extent).toEqual({ lastStep: 100_000, outcome: 'limit' });
  browser.extendTo(120_000);
  expect(settle(browser).progress.extent).toEqual({ lastStep: 120_000, outcome: 'limit' });
});

test('never goes past the most steps of a debug run', async () => {
  const browser = browse(await moduleOf(FOR_EVER), { maxSteps: 10 });
  browser.extendTo(50);
  expect(settle(browser).progress.extent).toEqual({ lastStep: 10, outcome: 'limit' });
});

test('keeps the steps before a failure, and says what failed', async () => {
  const browser = browse(await moduleOf('states s0; objects a; cells 1\n7: s0 a ->max s0 a^2\ncell 1: s0 a'));
  const { lastStep, outcome, failure } = browser.progress.extent;
  expect([lastStep, outcome]).toEqual([52, 'failed']);
  expect(failure.message).toMatch(/step 53/i);
  expect(failure.source.start.line).toBe(2);
  expect(frameAt(browser, 99).scene.entries[0].objects.items[0].count).toBe(2 ** 52);
});

test('follows a what-if edit, also one that wakes a halted run', async () => {
  const module = await moduleOf('states s0; objects a, b; cells 1; s0 a ->min s0 b; cell 1: s0 a');
  const edits = [{ at: { step: 1, index: 0 }, kind: 'count', cell: 0, name: 'a', subscripts: [], count: 2 }];
  const browser = browse(module, { edits });
  expect(browser.progress.extent).toEqual({ lastStep: 3, outcome: 'halted' });
  expect([3, 1, 0, 2].map((step) => textOf(frameAt(browser, step).scene.entries[0].objects))).toEqual([
    'b³',
    'a² b',
    'a',
    'a b²',
  ]);
});

test('counts the dropped messages, and knows the first', async () => {
  const relay = (way) =>
    moduleOf(`states s0; objects a; arcs line(3); s0 a ->min s0 (a) ${way} repl; cell 2, 3: s0 a`);
  expect(browse(await relay('up')).progress.drops).toEqual({ count: 2, step: 2, cell: '1' });
  expect(browse(await relay('both'), { maxSteps: 5 }).progress.drops).toBeUndefined();
});
