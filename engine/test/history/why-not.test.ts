import fc from 'fast-check';
import { expect, it } from 'vitest';
import { History } from '#engine/history/history';
import { recordStep, turnOf } from '#engine/history/step-record';
import { whyNot, whyStill } from '#engine/history/why-not';
import { arbitraryModule } from '../support/arbitraries';

it('gives each rule a verdict that the step bears out', () => {
  const seen = new Set();
  const property = fc.property(
    arbitraryModule(),
    fc.option(fc.nat(99), { nil: undefined }),
    (module, seed) => {
      const history = new History(module, { seed });
      const { machine } = history;
      const scout = history.fork();
      for (const [cell] of module.structure.cells.entries()) {
        const turn = turnOf(scout, 0, cell);
        expect(recordStep(scout, 0).get(cell) ?? []).toMatchObject(turn);
        const verdicts = turn.length > 0 ? whyNot(scout, turn) : whyStill(history, cell);
        const rules = machine.ruleSetOf(cell).rules.filter(({ from }) => from === machine.stateOf(cell));
        expect(verdicts.map(({ rule }) => rule)).toEqual(rules);
        expect(verdicts.flatMap(({ applications }) => applications ?? [])).toEqual(turn);
        for (const { kind, rule, by, to, missing } of verdicts) {
          seen.add(kind);
          const wasApplicable = machine.matches(cell, rule, 1).length > 0;
          if (kind === 'lacks') expect([wasApplicable, missing.length > 0]).toEqual([false, true]);
          if (kind === 'inhibited') expect([wasApplicable, by.length > 0]).toEqual([false, true]);
          if (kind === 'barred') expect([by, by.to === rule.to]).toEqual([turn[0].rule, false]);
          if (kind === 'lost')
            expect(to.map((taker) => rules.indexOf(taker) < rules.indexOf(rule))).toContain(true);
        }
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 150 });
  expect([...seen].sort()).toEqual(['applied', 'barred', 'inhibited', 'lacks', 'lost', 'no-instance']);
});
