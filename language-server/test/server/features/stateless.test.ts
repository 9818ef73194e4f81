// The editor on membranes and neurons.
import { describe, expect, it } from 'vitest';
import { edited, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const MEMBRANES = `module Squares {
  objects a, b, c, f
  membranes [1 [2 [3] [4]]]
  membrane 3: a f
    halve: a -> b dissolve
    f -> f f
  membrane 2
    b -> b (c) in 4 | f !a
    halve: f f -> a f
    last: f -> dissolve
    priority halve > last
  pick step 9 membrane 2: rule halve
  finally gone: state@2 == dissolved and #c@env == 0
}
`;
const NEURONS = `module Spikes {
  input x: 1 0 1
  output y
  neuron add
    odd: a (a^2)+ / a^2 -> a after 2
    a -> λ
  synapses x -> add weight 5, add -> y
}
`;

function at(needle) {
  const plain = needle.replace('‸', '');
  const text = [MEMBRANES, NEURONS].find((candidate) => candidate.includes(plain));
  return editor.open(text.replace(plain, () => needle));
}

describe('a hover', () => {
  const linesAt = async (needle) =>
    (await at(needle).ask('hover')).contents.value
      .replace(/\[([^\]]*)\]\([^)]*\)|[*\\]/g, '$1')
      .split(/ *\n+/);

  it("says when a membrane's rule is enabled, and where the run applies it", async () => {
    expect(await linesAt('b -‸> b (c)')).toEqual([
      '### b → b (c, in₄) | f ¬a',
      'Enabled if, at the start of the step, its membrane holds b, holds f as a promoter, has no a and has membrane 4 for a child.',
      'Each application takes b, makes b and sends c into membrane 4.',
      '---',
      'Applied once in the run of Squares, which halts after 3 steps',
      'In step 2',
    ]);
  });

  it('names the rules above and below, also from a priority', async () => {
    expect(await linesAt('> la‸st')).toContain(
      'Above it: halve. It is out for any step in which a rule above it is enabled.',
    );
    expect(await linesAt('rule hal‸ve')).toContain('Below it: last');
  });

  it("says which counts a neuron's rule fits, and counts a delayed one once", async () => {
    expect((await linesAt('o‸dd')).slice(1)).toEqual([
      'Fits 3, 5, 7, … spikes.',
      'It takes 2 spikes and sends 1 along each synapse 2 steps after it is chosen. Until then the neuron is closed, and loses what comes to it.',
      '---',
      'Applied 2 times in the run of Spikes, which halts after 8 steps',
      'In steps 2 and 5',
    ]);
    expect((await linesAt('a -‸> λ')).slice(1, 3)).toEqual([
      'Fits exactly 1 spike.',
      'It forgets 1 spike at once.',
    ]);
  });

  it.each([
    ['state@‸2', 'Children: 3 and 4'],
    ['@e‸nv', 'The environment'],
    ['(‸c) in', 'Sent by: line 8'],
    ['i‸n 4', 'sends to that child'],
    ['b diss‸olve', 'The membrane is gone'],
    ['== diss‸olved', 'a membrane that is gone'],
    ['Squ‸ares', '4 membranes, 4 objects, 5 rules, 1 property'],
    ['neuron a‸dd', 'Receives from: x (weight 5)'],
    ['‸a -> λ', 'The spike'],
    ['af‸ter', 'the neuron is closed'],
    ['Spi‸kes', '1 neuron, 2 synapses, 2 rules'],
  ])('at %s', async (needle, words) => {
    expect((await linesAt(needle)).join('\n')).toContain(words);
  });
});

describe('completion', () => {
  const labelsAt = async (text, line) =>
    (await editor.open(text.replace(/}\n$/, `  ${line}\n}`)).ask('completion')).items.map(
      ({ label }) => label,
    );
  const OBJECTS = ['a', 'b', 'c', 'f'];

  it.each([
    ['membrane ‸', ['1', '2', '3', '4']],
    ['membrane 1: ‸', OBJECTS],
    ['a ‸', OBJECTS],
    ['a -> ‸', [...OBJECTS, 'dissolve']],
    ['a -> (b) ‸', ['out', 'in']],
    ['a -> b | !‸', OBJECTS],
    ['priority last > ‸', ['halve', 'last']],
    ['pick step 1 ‸', ['membrane']],
    ['pick step 1 membrane 3: ‸', ['to', 'rule']],
    ['pick step 1 membrane 3: rule ‸', ['halve']],
    ['always p: state == ‸', ['present', 'dissolved', 'state']],
  ])('among membranes, at %s', async (line, labels) => {
    expect(await labelsAt(MEMBRANES, line)).toEqual(labels);
  });

  it.each([
    ['a / ‸', ['a']],
    ['a -> a ‸', ['a', 'after']],
    ['synapses x -> ‸', ['x', 'y', 'add']],
    ['synapses x -> y ‸', ['weight']],
    ['input z: ‸', ['binary']],
  ])('among neurons, at %s', async (line, labels) => {
    expect(await labelsAt(NEURONS, line)).toEqual(labels);
  });

  it("offers the lines of the block's kind, and all in an empty block", async () => {
    const some = (labels) =>
      labels.filter((label) => ['states', 'membrane', 'neuron', 'result'].includes(label));
    expect(some(await labelsAt(MEMBRANES, '‸'))).toEqual(['result', 'membrane']);
    expect(some(await labelsAt(NEURONS, '‸'))).toEqual(['result', 'neuron']);
    expect(some(await labelsAt('module M { cells 1\n}\n', '‸'))).toEqual(['states', 'result']);
    expect(some(await labelsAt('module M {\n}\n', '‸'))).toHaveLength(4);
  });
});

describe('a rename', () => {
  async function renamed(document, newName) {
    return edited(document.text, (await document.ask('rename', { newName })).changes[document.uri]);
  }

  it("of a label keeps to its membrane, with that one's priorities and picks", async () => {
    expect(await renamed(at('priority hal‸ve'), '2.1')).toBe(MEMBRANES.replace(/halve(?!: a)/g, '2.1'));
    expect(await renamed(at('hal‸ve: a'), 'last')).toBe(MEMBRANES.replace('halve', 'last'));
  });

  it('of a membrane, a neuron or an object reaches every line', async () => {
    expect(await renamed(at('[‸2'), '7')).toBe(MEMBRANES.replaceAll('2', '7'));
    expect(await renamed(at('neuron a‸dd'), 'sum')).toBe(NEURONS.replaceAll('add', 'sum'));
    expect(await renamed(at('c, ‸f'), 'g')).toBe(MEMBRANES.replace(/\bf\b/g, 'g'));
  });

  it('reaches a check that extends this one', async () => {
    const text =
      'check C { pick n in 0..1; input x: binary(n); neuron ‸7: a^n }\ncheck D extends C { finally p: #a@7 == n }';
    expect(await renamed(editor.open(text), '8')).toBe(text.replace('‸', '').replaceAll('7', '8'));
    const ofPick = text.replace('‸', '').replace('pick n', 'pick ‸n');
    expect(await renamed(editor.open(ofPick), 'm')).toBe(text.replace('‸', '').replace(/\bn\b/g, 'm'));
  });

  it.each([
    ['priority hal‸ve', 'last', 'already taken'],
    ['[‸2', 'env', 'already taken'],
    ['@e‸nv', 'world', 'always called'],
    ['‸a -> λ', 'b', 'always called'],
    ['c, ‸f', 'dissolve', 'read as a keyword'],
  ])('at %s to %s is refused', async (needle, name, words) => {
    await expect(renamed(at(needle), name)).rejects.toThrow(words);
  });
});

it('outlines and folds each membrane with its rules', async () => {
  const document = editor.open(MEMBRANES);
  const [{ children }] = await document.ask('documentSymbol');
  expect(
    children.slice(1, 3).map(({ name, children }) => [name, ...children.map(({ name }) => name)]),
  ).toEqual([
    ['membrane 3', 'halve', 'f -> f f'],
    ['membrane 2', 'b -> b (c) in 4 | f !a', 'halve', 'last'],
  ]);
  expect((await document.ask('foldingRange')).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
    [0, 12],
    [3, 5],
    [6, 10],
  ]);
});

it('warns if nothing applies at the start, unless an input is to come', async () => {
  expect(await editor.open('module M { neuron 1: a^2; a -> a }').codes()).toEqual(['nothing-applies']);
  expect(await editor.open('module M { input x: 1; neuron 1; a -> a; synapses x -> 1 }').codes()).toEqual([]);
});
