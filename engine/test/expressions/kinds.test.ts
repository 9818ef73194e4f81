import { expect, it } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { NoResult } from '#engine/expressions/result';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { systemOf } from '../verify/support';
import { compiledFor } from './support';

/** In its one step, membrane 2 dissolves, and a `b` leaves the skin. */
const MEMBRANES = `objects a, b; membranes [1 [2 [3]]]
  membrane 1: a; a -> (b) out; membrane 2: a; a -> b dissolve; membrane 3: a^2`;
/** The train is 0 2 0 0 2 2. */
const NEURONS = 'input x: 0 1 0 0 1 1; output y; neuron 1; synapses x -> y weight 2';

async function ended(body, maxSteps?) {
  const run = new Run(bareStepper(await systemOf(`module M { ${body} }`)), { maxSteps });
  while (!run.ending) run.proceed();
  return run;
}

it.each([
  ['cellCount', 3],
  ['#b@env * 10 + (sum j: #b@j)', 11],
  ['count j: (state@j == present)', 2],
  ['state@2 == dissolved', true],
  ['parent(1, 3) and neighbor(3, 1) and not (parent(1, 2) or parent(2, 3) or parent(3, 1))', true],
  ['initially(parent(2, 3) and not parent(1, 3))', true],
])('of membranes, %s is %s', async (text, value) => {
  const { machine } = await ended(MEMBRANES);
  expect(compiledFor(machine, text).evaluate(machine, 0, [0])).toBe(value);
});

it('makes a claim about the current cell of every membrane, and not of the environment', async () => {
  const claims = 'always p: i != env; eventually q: #a > 0';
  expect((await ended(`${MEMBRANES}; ${claims}`)).ending).toBe('halted');
  expect((await ended(`${MEMBRANES}; always p: not parent(1, 3)`)).failures[0].message).toBe(
    "'p' fails at step 1: parent(1, 3) is true.",
  );
});

it('gives no value to a result that reads a dissolved membrane', async () => {
  const { result } = await ended(`${MEMBRANES}; result #a@2`);
  expect(result).toBeInstanceOf(NoResult);
  expect(result.message).toContain('membrane 2 is dissolved');
  expect((await ended(`${MEMBRANES}; result #a@3; finally empty: #a@2 == 0`)).result).toBe(2);
  expect((await ended(`${MEMBRANES}; result #a@2; finally p: result == 0`)).ending).toBe('failed');
  expect((await ended(MEMBRANES)).result).toBe('1: b; 2: dissolved; 3: a^2; env: b');
});

it.each([
  ['spikes(y)', undefined, 6],
  ['binary(y, 2)', undefined, 2 + 16 + 32],
  ['binary(y, 2 + 3)', undefined, 2 + 4],
  ['gap(y)', 4, undefined],
  ['gap(y) - 1', 5, 2],
  ['gap(y) + #a@y', 5, undefined],
  ['spikes(y)', 5, undefined],
])('the result %s, after at most %s steps, is %s', async (text, maxSteps, value) =>
  expect((await ended(`${NEURONS}; result ${text}`, maxSteps)).result).toBe(value),
);

it('refuses a train that is past the largest exact number', async () => {
  const { result } = await ended('input x: 0^53 1; output y; synapses x -> y; result binary(y, 1)');
  expect(result.message).toContain('the largest exact number');
});

it('closes a loop only where the neurons wait alike', async () => {
  const body = 'neuron 1: a; a -> a after 2; loop from step 1 to step 2';
  expect((await ended(body)).ending).toBe('halted');
});

it.each([
  [`${NEURONS}; always p: spikes(y) < 9`, "'spikes' stands only in a 'result' line or a 'finally' property."],
  [`${NEURONS}; result gap(1)`, 'Only an output has a train.'],
  [`${NEURONS}; result binary(y, step)`, 'The first step must be fixed'],
  [`${NEURONS}; always p: parent(1, y)`, "'parent' is only for P modules and membranes."],
  [`${MEMBRANES}; always p: diameter < 9`, "'diameter' is only for P modules."],
  ['states s0; objects a; cells 1; result gap(1)', "'gap' is only for neurons."],
])('refuses %s', async (body, message) => {
  const errors = errorsOf(await loadText(`module M { ${body} }`));
  expect(errors.map((it) => it.message)).toEqual([expect.stringContaining(message)]);
});
