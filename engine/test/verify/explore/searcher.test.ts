import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subjectOf } from '#engine/verify/cases/case';
import { verify } from '#engine/verify/verify';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { replay } from '#engine/verify/runs/replay';
import { Searcher } from '#engine/verify/explore/searcher';
import { TaskRunner } from '#engine/verify/tasks';
import { arbitraryRuleSet } from '../../support/arbitraries';
import { MEGABYTE, systemOf, UNLIMITED, workersFor } from '../support';

const BUDGET = { ...UNLIMITED, maxBytes: MEGABYTE / 8, maxSteps: 5 };

async function randomChecks(lines, numRuns) {
  const frame = await systemOf(`check C {
    states s0..s2; objects a, b, c, n_j, p_j, e_{j,k}
    pick s, t; cell s: s0 a^2 b n_t n_s p_t e_{s,t}; cell *: s0 a c n_i p_s
    ${lines}
  }`);
  const ruleSets = fc.sample(arbitraryRuleSet([], { maxRules: 6 }), { seed: 11, numRuns });
  return ruleSets.map((ruleSet) => ({ ...frame, ruleSet }));
}

test('what is remembered from other graphs never changes a result', async () => {
  for (const check of await randomChecks('graphs up to 3 cells', 15)) {
    const searcher = new Searcher();
    for (const item of casesOf(check, { kind: 'all', minCells: 2, maxCells: 3 }, 0)) {
      const subject = subjectOf(check, item);
      expect(searcher.explore(subject, BUDGET)).toEqual(new Searcher().explore(subject, BUDGET));
    }
  }
});

test('progress adds up to the configurations of the result', async () => {
  const [check] = await randomChecks(
    'graphs up to 3 cells; graphs random 5 of 4 cells; always p: #a >= 0',
    1,
  );
  const cases = familiesOf(check).flatMap((family) => [...casesOf(check, family, 0)].slice(0, 3));
  let found = 0;
  const budget = { ...BUDGET, maxBytes: Infinity, onFound: (count) => (found += count) };
  const total = cases.reduce(
    (sum, item) => sum + new TaskRunner(check).run({ kind: 'search', cases: [item] }, budget).configurations,
    0,
  );
  expect([found, found >= cases.length]).toEqual([total, true]);
});

test('more instances than can be chosen among leave a module undecided', async () => {
  const module = await systemOf(`module M {
    states s0; objects a, e_{j,k}
    s0 a ->min s0 e_{j,k}
    cells 1..1500; cell 1: s0 a
    always p: #a <= 1
  }`);
  expect(new TaskRunner(module).run({ kind: 'search', cases: [undefined] }, UNLIMITED)).toMatchObject({
    limit: 'instances',
    failure: undefined,
  });
});

test('the counterexample to a random check fails in the same way once it is written and read', async () => {
  const properties = 'always few: #a + #p_* < 4; finally clean: step < 2 or #b == 0; halts within 4 steps';
  const broken = new Set();
  for (const check of await randomChecks(
    `graphs up to 2 cells; graphs random 2 of 3 cells; ${properties}`,
    60,
  )) {
    const { failure } = await verify(check, workersFor(check, BUDGET), {
      seed: 1,
      signal: new AbortController().signal,
    });
    if (!failure) continue;
    const { step, property } = failure.smallest;
    const module = await systemOf(counterexampleSource(check, failure.smallest, () => undefined));
    const fault = replay(subjectOf(module), { script: module.script, steps: 5 });
    expect(fault).toMatchObject({ step, property: { name: check.properties[property].name } });
    broken.add(fault.property.name);
  }
  expect([...broken].sort()).toEqual(['clean', 'few', 'halts']);
});
