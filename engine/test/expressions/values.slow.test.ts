// Holds claims about the values in terms to the reference, on random modules with terms.
import { expect, test } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { compile } from '#engine/expressions/compile';
import { PastConfiguration } from '#engine/expressions/monitor';
import { scopeOf } from '#engine/expressions/scope';
import { expressionSource } from '#engine/expressions/source';
import { UserError } from '#engine/model/user-error';
import { Random } from '#engine/random';
import { Machine } from '#engine/run/machine';
import { configurationOf, configurationsOf } from '../support/configuration';
import { TooManyChoices } from '../support/reference';
import { randomTermModule } from '../support/term-arbitraries';
import { NoValue } from '../verify/random-claims';
import { randomValues } from '../verify/random-values';
import { parsed } from './support';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
// prettier-ignore
const SHAPES = [
  'v(?)', 'v(?)', 'v(?)', 'v(1 ?)', 'v(? ?)', 'v(?^2 _)', 'v(a ?)', 'v(v(?) _)', 'v(n_$ ?)', 'r(?)(?)', 'r(? _)(?)',
  'm_$(?)', 'a(?)', 'n_$', 'e_{$,$}',
];

function outcomeOf(evaluate) {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof NoValue || error instanceof UserError) return 'none';
    throw error;
  }
}

/** The modules whose first steps stay small enough for the reference, with their configurations. */
function* smallRuns(count) {
  for (let seed = 0; seed < count * SCALE; seed++) {
    const module = randomTermModule(seed, { maxObjects: 6 });
    const trace = outcomeOf(() => configurationsOf(new Machine(module, { maxTries: 2000 }), 2));
    if (trace !== 'none' && JSON.stringify(trace.at(-1)).length < 400)
      yield { seed, module, trace, writer: randomValues(new Random(seed), SHAPES) };
  }
}

const expectedIn = (of, { module, trace }, configuration, i) =>
  outcomeOf(() => of({ configuration, first: trace[0], ids: module.structure.cells, bound: { i, 1: '1' } }));

function unlessTooMany(compare) {
  try {
    compare();
  } catch (error) {
    if (!(error instanceof TooManyChoices)) throw error;
  }
}

test(
  'an expression has the value that the reference gives it, also once it is written out',
  () => {
    const seen = { none: 0, true: 0, false: 0, number: 0 };
    for (const run of smallRuns(250)) {
      const { seed, module, trace, writer } = run;
      const machine = new Machine(module);
      machine.run(trace.length - 1);
      const { cells } = module.structure;
      const scope = { ...scopeOf(module), currentCell: true };
      for (let round = 0; round < 12; round++) {
        const [text, of] = writer[round % 2 ? 'number' : 'condition'](['i', 'i', '1'], 3);
        const compiled = compile(
          parsed(expressionSource(parsed(text))),
          scope,
          round % 2 ? 'number' : 'boolean',
        );
        unlessTooMany(() => {
          for (const [cell, id] of cells.entries()) {
            const expected = expectedIn(of, run, configurationOf(machine), id);
            for (const source of [machine, new PastConfiguration(machine, cells.length)])
              expect(
                outcomeOf(() => compiled.evaluate(source, cell)),
                `${seed}: ${text} in ${id}`,
              ).toBe(expected);
            if (expected !== 'none') compiled.explain(machine, cell);
            if (expected !== 0) seen[typeof expected === 'number' ? 'number' : expected]++;
          }
        });
      }
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(300 * SCALE);
  },
  300_000 * SCALE,
);

test(
  'a run stops at the first step in which the reference finds a claim false or without a value',
  () => {
    const seen = [0, 0, 0];
    for (const run of smallRuns(250)) {
      const { seed, module, trace, writer } = run;
      for (let round = 0; round < 8; round++) {
        const [text, of] = writer.condition(['i', 'i', '1'], 2);
        const properties = [{ kind: 'always', name: 'p', expression: parsed(text) }];
        unlessTooMany(() => {
          const expected = trace.findIndex((it) =>
            module.structure.cells.some((id) => expectedIn(of, run, it, id) !== true),
          );
          const driver = new Run(bareStepper({ ...module, properties }), { maxSteps: 2 });
          Array.from(driver.configurations());
          expect(driver.failures.at(0)?.step ?? -1, `${seed}: ${text}`).toBe(expected);
          seen[Math.min(expected, 1) + 1]++;
        });
      }
    }
    expect(Math.min(...seen), String(seen)).toBeGreaterThan(15 * SCALE);
  },
  300_000 * SCALE,
);
