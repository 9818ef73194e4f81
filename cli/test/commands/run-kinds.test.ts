import { expect, test } from 'vitest';
import { folderWith, pmod } from '../support/pmod';

const run = (body, ...options) =>
  pmod(['run', 'm.pmod', ...options], folderWith({ 'm.pmod': `module M { ${body} }` }));

test('the trains are printed, a long one with powers', () => {
  const relay = (train) => `input x: ${train}; output y; output "z z"; synapses x -> y weight 2`;
  expect(run(relay('0 1 1 0')).stdout).toContain('\nTrain of y: 0 2 2 0\nTrain of "z z": 0 0 0 0\n');
  expect(run(relay('0^200 1^3 2 0')).stdout).toContain('Train of y: 0^200 2^3 4 0\n');
  const { trains } = JSON.parse(run(relay('0 1 1 0'), '--format', 'json').stdout);
  expect(trains).toEqual({ y: [0, 2, 2, 0], 'z z': [0, 0, 0, 0] });
});

test.each([
  ['text', '\n0     a         a\n1     closed a\n'],
  ['csv', '\n0,a,a\n1,closed a,\n'],
  ['markdown', '| 0 | a | a |\n| 1 | closed a |  |\n'],
  ['latex', '\n0 & $a$ & $a$ \\\\\n1 & $\\mathit{closed}~\\allowbreak a$ &  \\\\\n'],
])('a trace as %s has only the unusual states', (format, rows) => {
  const { stdout } = run('neuron 1: a; a -> a after 1; neuron 2: a; a -> λ', '--trace', '--format', format);
  expect(stdout).toContain(rows);
});

test('a run without a gap has no result, and no fault', () => {
  const { status, stdout, stderr } = run('input x: 1; output y; synapses x -> y; result gap(y)');
  expect([status, stdout.includes('Result')]).toEqual([0, false]);
  expect(stderr).toContain('spikes in fewer than two steps');
});

test.each([
  ['a -> b; b -> c; b -> c c', [], 'Other runs exist: in step 2, membrane 1 has a choice.'],
  ['a -> (b) in', [], 'Other runs exist: in step 1, membrane 1 has a choice.'],
  ['a -> b; a -> c', ['--seed', '1'], undefined],
  ['a -> b; b -> c', [], undefined],
])('only a default run with a choice says that others exist: %s', (rules, options, note) => {
  const { stderr } = run(`objects a, b, c; membranes [1 [2] [3]]; membrane 1: a; ${rules}`, ...options);
  expect(/Other runs.*?\./.exec(stderr)?.[0]).toBe(note);
});

test('--rules is refused for neurons, on either side', () => {
  const folder = folderWith({
    'n.pmod': 'module N { neuron 1; always p: #a < 9 }',
    'p.pmod': 'module P { states s0; objects a; cells 1; always p: #a < 9 }',
  });
  for (const [file, rules] of [
    ['n.pmod', 'p.pmod'],
    ['p.pmod', 'n.pmod'],
  ])
    expect(pmod(['verify', file, '--rules', rules], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Only the rules of P modules can be exchanged, and N has neurons.'),
    });
});

test('results go on past a run that has none, and tell of it', () => {
  const text =
    'module M { objects a, b; membranes [1 [2]]; membrane 2: a; a -> dissolve; a -> b; result #b@2 }';
  const { status, stdout } = pmod(['results', 'm.pmod'], folderWith({ 'm.pmod': text }));
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/1 {2}\(1 step\)\n {2}A run halts without a result.* membrane 2 is dissolved/),
  ]);
});
