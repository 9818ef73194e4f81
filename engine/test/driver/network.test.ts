import { expect, it } from 'vitest';
import { partingOf } from '#engine/driver/parting';
import { bareStepper, Run } from '#engine/driver/run';
import { moduleWith } from '../support/modules';

async function ended(body, maxSteps?) {
  const run = new Run(bareStepper(await moduleWith(body)), { maxSteps });
  while (!run.ending) run.proceed();
  return run;
}

/** Cells 1 and 2 pass an `a` back and forth, and a `b` is on its way from cell 3. */
const PING = `s0 a ->min s0 (a) both repl; s1 ->min s2 (b) both repl; s0 b ->min s0 c
  cells 1..4; arcs 1 -> 2, 3 -> 4; cell 1: s0 a; cell 3: s1; asynchronous; loop from step 1 to step 5`;

it('takes a loop that leaves a packet waiting for no run, so that it breaks no claim', async () => {
  const run = await ended(`${PING}; eventually arrives: #c@4 > 0
    pick step 2 deliver 1 -> 2; pick step 4 deliver 2 -> 1`);
  expect([run.ending, run.failures]).toEqual(['loops', []]);
  expect(run.repetition.message).toContain('a packet from cell 3 to cell 4 would wait for ever');
});

it('lets a packet wait all round a loop if an equal one is delivered', async () => {
  const run = await ended(`s0 a ->min s0 (a) both repl; s1 ->min s2 (a) both repl; s2 ->min s0 (a) both repl
    arcs line(2); cell 1: s1; asynchronous; eventually never: #c@1 > 0
    loop from step 2 to step 6; pick step 3 deliver 1 -> 2 #2; pick step 5 deliver 2 -> 1`);
  expect(run.failures).toMatchObject([{ step: 6, loop: { start: 2, end: 6 } }]);
});

it('does not close a loop while other packets are in transit than at its start', async () => {
  const run = await ended(
    's0 ->min s0 (a) down repl; arcs line(2); asynchronous; loop from step 1 to step 2',
    9,
  );
  expect([run.loop, run.restless.message]).toEqual([
    undefined,
    'Cell 1 has not rested for 9 steps, and the 9 packets in transit cannot arrive until it does.',
  ]);
});

const SPIN = `s0 ->min s1 (b) both repl; s1 a ->min s1 c; s1 c ->min s1 a
  arcs line(2); cell 1: s2; cell 2: s0 a; asynchronous`;
const NEVER = 'Cell 2 never rests, so the packet in transit can never arrive.';

it('names the cell that never rests', async () => {
  expect((await ended(SPIN)).error.message).toBe(NEVER);
  const looped = await ended(`${SPIN}; loop from step 1 to step 303; eventually arrives: #b@1 > 0`);
  expect([looped.ending, looped.restless.message]).toEqual(['failed', NEVER]);
});

it('lets a cell work for long, and a claim about the steps come to its failure', async () => {
  const slow = await ended(
    's0 ->min s1 (b) down repl; s1 a ->min s1; arcs line(2); cell 1: s0 a^999; asynchronous',
  );
  expect([slow.ending, slow.restless]).toEqual(['halted', undefined]);
  expect((await ended(`${SPIN}; halts within 999 steps`)).failures).toMatchObject([{ step: 999 }]);
});

it.each([
  ['pick step 2 deliver 1 -> 3', 2, ['brings 1 -> 2 and 1 -> 3', 'brings 1 -> 3']],
  ['pick step 1 cell 1: crash, to 3', 1, ['does not crash', 'crashes']],
])('finds where a run with %s parts from the default', async (line, step, texts) => {
  const module = await moduleWith(`s0 a ->min s1 (b) both repl
    cells 1..3; arcs 1 -> 2, 1 -> 3; cell 1: s0 a; asynchronous; crashes up to 1; ${line}`);
  const parting = partingOf(module, [], module.script, [[], module.deliveries]);
  expect([parting.step, parting.choices.map(({ text }) => text)]).toEqual([step, texts]);
});
