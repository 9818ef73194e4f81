import { expect, test } from 'vitest';
import { folderWith } from '../support/pmod';
import { matchesOutput } from './markdown';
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
