import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Model } from '#run-view/page/model';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const progress = (lastStep, outcome = 'halted') => ({ extent: { lastStep, outcome }, shape: {} });
const opened = (module = 'M', lastStep = 50, names = ['a', 'b', 'c', 'd', 'e']) => ({
  kind: 'opened',
  overview: { ruleSets: ['R'], run: { module, pointers: names.map((name) => ({ name })) } },
  progress: progress(lastStep),
});

function start() {
  const posted = [];
  const model = new Model((message) => posted.push(message), vi.fn());
  model.hear(opened());
  const sent = (kind) => posted.filter((message) => message.kind === kind);
  const answer = (frame = {}, { id } = sent('question').at(-1)) =>
    model.hear({ kind: 'answer', id, answer: frame });
  return { model, sent, answer };
}

describe('questions', () => {
  test('a drag asks only for where it is when the last answer comes', () => {
    const { model, sent, answer } = start();
    for (let step = 1; step <= 40; step++) model.goTo(step);
    answer();
    answer();
    expect(sent('question').map(({ query }) => query.step)).toEqual([0, 40]);
  });

  test('the drawing is kept, and named so that it is not sent again', () => {
    const { model, sent, answer } = start();
    const drawing = { cells: [] };
    answer({ drawing, drawingId: 1 });
    model.goTo(1);
    answer({ drawingId: 1 });
    expect([model.drawing, ...sent('question').map(({ query }) => query.has)]).toEqual([
      drawing,
      undefined,
      1,
    ]);
  });

  test('a new run is asked again, and a late answer about the old one is ignored', () => {
    const { model, sent, answer } = start();
    model.hear(opened());
    expect(sent('question')).toHaveLength(2);
    answer({ step: 'old' }, sent('question')[0]);
    expect(model.frame).toBeUndefined();
  });
});

describe('a new run', () => {
  test('of the same module keeps the step, the cell and the arrows that are still declared', () => {
    const { model } = start();
    model.change({ step: 30, cell: '3', arrows: ['a', 'b'] });
    model.hear({ ...opened('M', 0, ['b']), progress: progress(10, 'running') });
    expect(model.step).toBe(10);
    model.hear({ kind: 'progress', progress: progress(45) });
    expect(model).toMatchObject({ step: 30, settings: { cell: '3', arrows: [undefined, 'b'] } });
  });

  test('of another module starts at step 0', () => {
    const { model } = start();
    model.goTo(30);
    model.hear(opened('Other'));
    expect(model.step).toBe(0);
  });

  test('that is refused leaves the last one', () => {
    const { model } = start();
    model.hear({ kind: 'refused', problems: [], count: 1 });
    expect(model).toMatchObject({ lastStep: 50, refused: { count: 1 } });
    model.hear(opened());
    expect(model.refused).toBeUndefined();
  });
});

test('an arrow keeps its style, and a fifth takes the place of the fourth', () => {
  const { model } = start();
  for (const name of 'abca') model.toggleArrows(name);
  expect(model.settings.arrows).toEqual([undefined, 'b', 'c', undefined]);
  for (const name of 'dea') model.toggleArrows(name);
  expect(model.settings.arrows).toEqual(['d', 'b', 'c', 'a']);
});

describe('with the debugger', () => {
  const stop = (model, step, cell, index = 0) =>
    model.hear({ kind: 'debugger', position: { step, cell, index } });

  test('the view goes where it stops, and runs that far if it must', () => {
    const { model, sent } = start();
    stop(model, 7, '3');
    expect([model.step, model.settings.cell]).toEqual([7, '3']);
    stop(model, 200_000);
    vi.runAllTimers();
    expect([sent('extend').at(-1).step, sent('travel')]).toEqual([200_000, []]);
  });

  test('it is sent to where the view comes to rest', () => {
    const { model, sent } = start();
    stop(model, 0);
    for (const step of [3, 4, 5]) model.goTo(step);
    vi.runAllTimers();
    expect(sent('travel')).toEqual([{ kind: 'travel', step: 5 }]);
  });

  test('its arrival does not pull the view back from where it has gone since', () => {
    const { model, sent } = start();
    stop(model, 0);
    model.goTo(5);
    vi.runAllTimers();
    model.goTo(9);
    stop(model, 5);
    vi.runAllTimers();
    expect([model.step, sent('travel').at(-1).step]).toEqual([9, 9]);
  });

  test('its own step takes it back only from the middle of the next', () => {
    const { model, sent } = start();
    for (const index of [0, 2]) {
      stop(model, 7, '3', index);
      model.goTo(7);
      vi.runAllTimers();
      expect(sent('travel')).toHaveLength(index === 0 ? 0 : 1);
    }
  });

  test('nothing travels once it has ended', () => {
    const { model, sent } = start();
    stop(model, 0);
    model.goTo(5);
    model.hear({ kind: 'debugger' });
    vi.runAllTimers();
    expect([model.step, sent('travel')]).toEqual([5, []]);
  });
});

test("the debugger's stop at a failure opens the drawing, with the witnesses and the property's arrows", () => {
  const { model } = start();
  const failure = { message: 'It fails.', cells: ['3', '5'] };
  model.change({ tab: 'states' });
  model.hear({ kind: 'debugger', position: { step: 9, index: 0, failure } });
  const violation = { ...failure, step: 9, names: ['acyclic', 'c'] };
  model.hear({ kind: 'progress', progress: { ...progress(50), violation } });
  expect(model.settings).toMatchObject({ tab: 'run', step: 9, cell: '3', arrows: ['c'] });
  expect([8, 9].map((step) => model.witnessesAt(step))).toEqual([[], ['3', '5']]);
});

test("another file's run starts afresh, and a counterexample opens at its failure", () => {
  const { model } = start();
  model.change({ step: 7, cell: '1', table: { filter: '1', changesOnly: true } });
  for (const kind of ['forget', 'loading', 'violation']) model.hear({ kind });
  expect([model.overview, model.settings.step, model.settings.table.filter]).toEqual([undefined, 0, '']);
  model.hear({ ...opened(), progress: progress(3, 'running') });
  model.hear({ kind: 'progress', progress: { ...progress(9), violation: { step: 9, cells: ['2'] } } });
  expect([model.step, model.settings.cell]).toEqual([9, '2']);
});
