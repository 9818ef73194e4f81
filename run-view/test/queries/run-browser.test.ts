import { describe, expect, test } from 'vitest';
import { multisetText, ruleText } from '#engine/notation/paper';
import { transitionsOf } from '#formats/drawing/state-diagram';
import { machineOf } from '#engine/run/machine';
import { browse, frameAt, moduleOf, paperExample, textOf } from './support';

const ends = ({ drawing }, { from, to }) => `${drawing.cells[from].id}>${drawing.cells[to].id}`;
const messagesOf = (frame) =>
  frame.scene.messages.map((message) => `${ends(frame, message)} ${textOf(message.objects)}`);
const arrowsOf = (frame) =>
  frame.scene.arrows.items.map((arrow) => `${arrow.name} ${ends(frame, arrow)} ×${arrow.count}`);

describe('a scene', () => {
  test("has the step's messages, and no products", async () => {
    const browser = browse(await paperExample());
    expect(messagesOf(frameAt(browser, 0))).toEqual([]);
    expect(messagesOf(frameAt(browser, 1)).sort()).toEqual(['1>2 u₆', '1>4 u₆']);
    expect(messagesOf(frameAt(browser, 6))).toContain('1>4 f₁');
  });

  test('has the disjoint paths as arrows when c is chosen', async () => {
    const browser = browse(await paperExample());
    expect(arrowsOf(frameAt(browser, 31, { arrows: ['c'] }))).toEqual(['c 1>4 ×1', 'c 3>6 ×1', 'c 4>3 ×1']);
    expect(arrowsOf(frameAt(browser, 31))).toEqual([]);
  });

  test('draws two subscripts from the first to the second, and adds up equal arrows', async () => {
    const module = await moduleOf(
      'states s0; objects e_{j,k}, a; cells 1..3; cell 1, 2: s0 a e_{3,1}^2 e_{i,i}',
    );
    expect(arrowsOf(frameAt(browse(module), 0, { arrows: ['e', 'a'] }))).toEqual([
      'e 1>1 ×1',
      'e 3>1 ×4',
      'e 2>2 ×1',
    ]);
  });

  test('of a large drawing has contents only for the cells in view', async () => {
    const module = await moduleOf('states s0, s1; objects a; arcs ring(1000); s0 ->min s1 (a) down repl');
    const { moved, entries, messages } = frameAt(browse(module), 1, { inView: [500, 7] }).scene;
    expect([moved.length, messages.length]).toEqual([1000, 1000]);
    expect(entries.map(({ position }) => position)).toEqual([7, 500]);
    expect(messages.filter(({ objects }) => objects).map(({ from }) => from)).toEqual([6, 7, 499, 500]);
  });

  test('is that of the seeded run', async () => {
    const module = await moduleOf(
      'states s0; objects a; arcs ring(5); s0 a ->max s0 (a) both spread; cell 1: s0 a^90',
    );
    const machine = machineOf(module, { seed: 4 });
    machine.run(9);
    const contents = (seed) =>
      frameAt(browse(module, { seed, maxSteps: 20 }), 9).scene.entries.map(({ objects }) => textOf(objects));
    expect(contents(4)).toEqual([0, 1, 2, 3, 4].map((cell) => multisetText(machine.view(cell).objects)));
    expect(contents(5)).not.toEqual(contents(4));
  });
});

test('an entry’s details have the instances applied, and the mail received, sent and dropped', async () => {
  const module = await moduleOf(`
    states s0, s1; objects a, b, n_j; cells 1, hub; arcs 1 -> hub
    ask: s0 n_j ->min s1 (n_i b) both j
    lose: s0 a ->max s1 (b) down repl (b) up repl
    cell 1: s0 n_"hub" a^3; cell hub: s0 n_1`);
  const { cell, applied, received, sent } = frameAt(browse(module), 1, { cell: '1' }).details;
  const mail = ({ items }) => items.map((item) => [item.cell, textOf(item.objects)]);
  expect(cell).toBe('1');
  expect(applied.items.map(({ rule, instance, times }) => [rule.name, ruleText(instance), times])).toEqual([
    ['ask', 's₀ n_hub →min s₁ (n₁ b)↕_hub', 1],
    ['lose', 's₀ a →max s₁ (b)↓repl (b)↑repl', 3],
  ]);
  expect(mail(received)).toEqual([['hub', 'b n_hub']]);
  expect(mail(sent)).toEqual([
    [undefined, 'b³'],
    ['hub', 'b⁴ n₁'],
  ]);
});

test('a neighborhood holds still until a cell outside it is selected, or it is centered anew', async () => {
  const browser = browse(await moduleOf('states s0; arcs ring(5000)'));
  const { drawing } = frameAt(browser, 0);
  expect(drawing.around).toBe('1');
  expect(frameAt(browser, 0, { cell: '20' }).drawing).toBe(drawing);
  expect(frameAt(browser, 0, { cell: 'nowhere' })).toMatchObject({
    drawing: { around: '1' },
    details: undefined,
  });
  expect(frameAt(browser, 0, { cell: '20', recenter: true }).drawing.around).toBe('20');
  expect(frameAt(browser, 0, { cell: '2500' })).toMatchObject({
    drawing: { around: '2500' },
    details: { cell: '2500' },
  });
});

test('the activity of a rule set counts its cells by state, and has the rules of the step', async () => {
  const module = await paperExample();
  const { ruleSet } = module;
  const { cells, applied } = browse(module).activity(2, ruleSet);
  expect(cells.slice(0, 4)).toEqual([3, 2, 1, 0]);
  const rules = transitionsOf(ruleSet).flatMap(({ rules }, index) =>
    rules.filter((_, at) => applied[index][at]),
  );
  expect(rules.map(({ label }) => label)).toEqual(['0.5', '1.1']);
  expect(
    browse(module)
      .activity(2, { ...ruleSet })
      .cells.every((count) => count === 0),
  ).toBe(true);
});

test('an entry says why the other rules did not apply, and at either end of the run what comes next', async () => {
  const module = await moduleOf(`
    states s0, s1; objects a, b; cells 1
    first: s0 a ->min s1 b
    second: s0 a ->min s1
    last: s1 a b ->min s1
    cell 1: s0 a`);
  const reasons = (step, list) =>
    frameAt(browse(module), step, { cell: '1' }).details[list]?.items.map(
      (it) => `${it.rule.name}: ${it.reason}`,
    );
  expect(reasons(0, 'notApplied')).toBeUndefined();
  expect(reasons(0, 'next')).toEqual(['first: applied', 'second: lost a to first']);
  expect(reasons(1, 'notApplied')).toEqual(['second: lost a to first']);
  expect(reasons(1, 'next')).toEqual(['last: lacks a']);
});
