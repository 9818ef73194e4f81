import { describe, expect, test } from 'vitest';
import { subjectOf } from '#engine/verify/cases/case';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { replay } from '#engine/verify/runs/replay';
import { MEGABYTE, systemOf, verified } from './support';

const check = (lines) => `check C { states s0, s1; objects a, b, r()\n${lines} }`;

/** Verifies, and if that fails, writes the counterexample, reads it again and runs it. */
async function tried(text, options?) {
  const result = await verified(text, options);
  const found = result.failure?.smallest;
  if (!found) return result;
  const source = counterexampleSource(result.system, found, () => undefined);
  const module = await systemOf(source);
  expect(replay(subjectOf(module), { ...module, steps: 10_000 })?.step).toBe(found.step);
  return { ...result, found, source };
}

describe('the cases of a check', () => {
  test.each([
    ['graphs trees up to 8 cells', 199, 199],
    ['graphs trees up to 3 cells; cell 1: s0 a; cell 2: s0 b', 3, 4],
    ['graphs dags up to 4 cells', 29, 29],
    ['graphs rings up to 5 cells; pick each r distinct', 3, 6 + 24 + 120],
    ['graphs lines up to 4 cells; pick s', 3, 1 + 2 + 2],
    ['graphs complete up to 3 cells; pick each v in 0..1; pick x, y in 1..3', 2, (4 + 8) * 9],
    ['cells hub, x, y; arcs hub -> x, hub -> y; pick s, t; cell hub: s0 a', 1, 6],
    ['arcs ring(4); pick each v in 0..1; assume sum j: v@j == 2', 1, 6],
    ['arcs ring(3); pick each v in 0..2; cell *: s0 a^v; assume #a > 0', 1, 8],
  ])('%s: %i graphs, %i cases', async (lines, graphs, cases) => {
    expect(await verified(check(lines))).toMatchObject({ verdict: 'holds', families: [{ graphs, cases }] });
  });

  test('start with their picked numbers', async () => {
    const lines = `graphs lines up to 3 cells; pick s; pick x in 0..2; pick each v in 0..2
      cell s: s0 a^x r(x 1); cell *: s0 a^v b^x r(v)
      s0 r(X 1) ->1 s0 r(X) a
      always atFirst: step > 0 or #r(x 1) == 1 or #r(v) == 1
      finally given: (i == s and #a == 2 * x + 1 and #b == 0) or (i != s and #a == 2 * v and #b == x)`;
    expect((await verified(check(lines))).verdict).toBe('holds');
  });

  test('must not all be left out', async () => {
    const text = check('graphs up to 3 cells; assume cellCount > 3; always p: #a == 1');
    await expect(verified(text)).rejects.toThrow(
      'Check C has no case to try: the assumptions leave out all of its 3 cases.',
    );
  });

  test.each([1, 2, 5])('must not all be left out, in shard %i either', async (index) => {
    const inShard = (least) =>
      verified(check(`graphs up to 3 cells; assume arcCount >= ${least}`), { shard: { index, count: 5 } });
    await expect(inShard(4)).rejects.toThrow('the assumptions leave out all of its 3 cases.');
    expect((await inShard(3)).verdict).toBe('sampled');
  });

  const naming = (lines) => check(`objects z_j; dead: s1 z_3 ->1 s1; always p: cellCount > 2; ${lines}`);

  test.each([
    'graphs up to 4 cells',
    'graphs trees up to 4 cells; cell 2: s0 a',
    'graphs random 5 of 2..4 cells',
    'graphs up to 2 cells; graphs random 5 of 3..4 cells',
    'graphs up to 4 cells; assume cellCount >= 2',
    'graphs up to 4 cells; pick x in 0..1; assume cellCount >= 3 or x == 0',
  ])('are not left out for a cell that only a rule names: %s', async (lines) => {
    await expect(verified(naming(lines))).rejects.toThrow(
      "Rule dead names cell 3, which C's graphs of 2 cells lack. Change the rule, or leave those graphs out with 'assume cellCount >= 3'",
    );
  });

  test.each([
    'graphs up to 4 cells; assume cellCount >= 3',
    'graphs up to 4 cells; pick s; assume s == 1 and not 2 * cellCount < 5',
    'graphs up to 4 cells; cell 3: s0 a',
    'graphs up to 4 cells; pick s, t, u',
    'graphs rings up to 4 cells',
  ])('may lack the small graphs if the check itself says so: %s', async (lines) => {
    expect((await verified(naming(lines))).verdict).toBe('holds');
  });

  test('are drawn again until they meet the assumptions', async () => {
    const text = check(
      'graphs trees random 20 of 5..9 cells; pick x in 0..3; assume x == 2; always p: x == 2',
    );
    expect(await verified(text)).toMatchObject({ verdict: 'sampled', families: [{ cases: 20, leftOut: 0 }] });
  });

  test('have a longest run for each size', async () => {
    const { longestRuns } = await verified(
      check('s0 a ->min s1 (a) down repl; graphs trees up to 4 cells; cell 1: s0 a'),
    );
    expect(longestRuns).toMatchObject([2, 3, 4].map((cells) => ({ cells, steps: cells })));
  });

  test.each([
    ['always u: #a@4 == 0', 4],
    ['always u: #a@2 == 0', undefined],
  ])('say when a named cell leaves small graphs out: %s', async (property, namedCell) => {
    expect((await verified(check(`graphs up to 4 cells; ${property}`))).namedCell).toBe(namedCell);
  });
});

describe('a counterexample', () => {
  test('has the least numbers, filled in', async () => {
    const { source } = await tried(
      check(
        'graphs lines up to 3 cells; pick x in 0..5; pick each v in 0..3; cell *: s0 a^v b^x; always p: #b < 2 or v < x',
      ),
    );
    expect(source).toContain('// Here x is 2 and v is (0, 2).');
    expect(source).toContain(
      '  cell 1: s0 b^2\n  cell 2: s0 a^2 b^2\n\n  pick each v = 0, 2\n  always p: #b < 2 or v < 2\n',
    );
  });

  test.each([
    ['trees', 'always p: all j: distance(1, j) < 3', 4, 3],
    ['dags', 'pick s, t; always p: edgeConnectivity(s, t, down) < 2', 3, 3],
    ['rings', 'always p: cellCount < 9', 9, 9],
    ['lines', 'pick s, t; always p: distance(s, t) < 8', 9, 8],
    ['complete', 'always p: arcCount < 30', 9, 36],
  ])('on random %s is shrunk to one of them', async (shape, lines, cellCount, length) => {
    const { found } = await tried(check(`graphs ${shape} random 30 of 15..20 cells; ${lines}`));
    expect(found.case).toMatchObject({ shape, cellCount, arcs: { length } });
  });

  test('has its random numbers lowered, as far as the assumptions let them', async () => {
    const { found } = await tried(
      check(`graphs rings random 30 of 10..12 cells; pick x, y in 0..1000000; pick each r distinct; pick each v in 5..900
        assume y >= 40; always p: x < 1234 or cellCount < 9`),
    );
    expect(found.case.numbers).toEqual([1234, 40, [1, 2, 3, 4, 5, 6, 7, 8, 9], Array(9).fill(5)]);
  });

  test('on a structure of its own keeps it', async () => {
    const { source } = await tried(
      check('cells hub, x; arcs hub -> x; pick s; cell s: s0 a; always p: #a@x == 0'),
    );
    expect(source).toContain('  cells hub, x\n  arcs hub -> x\n  cell x: s0 a\n');
  });
});

describe('a random run', () => {
  const walk = (lines) =>
    check(`s0 a ->min s0 (a) both one; graphs rings random 3 of 6 cells; cell 1: s0 a; ${lines}`);

  test.each([
    ['eventually p: #b > 0', 'fails'],
    ['fair; eventually p: #b > 0', 'undecided'],
    ['fair; eventually p: #a > 0', 'sampled'],
    ['fair; always eventually p: #b > 0', 'sampled'],
    ['possibly p: #b > 0', 'sampled'],
  ])('proves nothing that it cannot: %s', async (lines, verdict) => {
    expect((await tried(walk(lines), { maxSteps: 300 })).verdict).toBe(verdict);
  });

  test('fails under fair by a loop without a choice', async () => {
    const text = check(
      's0 a ->min s0 (a) down one; graphs rings random 1 of 20 cells; cell 1: s0 a; fair; eventually p: #b > 0',
    );
    expect((await tried(text)).found).toMatchObject({ case: { cellCount: 3 }, loop: { start: 0, end: 3 } });
  });
});

describe('a module', () => {
  const counter = (lines) =>
    `module M { states s0; objects a, b; s0 a ->min s0 a b; cells 1; cell 1: s0 a; ${lines} }`;

  test.each([
    ['possibly p: #b > 2000; eventually q: #b == 10', 'holds'],
    ['eventually p: #b < 0', 'undecided'],
    ['possibly p: #b < 0', 'undecided'],
    ['always eventually p: #b > 0', 'undecided'],
    ['possibly p: #b > 10; always q: #a == 1', 'undecided'],
  ])('with endless configurations is proved only by a part that suffices: %s', async (lines, verdict) => {
    const result = await verified(counter(lines), { maxBytes: 16 * MEGABYTE, maxSteps: 5000 });
    expect([result.verdict, result.isCutShort]).toEqual([verdict, verdict === 'holds']);
  });

  const walk = (lines, way = 'both') =>
    `module M { states s0; objects a; s0 a ->min s0 (a) ${way} one; cells 1..3; arcs 1 -> 2 -> 3, 1 -> 3; cell 1: s0 a; ${lines} }`;

  test.each([
    ['eventually p: step == 40', 'both', 'holds'],
    ['possibly p: step == 7 and #a@1 == 1', 'both', 'holds'],
    ['always eventually p: step > 3', 'both', 'undecided'],
    ['eventually p: #a@3 == 1 and step <= 2', 'down', 'holds'],
    ['eventually p: #a@3 == 1 and step == 2', 'down', 'fails'],
    ['always p: next(step) == step + 1 or step >= 2', 'down', 'holds'],
    ['always p: #a@3 == 1 implies next(step) < 3', 'down', 'fails'],
    ['eventually p: 1 / (1 - #a@2) == 1', 'down', 'fails'],
    ['halts within 0 - 1 steps', 'down', 'fails'],
  ])('is judged by step, and fails what has no value: %s', async (lines, way, verdict) => {
    expect((await tried(walk(lines, way), { maxSteps: 100 })).verdict).toBe(verdict);
  });

  test('fails a negative bound, even if it halts at once', async () => {
    const { found } = await tried('module M { states s0; cells 1; halts within 0 - 1 steps }');
    expect(found.message).toBe("The bound of 'halts within' is -1, and no run has fewer than 0 steps.");
  });

  test('shows one short loop where a fair one would be long, and for the cell that it fails for', async () => {
    const { found, source } = await tried(
      `module M {
      states s0; objects a; s0 a ->min s0 (a) both one
      cells 1..10, far; arcs complete(10); cell 1: s0 a
      fair; always eventually p: #a == 1
    }`,
    );
    expect([found.loop, found.cells[0]]).toEqual([{ start: 0, end: 2 }, 10]);
    expect(found.message).toContain('no choice leads out');
    expect(source).toContain('always eventually p: some i: i == "far" and #a == 1');
  });

  test('whose one step is too large for the memory is undecided', async () => {
    const text =
      'module M { states s0, s1; objects n_j; s0 ->min s1 n_j; cells 1..5000; always t: cellCount > 0 }';
    expect(await verified(text, { maxBytes: 4 * MEGABYTE })).toMatchObject({
      verdict: 'undecided',
      limit: 'memory',
    });
  });
});
