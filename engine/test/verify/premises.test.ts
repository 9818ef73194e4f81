import { expect, test } from 'vitest';
import { expressionSource } from '#engine/expressions/source';
import { helperFor } from '#engine/verify/explore/helpers';
import { TaskRunner } from '#engine/verify/tasks';
import { systemOf, UNLIMITED, verified } from './support';

const RULES = `states s0; objects a, b, c, req
  s0 a ->min s0 (a) both one; s0 b ->min s0 (b) both one; s0 c ->min s0 (c) both one`;

async function unseenIn(text, options?) {
  const { verdict, unseenPremises } = await verified(text, options);
  expect(verdict).toMatch(/holds|sampled/);
  return unseenPremises.map(
    ({ conditions, isOfWhole }) =>
      conditions.map((it) => expressionSource(it)).join(' & ') + (isOfWhole ? '' : ' (part)'),
  );
}

test.each([
  ['always p: #req > 0 leads to #b > 0', ['#req > 0']],
  ['always p: #a@3 > 0 leads to #a@2 > 0', []],
  ['always p: #a@3 > 0 leads to (#req > 0 implies #b > 0)', ['#req > 0']],
  ['always p: #req > 0 implies #b > 0; always q: #a > 0 implies #a == 1', ['#req > 0']],
  ['always p: #a@3 > 0 implies #a@1 == 0', []],
  ['always p: #a@3 > 0 implies (#a@1 > 0 implies #b > 0)', ['#a@3 > 0 & #a@1 > 0']],
  ['always p: #req > 0 implies (#a > 0 implies #b > 0)', ['#req > 0']],
  ['always p: #a <= 1 and (#req > 0 implies #b > 0)', ['#req > 0 (part)']],
  ['always p: all j: all k: #a@j > 0 and #a@k > 0 and j != k implies 1 == 2', [expect.any(String)]],
  // The left side is true only where the claim is decided without it.
  ['always p: some j: #a@j > 0 and j == 3 implies 1 == 2', []],
  ['always p: #a@3 == 1 or (#a@3 == 1 implies 1 == 2)', []],
  ['always p: #a@1 == 0 or (1 / #a@1 == 0 implies 1 == 2)', []],
  ['always p: (#req > 0 implies #b > 0) implies #a <= 1', []],
  ['always p: #a@2 > 0 and next(#a@3) > 0 implies #a@1 == 0', []],
  ['always p: #a@1 > 0 and next(#a@3) > 0 implies 1 == 2', ['#a@1 > 0 and next(#a@3) > 0']],
  ['eventually p: #req > 0 implies #b > 0', ['#req > 0']],
  ['eventually p: #a@3 > 0 implies #b > 0', []],
  ['eventually p: step > 5000 implies #b > 0', []],
])('%s', async (lines, unseen) => {
  expect(await unseenIn(`module M { ${RULES}; arcs line(3); cell 1: s0 a; ${lines} }`)).toEqual(unseen);
});

test.each([
  ['finally p: #a > 0 implies 1 == 2', ['#a > 0']],
  ['finally p: #b > 0 implies #b == 2', []],
  ['always p: step == 3 implies 1 == 2', ['step == 3']],
  ['always p: step == 2 implies #a == 0', []],
])('of a run that halts: %s', async (lines, unseen) => {
  const text = `module M { states s0; objects a, b; s0 a ->min s0 b; cells 1; cell 1: s0 a^2; ${lines} }`;
  expect(await unseenIn(text)).toEqual(unseen);
});

test('a premise counts as seen if any case, thread or random run has it', async () => {
  const check = (graphs) =>
    `check C { ${RULES}; ${graphs}; cell 1: s0 a; always p: cellCount == 4 and #a > 0 implies #b == 0 }`;
  const two = 'graphs random 1 of 4 cells; always q: #req > 0 implies 1 == 2';
  expect(await unseenIn(check(two), { maxSteps: 50 })).toEqual(['#req > 0']);
  const wait = () => new Promise((resolve) => setTimeout(resolve, 30));
  expect(await unseenIn(check('graphs up to 3 cells'))).toHaveLength(1);
  expect(await unseenIn(check('graphs lines up to 9 cells'), { size: 3, wait })).toEqual([]);
  expect(await unseenIn(check('graphs up to 3 cells; graphs random 1 of 4 cells'), { maxSteps: 50 })).toEqual(
    [],
  );
});

test('a search that stops early, or uses symmetry, misses none', async () => {
  const counter = 'states s0; objects a, b; s0 a ->min s0 a b; cells 1; cell 1: s0 a';
  expect(await unseenIn(`module M { ${counter}; eventually p: #b > 5000 implies 1 == 2 }`)).toEqual([]);
  const more = 'objects d, e; s0 d ->min s0 (d) both one; s0 e ->min s0 (e) both one';
  const crowd = `${RULES}; ${more}; arcs ring(9); cell 1: s0 a b c d e`;
  const claims = `always p: #c > 0 and #a + #b + #d + #e == 4 and distance(1, i) == 4 implies #a < 3; always q: #c > 1 implies 1 == 2`;
  expect(await unseenIn(`module M { ${crowd}; ${claims} }`)).toEqual(['#c > 1']);
});

test('what only a helper sees is not lost', async () => {
  // Each is true in one configuration only.
  const premises = [2, 4, 6, 8, 10, 12, 14, 16].map(
    (at) => `always p${at}: #a@${at} + #b@${at + 1} + #c@21 == 3 implies 1 == 1`,
  );
  const module = await systemOf(
    `module M { ${RULES}; arcs ring(41); cell 1: s0 a; cell 21: s0 b c; ${premises.join(';')} }`,
  );
  let [helper, batches] = [() => false, 0];
  const invite = (search) => (helper = helperFor(structuredClone(search)));
  const shouldStop = () => {
    while (helper()) batches++;
    return false;
  };
  const runner = new TaskRunner(module, { count: () => 1, invite });
  const { premisesSeen } = runner.run({ kind: 'search', cases: [undefined] }, { ...UNLIMITED, shouldStop });
  expect([premisesSeen, batches > 0]).toEqual([[...premises.keys()], true]);
});
