import { describe, expect, test } from 'vitest';
import { ruleSource } from '#engine/notation/source';
import { formatText } from '#language-server/language/formatting/format-text';
import { loadText } from '#language-server/language/loading/load';
import { casesIn, check, inModule, inRules, loadValid, meaningOf } from '../../support/marked';

const membranes = (lines) =>
  `module M {\n  objects a, b, p, q\n  membranes [1 [2 [3]] [4]]\n  membrane 2: a^2 b p q\n  ${lines}\n}\n`;
const neurons = (lines) => `module M {\n  input x: 1\n  output y\n  neuron 1: a^2\n  ${lines}\n}\n`;
const moduleOf = async (text) => meaningOf((await loadValid(text)).modules[0]);
const rulesOf = async (text) => (await loadValid(text)).modules[0].ruleSet.rules.map(ruleSource);

test('membranes become cells, with the environment last', async () => {
  const { structure, setups, ruleSet } = await moduleOf(
    membranes(`1.1: a a -> b (p) out (q^2) in (a) in 3 δ | p !q
  last: a → λ; c: b -> dissolve
  priority 1.1 > last > c, 1.1 > c
  weak priorities
  membrane 1
  last: b -> a`),
  );
  expect(structure).toEqual({ cells: ['1', '2', '3', '4', 'env'], arcs: [0, 1, 1, 2, 0, 3] });
  expect(setups.map(([cell, { contents }]) => [cell, contents.length])).toEqual([
    [1, 4],
    [0, 0],
  ]);
  expect(ruleSet.rulesByCell.map((rules) => rules.length)).toEqual([1, 3, 0, 0, 0]);
  expect(ruleSet.rules[0]).toMatchObject({
    left: [{ name: 'a' }, { name: 'a' }],
    right: [{ name: 'b' }],
    sends: [{ to: 'out' }, { to: 'in', objects: [{ name: 'q', count: 2 }] }, { to: { id: '3' } }],
    dissolves: true,
    promoters: [{ name: 'p' }],
    inhibitors: [{ name: 'q' }],
  });
  expect(ruleSet.priorities.map(({ higher, lower }) => `${higher.label}>${lower.label}`)).toEqual([
    '1.1>last',
    'last>c',
    '1.1>c',
  ]);
  expect(ruleSet.isWeak).toBe(true);
});

test('neurons, inputs and outputs become cells, in written order', async () => {
  const { structure, ruleSet } = await moduleOf(`module M {
  synapses x -> 1 weight 5, 2 -> 1,
    1 -> 2, 1 -> y
  synapses 2 -> y
  input x:
  neuron 1:
  neuron 2: a a
    odd: a(a a)+ a^2/a^2 -> a^3 after 2
    a* / a -> λ
    a a -> a
  output y
  input z: 1 0^3 binary(6)
}`);
  expect(structure).toEqual({ cells: ['x', '1', '2', 'y', 'z'], arcs: [] });
  expect(ruleSet.synapses.map(({ from, to, weight }) => `${from}${to}${weight}`)).toEqual([
    '015',
    '211',
    '121',
    '131',
    '231',
  ]);
  expect(ruleSet.rulesByCell[2]).toEqual([
    {
      kind: 'neurons',
      label: 'odd',
      expression: { fixed: 3, group: { size: 2, repeat: '+' } },
      takes: 2,
      sends: 3,
      delay: 2,
    },
    {
      kind: 'neurons',
      expression: { fixed: 0, group: { size: 1, repeat: '*' } },
      takes: 1,
      sends: 0,
      delay: 0,
    },
    { kind: 'neurons', takes: 2, sends: 1, delay: 0 },
  ]);
  expect(ruleSet.outputs).toEqual([3]);
  expect(ruleSet.inputs.map(([cell, { train }]) => [cell, train])).toEqual([
    [0, []],
    [4, [{ spikes: 1, times: 1 }, { spikes: 0, times: 3 }, { binary: 6 }]],
  ]);
});

test('a check picks counts, and another may extend it', async () => {
  const { checks } = await loadValid(`check Open { always few: #a < 9 }
check C extends Open {
  pick n in 0..3
  input x: 0^n n binary(n)
  neuron 1: a^n
}
check D extends C { assume n > 0; finally none: #a@1 == 0 }`);
  for (const { ruleSet, setups, families } of meaningOf(checks.slice(1))) {
    expect(ruleSet.inputs[0][1].train).toEqual([
      { spikes: 0, times: 'n' },
      { spikes: 'n', times: 1 },
      { binary: 'n' },
    ]);
    expect(setups).toMatchObject([
      { cell: { id: '1' }, setup: { contents: [{ name: 'a', countName: 'n' }] } },
    ]);
    expect(families).toMatchObject([{ kind: 'fixed', structure: { cells: ['x', '1'] } }]);
  }
  expect(checks[2].properties.map(({ name }) => name)).toEqual(['few', 'none']);
});

test('a choice is a count for each rule', async () => {
  const { script } = await moduleOf(
    membranes('1.1: a -> b\n  pick step 1 membrane 2: rule 1.1^2, rule #1, to 3^2'),
  );
  expect(script[0].decisions).toEqual([
    { kind: 'rule', rule: '1.1', times: 2 },
    { kind: 'rule', rule: 1, times: 1 },
    { kind: 'receiver', id: '3', copies: 2 },
  ]);
});

const WORDS =
  'membranes membrane priority weak priorities neuron input output synapses weight after binary in out min max';

test.each(WORDS.split(' '))("'%s' can name a membrane, its objects and its rules", async (word) => {
  const rule = `${word} ${word} -> ${word} (${word}) in ${word} | ${word}`;
  expect(
    await rulesOf(`module M {
  objects ${word}
  membranes [1 [${word}]]
  membrane ${word}: ${word}
    ${word}: ${rule}
    low: ${word} -> ${word}
    priority ${word} > low
}`),
  ).toEqual([rule, `${word} -> ${word}`]);
});

test.each([...WORDS.split(' '), 'dissolve', 'δ'])("'%s' is still a name in a P module", async (word) => {
  const text = inModule(`states ${word}; objects ${word}
  ${word} ${word} ->min
    ${word} ${word}
  ${word} a ->1 ${word}
  cell 1:
    ${word} a
  s0 a ->min s1 ${word}`);
  expect(await rulesOf(text)).toEqual([
    `${word} ${word} ->min ${word} ${word}`,
    `${word} a ->1 ${word}`,
    `s0 a ->min s1 ${word}`,
  ]);
});

test("a line that starts with 'synapses' and ends in 1 goes on only if it is a rule", async () => {
  const rule = 'module M { states synapses, s; objects a; cells 1\n synapses a ->1\n s a a\n}';
  expect(await rulesOf(rule)).toEqual(['synapses a ->1 s a a']);
  for (const next of ['output y', 'result #a@1\n output y', 'synapses 1 -> y; output y'])
    expect(await rulesOf(`module M { input x: 1\n synapses x -> 1\n ${next}\n neuron 1; a -> a }`)).toEqual([
      'a -> a',
    ]);
});

test('the rules below a line are indented', () => {
  const formatted = `module M {
  objects a
  membranes [1 [2] [3]]
  membrane 2: a^2
    // first
    h: a a -> (a) in 3 (a) out dissolve
      | !a
    priority h > l, 1 > 2
  pick step 1 membrane 2: rule h^2, rule #1
}
module N {
  input x: 1 0^3 binary(6)
  neuron 1
    a (a^2)+ / a^2 -> a after 1
    a* / a -> λ
  synapses x -> 1 weight 2, 1 -> y
}
`;
  const squeezed = formatted
    .replace(/^ +/gm, '')
    .replace(/ *(->|\/(?= )|>|,|\[|:) */g, '$1')
    .replace('/first', '/ first');
  expect(formatText(squeezed)).toBe(formatted);
  expect(formatText(formatted.replace(/[[\]()^*+#]/g, ' $& '))).toBe(formatted);
});

// prettier-ignore
test.each([
  ...casesIn(membranes, [
    ['states', '⟦mixed-kinds:states s0⟧', "'states' is for P modules, but this module has membranes"],
    ['delays', '⟦mixed-kinds:asynchronous⟧'],
    ['a neuron', '⟦mixed-kinds:neuron 7⟧\n a -> a after 1', "'neuron' is for neurons"],
    ['a mode', 's0 a ->⟦mixed-kinds:min⟧ s1 b', 'no states or modes'],
    ['a numbered mode', 's0 a ->⟦mixed-kinds:1⟧ s1 b'],
    ['a subscript', 'objects ⟦invalid-declaration:n_j⟧', 'no subscripts or parts', 'objects n'],
    ['a term', 'a⟦syntax-error:(⟧1) -> b', "A membrane's rule is written like"],
    ["the book's out", 'a -> p ⟦syntax-error:(b q, out)⟧', "'(b q) out'", 'a -> p (b q) out'],
    ["the book's here", 'a -> ⟦syntax-error:(b, here)⟧ δ', "'b'", 'a -> b δ'],
    ...['in_3', 'in3', 'in_{3}', 'in 3'].map((to) => [to, `a -> ⟦syntax-error:(b,${to})⟧`, 'written', 'a -> (b) in 3']),
    ['another target', 'a -> (b⟦syntax-error:,⟧ inside)', '(c) out'],
    ['a target without brackets', 'a -> b ⟦unknown-object:out⟧', "'(b c) out'"],
    ['nothing on the left', 'λ ⟦invalid-rule:->⟧ b', 'without end'],
    ['no copies on the left', 'a^0 ⟦invalid-rule:->⟧ b'],
    ['dissolving the skin', 'membrane 1\n a -> ⟦invalid-rule:δ⟧', 'The skin'],
    ['a declared δ', 'objects δ\n a -> b ⟦invalid-rule:δ⟧', 'could mean either'],
    ['a δ that touches', 'a -> ⟦joined-objects:abδ⟧', "'a b δ'", 'a -> a b δ'],
    ['dissolving first', 'a -> ⟦unknown-object:dissolve⟧ b', 'after the products'],
    ['an unknown receiver', 'a -> (b) in ⟦unknown-cell:9⟧', 'no membrane 9'],
    ['a second line', 'membrane ⟦repeated-cell-line:2⟧: b'],
    ['a second tree', '⟦repeated-declaration:membranes [5]⟧'],
    ['rules outside', 'membrane ⟦invalid-declaration:env⟧', 'has no rules'],
    ['a label twice', 'x: a -> b; ⟦repeated-label:x⟧: b -> a'],
    ["another membrane's rule", 'x: a -> b\n membrane 3\n y: a -> b\n priority ⟦unknown-label:x⟧ > y', 'Membrane 3 has no rule x'],
    ['a circle', 'x: a -> b; y: a -> p; z: a -> q\n priority x > y > z\n priority ⟦priority-cycle:z > x⟧', 'z > x > y > z'],
    ['a rule above itself', 'x: a -> b; priority ⟦priority-cycle:x > x⟧'],
    ['a counted inhibitor', 'a -> b | !⟦counted-inhibitor:p^2⟧'],
    ['the guards of a rule that is commented out', 'a -> b\n // b -> a\n ⟦syntax-error:|⟧ p'],
    ['a choice of instances', 'pick step 1 membrane 2: ⟦mixed-kinds:j=3⟧'],
  ]),
  ...casesIn((lines) => `module M {\n  objects a\n  ${lines}\n}\n`, [
    ['a membrane twice', 'membranes [1 [2] [⟦repeated-declaration:2⟧]]'],
    ['a membrane called env', 'membranes [1 [⟦invalid-declaration:env⟧]]'],
    ['a rule of no membrane', 'membranes [1]\n ⟦misplaced-statement:a -> a⟧\n a a -> a', "below a 'membrane' line"],
    ["the book's tree", 'membranes [1 [2]⟦syntax-error:2⟧ ]1\n membrane 2: a', "like '[1 [2] [3 [4]]]'"],
    ['a rule of no neuron', 'output y\n ⟦misplaced-statement:a -> a⟧', "below a 'neuron' line"],
  ]),
  ['no tree', { text: 'module ⟦unknown-cell:M⟧ { objects a; membrane 1: a; a -> a }', says: 'gives its tree' }],
  ['a rule set', { text: 'ruleset R { states s0 }\nmodule M uses ⟦mixed-kinds:R⟧ { neuron 1 }' }],
  ['graphs', { text: 'check C { neuron 1; neuron 2; ⟦mixed-kinds:graphs up to 3 cells⟧; ⟦mixed-kinds:pick s⟧ }' }],
  ['more neurons in an heir', { text: 'check C { neuron 1 }\ncheck D extends C { ⟦misplaced-statement:neuron 2⟧ }' }],
  ['neurons in the heir of delays', { text: 'check C { asynchronous }\ncheck D extends ⟦mixed-kinds:C⟧ { neuron 2 }' }],
  ['in a rule set', { text: inRules('⟦misplaced-statement:neuron 1⟧\n a -> a') }],
  ...casesIn(inModule, [
    ['in a P module', '⟦mixed-kinds:output y⟧', "this module is a P module"],
    ['a choice of rules in a P module', 'pick step 1 cell 1: ⟦mixed-kinds:rule #1⟧'],
  ]),
  ...casesIn(neurons, [
    ['another object', 'a -> ⟦unknown-object:b⟧', "only the spike, 'a'"],
    ['another declaration', 'objects a, ⟦invalid-declaration:b⟧'],
    ['joined spikes', '(⟦joined-objects:aa⟧)+ / a -> a', "'a a'", '(a a)+ / a -> a'],
    ["the papers' plus", 'a⟦syntax-error:^+⟧ / a -> a', "no '^'", 'a+ / a -> a'],
    ["the papers' star", 'a (a^2)⟦syntax-error:^*⟧ / a -> a', "no '^'", 'a (a^2)* / a -> a'],
    ['two groups', 'a* ⟦invalid-rule:(a a)+⟧ / a -> a', 'two rules'],
    ...['a ⟦syntax-error:+⟧ a^3', 'a^2⟦syntax-error:+⟧a^3', '(a a)* ⟦syntax-error:+⟧ a', '(a ⟦syntax-error:|⟧ a^3)', 'a ⟦syntax-error:∪⟧ a^3']
      .map((union) => [`the union ${union}`, `${union} / a -> a`, 'a rule for each side']),
    ['a product after a plus', 'a+ a^3 / a -> a; a + / a -> a'],
    ['no count to take', '⟦invalid-rule:a+⟧ -> a', "'a+ / a -> a'"],
    ['taking nothing', 'a / ⟦invalid-rule:a^0⟧ -> a'],
    ["the papers' delay", 'a -> a⟦syntax-error:; 1⟧', "'after 1'", 'a -> a after 1'],
    ['a rule of an output', 'output z\n ⟦misplaced-statement:a -> a⟧'],
    ['a priority', 'p: a -> a; ⟦mixed-kinds:priority p > p⟧'],
    ['a name twice', 'neuron ⟦repeated-declaration:x⟧'],
    ['a self synapse', 'synapses x -> 1, ⟦invalid-synapse:1 -> 1⟧', 'to itself', 'synapses x -> 1'],
    ['a synapse twice', 'synapses x -> 1, ⟦invalid-synapse:x -> 1⟧', 'weight'],
    ['a synapse the wrong way', 'synapses ⟦invalid-synapse:y -> 1⟧, ⟦invalid-synapse:1 -> x⟧', 'only receives'],
    ['an unknown neuron', 'synapses 1 -> ⟦unknown-cell:2⟧', 'no neuron 2'],
    ['a train without spaces', 'input z: ⟦syntax-error:011⟧', 'one number for each step', 'input z: 0 1 1'],
    ['a name in a train', 'input z: 0^⟦unknown-name:n⟧', 'only in a check'],
    ['too many spikes', '⟦number-too-large:a^9007199254740991 a⟧ -> a'],
  ]),
])('%s', (_, fixture) => check(fixture));

describe('warnings', () => {
  async function warningsOf(text) {
    const { diagnostics } = await loadText(text);
    return diagnostics.filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
  }

  test.each([
    ['a -> b; a -> p; a a -> q', []],
    ['x: a a -> b; y: a -> p; priority x > y', []],
    ['x: a -> b | p; y: a -> p; priority x > y', []],
    ['x: a -> b | !q; y: a -> p; priority x > y', []],
    ['x: a -> (b) in; y: a -> p; priority x > y', []],
    ['x: a -> b; y: b -> q; z: a a -> p; priority x > y > z', ['shadowed-rule']],
    ['a -> b; a -> p | !a', ['inhibited-rule']],
    ['objects z; a -> b; z -> b', ['object-never-supplied']],
    ['objects z; a -> (z) out; membrane 1; z -> b', []],
    ['a -> b; b -> (a) in 4', ['never-a-neighbor']],
    ['a -> b; membrane 3; a -> (a) in', ['never-a-neighbor']],
    ['a -> b; membrane 1; a -> (a) in 3', ['never-a-neighbor']],
    ['a -> dissolve; membrane 1; a -> (a) in 3', []],
  ])('of the membrane rules %s', async (lines, codes) => {
    expect(await warningsOf(membranes(lines))).toEqual(codes);
  });

  test.each([
    ['a -> a; a -> a after 1; a^2 / a -> λ', []],
    ['a+ / a -> a; a^3 -> λ', ['competing-forgetting']],
    ['a (a^2)* / a -> a; (a^4)+ / a -> λ', []],
    ['a (a^2)* / a -> a; (a^3)+ / a -> λ', ['competing-forgetting']],
    ['a+ / a^3 -> a; a^2 -> λ', []],
    ['a / a^2 -> a', ['no-spike-count']],
  ])('of the neuron rules %s', async (lines, codes) => {
    expect(await warningsOf(neurons(lines))).toEqual(codes);
  });

  test.each([
    ['101', ['bits-run-together']],
    ['10^3 1', ['bits-run-together']],
    ['1 0^10 1', []],
    ['10 25', []],
  ])('of the train %s', async (train, codes) => {
    const text = `module M { input x: ${train}; output y; synapses x -> y }`;
    expect(await warningsOf(text)).toEqual(codes);
  });
});
