import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, pmod } from '../support/pmod';

const NET = 'from,to\nOslo,Bonn\nBonn,New York\nNew York,Oslo\nOslo,Bonn\n';
const FILES = {
  'bad.txt': 'a b\nc\nb c\nd\n',
  'ids.csv': 'nummer,p,q\n1,2,1\n2,1,3\n3,2,4\n4,3,4\n',
  'cyrillic.csv': Buffer.from('from,to\n\xCC\xEE\xF1\xEA\xE2\xE0,\xCA\xE0\xE7\xE0\xED\xFC\n', 'latin1'),
  'both.col': 'p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n',
  'twice.gml': `graph [ node [ id 0 label "Oslo" ] node [ id 1 label "New York" ]\n${'edge [ source 0 target 1 ]\n'.repeat(2)}]`,
};
const ENDS = ['--from', 'Oslo', '--to', 'New York'];
const paths = (...args) => pmod(['paths', ...args], folderWith({ 'net.csv': NET, ...FILES }));

test('prints the paths, and tells what it merged', () => {
  expect(paths('net.csv', ...ENDS)).toEqual({
    status: 0,
    stdout: expect.stringMatching(
      /^2 edge-disjoint paths from Oslo to "New York", found in \d+ steps\nOslo -> Bonn -> "New York"\nOslo -> "New York"\nMinimum cut: .*\n$/,
    ),
    stderr: 'net.csv: note: Merged 1 edge given twice or both ways (line 5).\n',
  });
});

test('reads standard input, and answers in JSON', () => {
  const args = [COMMAND, 'paths', '-', ...ENDS, '--way', 'up', '--disjoint', 'node', '--format', 'json'];
  const { stdout } = spawnSync(process.execPath, args, { input: NET, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toEqual({
    count: 1,
    paths: [['Oslo', 'New York']],
    steps: expect.any(Number),
    cut: [['Oslo', 'New York']],
  });
});

test('the emitted module makes the same run, wherever it is put', () => {
  const [folder, elsewhere] = [folderWith({ 'net.csv': NET }), folderWith()];
  const found = pmod(
    ['paths', 'net.csv', ...ENDS, '--optimized', '--emit', 'a.pmod', '--format', 'json'],
    folder,
  );
  expect(readFileSync(join(folder, 'a.pmod'), 'utf8')).toMatch(/5\.3: +s5 d_j x_j +->min s5 +a\n/);
  renameSync(join(folder, 'a.pmod'), join(elsewhere, 'b.pmod'));
  rmSync(join(folder, 'net.csv'));
  const run = JSON.parse(pmod(['run', 'b.pmod', '--format', 'json'], elsewhere).stdout);
  expect(run.steps).toBe(JSON.parse(found.stdout).steps);
  expect(run.cells.Oslo.objects).toEqual({ c_Bonn: 1, 'c_"New York"': 1 });
});

test('says when parallel links would give more paths, and counts them on request', () => {
  expect(paths('twice.gml', ...ENDS).stderr).toMatch(
    /'Oslo' is the label of '0'.*\n.*\n.*Merged 1 edge.*With --parallel/,
  );
  expect(paths('twice.gml', ...ENDS, '--parallel', '--labels', '--search', 'breadth')).toEqual({
    status: 0,
    stdout: expect.stringMatching(
      /^2 edge.*\n(Oslo -> "New York"\n){2}Minimum cut: Oslo -- "New York", Oslo -- "New York"\n$/,
    ),
    stderr: '',
  });
});

test('shows the columns that it cannot choose between, and takes the choice', () => {
  const args = ['ids.csv', '--from', '2', '--to', '3'];
  expect(paths(...args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: ids.csv:1: .*Choose .*--columns p,q/),
  });
  expect(paths(...args, '--columns', 'p,q')).toMatchObject({
    stdout: expect.stringMatching(/\n2 -> 1 -> 3\n2 -> 4 -> 3\n/),
    stderr: '',
  });
});

test('refuses a code page until it is named', () => {
  const args = ['cyrillic.csv', '--from', 'Москва', '--to', 'Казань'];
  expect(paths(...args).stderr).toMatch(/^error: cyrillic.csv:2: .*not UTF-8.*--encoding/);
  expect(paths(...args, '--encoding', 'windows-1251').stdout).toContain('\nМосква -> Казань\n');
  expect(paths(...args, '--encoding', 'windows-1251', '--emit', '-').stdout).toContain('Москва -> Казань');
});

test('an edge that DIMACS lists from both ends is one link', () => {
  const args = ['both.col', '--from', '1', '--to', '3'];
  expect(paths(...args).stderr).toMatch(/Merged 2 edges given twice or both ways \(.*\)\.\n$/);
  expect(paths(...args, '--parallel').stdout).toMatch(/^1 edge-disjoint path /);
});

test('the name given to standard input tells its format', () => {
  const args = [COMMAND, 'paths', '-', '--from', 'a', '--to', 'c', '--stdin-name', 'net.sif'];
  expect(spawnSync(process.execPath, args, { input: 'a pp b c\n', encoding: 'utf8' }).stdout).toMatch(
    /\na -> c\n/,
  );
});

test('--emit never overwrites the graph', () => {
  const folder = folderWith({ 'net.csv': NET });
  expect(pmod(['paths', 'net.csv', ...ENDS, '--emit', './net.csv'], folder).status).toBe(2);
  expect(readFileSync(join(folder, 'net.csv'), 'utf8')).toBe(NET);
});

test.each([
  [['net.csv', '--from', 'Olso', '--to', 'Bon'], 1, /error: The graph has no node 'Olso'/],
  [['net.csv', '--from', 'Oslo', '--to', 'Oslo'], 2, /^error: The source and the target are both 'Oslo'/],
  [['bad.txt', ...ENDS], 1, /^error: bad.txt:2: An edge needs two names.*\nerror: bad.txt:4: .*\n$/],
  [['none.csv', ...ENDS], 1, /^error: Cannot read 'none.csv': there is no such file.\n$/],
  [
    ['net.csv', ...ENDS, '--emit', 'no/a.pmod'],
    1,
    /error: Cannot write no\/a.pmod: no such file or directory.\n$/,
  ],
  [['net.csv', ...ENDS, '--columns', 'from'], 2, /two names or numbers/],
  [['net.csv', ...ENDS, '--search', 'breadth', '--optimized'], 2, /Leave it out/],
  [['net.csv', ...ENDS, '--way', 'left'], 2, /both, down, up/],
])('%j exits with %i', (args, status, message) => {
  expect(paths(...args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
});
