import { describe, expect, it } from 'vitest';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { inputText } from '#engine/verify/cases/input-text';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { withRules } from '#engine/verify/replace-rules';
import { refuseUnfit } from '#engine/verify/verify';
import { loadText } from '#language-server/language/loading/load';
import { brokenProperty, systemOf, verified } from '../support';

const DECLARATIONS = 'states s0\nobjects a, b, p_j, v(), x(), e(), f(), t(), box()';
const check = (lines) => `check C {\n${DECLARATIONS}\n${lines}\n}`;

async function inputsOf(lines, seed = 1, shard = undefined) {
  const system = await systemOf(check(lines));
  return [...casesOf(system, familiesOf(system)[0], seed, shard)].map((item) => inputText(system, item));
}

async function failureOf(lines, options) {
  const result = await verified(check(lines), options);
  const { system, failure } = result;
  const text = counterexampleSource(system, failure.smallest, () => undefined);
  expect(brokenProperty(await verified(text))).toBe(brokenProperty(result));
  return { input: inputText(system, failure.smallest.case), text };
}

describe('the cases of picked multisets', () => {
  it.each([
    ['1..3 of x(1..3)', 19],
    ['0..2 distinct of e(f(1..2) t(1..2))', 11],
    ['2 of a, b, v(0..1)', 10],
    ['1 of x(1..3), x(2..5), x(4), a, a', 6],
    ['1 of x(1..2 1..2)', 3],
    ['1 of e(f(1..2) f(1..2))', 3],
    ['1 of x(a^0..2), x(0)', 3],
    ['1 of x(f(1..2)^0..1)', 3],
    ['1 of x(f(1..5)^0)', 1],
    ['1 of x(1..2^2), x(1^1..3)', 4],
    ['0..9 distinct of a, b', 4],
    ['0 of a', 1],
    ['2 distinct of p_i, p_1, a', 1],
  ])('%s has %i, all different', async (form, count) => {
    const inputs = await inputsOf(`cells 1\npick V: ${form}\ncell 1: s0 V`);
    expect([inputs.length, new Set(inputs).size]).toEqual([count, count]);
  });

  it('puts those with the fewest objects first, whatever else is picked', async () => {
    const lines = 'cells 1\npick n in 0..1\npick V: 0..1 of x(0)\npick W: 1..2 of a\ncell 1: s0 V W';
    expect(await inputsOf(lines)).toEqual([
      'n = 0; V = λ; W = a',
      'n = 1; V = λ; W = a',
      'n = 0; V = λ; W = a^2',
      'n = 0; V = x(); W = a',
      'n = 1; V = λ; W = a^2',
      'n = 1; V = x(); W = a',
      'n = 0; V = x(); W = a^2',
      'n = 1; V = x(); W = a^2',
    ]);
  });

  it('counts once an object that two patterns give under some of the other picks', async () => {
    expect(await inputsOf('cells 1..2\npick s\npick V: 1 of p_s, p_1\ncell 1: s0 V')).toEqual([
      's = 1; V = p_1',
      's = 2; V = p_2',
      's = 2; V = p_1',
    ]);
    expect(await inputsOf('cells 1\npick n in 1..2\npick V: 2 distinct of x(n), x(2)\ncell 1: s0 V')).toEqual(
      ['n = 1; V = x(1) x(2)'],
    );
  });

  it('shares them among shards', async () => {
    const lines = 'graphs up to 3 cells\npick s\npick V: 0..2 of a, p_s\ncell s: s0 V';
    const shares = await Promise.all([1, 2, 3].map((index) => inputsOf(lines, 1, { index, count: 3 })));
    expect(shares.flat().sort()).toEqual((await inputsOf(lines)).sort());
  });

  it('draws what a seed drew, and leaves the other draws as they were', async () => {
    const lines = 'graphs random 3 of 2..3 cells\npick s\npick n in 0..9';
    const inputs = await inputsOf(`${lines}\npick V: 1..3 distinct of a, x(1..1000000000)\ncell s: s0 V`);
    expect(inputs.map((input) => input.replace(/; V = .*/, ''))).toEqual(await inputsOf(lines));
    expect(inputs.map((input) => input.replace(/.*V = /, ''))).toEqual([
      'x(21080365) x(363454036) x(896646576)',
      'x(147706226) x(206525288) x(720331036)',
      'x(502834205) x(949596842)',
    ]);
  });
});

describe('a check with picked multisets', () => {
  it('fails with a smallest one, whose objects are written out', async () => {
    const { input, text } = await failureOf(
      'cells 1\npick V: 0..4 of x(0..3)\ncell 1: s0 V^2 box(V a)\nalways few: #x(0) + #x(2) < 4 or #x(2) == 0',
    );
    expect(input).toBe('V = x() x(2)');
    expect(text).toContain('cell 1: s0 x()^2 x(2)^2 box(x() x(2) a)');
  });

  it('shrinks a random one, and keeps it distinct', async () => {
    const { input } = await failureOf(
      'graphs random 20 of 4..9 cells\npick s\npick V: 2..30 distinct of x(5..900)\ncell s: s0 V\nalways few: #x(_) < 3',
    );
    expect(input).toMatch(/^arcs \d -> \d; s = \d; V = x\(5\) x\(6\) x\(7\)$/);
  });

  it('tells apart a cell that only a pattern names', async () => {
    const { input } = await failureOf(
      'graphs up to 3 cells\npick s\npick V: 1 of p_3\ncell s: s0 V\nalways far: all j: #p_j@s == 0 or j == s or not neighbor(j, s)',
    );
    expect(input).toMatch(/V = p_3$/);
  });

  it("gives each cell its own 'i'", async () => {
    const result = await verified(check('cells 1..2\npick V: 1 of p_i\ncell *: s0 V\nalways own: #p_i == 1'));
    expect(result.verdict).toBe('holds');
  });

  it("takes 'assume', 'extends' and other rules", async () => {
    const text = `check Heir extends C {\nassume #a == 0\npick n in 1..2\nalways none: #a == 0\n}
      ${check('cells 1\npick V: 0..2 of a, b\ncell 1: s0 V')}
      ruleset Other {\nstates s0\nobjects a\n}`;
    const { system, verdict, families } = await verified(text);
    expect([verdict, families[0].cases, families[0].leftOut]).toEqual(['holds', 6, 6]);
    const [other] = (await loadText(text)).ruleSets;
    expect(() => withRules(system, other, 'other.pmod')).toThrow(/'b'/);
  });

  it('is refused with more than 10^9 cases on its graphs, unless they are sampled', async () => {
    const lines = 'pick s\npick n in 1..2\npick V: 1 of x(1..200000000)\ncell s: s0 V';
    const all = await systemOf(check(`graphs up to 3 cells\n${lines}`));
    expect(() => refuseUnfit(all)).toThrow('has a family of 1,600,000,000 cases');
    const many = await systemOf(
      check('graphs up to 9 cells\npick s\npick V: 1..3 of x(1..20)\ncell s: s0 V'),
    );
    expect(() => refuseUnfit(many)).toThrow(/at least [23](,\d{3}){3} cases/);
    expect((await verified(check(`graphs random 5 of 3 cells\n${lines}`))).verdict).toBe('sampled');
  });
});

describe('a wrong pick of multisets', () => {
  it("gets a hint if no 'cell' line holds it", async () => {
    const hintsFor = async (line) =>
      (await loadText(check(`cells 1\npick V: 1 of a\n${line}`))).diagnostics.filter(({ message }) =>
        /'V'/.test(message),
      );
    expect(await hintsFor('cell 1: s0 a')).toMatchObject([{ code: 'unused-declaration' }]);
    expect(await hintsFor('cell 1: s0 box(V)')).toEqual([]);
  });

  it.each([
    ['pick V: 1..9 of x(1..100)', 'limit-exceeded', '1..9 of x(1..100)', /of 4,263,421,511,270 cases/],
    [
      'pick V: 1 of e(f(1..100000) t(1..100000))',
      'limit-exceeded',
      '1 of e(f(1..100000) t(1..100000))',
      /10,000,000,000/,
    ],
    ['pick V: 1 of x(1..200000), x(3)', 'limit-exceeded', '1 of x(1..200000), x(3)', /overlap/],
    ['pick V: 20000 of a', 'limit-exceeded', '20000', /at most 10,000/],
    ['pick V: 3..1 of a', 'invalid-range', '3..1', /upwards/],
    ['pick V: 1 of x(3..1)', 'invalid-range', '3..1', /upwards/],
    ['pick V: 3 distinct of a, b, a', 'invalid-range', '3 distinct of a, b, a', /only 2 objects/],
    ['pick V: 1 of x(N)', 'misplaced-variable', 'N', /no declared object/],
    ['pick V: 1 of x(_)', 'misplaced-variable', '_', /variable/],
    ['pick V: 1 of q', 'unknown-object', 'q', /'q'/],
    ['pick V: 1 of p_j', 'unknown-cell', 'j', /no cell/],
    ['pick V: 1 of a^2', 'syntax-error', '2', /one object/],
    ['pick V: 1 of box(V)', 'type-mismatch', 'V', /picked multiset/],
    ['pick each k in 0..1; pick V: 1 of x(k)', 'type-mismatch', 'k', /cell to cell/],
    ['pick each V: 1 of a', 'syntax-error', 'pick each V: 1 of a', /no 'each'/],
    ['pick V: 1 of a; objects V', 'repeated-declaration', 'V', /both an object/],
    ['pick V: 1 of a; cell V: s0', 'type-mismatch', 'V', /a cell is needed/],
    ['pick V: 1 of a; always same: #box(V) == 1', 'type-mismatch', 'V', /only a 'cell' line/],
    ['pick V: 1 of a; cell *: s0 x(1..2)', 'syntax-error', '1..2', /only in the patterns/],
    ['pick W: 1 of a', 'unknown-object', 'V', /'V'/],
  ])('%s', async (line, code, place, message) => {
    const text = check(`cells 1\n${line}\ncell 1: s0 V`);
    const { diagnostics } = await loadText(text, {}, { warnings: false });
    const textAt = ({ start, end }) => text.split('\n')[start.line].slice(start.character, end.character);
    expect(diagnostics.map((it) => [it.code, textAt(it.source), it.message])).toEqual([
      [code, place, expect.stringMatching(message)],
    ]);
  });
});
