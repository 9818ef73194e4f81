// The editor on inputs, results and claims about values.
import { describe, expect, it } from 'vitest';
import { formatText } from '#language-server/language/formatting/format-text';
import { edited, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const TEXT = `check C {
  states s0, s1
  objects a, x(), r()(), w_j()
  s0 x(X) ->1 s1 r(X)(X)
  cells 1, 2
  pick V: 1..3 distinct of x(1..4), a
  pick n in 0..1
  cell 1: s0 V a^n
  load w_1(km) from "roads.csv" into column from
  result #a@1
  confluent
  finally least: all r(A)(_)@1: A >= initially(min x(B)@1: pow(B, 1)) + #x(A)@2 - result
}
`;
const TABLE = 'from,km\n2,5\n';
const open = (text) => editor.workspace({ 'main.pmod': text, 'roads.csv': TABLE });
function at(needle, text = TEXT) {
  expect(text).toContain(needle.replace('‸', ''));
  return open(text.replace(needle.replace('‸', ''), () => needle)).main;
}
const withLine = (line) => open(TEXT.replace(/}\n$/, `  ${line}\n}`)).main;
const [SHAPES, TERMS] = [
  ['a', 'x()', 'r()()', 'w_j()'],
  ['x()', 'r()()', 'w_j()'],
];

it('formats them', () => {
  const untidy = TEXT.replace('V: 1..3', 'V :1 .. 3')
    .replace('(1..4)', '( 1 .. 4 )')
    .replace('(_)@1: A', '( _ ) @ 1 :A')
    .replace('pow(B, 1)', 'pow (B,1)')
    .replace('into ', ' into  ');
  expect(formatText(untidy)).toBe(TEXT);
});

it('takes an object that a result names for read, and one that a table fills for supplied', async () => {
  const text =
    'module M { states s; objects a, r(), w(), z\ns a ->1 s r(1); cells 1; cell 1: s a\nload w(km) from "roads.csv" into cell 1; result objects r(_) }';
  expect((await open(text).main.diagnostics()).map(({ message }) => message)).toEqual([
    "No rule consumes the object 'w()'. That is as it should be if it is a result.",
    "The object 'z' is never used.",
  ]);
});

describe('completion', () => {
  const labelsAt = async (line) => (await withLine(line).ask('completion')).items.map(({ label }) => label);

  it.each([
    ['‸', expect.arrayContaining(['result', 'confluent', 'load'])],
    ['pick W: 2 ‸', ['distinct', 'of']],
    ['pick W: 2 of ‸', SHAPES],
    ['pick W: 2 of x(‸)', ['n', ...SHAPES]],
    ['cell 2: s0 ‸', ['V', ...SHAPES]],
    ['cell 2: s0 x(‸)', ['n', 'V', ...SHAPES]],
    ['cell ‸', ['1', '2', '*']],
    ['load ‸', SHAPES],
    ['load x(‸)', []],
    ['load x(km) ‸', ['from']],
    ['load x(km) from "‸"', ['roads.csv']],
    ['load x(km) from "roads.csv" ‸', ['encoding', 'into']],
    ['load x(km) from "roads.csv" encoding ‸', expect.arrayContaining(['"windows-1252"'])],
    ['load x(km) from "roads.csv" into ‸', ['cell', 'column']],
    ['load x(km) from "roads.csv" into cell ‸', ['1', '2']],
    ['result ‸', expect.arrayContaining(['objects', '#a', 'sum', 'initially'])],
    ['result objects a, ‸', SHAPES],
    ['result objects x(‸)', ['_', 'n', ...SHAPES]],
    ['always p: min ‸', TERMS],
    ['always p: all j: some x(A)@‸', ['j', '1', '2']],
    ['always p: all r(A)(x(B) n): (some x(C): C > 0) and #x(‸', ['A', 'B', '_', 'n', ...SHAPES]],
    ['always p: all x(A): pow(2, ‸', expect.arrayContaining(['A', '#a', 'max'])],
    ['always p: initially(‸', expect.not.arrayContaining(['result', 'V'])],
    ['finally p: ‸', expect.arrayContaining(['result', 'pow'])],
  ])('offers what can stand in %j', async (line, expected) => {
    expect(await labelsAt(line)).toEqual(expected);
  });

  it('shows the signature of pow', async () => {
    expect(await withLine('always p: all x(A): pow(#x(A), ‸').ask('signatureHelp')).toMatchObject({
      signatures: [{ label: 'pow(A, B)' }],
      activeParameter: 1,
    });
  });
});

it.each([
  ['s0 ‸V', 'every set of size 1 to 3'],
  ['‸distinct', 'no object twice'],
  ['‸of x', 'from these patterns'],
  ['1..‸4', 'from 1 to 4'],
  ['‸load', 'each row of a table'],
  ['load ‸w', 'w'],
  ['(‸km)', 'The column *km*'],
  ['column ‸from', 'The column *from*'],
  ['‸into', 'to one cell'],
  ['‸result #', 'What a halting run computes'],
  ['- ‸result', 'that the `result` line names'],
  ['‸confluent', 'have the same'],
  ['‸min x', 'the least E'],
  ['‸initially', 'first configuration'],
  ['‸A >=', 'from each term that matches'],
])('explains %s', async (needle, words) => {
  expect((await at(needle).ask('hover')).contents.value).toContain(words);
});

it.each([
  ['#x(‸A)', 11, 'A)(_)'],
  ['s0 ‸V', 5, 'V: 1..3'],
  ['min ‸x', 2, 'x(), r'],
  ['load ‸w', 2, 'w_j'],
])('goes from %s to its declaration', async (needle, line, text) => {
  const [found] = [await at(needle).ask('definition')].flat();
  const character = TEXT.split('\n')[line].indexOf(text);
  expect((found.targetSelectionRange ?? found.range).start).toEqual({ line, character });
});

describe('rename', () => {
  const OBJECTS = TEXT.replace('#a@1', 'objects r(P)(P Q)').replace(' - result', '');
  async function renamed(needle, newName, text) {
    const document = at(needle, text);
    editor.answer = 'Rename';
    return edited(document.text, (await document.ask('rename', { newName })).changes[document.uri]);
  }

  it.each([
    ['s0 ‸V', 'Input', TEXT, /\bV\b/g],
    ['‸A >=', 'Low', TEXT, /\bA\b/g],
    ['min ‸x', 'v', TEXT, /\bx\b/g],
    ['load ‸w', 'road', TEXT, /\bw(?=_)/g],
    ['objects ‸r(P', 'pair', OBJECTS, /\br\b/g],
    ['r(‸P)', 'Same', OBJECTS, /\bP\b/g],
  ])('changes %s to %s', async (needle, newName, text, old) => {
    expect(await renamed(needle, newName, text)).toBe(text.replace(old, newName));
  });

  it('quotes a cell where its name would be a column', async () => {
    expect(await renamed('cells ‸1', 'hub', TEXT.replace('A >=', '1 <'))).toContain('load w_"hub"(km)');
  });

  it.each([
    ['s0 ‸V', 'a', TEXT],
    ['pick ‸n', 'B', TEXT],
    ['pick ‸n', 'result', TEXT],
    ['cells 1, ‸2', 'result', TEXT],
    ['s0, ‸s1', 'result', TEXT],
    ['x(‸B)', 'A', TEXT],
    ['r(‸P)', 'Q', OBJECTS],
  ])('refuses to change %s to %s', async (needle, newName, text) => {
    await expect(renamed(needle, newName, text)).rejects.toThrow(/already (taken|has a meaning)/);
  });

  it('follows a table that is moved', async () => {
    const { main, uriOf } = open(TEXT);
    const files = [{ oldUri: uriOf('roads.csv'), newUri: uriOf('data/roads.csv') }];
    const { changes } = await editor.request('workspace/willRenameFiles', { files });
    expect(edited(TEXT, changes[main.uri])).toBe(TEXT.replace('"roads', '"data/roads'));
  });
});
