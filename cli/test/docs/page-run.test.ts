import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../support/pmod';
import { matchesJson, matchesOutput } from './markdown';
import { faultsOf } from './page-run';

const block = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const MODULE = 'module M {\n  states s0\n  objects a\n  s0 a ->min s0\n  cells 1\n  cell 1: s0 a\n}';
const BROKEN = MODULE.replace('s0 a ->', 's0 b ->');

test.each([
  ['an error in a file', block('pmod', BROKEN), /found unknown-object/],
  ['a diagnostic that does not come', block('pmod expect=unknown-state', MODULE), /found nothing/],
  ['a failing command', block('sh', 'pmod init --nonsense'), /exits with 2, not 0/],
  ['other output', block('sh', 'pmod init') + block('text output', 'one'), /^line 4: the output is/],
  ['a command that cannot be tested', block('sh', 'make all'), /not a command that is tested/],
  ['a command that needs a shell', block('sh', 'pmod init | head'), /needs a shell for "\|"/],
  ['an open quote', block('sh', 'pmod check "a b'), /needs a shell/],
  ['a script that is gone', block('sh', 'npm run nothing'), /no script "nothing"/],
  ['a misspelled attribute', block('text outptu', ''), /unknown attribute/],
  ['a stale edit', block('pmod file=m.pmod', MODULE) + block('diff file=m.pmod', '-x\n+y'), /0 times/],
])('a page fails for %s', async (_, page, fault) => {
  expect(await faultsOf(page, folderWith())).toEqual([expect.stringMatching(fault)]);
});

test.each([
  ['a\nb\nc\n', 'a\n…\n', true],
  ['a\nc\n', 'a\n…\nc\n', true],
  ['took 12 ms  \n', 'took … ms\n', true],
  ['a\nb\n', 'a\n', false],
  ['a\nb\n', 'a…b\n', false],
  ['abc\n', 'a.c\n', false],
])('output %j against %j is %s', (actual, stated, matches) => {
  expect(matchesOutput(actual, stated)).toBe(matches);
});

test('commands need no shell, and may have quotes and a comment', async () => {
  vi.stubEnv('PATH', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const folder = folderWith({ 'a b.pmod': MODULE });
  const page =
    block('sh', `pmod run 'a b.pmod' --format=json --out "the result.json" # a remark`) +
    block('text output', '') +
    block('sh exit=1', 'pmod check none.pmod "a b".pmod') +
    block('text output', "error: Cannot read 'none.pmod'…\nChecked 1 file: no problems.");
  expect(await faultsOf(page, folder)).toEqual([]);
  expect(JSON.parse(readFileSync(join(folder, 'the result.json'), 'utf8')).halted).toBe(true);
  expect(await faultsOf(block('sh', 'pmod run a.pmod > b'), folder)).toEqual([
    expect.stringContaining('needs a shell'),
  ]);
});

test('a page and a sample with CRLF are followed too', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const page = block('diff file=m.pmod', '   objects a\n-  s0 a ->min s0\n+  s0 b ->min s0');
  expect(await faultsOf(crlf(page), folderWith({ 'm.pmod': crlf(MODULE) }))).toEqual([
    expect.stringMatching(/found unknown-object/),
  ]);
});

test("a stated path matches with Windows' separator, but only there", () => {
  expect(['\\', '/'].map((sep) => matchesOutput('out\\a.pmod', 'out/a.pmod', sep))).toEqual([true, false]);
  expect(['\\', '/'].map((sep) => matchesJson('["out\\\\a"]', '[ "out/a" ]', sep))).toEqual([true, false]);
});
