import { expect, test } from 'vitest';
import { browse, moduleOf, settle } from './support';

const RELAY = 'states s0; objects a, b; arcs line(4); s0 a ->min s0 b (a) down repl; cell 1: s0 a';
const violationOf = async (property, options) =>
  browse(await moduleOf(`${RELAY}\n${property}`), options).progress.violation;

test('a property that holds gives no violation', async () => {
  expect(await violationOf('always few: all j: #b@j <= 1; finally done: #b@4 == 1')).toBeUndefined();
});

test.each([
  ['always early: all j: j == 1 or j == 2 or #a@j == 0', 2, ['3']],
  ['always never: #a@1 == 0', 0, ['1']],
  ['finally none: #b@4 == 0', 4, ['4']],
  ['halts within 2 steps', 2, []],
])('`%s` fails at step %i, in the cells %j', async (property, step, cells) => {
  expect(await violationOf(property)).toMatchObject({ step, cells, source: { start: { line: 2 } } });
});

test('the run stops where a property fails, and goes on to its end on request', async () => {
  const browser = browse(await moduleOf(`${RELAY}; always never: #a@1 == 0`));
  expect(browser.progress).toMatchObject({ extent: { lastStep: 0, outcome: 'limit' }, ending: 'failed' });
  browser.extendTo(1);
  const { extent, violation } = settle(browser).progress;
  expect([extent, violation.step]).toEqual([{ lastStep: 4, outcome: 'halted' }, 0]);
});

test('a property that cannot be evaluated is said to be so', async () => {
  expect((await violationOf('always odd: 1 / #a@1 == 1')).message).toMatch(/cannot be evaluated at step 1/);
});

test('a what-if edit is judged too', async () => {
  const edits = [{ at: { step: 1, index: 0 }, kind: 'count', cell: 0, name: 'b', subscripts: [], count: 2 }];
  expect(await violationOf('always few: all j: #b@j <= 1', { edits })).toMatchObject({
    step: 1,
    cells: ['1'],
  });
});

test('a `possibly` that the run meets is a witness', async () => {
  expect(await violationOf('possibly third: #a@3 == 1')).toMatchObject({ step: 2, isWitness: true });
});

const walk = (back) =>
  moduleOf(`states s0; objects t; arcs line(4); s0 t ->min s0 (t) both one; cell 1: s0 t
    pick step 2 cell 2: to 3; pick step 3 cell 3: to ${back}; loop from step 1 to step 3
    eventually home: #t@4 == 1`);

test('an endless counterexample is shown once round its loop, and further on request', async () => {
  const browser = browse(await walk(2));
  const loop = { start: 1, end: 3 };
  expect(browser.progress).toMatchObject({ extent: { lastStep: 3, outcome: 'limit' }, loop });
  expect(browser.progress.violation.message).toMatch(/'home' fails/);
  browser.extendTo(9);
  expect(settle(browser).progress).toMatchObject({ extent: { lastStep: 9 }, loop });
});

test('a loop that the run does not go round is not claimed', async () => {
  const { loop, violation } = browse(await walk(4), { maxSteps: 3 }).progress;
  expect([loop, violation]).toEqual([undefined, undefined]);
});
