import { describe, expect, test } from 'vitest';
import { configurationGraph } from '#api/results/graph';
import { resultsCsv, resultsJson } from '#api/results/report';
import { results, resultsOf } from '#api/results/results';
import { run } from '#api/run/run';
import { callingThread } from '#api/verify/crew';
import { opened } from '../verify/support';

/** It counts up, and may stop after each round. */
const COUNTER = (lines = 'result #c') => `module Counter {
  states s0, s1; objects c, d, go()
  s0 d ->1 s0 go(X) | go(X) !(go(Y)^2)
  s0 go(1)^2 ->1 s0 go(1) c d
  s0 go(0)^2 ->1 s1
  cells 1; cell 1: s0 d go(0) go(1)
  ${lines}
}`;
const SEND = (lines, arcs = 'star(3)') => `module Send {
  states s0; objects a, p_j
  s0 a ->min s0 (p_i) both one
  arcs ${arcs}; cell 1: s0 a^2
  ${lines}
}`;

const only = async (text, options?) => (await results(await opened(text), options)).systems[0];
const valuesOf = ({ cases }) => cases[0].results.map(({ value }) => value);

async function listed(text, request) {
  for await (const found of resultsOf((await opened(text)).loaded.modules, {}, callingThread, request))
    return resultsJson([found]).systems[0];
}

describe('results', () => {
  test('covers the runs of up to so many steps', async () => {
    const found = [2, 4].map((steps, value) => ({ value, steps }));
    for (const maxSteps of [4, 5])
      expect(await results(await opened(COUNTER()), { maxSteps })).toStrictEqual({
        systems: [
          { name: 'Counter', complete: false, completeTo: maxSteps, cases: [{ input: '', results: found }] },
        ],
      });
  });

  test.each([COUNTER(), 'check C { pick n in 0..9; neuron 1: a^n; input x: 1^999999999; synapses x -> 1 }'])(
    'gives up when its time is over: %#',
    async (text) =>
      expect(await only(text, { maxSteps: 10 ** 9, maxSeconds: 0.05 })).toMatchObject({
        complete: false,
        limit: 'time',
      }),
  );

  test('puts numbers and texts in their natural order', async () => {
    expect(valuesOf(await only(COUNTER('result 0 - #c'), { maxSteps: 6 }))).toEqual([-2, -1, 0]);
    const texts = valuesOf(await only(COUNTER('result objects c'), { maxSteps: 24 }));
    expect([...texts.slice(0, 2), ...texts.slice(-4)]).toEqual(['c', 'c^2', 'c^9', 'c^10', 'c^11', 'λ']);
  });

  test.each([
    ['result objects p_*', ['2: p_1; 3: p_1', '2: p_1^2', '3: p_1^2']],
    ['', ['1: s0; 2: s0 p_1; 3: s0 p_1', '1: s0; 2: s0 p_1^2; 3: s0', '1: s0; 2: s0; 3: s0 p_1^2']],
    ['result #p_1@2; always never: 0 == 1; halts within 0 steps; confluent', [0, 1, 2]],
  ])('spells the results of "%s", and tests no claim', async (lines, values) => {
    const found = await only(SEND(lines));
    expect([found.complete, found.completeTo, valuesOf(found)]).toEqual([true, 2, values]);
  });

  test('stops at the last step that it can finish within its configurations', async () => {
    // Steps 0 to 4 have 1, 2, 2, 2 and 2 configurations.
    for (const [maxConfigurations, completeTo, values] of [
      [8, 3, [0]],
      [9, 4, [0, 1]],
      [10, 4, [0, 1]],
    ]) {
      const found = await listed(COUNTER(), { maxConfigurations });
      expect([found.complete, found.completeTo, valuesOf(found)]).toEqual([false, completeTo, values]);
    }
  });

  test('stops before a step that overflows', async () => {
    const doubling = 'module M { states s0; objects a; s0 a ->max s0 a^2; cells 1; cell 1: s0 a }';
    expect(await only(doubling)).toMatchObject({ complete: false, completeTo: 52, limit: 'size' });
  });

  test('tells of a result that has no value, and claims nothing from there on', async () => {
    const found = await only(COUNTER('result 6 / (1 - #c)'));
    expect([found.complete, found.completeTo, valuesOf(found)]).toEqual([false, 3, [6]]);
    expect(found.cases[0].error).toMatch(/^The result cannot be evaluated at step 4: /);
  });

  test('lists each case of a check that its assumptions leave, and no check without cases', async () => {
    const text = `check Base { states s0; objects a, b; s0 a ->max s0 b^2; result #b@1 }
      check Doubles extends Base { cells 1; pick n in 0..3; assume n != 1; cell 1: s0 a^n }`;
    const cases = [0, 2, 3].map((n) => ({
      input: `n = ${n}`,
      results: [{ value: 2 * n, steps: Math.min(n, 1) }],
    }));
    expect(await results(await opened(text))).toEqual({
      systems: [{ name: 'Doubles', complete: true, completeTo: 1, cases }],
    });
    await expect(only(text, { check: 'Base' })).rejects.toThrow('Check Base has no cases.');
    await expect(only(text, { check: 'Doubels' })).rejects.toThrow("Did you mean 'Doubles'?");
    await expect(only(text, { module: 'Doubles' })).rejects.toThrow('is a check, not a module');
    await expect(only(text, { maxStep: 1 })).rejects.toThrow(TypeError);
  });

  test('is cancelled with the steps that it has finished', async () => {
    const control = new AbortController();
    const onProgress = ({ configurations }) => configurations > 10 && control.abort();
    const found = await only(COUNTER(), { signal: control.signal, onProgress });
    expect(found).toMatchObject({ complete: false, limit: 'interrupted' });
    expect(found.cases[0].results).toHaveLength(Math.floor(found.completeTo / 2));
  });

  test('keeps a negative number one in CSV, and lets no text be a formula', async () => {
    const cases = [
      { input: '=x, y', results: [{ value: -1, steps: 2 }] },
      { input: '', results: [] },
    ];
    expect([...resultsCsv({ system: { name: 'M' }, cases })]).toEqual([`M,"'=x, y",-1,2\n`, 'M,,,\n']);
  });
});

describe('a run', () => {
  test('gives its result if the module names one, and it halts', async () => {
    const ran = async (text, options?) => run(await opened(text), options);
    expect(await ran(SEND('result objects p_*'))).toMatchObject({ result: '2: p_1^2' });
    expect(await ran(SEND('result #p_1@3'))).toMatchObject({ result: 0 });
    expect(await ran(SEND('result #p_1@3'), { maxSteps: 1 })).not.toHaveProperty('result');
    expect(await ran(SEND(''))).not.toHaveProperty('result');
    expect((await ran(SEND('result 1 / #p_1@3'))).error).toMatch(/^The result cannot be evaluated at step 2/);
  });
});

describe('the graph of configurations', () => {
  const drawn = async (text, format, options = {}) =>
    [
      ...(await configurationGraph(
        (await opened(text)).withoutErrors().modules[0],
        format,
        options,
        callingThread,
      )),
    ].join('');

  test('has each configuration and step, and marks those that halt or were cut off', async () => {
    const dot = await drawn(SEND('result #p_1@2'), 'dot');
    expect(
      [/\[label=/g, /\d -> \d/g, /result \d\\l", peripheries=2/g].map((it) => dot.match(it).length),
    ).toEqual([6, 6, 3]);
    const svg = await drawn(SEND(''), 'svg', { maxSteps: 1 });
    expect([/<rect x/g, /dasharray/g].map((it) => svg.match(it).length)).toEqual([3, 2]);
  });

  test("keeps users' text as text", async () => {
    const text = SEND('', '1 -> "<b>&\\"]"; cells 1, "<b>&\\"]"');
    expect(await drawn(text, 'svg')).toContain('&#34;&#60;b&#62;&#38;\\&#34;]&#34;: s0');
    expect(await drawn(text, 'dot')).toContain('\\"<b>&amp;\\\\\\"]\\": s0');
  });

  test('is refused past its size', async () => {
    await expect(drawn(COUNTER(), 'svg')).rejects.toThrow(
      'SVG has room for 100 configurations and 200 arrows',
    );
  });
});
