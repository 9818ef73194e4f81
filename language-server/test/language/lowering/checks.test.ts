import { describe, expect, test } from 'vitest';
import { objectsSource } from '#engine/notation/source';
import { loadText } from '#language';
import {
  applied,
  casesIn,
  check,
  expectErrors,
  inCheck,
  inModule,
  loadValid,
  meaningOf,
} from '../../support/marked';

const whole = (text) => text;
const checkOf = async (lines) => (await loadValid(inCheck(lines))).checks[0];
const bare = (lines) => `check C {\n  states s0\n  objects a, n_j\n  ${lines}\n}\n`;
const codesOf = async (text) =>
  (await loadText(text)).diagnostics.map(({ code }) => code).filter((code) => code.startsWith('pick'));

test('each kind of property, fairness and assumptions', async () => {
  const { properties, assumptions, isFair } = await checkOf(`
    eventually a: #a > 0; possibly before: #a > 0; always eventually eventually: #a > 0
    eventually always d: #a > 0; always e: #a > 0 leads to #k > 1; always f: next(#a) ≠ #a
    fair; assume neighbor(source, t)`);
  expect(properties.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    'eventually a',
    'possibly before',
    'alwaysEventually eventually',
    'eventuallyAlways d',
    'leadsTo e',
    'always f',
  ]);
  expect(properties[4].consequence).toMatchObject({ left: { object: { name: 'k' } }, right: { value: 1 } });
  expect(properties[5].expression).toMatchObject({ operator: '!=', left: { kind: 'call', name: 'next' } });
  expect([isFair, assumptions.map(({ expression }) => expression.name)]).toEqual([true, ['neighbor']]);
});

test('graphs have shapes', async () => {
  const { families } = await checkOf('graphs trees up to 14 cells; graphs rings random 5 of 3..40 cells');
  expect(meaningOf(families.slice(1))).toEqual([
    { kind: 'all', shape: 'trees', maxCells: 14 },
    { kind: 'random', shape: 'rings', count: 5, minCells: 3, maxCells: 40 },
  ]);
});

test('a fixed structure names its cells as a module does', async () => {
  const [fixed] = (
    await loadValid(
      bare(
        'cells hub; arcs line(2), hub -> 1; pick p; cell hub, 1..2: s0 n_hub n_p; cell p: s0; always q: #a@hub == 0',
      ),
    )
  ).checks;
  expect(meaningOf(fixed.families)).toEqual([
    { kind: 'fixed', structure: { cells: ['hub', '1', '2'], arcs: [1, 2, 0, 1] } },
  ]);
  expect(fixed.setups.map(({ cell }) => cell.id ?? `pick ${cell.name}`)).toEqual(['hub', '1', '2', 'pick p']);
  expect(objectsSource(fixed.setups[0].setup.contents)).toBe('n_"hub" n_p');
});

test('picked numbers stand in cell lines and expressions', async () => {
  const { picks, numberPicks, defaultSetup, properties } = await checkOf(`
    objects b(); pick x, each in 0..5; pick each v in 0..1; pick each r distinct
    cell *: s0 a^x b(v 1 a^{r} 1^x); always p: v@t + x > r`);
  expect(picks).toEqual(['source', 't']);
  expect(meaningOf(numberPicks)).toEqual([
    { name: 'x', kind: 'one', least: 0, most: 5 },
    { name: 'each', kind: 'one', least: 0, most: 5 },
    { name: 'v', kind: 'each', least: 0, most: 1 },
    { name: 'r', kind: 'distinct' },
  ]);
  expect(defaultSetup.contents).toMatchObject([
    { name: 'a', count: 1, countName: 'x' },
    {
      parts: [
        {
          items: [
            { kind: 'variable', name: 'v' },
            { kind: 'units' },
            { countName: 'r' },
            { kind: 'variable', name: 'x' },
          ],
        },
      ],
    },
  ]);
  expect(properties[0].expression.left.left).toMatchObject({ kind: 'picked', name: 'v', at: { name: 't' } });
  expect((await checkOf('pick each in 0..1')).numberPicks).toMatchObject([{ name: 'each', kind: 'one' }]);
});

test('a counterexample has its loop and its numbers', async () => {
  const text = inModule(
    'loop from step 0 to step 4; fair; pick each v = 0, 1, 1, 0; pick x = 3; always p: v@2 < x',
  );
  expect((await loadValid(text)).modules[0]).toMatchObject({
    loop: { start: 0, end: 4 },
    isFair: true,
    numbers: new Map([
      ['v', [0, 1, 1, 0]],
      ['x', 3],
    ]),
  });
});

describe('a check that extends another', () => {
  const BASE = `ruleset R { states s0, s1; objects a; s0 a ->min s1 }
    ruleset Idle { states s0 }
    check A uses R {
      graphs up to 3 cells; pick s, t; pick x in 1..2; assume x > 0; fair
      cell s: s0 a^x; cell t uses Idle
      finally done: state@s == s1
    }`;
  const heirOf = async (text) =>
    (await loadValid(`import "a.pmod"\n${text}`, { 'a.pmod': BASE })).checks.at(-1);
  const refused = (text) => expectErrors(`import "a.pmod"\n${text}`, { 'a.pmod': BASE });

  test('has all that its base has', async () => {
    const [base] = (await loadValid(BASE)).checks;
    expect(meaningOf(await heirOf('check B extends A {}'))).toEqual({ ...meaningOf(base), name: 'B' });
  });

  test('adds lines, and may give its own cases and rule set, through several bases', async () => {
    const heir = await heirOf(`ruleset Q { states s1, s0; objects a, b }
      check B extends A uses Q { arcs ring(4); pick u; cell u: s1 b; always few: #b@u <= x }
      check C extends B { s0 ->min s1; halts within 3 steps }`);
    expect(heir).toMatchObject({
      picks: ['s', 't', 'u'],
      families: [{ kind: 'fixed' }],
      ruleSet: { states: ['s1', 's0'] },
    });
    expect(heir.ruleSet.rules).toHaveLength(1);
    expect(heir.properties.map(({ name }) => name)).toEqual(['done', 'few', 'halts']);
    expect(heir.setups.map(({ cell }) => cell.name).sort()).toEqual(['s', 't', 'u']);
  });

  test('is told which inherited lines do not fit its rule set', async () => {
    const text = 'import "a.pmod"\nruleset Q { states s0 }\ncheck B extends A uses Q {}';
    const { diagnostics } = await loadText(text, { 'a.pmod': BASE }, { warnings: false });
    expect(diagnostics).toMatchObject(
      [
        ['unknown-object', 4],
        ['unknown-state', 5],
      ].map(([code, line]) => ({
        code: code,
        message: expect.stringContaining("A line of check 'A' does not fit here."),
        source: { uri: 'file:///main.pmod', start: { line: 2, character: 16 } },
        related: [{ source: { uri: 'file:///a.pmod', start: { line } } }],
      })),
    );
  });

  test('cannot say again what it inherits', () =>
    refused(
      'check B extends A { pick ⟦repeated-declaration:x⟧; cell ⟦repeated-cell-line:s⟧: s0; always ⟦repeated-declaration:done⟧: 1 > 0 }',
    ));

  test('needs cells for the picks that it inherits', () =>
    refused('check B extends A { ⟦invalid-graphs:cells 1⟧ }'));

  test('gives its names to a base that has neither cases nor rules', async () => {
    const { checks, file, diagnostics } = await loadValid(`check A { cell "hub": s0 a; always p: #a@hub > 0 }
      ruleset R { states s0; objects a }
      check B extends A uses R { cells hub }`);
    expect(diagnostics).toEqual([]);
    expect(checks.map(({ families }) => families.length)).toEqual([0, 1]);
    expect(file.occurrences.filter(({ symbol }) => symbol.kind === 'object')).toHaveLength(3);
  });

  test('does not repeat the errors of its base', () =>
    expectErrors('check A { graphs up to 2 cells; cell 1: ⟦unknown-state:s0⟧ }\ncheck B extends A {}'));
});

test('a check without cases that nothing extends gets a hint, with a fix', async () => {
  const [hint] = (await loadText('check C {\n}')).diagnostics;
  expect(hint.code).toBe('check-without-cases');
  expect(applied('check C {\n}', hint.fixes[0].edits)).toBe('check C {\n  graphs up to 5 cells\n}');
});

test.each([
  ['cell 1 uses Y: t0; cell s: s0', ['pick-meets-rule-set']],
  ['cell s uses Y; cell 1..2: s0', ['pick-meets-rule-set']],
  ['cell s: s0; cell 1 uses Y: t0', []],
  ['pick u; cell u uses Y: t0; cell s: s0', []],
])('a pick that may get a state of another rule set: %s', async (lines, codes) =>
  expect(await codesOf(`ruleset Y { states t0 }\n${bare(`graphs up to 2 cells; pick s; ${lines}`)}`)).toEqual(
    codes,
  ),
);

// prettier-ignore
test.each([
  ...casesIn(inCheck, [
    ['a misspelled shape', 'graphs ⟦syntax-error:tree⟧ up to 5 cells', "Did you mean 'trees'?", 'graphs trees up to 5 cells'],
    ['too many trees', 'graphs trees up to ⟦limit-exceeded:15⟧ cells', "14 cells. Use 'graphs trees random'"],
    ['too large a complete graph', 'graphs complete random 1 of ⟦limit-exceeded:2000⟧ cells', '1,000 cells'],
    ['too small a ring', 'graphs rings up to ⟦invalid-graphs:2⟧ cells', 'three cells'],
    ['a misspelled property', '⟦syntax-error:eventualy⟧ p: #a > 0', "Did you mean 'eventually'?", 'eventually p: #a > 0'],
    ['leads to in another property', 'eventually p: #a > 0 leads to ⟦syntax-error:#a > 1⟧', "plain 'always'"],
    ['a single = in an assumption', 'assume source ⟦syntax-error:=⟧ t', "'=='", 'assume source == t'],
    ['an assumption that is no condition', 'assume ⟦type-mismatch:cellCount⟧', 'condition'],
    ['an unknown object in a consequence', 'always p: #a > 0 leads to #⟦unknown-object:tokn⟧ > 0', "'token'", 'always p: #a > 0 leads to #token > 0'],
    ['numbers that run down', 'pick x in ⟦invalid-range:5..0⟧', 'upwards', 'pick x in 0..5'],
    ['each without values', '⟦syntax-error:pick each v⟧', 'needs its values', 'pick each v in 0..1', 'pick each v distinct'],
    ['distinct without each', '⟦syntax-error:pick r distinct⟧', "needs 'each'", 'pick each r distinct'],
    ['a number as a cell', 'pick x in 1..2; cell ⟦type-mismatch:x⟧: s0', 'picked number'],
    ['a cell as a count', 'cell t: s0 a^⟦syntax-error:t⟧', 'A count is a number'],
    ['a number named as an object', 'objects b(); pick a in 0..1; cell t: s0 b(⟦repeated-declaration:a⟧)', 'both an object'],
    ['a loop in a check', '⟦misplaced-statement:loop from step 0 to step 1⟧', 'belongs in a module'],
  ]),
  ...casesIn(inModule, [
    ['an assumption in a module', '⟦misplaced-statement:assume 1 > 0⟧', 'belongs in a check'],
    ['a range of numbers in a module', '⟦misplaced-statement:pick x in 0..1⟧', 'belongs in a check'],
    ['too few values', '⟦invalid-choice:pick each v = 0, 1⟧', '4 cells'],
    ['a loop of no steps', 'loop from step ⟦invalid-range:2 to step 2⟧', 'later step'],
    ['two loops', 'loop from step 0 to step 1; ⟦repeated-declaration:loop from step 0 to step 2⟧', "one 'loop' line"],
  ]),
  ...casesIn(bare, [
    ['graphs and a structure', '⟦invalid-graphs:graphs up to 3 cells⟧; arcs ring(3)', 'either'],
    ['a cell outside the structure', 'arcs ring(3); cell ⟦unknown-cell:4⟧: s0', "no cell 4 in check 'C'"],
    ['a pick named as a cell', 'cells hub; pick ⟦repeated-declaration:hub⟧', 'both a pick and a cell'],
  ]),
  ...casesIn(whole, [
    ['an unknown base', 'check Base {}\ncheck B extends ⟦unknown-check:Bass⟧ { cell s: s0 a }', "Did you mean 'Base'?"],
    ['a module as a base', 'module A {}\ncheck B extends ⟦unknown-check:A⟧ {}', 'is a module'],
    ['a rule set as a base', 'ruleset R {}\ncheck B ⟦syntax-error:extends⟧ R {}', "'uses'", 'ruleset R {}\ncheck B uses R {}'],
    ['checks that extend each other', 'check A extends B {}\ncheck B extends ⟦extends-cycle:A⟧ {}', 'A check cannot'],
    ['two bases of a module', 'ruleset R {}\nmodule M extends R uses ⟦syntax-error:R⟧ {}', 'Only a check'],
  ]),
])('%s', (_, fixture) => check(fixture));

// prettier-ignore
test.each(casesIn(whole, [
  ['arcs, cell lines, choices and properties',
    'module M {\n  states s0; objects n_j\n  arcs ⟦unknown-cell:2⟧ -> 1 -> hub, 3 -> 2\n  cell 5..7: s0 n_"a b"\n  pick step 1 cell 9: to 1\n  always p: #n_*@10 == 0\n}', 'declares no cells',
    'module M {\n  cells 1..3, 5..7, 9..10, hub, "a b"\n  states s0; objects n_j\n  arcs 2 -> 1 -> hub, 3 -> 2\n  cell 5..7: s0 n_"a b"\n  pick step 1 cell 9: to 1\n  always p: #n_*@10 == 0\n}'],
  ['inherited rules', 'ruleset R { states s; s ->min s () up 4 }\nmodule M uses ⟦unknown-cell:R⟧ { arcs 1 -> 2 }', '1..2 and 4',
    'ruleset R { states s; s ->min s () up 4 }\nmodule M uses R { cells 1..2, 4; arcs 1 -> 2 }'],
  ['a check', 'check C { pick s; arcs ⟦unknown-cell:1⟧ -> 2 }', "check 'C'", 'check C { cells 1..2; pick s; arcs 1 -> 2 }'],
]))("a forgotten 'cells' is one error, with one fix for %s", (_, fixture) => check(fixture));
