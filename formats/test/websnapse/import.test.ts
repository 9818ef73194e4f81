import { expect, test } from 'vitest';
import { ruleSource } from '#engine/notation/source';
import { importWebSnapse } from '#formats/websnapse/import-websnapse';
import { errorsOf, formatText, loadText } from '#language';
import { AWKWARD_IDS } from '../support/awkward';

const sourceOf = (text) => formatText(importWebSnapse({ name: 'f', text }, 'M').source);
const json = (neurons, synapses = []) => JSON.stringify({ neurons, synapses }, null, 1);
const neuron = (id, rules = [], content = 0) => ({
  id,
  type: 'regular',
  content,
  rules,
  position: { x: 1, y: 2 },
});
const xml = (...nodes) => `<content>\n${nodes.join('\n')}\n</content>`;

async function moduleOf(text) {
  const loaded = await loadText(sourceOf(text), {}, { warnings: false });
  expect(errorsOf(loaded)).toEqual([]);
  return loaded.modules[0];
}

const RELAY = `module M {
  input in0: 1^2 0 3
  neuron n: a^2
    a (a^2)* / a -> a^2 after 1
    a^2 -> λ
  output envOut
  synapses in0 -> n weight 2, n -> envOut
}
`;

test('reads JSON', () => {
  const neurons = [
    { id: 'in_{0}', type: 'input', content: '1103' },
    neuron('n', [String.raw`a\left(a^{2}\right)^{\ast}/a\to a^{2};1`, String.raw`a^{2}\to\lambda`], 2),
    { id: 'env_{out}', type: 'output', content: '0110' },
  ];
  const synapses = [
    { from: 'in_{0}', to: 'n', weight: '2' },
    { from: 'n', to: 'env_{out}', weight: 1 },
  ];
  expect(sourceOf(json(neurons, synapses))).toBe(RELAY);
});

test('reads XML that was saved during a run, and lacks fields', () => {
  const text = xml(
    '<in0><id>in0</id><isInput>true</isInput><bitstring>1,1,0,3</bitstring><out>n</out>',
    '<outWeights><n>2</n><deleted>7</deleted></outWeights></in0>',
    '<n><rules>a(2a)*/a-&gt;2a;1  aa/2a->0;0</rules><startingSpikes>2</startingSpikes><spikes>9</spikes>',
    '<delay>1</delay><out>envOut</out></n>',
    '<envOut><id>envOut</id><isOutput>true</isOutput><bitstring>0,1</bitstring></envOut>',
  );
  expect(sourceOf(text)).toBe(RELAY);
});

test.each([
  [String.raw`a^2/a \to a;2`, ['a^2 / a -> a after 2']],
  [String.raw`a^{12} \rightarrow 0`, ['a^12 -> λ']],
  [String.raw`a^{*}/a\to a;0`, ['a* / a -> a']],
  [String.raw`a(aa)^{+}/a^{2}\to a;0`, ['a (a^2)+ / a^2 -> a']],
  [String.raw`(a^{3})^{2}a^+a/a\to a;0`, ['a^7 a+ / a -> a']],
  [String.raw`\left(a\cup a^{3}\left(aa\right)^{\ast}\right)/a\to a;0`, ['a -> a', 'a^3 (a^2)* / a -> a']],
  [String.raw`(aa)|(aaa)/a\to a;0`, ['a^2 / a -> a', 'a^3 / a -> a']],
  ['3a*/a->a;0', ['a^2 a* / a -> a']],
])('reads the rule %s', async (rule, expected) =>
  expect((await moduleOf(json([neuron('n', [rule])]))).ruleSet.rules.map(ruleSource)).toEqual(expected),
);

test('gives distinct names, which are readable where they can be', async () => {
  const ids = [
    String.raw`\sigma_{1}`,
    'L_{i,2}',
    String.raw`c^{\prime}`,
    'e_{1,2}',
    '1,2',
    'n_1',
    'n_{1}',
    'm_{1}',
    'm1',
  ];
  const { structure } = await moduleOf(json(ids.map((id) => neuron(id))));
  expect(structure.cells).toEqual(['σ1', 'Li2', "c'", 'e_1,2', '1,2', 'n_1', 'n_{1}', 'm_{1}', 'm1']);
});

test('any ID stays an ID', async () => {
  const words = 'a i λ weight after neuron input output synapses cell 007 __proto__ }//x'.split(' ');
  const ids = [...new Set([...words, ...AWKWARD_IDS.map((id, at) => `${id}.${at}`), 'x\n}\nmodule N {'])];
  const synapses = ids.slice(1).map((to, at) => ({ from: ids[at], to, weight: 2 }));
  const { structure, ruleSet } = await moduleOf(
    json(
      ids.map((id) => neuron(id, ['a\\to a;0'], 1)),
      synapses,
    ),
  );
  expect([structure.cells.length, ruleSet.rules.length]).toEqual([ids.length, ids.length]);
  expect(ruleSet.synapses).toEqual(synapses.map((_, at) => ({ from: at, to: at + 1, weight: 2 })));
});

const link = (from, to) => ({ from, to, weight: 1 });
const PAIR = [neuron('a'), { id: 'y', type: 'output' }];

test.each([
  [
    json(PAIR, [link('a', 'b')]),
    "f: synapses[0]: The synapse from 'a' to 'b' names a neuron that is not there: 'b'.",
  ],
  [json(PAIR, [link('a', 'y'), link('a', 'y')]), /synapses\[1\].* is given twice/],
  [json(PAIR, [link('a', 'a')]), 'to itself'],
  [json(PAIR, [link('y', 'a')]), 'leaves an output'],
  [
    json(PAIR, [{ ...link('a', 'y'), weight: 0.5 }]),
    /synapses\[0\]: A weight must be a whole number.*not '0.5'/,
  ],
  [json([...PAIR, neuron('a ')]), "f: neurons[2]: A second neuron has the ID 'a'."],
  [json([neuron('a', [], -1)]), "neurons[0]: The content of 'a' must be a whole number"],
  [json([{ id: 'x', type: 'input', content: '10x' }]), "Entry 3 of the input 'x'"],
  [json([{ type: 'output' }]), 'neurons[0].id: This is missing.'],
  [json([neuron('a', ['a^*(aa)^*/a\\to a;0'])]), /neurons\[0\].rules\[0\]: .* at most one group can repeat/],
  [json([neuron('a', ['a(a|aa)/a\\to a;0'])]), "'a|aa' is no product"],
  [json([neuron('a', ['a + a^{3}/a\\to a;0'])]), 'may mean a union'],
  [json([neuron('a', ['b\\to a;0'])]), "'b' is no product"],
  [json([neuron('a', ['a^{0}\\to a;0'])]), 'it takes no spike'],
  [json([neuron('a', ['a\\to a;1 2'])]), 'a rule has the form'],
  [JSON.stringify({ neurons: PAIR, edges: [link('a', 'y')] }), 'f: synapses: This is missing.'],
  [json([]), 'There is no neuron.'],
  ['{\n"neurons": [],\n}', 'f:3: This is not well-formed JSON'],
  ['{"nodes": [], "edges": []}', 'Numerical WebSnapse'],
  [xml('<a>', '<out>b</out></a>'), /^f:3: The synapse from 'a' to 'b'/],
  [xml('<a></a>', "<c'0></c'0>"), 'f:3: This is not well-formed XML'],
  [xml('<a><isInput>yes</isInput></a>'), "f:2: <isInput> must be 'true' or 'false'"],
  [xml('<a><isOutput>true</isOutput><rules>a/a->a;0</rules></a>'), 'only one of these'],
  ['<graphml/>', "This XML is not WebSnapse's"],
])('refuses with the place and the cause: %#', (text, message) =>
  expect(() => sourceOf(text)).toThrow(message),
);
