import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { inModule, inRules, loadValid, withTerms } from './support/marked';

const folder = mkdtempSync(join(tmpdir(), 'pmod-limits-'));
afterAll(() => rmSync(folder, { recursive: true }));

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const claim = (expression) => inModule(`always p: ${expression}`);
const nested = (depth) => `${'('.repeat(depth)}1 == 1${')'.repeat(depth)}`;
const inParts = (depth, item = '1') => `${'x('.repeat(depth)}${item}${')'.repeat(depth)}`;
const withVariables = (count) =>
  inRules(`s0 ${lines(count, (index) => `n_v${index}`).replaceAll('\n', ' ')} ->min s0`);

const EXCESSES = [
  ['cells', 'module M { cells 1..99999999999 }', '5,000,000 cells'],
  ['states', 'ruleset R { states s0..s99999999999 }', '100,000 states'],
  ['cells of a check', 'check C { graphs random 1 of 2..99999999999 cells }', '5,000,000 cells'],
  [
    'cells times objects',
    `module M { objects ${lines(100, (index) => `o${index}`).replaceAll('\n', ', ')}; cells 1..4000000 }`,
    'their product may be 250,000,000',
  ],
  ['every graph', 'check C { graphs up to 10 cells }', 'can go to 9 cells'],
  ['arcs', 'module M { arcs complete(1000000) }', '20,000,000'],
  ['a grid', 'module M { arcs grid(99999, 99999) }', '5,000,000'],
  ['a range of cell lines', 'module M { cells 1; cell 1..99999999999: }', 'no cell 99999999999'],
  ['brackets', claim(nested(10_000)), '100 deep'],
  ['parts', withTerms(`cell 1: s0 ${inParts(100_000)}`), '100 deep'],
  ['braces', withTerms(`s0 ${'x{'.repeat(10_000)} ->1 s0`), '100 deep'],
  ['groups', withTerms(`s0 ->1 s0 | ${'!('.repeat(10_000)}`), '100 deep'],
  ['parts of a count', claim(`#${'a{'.repeat(10_000)}`), '100 deep'],
  ['checks', lines(500, (index) => `check C${index} extends C${index + 1} {}`), '100 deep'],
  [
    'inherited checks',
    `check A { /*${' '.repeat(100_000)}*/ }\n${lines(21, (index) => `check B${index} extends A {}`)}`,
    '2,000,000 characters',
  ],
  ['calls', claim('distance(1, '.repeat(10_000)), '100 deep'],
  ['a chain of operators', claim(`${'1 + '.repeat(50_000)}1 > 0`), '500 operators'],
  ['prefixes', claim(`${'not all j: '.repeat(10_000)}1 > 0`), '500 operators'],
  ['variables', withVariables(9), '8 variables'],
  ['a name', inRules(`objects ${'é'.repeat(1001)}`), '1,000 characters'],
  ['extends', lines(500, (index) => `ruleset R${index} extends R${index + 1} {}`), '100 deep'],
  ['blocks', lines(10_001, (index) => `ruleset R${index} {}`), '10,000 rule sets'],
  ['words', inRules(`s0 ${'a '.repeat(2_000_000)}->min s0`), '2,000,000 words'],
  ['errors', inRules(lines(50_000, () => '?')), 'first 1,000 problems'],
];

test('input past a limit is refused within 128 MB of memory', () => {
  const paths = EXCESSES.map(([name, text]) => {
    writeFileSync(join(folder, `${name}.pmod`), text);
    return `${name}.pmod`;
  });
  const command = [
    '--max-old-space-size=128',
    join(process.cwd(), 'dist/pmod.cjs'),
    'check',
    '--format',
    'json',
    ...paths,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  expect(status, stderr).toBe(1);
  const { diagnostics } = JSON.parse(stdout);
  for (const [name, , limit] of EXCESSES) {
    const errors = diagnostics.filter(
      ({ file, severity }) => file === `${name}.pmod` && severity === 'error',
    );
    expect(errors.map(({ message }) => message).join('\n'), name).toContain(limit);
  }
});

test.each([
  ['brackets', claim(nested(100))],
  [
    'parts',
    withTerms(
      `s0 ${inParts(100, 'X e_{j,k}')} ->1 s0 ${inParts(100, 'X')}\n  always p: #${inParts(100)} > 0`,
    ),
  ],
  ['operators', claim(`${'1 + '.repeat(450)}1 > 0`)],
  ['variables', withVariables(8)],
  ['extends', `ruleset R0 {}\n${lines(99, (index) => `ruleset R${index + 1} extends R${index} {}`)}`],
  [
    'a long chain of before',
    inRules(`0: s0 ->min s0\n${lines(12_000, (index) => `${index + 1} before ${index}: s0 ->min s0`)}`),
  ],
])('%s within the limit are read', (_, text) => loadValid(text));

test('the limits hold for a whole file, not for each block', async () => {
  const text = 'ruleset A { states s1..s60000 }\nruleset B { states s1..s60000 }';
  const { diagnostics } = await loadText(text, {}, { warnings: false });
  expect(diagnostics).toMatchObject([{ code: 'limit-exceeded', source: { start: { line: 1 } } }]);
});
