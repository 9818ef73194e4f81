// Holds claims about the values in terms to the reference, on random modules with terms.
import { expect, test } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { compile } from '#engine/expressions/compile';
import { PastConfiguration } from '#engine/expressions/monitor';
import { scopeOf } from '#engine/expressions/scope';
import { expressionSource } from '#engine/expressions/source';
import { UserError } from '#engine/model/user-error';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { subjectOf } from '#engine/verify/cases/case';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { confirm } from '#engine/verify/counterexample/counterexample';
import { Searcher } from '#engine/verify/explore/searcher';
import { configurationOf, configurationsOf } from '../support/configuration';
import { TooManyChoices } from '../support/reference';
import { randomTermModule } from '../support/term-arbitraries';
import { graphOf } from '../verify/brute-force';
import { NoValue } from '../verify/random-claims';
import { randomValues } from '../verify/random-values';
import { systemOf, UNLIMITED } from '../verify/support';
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
    const trace = outcomeOf(() => configurationsOf(machineOf(module, { maxTries: 2000 }), 2));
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
      const machine = machineOf(module);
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
          Array.from(driver.frames());
          expect(driver.failures.at(0)?.step ?? -1, `${seed}: ${text}`).toBe(expected);
          seen[Math.min(expected, 1) + 1]++;
        });
      }
    }
    expect(Math.min(...seen), String(seen)).toBeGreaterThan(15 * SCALE);
  },
  300_000 * SCALE,
);

test(
  'one search after another, with symmetry, judges each picked multiset as the reference does',
  async () => {
    const seen = { holds: 0, fails: 0, differs: 0 };
    const shapes = ['t(?)', 't(?)', 't(1 ?)', 't(? ?)', 't(c_$ ?)'];
    const ids = ['1', '2', '3'];
    for (let seed = 0; seed < 12 * SCALE; seed++) {
      const random = new Random(seed);
      const [resultText, result] = randomValues(random, shapes).number([ids[seed % 3]], 2);
      const claims = Array.from({ length: 16 }, (_, at) => {
        const kind = at % 2 ? 'always' : 'finally';
        return [kind, ...randomValues(random, shapes, kind === 'finally' && result).condition(['i', '1'], 2)];
      });
      const whole = await systemOf(`check C { states s0, s1; objects c_j, t()
      s0 t(1 X) ->1 ${seed % 2 ? 's0' : 's1'} (t(X${seed % 4 > 1 ? ' c_i' : ''})) both one
      arcs complete(3); pick V: 0..2 of t(0..2); cell 1: s0 V; result ${resultText}
      ${claims.map(([kind, text], at) => `${kind} p${at}: ${text}`).join('\n')} }`);
      const cases = [...casesOf(whole, familiesOf(whole)[0], 1)];
      const graphs = cases.map((item) => graphOf(subjectOf(whole, item).module, 200));
      for (const [place, [kind, text, of]] of claims.entries()) {
        const check = { ...whole, properties: [whole.properties[place]] };
        const searcher = new Searcher(undefined, { outgrows: () => true });
        const verdicts = graphs.map((graph, at) => {
          const first = JSON.parse(graph.keys().next().value);
          const holdsIn = (key) =>
            ids.every(
              (i) =>
                outcomeOf(() =>
                  of({ configuration: JSON.parse(key), first, ids, bound: { i, 1: '1', 2: '2', 3: '3' } }),
                ) === true,
            );
          const holds = [...graph].every(
            ([key, later]) => (kind === 'finally' && later.length > 0) || holdsIn(key),
          );
          const subject = subjectOf(check, cases[at]);
          const { failure } = searcher.explore(subject, UNLIMITED);
          expect(!failure, `${seed}: ${text} in case ${at}`).toBe(holds);
          if (failure) confirm(subject, failure);
          return holds;
        });
        seen[verdicts.every(Boolean) ? 'holds' : verdicts.some(Boolean) ? 'differs' : 'fails']++;
      }
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10 * SCALE);
  },
  300_000 * SCALE,
);
