import { expect, test } from 'vitest';
import { folderWith, pmod } from '../support/pmod';

const neurons = [
  { id: 'x', type: 'input', content: '101' },
  { id: 'y', type: 'output', content: '' },
];
const TEXT = JSON.stringify({ neurons, synapses: [{ from: 'x', to: 'y', weight: 3 }] });

test.each(['my-relay.json', 'my-relay.txt'])("%s is read as WebSnapse's, and runs", (name) => {
  const folder = folderWith({ [name]: `\uFEFF${TEXT}` });
  expect(pmod(['import', name, '--out', 'r.pmod'], folder).stderr).toBe(
    'Read 0 neurons, 0 rules and 1 synapse.\n',
  );
  const { stdout } = pmod(['run', 'r.pmod', '--module', 'MyRelay', '--format', 'json'], folder);
  expect(JSON.parse(stdout).trains).toEqual({ y: [3, 0, 3] });
});

test.each([
  ['a.pli', 'def main() {}', 'P-Lingua'],
  ['a.yaml', 'neurons:\n- rules:\n  - a\\to a;0', 'YAML'],
])('%s is refused by name', (name, text, kind) => {
  const { status, stdout, stderr } = pmod(['import', name], folderWith({ [name]: text }));
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(`${name} is a file of ${kind}`)]);
});
