import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatText } from '#language-server/language/formatting/format-text';
import { COMMAND, ROOT, folderWith, pmod } from '../support/pmod';

const PAPER = readFileSync(join(ROOT, 'formats/test/latex/import/paper.tex'), 'utf8');
const RULE = String.raw`\section{Gödel} \[ s_0~a \to_{\min} s_1~b \]`;

test('prints formatted rule sets that check, and counts the rest on standard error', () => {
  const folder = folderWith({ 'my-echo.tex': PAPER });
  const { status, stdout, stderr } = pmod(['import', 'my-echo.tex'], folder);
  expect(stderr.split('\n')).toEqual([
    "my-echo.tex:20: not read: the power of c'^n is not a number",
    "my-echo.tex:26: check: the arrow has no mode, and max is assumed; 'j≠i' follows it and is not part of it",
    'my-echo.tex:31: check: the rules from here are taken to replace those of MyEcho for s1',
    'Imported 7 rules in 2 rule sets. Marked with "check": 2 rules. ' +
      'Kept as comments: 1 that could not be read, and 1 taken for examples or prose.',
    '',
  ]);
  expect(status).toBe(0);
  expect(stdout.match(/^ruleset.*/gm)).toEqual(['ruleset MyEcho {', 'ruleset MyEcho2 extends MyEcho {']);
  expect(stdout).toBe(formatText(stdout));
  writeFileSync(join(folder, 'echo.pmod'), stdout);
  expect(pmod(['check', 'echo.pmod'], folder).status).toBe(0);
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${RULE}\r\n`, 'utf16le'), []],
  ['Windows-1252', Buffer.from(RULE, 'latin1'), ['--encoding', 'windows-1252']],
])('reads %s', (_, bytes, options) => {
  const { stdout } = pmod(['import', 'a.tex', '--name', 'One', ...options], folderWith({ 'a.tex': bytes }));
  expect(stdout).toContain('"Gödel".\nruleset One {');
  expect(stdout).toContain('s0 a ->min s1 b');
});

test('refuses an included file that is not UTF-8, until its encoding is named', () => {
  const folder = folderWith({ 'main.tex': '\\input{rules}', 'rules.tex': Buffer.from(RULE, 'latin1') });
  const { status, stderr } = pmod(['import', 'main.tex'], folder);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^error: Cannot read 'rules.tex': it is not UTF-8 at line \d.*--encoding windows-1252/,
  );
  expect(pmod(['import', 'main.tex', '--encoding', 'latin1'], folder).stdout).toContain('Gödel');
});

test('follows \\input from the folder of the file', () => {
  const folder = folderWith({ 'paper/main.tex': '\\input{parts/rules}', 'paper/parts/rules.tex': RULE });
  expect(pmod(['import', 'paper/main.tex'], folder).stdout).toContain('s0 a ->min s1 b');
});

test('the result runs as it is, under the name of its caption or the one given', () => {
  const paper = join(ROOT, 'formats/test/latex/import/cp-paper/paper.tex');
  const folder = folderWith({ 'a.pmod': pmod(['import', paper]).stdout });
  expect(pmod(['run', 'a.pmod', '--module', 'GreatestCommonDivisorExample'], folder).stdout).toContain(
    'g(1)',
  );
  expect(pmod(['import', paper, '--name', 'Gcd']).stdout).toContain('module GcdExample uses Gcd {');
});

test('reads standard input', () => {
  const { stdout } = spawnSync(process.execPath, [COMMAND, 'import', '-'], { input: RULE, encoding: 'utf8' });
  expect(stdout).toContain('ruleset Imported {');
});

test.each([
  [['none.tex'], 1, "error: Cannot read 'none.tex': there is no such file."],
  [['.'], 1, "error: Cannot read '.': it is a folder, not a file."],
  [['a.pdf'], 1, "error: Cannot read 'a.pdf': it is a PDF document. Save it as plain UTF-8 text."],
  [['big.tex'], 1, "error: Cannot read 'big.tex': it is larger than 4 MB."],
  [['prose.tex'], 1, 'Found no rules.'],
  [['prose.tex', '--name', 'a b'], 2, 'It must be a letter'],
])('%j fails with one line', (args, status, message) => {
  const folder = folderWith({
    'a.pdf': '%PDF-1.5',
    'prose.tex': 'Words.',
    'big.tex': Buffer.alloc(2 ** 22 + 1, 'x'),
  });
  const result = pmod(['import', ...args], folder);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr.trimEnd().split('\n')).toHaveLength(1);
});
