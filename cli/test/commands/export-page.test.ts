import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, pmod } from '../support/pmod';

const RULES = 'ruleset Base { states s0 }\n';
const ARCS = Buffer.from('from,to\né,b\n', 'latin1');
const importing = (path) => `import "${path}"\nmodule M uses Base { cells 1 }\n`;

function projectOf(folder, ...args) {
  const { status, stdout, stderr } = pmod(['export', ...args, '--format', 'html'], folder);
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(/id="contents">([^<]*)/.exec(stdout)[1]).project;
}

test('a page holds the texts and the bytes that the file reads, and no folder above them', () => {
  const text = importing('../base.pmod').replace('cells 1', 'arcs from "arcs.csv" encoding "windows-1252"');
  const files = {
    'me/a/main.pmod': text,
    'me/base.pmod': RULES,
    'me/a/arcs.csv': ARCS,
    'me/a/other.pmod': '',
  };
  expect(projectOf(folderWith(files), 'me/a/main.pmod', '--module', 'M')).toEqual({
    module: 'M',
    files: [
      { path: 'a/main.pmod', text },
      { path: 'base.pmod', text: RULES },
      { path: 'a/arcs.csv', base64: ARCS.toString('base64') },
    ],
  });
});

test('a path that leaves its folder and comes back, or is absolute, still leads to its file', () => {
  const folder = folderWith({ 'a/main.pmod': importing('../a/base.pmod'), 'a/base.pmod': RULES });
  const paths = () => projectOf(folder, 'a/main.pmod').files.map(({ path }) => path);
  expect(paths()).toEqual(['a/main.pmod', 'a/base.pmod']);
  writeFileSync(join(folder, 'a/main.pmod'), importing(join(folder, 'a/base.pmod').replaceAll('\\', '/')));
  expect(paths()[1]).toMatch(/pmod é .*\/a\/base.pmod$/);
});

test('a file that is reached by two paths is refused by name', () => {
  const folder = folderWith({
    'main.pmod': `import "b/base.pmod"\n${importing('a/base.pmod')}`,
    'a/base.pmod': RULES,
  });
  symlinkSync(join(folder, 'a'), join(folder, 'b'), 'junction');
  expect(pmod(['export', 'main.pmod', '--format', 'html'], folder).stderr).toMatch(
    /one plain path.*a\/base.pmod/,
  );
});

test.each([
  [['--module', 'N'], 1, "has no module 'N', only M"],
  [['--what', 'rules'], 2, 'A page holds the whole file'],
  [['--out', 'base.pmod'], 2, 'would overwrite'],
])('%j makes no page', (args, status, message) => {
  const folder = folderWith({ 'main.pmod': importing('base.pmod'), 'base.pmod': RULES });
  expect(pmod(['export', 'main.pmod', '--format', 'html', ...args], folder)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
