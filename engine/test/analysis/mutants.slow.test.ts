import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Applicability } from '#engine/analysis/applicability';
import { loadFile } from '#language/node';
import { firedIn, mutantsOf } from './mutants';

/** Of the rules that fire in the samples, those that no longer do in a mutant, and those of them that are found. */
async function tally(names) {
  const totals = { dead: 0, found: 0 };
  for (const name of names) {
    const path = join(import.meta.dirname, `../../../samples/${name}.pmod`);
    const [module] = (await loadFile(path)).modules;
    const firedBefore = firedIn(module);
    for (const mutant of mutantsOf(module, 60)) {
      const [fired, applicability] = [firedIn(mutant), new Applicability([], [mutant])];
      for (const [at, rule] of mutant.ruleSet.rules.entries()) {
        const obstacle = applicability.obstacleTo(rule);
        if (fired.has(at)) expect(obstacle).toBeUndefined();
        else if (firedBefore.has(at))
          [totals.dead, totals.found] = [totals.dead + 1, totals.found + !!obstacle];
      }
    }
  }
  console.log(names.join(), totals);
  return totals;
}

test('finds most of the rules that a slip kills in the small samples, and none that fires', async () => {
  const small = 'broadcast distances echo election first load-spreading random-walk disjoint-paths/neighbors';
  const { dead, found } = await tally(small.split(' '));
  expect(dead).toBeGreaterThan(400);
  expect(found / dead).toBeGreaterThan(0.7);
});

test('finds half of them in the disjoint-paths rules, where most die because the search gets stuck', async () => {
  const { dead, found } = await tally(['matching', 'disjoint-paths/edge', 'disjoint-paths/node']);
  expect(dead).toBeGreaterThan(1000);
  expect(found / dead).toBeGreaterThan(0.5);
});
