import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { NoResult } from '#engine/expressions/result';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { listResults } from '#engine/verify/results';
import { loadText } from '#language-server/language/loading/load';
import { systemOf, verified, workersFor } from '../support';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

async function listed(system, maxSteps = 9) {
  const options = { seed: 1, signal: new AbortController().signal };
  return (await listResults(system, workersFor(system, { maxSteps }), { maxConfigurations: 10_000 }, options))
    .cases;
}

const sourceOf = ({ system, failure }) => counterexampleSource(system, failure.smallest, () => undefined);

async function endingOf(text) {
  const run = new Run(bareStepper(await systemOf(text)), { maxSteps: 100 });
  while (!run.ending) run.proceed();
  expect(run.stalePicks).toEqual([]);
  return run.ending;
}

test.each(Object.entries(JSON.parse(fixture('expected.json'))))(
  '%s gives its results',
  async (name, expected) => {
    const [{ cut, results }] = await listed(
      (await loadText(fixture('cases.pmod'))).modules.find((it) => it.name === name),
    );
    expect({ complete: !cut, results }).toEqual({ complete: expected.complete, results: expected.results });
  },
);

const adder = (rule) => `check Adder {
  pick m in 0..7; pick n in 0..7
  input x1: binary(m)
  input x2: binary(n)
  output y
  neuron add
    a -> a
    a^2 / a -> λ
    ${rule}
  synapses x1 -> add, x2 -> add, add -> y
  finally adds: binary(y, 2) == m + n
}`;

test('an adder is proved for all its inputs', async () => {
  expect(await verified(adder('a^3 / a^2 -> a'))).toMatchObject({
    verdict: 'holds',
    families: [{ cases: 64 }],
  });
});

test('one that loses a carry fails on the least inputs that have it, which its counterexample holds', async () => {
  const result = await verified(adder('a^3 -> a'));
  expect(result.failure.smallest.case.numbers).toEqual([3, 3]);
  expect(await endingOf(sourceOf(result))).toBe('failed');
});

test('a counterexample states its counts and choices', async () => {
  const result = await verified(`check C {
    objects a, b, c; membranes [1 [2] [3]]; pick n in 0..9
    membrane 1: a^n
      pair: a a -> b
      down: a -> (c) in
    finally p: #c@3 < 3
  }`);
  const text = sourceOf(result);
  expect(text).toContain('membrane 1: a^3');
  expect(text).toMatch(/pick step 1 membrane 1: rule down\^3, to 3\^3/);
  expect(await endingOf(text)).toBe('failed');
});

test('a claim about each membrane leaves out the environment', async () => {
  const { verdict } = await verified(`module M {
    objects a, b; membranes [1]
    membrane 1: a
      a -> b (a) out
    always p: #a + #b == 1 and #b <= 1; eventually q: #b == 1
  }`);
  expect(verdict).toBe('holds');
});

test('a periodic system is proved to go on, though its result would count for ever', async () => {
  const { verdict } = await verified(`module M {
    output y
    neuron 1: a
      a -> a
    neuron 2
      a -> a after 1
    synapses 1 -> 2, 2 -> 1, 2 -> y
    result spikes(y)
    always eventually p: #a@y > 0
  }`);
  expect(verdict).toBe('holds');
});

const mayDissolve = (rule) => `module M {
  objects a, b; membranes [1 [2]]
  membrane 2: a
    a -> dissolve
    ${rule}
  result #b@2; confluent
}`;

test('a run without a result is no end to a list', async () => {
  expect(await listed(await systemOf(mayDissolve('a -> b')))).toMatchObject([
    {
      results: [{ value: 1, steps: 1 }],
      cut: undefined,
      withoutResult: expect.stringContaining('dissolved'),
    },
  ]);
});

test.each([
  mayDissolve(''),
  mayDissolve('a -> b'),
  `module M { output y; neuron 1: a^2; a^2 / a -> a; a -> a; a^2 -> a; synapses 1 -> y; result gap(y); confluent }`,
])("a run that halts without a result breaks 'confluent' in %s", async (text) => {
  const report = await verified(text);
  expect(report.failure.smallest.message).toContain('halts without a result, at step 1');
  const run = new Run(bareStepper(await systemOf(sourceOf(report))));
  while (!run.ending) run.proceed();
  expect(run.result).toBeInstanceOf(NoResult);
});

test("'confluent' compares the gaps of runs that never halt", async () => {
  const ring = (rule) => `module M {
    output y
    neuron 1: a
      a -> a
    neuron 2
      a -> a
      ${rule}
    synapses 1 -> 2, 2 -> 1, 1 -> y
    result gap(y); confluent
  }`;
  expect((await verified(ring(''))).verdict).toBe('holds');
  const { message } = (await verified(ring('a -> a after 1'))).failure.smallest;
  expect(message).toMatch(/the result 2, and another has 3. They part in step 2, in neuron 2/);
});

test('a count that passes the limit fails the search at its step', async () => {
  const { failure } = await verified(`module M {
    objects a; membranes [1]
    membrane 1: a^1000000000000000
      a -> a^4
    always p: #a > 0
  }`);
  expect(failure.smallest).toMatchObject({ property: undefined, step: 2 });
});
