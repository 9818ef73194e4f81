import { expect, it } from 'vitest';
import { loadText } from '#language-server/language/loading/load';

const moduleWith = (body) =>
  `module M {\n  states s0, s1; objects a, b, n_j, w_j, v(); arcs star(3); cells 4\n  ${body}\n}`;
const TAKE = 'take: s0 a n_k ->min s1 w_k; cell 1: s0 a n_2 n_3';
const SEND = 'send: s0 a ->min s1 (b) down one; cell 1: s0 a';
const SPREAD = 'deal: s0 a ->max s1 (b) down spread; cell 1: s0 a^3';
const TERMS = 'take: s0 v(X) ->1 s1; cell 1: s0 v(1) v(2)';
const ENDLESS = 's0 a ->min s0 a b; cell 1: s0 a';

async function stalePicks(body) {
  const { diagnostics } = await loadText(moduleWith(body));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return diagnostics.filter(({ code }) => code === 'stale-pick');
}

it.each([
  [TAKE, 'step 1 cell 1: j=3', "rule take, which has no variable 'j'"],
  [TAKE, 'step 1 cell 1: k=4', "rule take, which does not offer 'k=4'"],
  [TAKE, 'step 1 cell 1: to 2', "does not offer 'to 2'"],
  [TAKE, 'step 1 cell 1: k=3, k=2', "cell 1 has no choice left for 'k=2'"],
  [TAKE, 'step 1 cell 2: k=3', 'in step 1, cell 2 has no choice to make'],
  [TAKE, 'step 2 cell 1: k=3', 'it halts after 1 step'],
  [SEND, 'step 1 cell 1: to 4', "does not offer 'to 4'"],
  [SPREAD, 'step 1 cell 1: to 3^2', "does not offer 'to 3^2'"],
  [TERMS, 'step 1 cell 1: X=(3)', "does not offer 'X=(3)'"],
  [TERMS, 'step 1 cell 1: Y=(2)', "has no variable 'Y'"],
  [ENDLESS, 'step 1000 cell 1: to 2', 'in step 1,000, cell 1 has no choice to make'],
  [`${ENDLESS}; loop from step 0 to step 2`, 'step 3 cell 1: to 2', "after step 2, the loop's choices"],
])('%s: warns of `pick %s`', async (rules, pick, reason) => {
  expect(await stalePicks(`${rules}\npick ${pick}`)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(reason), source: { start: { line: 3 } } },
  ]);
});

it.each([
  `${TAKE}; pick step 1 cell 1: k=3`,
  `${TAKE}; pick step 1 cell 1: k=2; always early: #a@1 == 0`,
  `${SEND}; pick step 1 cell 1: to 3`,
  `${SPREAD}; pick step 1 cell 1: to 2; pick step 1 cell 1: to 3^2`,
  `${TERMS}; pick step 1 cell 1: X=(2)`,
  // The loop is mended: its later rounds have no such choice.
  `${SEND}; s1 ->min s0 b; s0 b ->min s1; pick step 1 cell 1: to 3; loop from step 0 to step 2`,
  // Too far for the work that it may do.
  `${ENDLESS}; pick step 1000000000000 cell 1: to 2`,
])('does not warn of %s', async (body) => {
  expect(await stalePicks(body)).toEqual([]);
});

it('offers to delete the line', async () => {
  const [{ fixes }] = await stalePicks(`${TAKE}\n  pick step 1 cell 1: j=3`);
  expect(fixes[0].edits).toMatchObject([
    { text: '', source: { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } } },
  ]);
});
