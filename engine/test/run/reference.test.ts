import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { arbitraryModule } from '../support/arbitraries';
import { configurationOf, traceOf } from '../support/configuration';
import { firstStepsOf } from '../support/every-choice';
import {
  TooManyChoices,
  canonical,
  initialConfiguration,
  referenceRun,
  referenceSuccessors,
} from '../support/reference';

const STEPS = 4;
const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const holds = (property, numRuns) => fc.assert(property, { seed: 2010, numRuns: numRuns * SCALE });

function withinBudget(action) {
  try {
    return action();
  } catch (error) {
    fc.pre(!(error instanceof TooManyChoices));
    throw error;
  }
}

describe('on random modules, the engine agrees with the reference interpreter', () => {
  test('running alone', () => {
    holds(
      fc.property(arbitraryModule(), (module) => {
        expect(traceOf(machineOf(module), STEPS)).toEqual(referenceRun(module, STEPS));
      }),
      100,
    );
  });

  test('on each watched application, whichever rules and cells are watched', () => {
    holds(
      fc.property(arbitraryModule(), fc.integer({ min: 1, max: 3 }), (module, every) => {
        const watches = (rule) => Number(rule.label) % every === 0;
        const cells = every === 3 ? new Set([0]) : undefined;
        const [seen, expected] = [[], []];
        const machine = machineOf(module);
        const ids = module.structure.cells;
        machine.observe({
          watches,
          cells,
          after: ({ cell, rule, instance, times }) =>
            seen.push([ids[cell], rule.label, instance.map((at) => ids[at]), times]),
        });
        const reference = referenceRun(module, STEPS, ({ cell, rule, bindings, times }) => {
          if (watches(rule) && (!cells || cell === ids[0]))
            expected.push([cell, rule.label, Object.values(bindings), times]);
        });
        expect(traceOf(machine, STEPS)).toEqual(reference);
        expect(seen).toEqual(expected);
      }),
      60,
    );
  });

  test('on the set of next configurations under every choice', () => {
    let branching = 0;
    holds(
      fc.property(arbitraryModule({ maxCells: 3, maxRules: 5, maxTerms: 12 }), (module) => {
        const expected = withinBudget(() => referenceSuccessors(module, initialConfiguration(module), 500));
        const reached = withinBudget(() => firstStepsOf(module, 500));
        expect(new Set(reached)).toEqual(new Set(expected.map(canonical)));
        if (expected.length > 1) branching++;
      }),
      100,
    );
    expect(branching).toBeGreaterThan(5 * SCALE);
  });
});

test('a run that is stopped before every application, and moved to another machine each time, is the same run', () => {
  holds(
    fc.property(
      arbitraryModule({ maxCells: 4, maxRules: 8 }),
      fc.option(fc.nat(), { nil: undefined, freq: 2 }),
      (module, seed) => {
        const straight = machineOf(module, { seed });
        straight.run(2);
        let [machine, spare] = [machineOf(module, { seed }), machineOf(module, { seed })];
        for (const each of [machine, spare]) each.observe({ before: () => true });
        while (machine.run(2) === 'stopped') {
          spare.restore(machine.save());
          expect(spare.pending).toEqual(machine.pending);
          [machine, spare] = [spare, machine];
        }
        expect(configurationOf(machine)).toEqual(configurationOf(straight));
        expect([machine.step, machine.applications]).toEqual([straight.step, straight.applications]);
      },
    ),
    40,
  );
});
