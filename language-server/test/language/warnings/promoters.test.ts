import { expect, it } from 'vitest';
import { heldSource } from '#engine/notation/source';
import { machineOf } from '#engine/run/machine';
import { loadText } from '#language-server/language/loading/load';

async function outcomeOf(rule) {
  const { modules, diagnostics } = await loadText(`module Inside {
    states s0, s1
    objects k, bag(), total()
    ${rule}
    cells 1
    cell 1: s0 bag(k^3) total()
  }`);
  const machine = machineOf(modules[0]);
  machine.run(1);
  const hints = diagnostics.filter(({ code }) => code === 'promoter-counts-once');
  return [heldSource(machine.view(0).objects.at(-1)), ...hints.map(({ message }) => message)];
}

it.each([
  ['s0 total{} ->+ s1 total{1} | bag(k _)', ['total(1)', expect.stringContaining("write 'bag{k}' on both")]],
  ['s0 total{} ->+ s1 total{1} | bag(X k)', ['total(1)', expect.stringContaining("copies of 'k' inside")]],
  ['s0 bag{k} total{} ->+ s1 bag{k} total{1}', ['total(3)']],
  ['s0 total{} ->+ s1 total{1} | bag(_)', ['total(1)']],
  ['s0 total{} ->+ s1 total{X} | bag(total(X) _)', [expect.stringMatching(/^total/)]],
  ['s0 total{} ->1 s1 total{1} | bag(k _)', ['total(1)']],
  ['s0 total() ->+ s1 total(1) | bag(k _)', ['total(1)']],
])('only a promoter that may be meant to count has a hint: %s', async (rule, expected) => {
  expect(await outcomeOf(rule)).toEqual(expected);
});
