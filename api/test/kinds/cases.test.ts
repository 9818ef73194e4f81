// The expected values come from a brute-force model that shares nothing with pmod.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { results } from '#api/results/results';
import { run } from '#api/run/run';
import { verify } from '#api/verify/verify';
import { opened } from '../verify/support';

const fixture = (name) =>
  readFileSync(new URL(`../../../engine/test/verify/kinds/fixtures/${name}`, import.meta.url), 'utf8');

test.each(Object.entries(JSON.parse(fixture('expected.json'))))('%s', async (module, expected) => {
  const file = await opened(fixture('cases.pmod'));
  const [{ complete, cases }] = (await results(file, { module, maxSteps: 9 })).systems;
  const { trains } = await run(file, { module, maxSteps: 9 });
  expect({ complete, results: cases[0].results, ...(expected.trains && { trains }) }).toEqual(expected);
});

test('the environment is not among the cells that a report counts', async () => {
  const file = await opened(`
    check Holds { objects a; membranes [1 [2]]; pick n in 0..1; membrane 2: a^n; always p: #a < 2 }
    check Fails extends Holds { always q: #a < 1 }`);
  const [holds, fails] = (await verify(file)).checks;
  expect(holds.families).toMatchObject([{ minCells: 2, maxCells: 2, completeUpTo: 2, cases: 2 }]);
  expect(fails.failure.cellCount).toBe(2);
});
