import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ruleSource, subscripted } from '#engine/notation/source';
import { arbitraryRuleSet } from '../../../../engine/test/support/arbitraries';
import { inRules, loadValid, meaningOf } from '../../support/marked';

const ruleOf = async (text) => (await loadValid(inRules(text))).ruleSets[0].rules[0];

test('a rule has all its parts, and its place in the text', async () => {
  const [self, j] = [{ kind: 'self' }, { kind: 'variable', name: 'j' }];
  expect(await ruleOf('7.3b: s0 n_j^2 ->min.max s1 e_{i,4} (a) up one (k) down "hub" | w !e_{*,j}')).toEqual({
    label: '7.3b',
    kind: 'p',
    from: 's0',
    left: [{ name: 'n', subscripts: [j], count: 2 }],
    mode: 'min.max',
    to: 's1',
    right: [{ name: 'e', subscripts: [self, { kind: 'cell', id: '4' }], count: 1 }],
    messages: [
      { objects: [{ name: 'a', subscripts: [], count: 1 }], way: 'up', target: { kind: 'one' } },
      {
        objects: [{ name: 'k', subscripts: [], count: 1 }],
        way: 'down',
        target: { kind: 'cell', id: 'hub' },
      },
    ],
    promoters: [{ name: 'w', subscripts: [], count: 1 }],
    inhibitors: [{ name: 'e', subscripts: [{ kind: 'any' }, j] }],
    source: { uri: 'file:///main.pmod', start: { line: 3, character: 2 }, end: { line: 3, character: 76 } },
  });
});

test.each([
  [
    's0 a →min s1 (a)↑repl (a) ↓ one (a) ↕ spread | ¬k',
    's0 a ->min s1 (a) up repl (a) down one (a) both spread | !k',
  ],
  ['s_0 n_{j}^{2} ->min s_{1}', 's0 n_j^2 ->min s1'],
  ['s0 λ ->min s1 λ (λ) up repl', 's0 ->min s1 () up repl'],
  ['s0 a k^0 ->min s1', 's0 a ->min s1'],
  ['s0 a ->max.min s1', 's0 a ->min s1'],
  ['s0 a ->max.max s1', 's0 a ->max s1'],
  ['s0 n_"4" ->min s1', 's0 n_4 ->min s1'],
  ['s0 e_{j,\n k} /* no end\n here */ ->min s1', 's0 e_{j,k} ->min s1'],
])('%s means %s', async (spelling, plain) => {
  expect(ruleSource(await ruleOf(spelling))).toBe(plain);
});

test('any rule set that is printed reads back the same', () =>
  fc.assert(
    fc.asyncProperty(arbitraryRuleSet(['1', 'New York', 'i']), async ({ states, objects, rules }) => {
      const declared = objects.map(({ name, parameters }) => subscripted(name, parameters));
      const lines = [`states ${states}`, `objects ${declared}`, ...rules.map(ruleSource)];
      const [read] = (await loadValid(`ruleset R {\n${lines.join('\n')}\n}`)).ruleSets;
      expect(meaningOf(read.rules)).toEqual(meaningOf(rules.map(({ label, ...rule }) => rule)));
    }),
    { seed: 1, numRuns: 100 },
  ));

describe('extends', () => {
  const BASE =
    'ruleset Base { states s1, s0; objects a; 1: s0 ->min s0; 2: s1 ->min s0; s1 a ->min s1; 3: s0 a ->min s1 }';
  const extended = async (lines) =>
    (await loadValid(`ruleset R extends Base { ${lines} }\n${BASE}`)).ruleSets;

  test.each([
    ['4: s0 ->min s1', '1 2 - 3 4'],
    ['drop state s1', '1 3'],
    ['drop state s0..s1; s1 ->min s1', '-'],
    ['drop rule 1, 3', '2 -'],
    ['2: s1 ->min s1; drop state s1', '1 3 2'],
    ['x before 2: s0 ->min s1; y before 2: s0 ->min s1; z before x: s0 ->min s1', '1 z x y 2 - 3'],
    ['x before 4: s0 ->min s1; 4: s0 ->min s1', '1 2 - 3 x 4'],
    ['replace 2: s0 ->min s1; x before 2: s0 ->min s1', '1 x 2 - 3'],
  ])('%s gives the order %s', async (lines, order) => {
    const [{ rules }] = await extended(lines);
    expect(rules.map(({ label }) => label ?? '-').join(' ')).toBe(order);
  });

  test('replace keeps the label and the place, and leaves the base alone', async () => {
    const [derived, base] = await extended('replace 2: s1 a ->max s1');
    expect([derived.rules[1].label, ruleSource(derived.rules[1])]).toEqual(['2', 's1 a ->max s1']);
    expect(ruleSource(base.rules[1])).toBe('s1 ->min s0');
    expect(derived.rules[0]).toBe(base.rules[0]);
  });

  test('the initial state is the first of the base', async () => {
    const [derived] = await extended('states t8..t_{10}; objects b');
    expect(derived.states).toEqual(['s1', 's0', 't8', 't9', 't10']);
    expect(derived.objects.map(({ name }) => name)).toEqual(['a', 'b']);
  });
});
