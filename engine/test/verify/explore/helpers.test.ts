import { expect, test } from 'vitest';
import { subjectOf } from '#engine/verify/cases/case';
import { helperFor } from '#engine/verify/explore/helpers';
import { Searcher } from '#engine/verify/explore/searcher';
import { MEGABYTE, systemOf, UNLIMITED } from '../support';

/** Helpers that work when the search asks whether to stop. One of them is always an edition behind. */
function withHelpers(module, budget) {
  const helpers = [];
  let batches = 0;
  const invite = (search) => helpers.unshift(helperFor(structuredClone(search)));
  const shouldStop = () => {
    for (const turn of [0, 1, 0, 0]) batches += Number(helpers[turn]?.() ?? false);
    return false;
  };
  const sharing = { helpers: { count: () => 2, invite }, from: 100 };
  const found = new Searcher().explore(subjectOf(module), { ...budget, shouldStop }, { sharing });
  return { found, batches };
}

const walkers = (lines) =>
  systemOf(`module M {
    states s0; objects a, b, c, n
    s0 a b c ->min s0 a b c n | !n
    s0 a ->min s0 (a) both one; s0 b ->min s0 (b) both one; s0 c ->min s0 (c) both one
    cell 1: s0 a b; cell 3: s0 c
    ${lines}
  }`);

test.each([
  ['arcs line(8); always p: #a <= 1', undefined],
  ['arcs line(9); always p: (sum j: #n@j) < 7', 'failure'],
  ['arcs line(9); always p: #n@9 + #n@7 + #n@1 < 3 or next(#a@3) == 0', 'failure'],
  ['arcs line(9); always p: (sum j: pow(2, #n@j)) < initially(sum j: 1 + #a@j) + 6', 'failure'],
  ['arcs line(8); fair; eventually p: #n@2 > 0', undefined],
  ['arcs line(4); asynchronous; always p: #a <= 1', 'limit'],
  ['arcs line(3); asynchronous fifo; crashes up to 1; finally p: #a <= 1', 'limit'],
  ['arcs ring(12); always p: #a <= 1', 'limit'],
])('helpers change nothing in the result: %s', async (lines, ending) => {
  const module = await walkers(lines);
  const budget = { ...UNLIMITED, maxBytes: 6 * MEGABYTE };
  const alone = new Searcher().explore(subjectOf(module), budget);
  const { found, batches } = withHelpers(module, budget);
  expect(found).toEqual(alone);
  expect(['failure', 'limit'].find((field) => alone[field])).toBe(ending);
  expect(batches).toBeGreaterThan(3);
});
