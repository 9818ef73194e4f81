import { expect, test } from 'vitest';
import { Random } from '#engine/random';
import { subjectOf } from '#engine/verify/cases/case';
import { confirm } from '#engine/verify/counterexample/counterexample';
import { CellTurns } from '#engine/verify/explore/cell-turns';
import { Searcher } from '#engine/verify/explore/searcher';
import { symmetriesOf } from '#engine/verify/explore/symmetry';
import { randomClaim } from '../random-claims';
import { MEGABYTE, systemOf, UNLIMITED } from '../support';
import { tokenLines } from '../token-modules';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

const orderOf = (module) => symmetriesOf(subjectOf(module), new CellTurns(module))?.order ?? 1;

test.each([
  ['arcs complete(5)', 120],
  ['arcs complete(5); cell 1: s0 a', 24],
  ['arcs complete(5); cell 1: s0 n_2', 6],
  ['arcs complete(5); cell *: s0 n_i', 120],
  ['arcs complete(5); cell 1: s0 n_2; cell 2: s0 n_1', 12],
  ['arcs complete(5); cell 1: s0 t(t(n_2))', 6],
  ['arcs complete(5); s0 t(n_3) ->min s0', 24],
  ['arcs complete(5); always p: #t(n_3)@4 == 0', 6],
  ['arcs complete(5); s0 a ->min s0 (a) down one', 1],
  ['arcs complete(5); result #a@2; finally p: result == 0', 24],
  ['arcs complete(5); always p: initially(all t(n_3 _)@4: pow(#a@5, 2) > 0)', 2],
  ['arcs ring(6)', 12],
  ['arcs ring(6); always p: #a % 2 == 0', 12],
  ['arcs ring(6); always p: all j: not parent(i, j)', 6],
  ['arcs ring(6); pick each v = 0, 1, 0, 1, 0, 1; always p: v >= #a', 6],
  ['arcs complete(9)', 720],
])('%s has %i symmetries that the search uses', async (lines, order) => {
  expect(orderOf(await systemOf(`module M { states s0; objects a, n_j, t(); ${lines} }`))).toBe(order);
});

test('symmetry changes no count, longest run or verdict on random modules, and their failures replay', async () => {
  const seen = { reduced: 0, fails: 0, loops: 0 };
  const options = {
    structures: ['ring(4)', 'star(4)', 'complete(3)', 'complete(4)', 'line(3)'],
    starts: ['cell 1: s0 a a', 'cell 1: s0 a b c_i', 'cell 2, 3: s0 a', 'cell 1: s0 a; cell *: s0 c_1'],
  };
  const properties = [
    'always p: #b < 2',
    'finally p: #c_* < 2',
    'halts within 9 steps',
    'always p: step < 3 or #a < 2',
  ];
  for (let seed = 0; seed < 60 * SCALE; seed++) {
    const random = new Random(seed);
    const mayErr = Array.from(
      { length: 6 },
      (_, at) => `always q${at}: step != 1 or ${randomClaim(random, ['1'])[0]}`,
    );
    const lines = [tokenLines(seed, options), 'objects t()', properties[seed % 4], ...mayErr];
    const whole = await systemOf(`module M {\n${lines.join('\n')}\n}`);
    for (const claimed of [[], ...whole.properties.map((it) => [it])]) {
      const module = { ...whole, properties: claimed };
      const subject = subjectOf(module);
      const budget = {
        ...UNLIMITED,
        maxBytes: 8 * MEGABYTE,
        maxSteps: claimed[0]?.name.startsWith('q') ? 3 : 30,
      };
      const [plain, reduced] = [false, true].map((isUsed) =>
        new Searcher().explore(subject, budget, { outgrows: () => isUsed }),
      );
      if (plain.limit === 'memory') continue;
      seen.reduced += Number(orderOf(module) > 1);
      if (!plain.failure) {
        expect(reduced).toEqual(plain.limit ? expect.objectContaining({ limit: plain.limit }) : plain);
        continue;
      }
      const [found, same] = [plain, reduced].map(({ failure }) => confirm(subject, failure));
      expect([same.property, same.step]).toEqual([found.property, found.step]);
      seen.fails++;
      seen.loops += Number(same.isEndless && orderOf(module) > 1);
    }
  }
  expect([seen.reduced > 50, seen.fails > 15, seen.loops > 3]).toEqual([true, true, true]);
});
