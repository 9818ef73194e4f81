import { describe, expect, test } from 'vitest';
import { subjectOf } from '#engine/verify/cases/case';
import { confirm } from '#engine/verify/counterexample/counterexample';
import { Searcher } from '#engine/verify/explore/searcher';
import { systemOf, UNLIMITED, verified } from '../support';

const check = (lines) => `check C { states s0; objects a, n_j; ${lines} }`;
const HALF = 2 ** 52;

describe('an error that a quantifier comes to only in some order of the cells', () => {
  test.each(['lines up to 2', 'up to 2', 'rings up to 3', 'complete up to 2'])(
    'fails a check of graphs %s cells',
    async (graphs) => {
      const lines = `graphs ${graphs} cells; pick s; cell s: s0 a; always p: some j: 1 / #a@j == 1`;
      const { verdict, failure } = await verified(check(lines));
      expect([verdict, failure.smallest.message]).toEqual([
        'fails',
        "'p' cannot be evaluated at step 0: '1 / #a@j' divides by zero.",
      ]);
    },
  );

  test.each([
    ['a constant divisor', 'always p: some j: #a@j == 1 or 1 % 0 == 1'],
    ['a product', `always p: some j: (2 - #a@j) * ${HALF} > 0`],
    ['a partial sum', `always p: sum j: (3 - 5 * #a@j) * ${HALF / 2} != 0`],
    ['a premise', 'finally p: (all j: 1 / #a@j == 0) implies #a@s == 7'],
    ['a property of runs', 'eventually p: some j: 1 / #a@j == 1'],
    ['a claim about a step', 'always p: next(some j: 1 / #a@j == 1)'],
  ])('fails a check by %s', async (_, property) => {
    const lines = `graphs rings up to 3 cells; pick s; cell s: s0 a; ${property}`;
    expect((await verified(check(lines))).failure.smallest.message).toContain('cannot be evaluated');
  });

  test('is reported of an assumption', async () => {
    const lines = 'graphs up to 2 cells; pick s; cell s: s0 a; assume some j: 1 / #a@j == 1';
    await expect(verified(check(lines))).rejects.toThrow('divides by zero');
  });

  test('is none if the cell that the check names always comes first, and no case counts twice', async () => {
    const lines = (property) => check(`graphs up to 4 cells; pick s; cell 1: s0 a; always p: ${property}`);
    const [hidden, plain] = [await verified(lines('some j: 1 / #a@j == 1')), await verified(lines('#a < 2'))];
    expect(hidden).toMatchObject({
      verdict: 'holds',
      configurations: plain.configurations,
      families: plain.families,
    });
  });

  test.each([2, 3])(
    'is found among the images of a configuration, with cell %i in the middle',
    async (hub) => {
      const subject = subjectOf(
        await systemOf(`module M { states s0; objects a, b; s0 a ->min s0 (b) both one; cells 1..3
        arcs 1 -> ${hub} -> ${5 - hub}; cell ${hub}: s0 a
        finally p: some j: #b@j == 1 or (j != ${hub} and 1 % 0 == 1) }`),
      );
      const { failure } = new Searcher().explore(subject, UNLIMITED, { outgrows: () => true });
      expect(confirm(subject, failure).message).toContain('divides by zero');
    },
  );
});
