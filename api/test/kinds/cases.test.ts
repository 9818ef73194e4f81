// The expected values come from a brute-force model that shares nothing with pmod.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { results } from '#api/results/results';
import { run } from '#api/run/run';
import { opened } from '../verify/support';

const fixture = (name) =>
  readFileSync(new URL(`../../../engine/test/verify/kinds/fixtures/${name}`, import.meta.url), 'utf8');

test.each(Object.entries(JSON.parse(fixture('expected.json'))))('%s', async (module, expected) => {
  const file = await opened(fixture('cases.pmod'));
  const [{ complete, cases }] = (await results(file, { module, maxSteps: 9 })).systems;
  const { trains } = await run(file, { module, maxSteps: 9 });
  expect({ complete, results: cases[0].results, ...(expected.trains && { trains }) }).toEqual(expected);
});
