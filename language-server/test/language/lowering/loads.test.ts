import { describe, expect, it } from 'vitest';
import { startOf } from '#engine/model/module';
import { objectsSource } from '#engine/notation/source';
import { subjectOf } from '#engine/verify/cases/case';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { brokenProperty, verified } from '../../../../engine/test/verify/support';

const DECLARATIONS = 'states s0, s1\nobjects a, b, road()()(), w_j(), e_{j,k}, f(), v()';
const ROADS = 'from,to,km\n1,2,5\n2,3,7\n1,3,0\n';
const WEIGHTS = 'load w_to(km) from "t.csv" into column from';
const block = (kind, lines) => `${kind} M {\n${DECLARATIONS}\n${lines}\n}`;

const startsIn = (module) =>
  module.structure.cells.map((_, cell) => {
    const { state, contents } = startOf(module, cell);
    return `${state} ${objectsSource(contents)}`.trim();
  });

async function startsOf(lines, table = ROADS) {
  const loaded = await loadText(block('module', lines), { 't.csv': table });
  expect(errorsOf(loaded).map(({ message }) => message)).toEqual([]);
  return startsIn(loaded.modules[0]);
}

async function errorsIn(lines, table = ROADS, kind = 'module') {
  const loaded = await loadText(block(kind, lines), { 't.csv': table });
  return errorsOf(loaded).map(({ code, message }) => `${code}: ${message}`);
}

describe('load', () => {
  it('adds an object for each row to one cell', async () => {
    expect(await startsOf('cells 1\ncell 1: s1 a\nload road(from)(to)(km) from "t.csv" into cell 1')).toEqual(
      ['s1 a road(1)(2)(5) road(2)(3)(7) road(1)(3)(0)'],
    );
  });

  it("gives a file's arcs their weights, beside what 'cell *' gives", async () => {
    expect(await startsOf(`arcs from "t.csv"\ncell *: s1 b\n${WEIGHTS}`)).toEqual([
      's1 b w_2(5) w_3(0)',
      's1 b w_3(7)',
      's1 b',
    ]);
  });

  it('takes every name for a column, and everything else as it is written', async () => {
    const lines = 'cells 1..2\nload v(f(a 1) e_{i,j} e_{2,"1"})^n from "t.csv" into cell 2';
    expect(await startsOf(lines, 'i j a n\n1 2 4 3\n2 1 4 0')).toEqual([
      's0',
      's0 v(f(4 1) e_{1,2} e_{2,1})^3',
    ]);
  });

  it.each([
    ['semicolons under a title', 'Roads from here to there in km\n\nkm;to;from\r\n5;2;1\r\n;;\r\n7;"3";2'],
    ['names in another case', '\uFEFFFrom, To, KM\n1, 2, 5\n2, 3, 007'],
    ['whole numbers with a point', 'from,to,km\n1,2,5.0\n2,3,7.00'],
    ['comments', '# roads\nfrom,to,km\n1,2,5 # short\n#1,3,9\n// 1,3,9\n2,3,7'],
    ['a header in a comment', '# from to km\n1 2 5\n2 3 7'],
    ['arrows', 'from to km\n1 -> 2 5\n2 -> 3 7'],
    ['tabs that line up', 'from\tto\tkm\n1\t\t2\t5\n2\t3\t\t7'],
    ['an unnamed and an empty column', '\tfrom\tto\tkm\tnote\n0\t1\t2\t5\t\n1\t2\t3\t7\t'],
    ['a dash in another column', 'from,note,to,km,lanes\n1,-,2,5,9\n2,-,3,7,9'],
    ["R's row names", '"from" "to" "km"\n"1" 1 2 5\n"2" 2 3 7'],
    ['two files joined', 'from,to,km\n1,2,5\nfrom,to,km\n2,3,7'],
  ])('reads %s', async (_, table) => {
    expect(await startsOf(`cells 1..3\n${WEIGHTS}`, table)).toEqual(['s0 w_2(5)', 's0 w_3(7)', 's0']);
  });

  it('reads a row that starts like a comment, if that is the name of a cell', async () => {
    expect(await startsOf(`arcs from "t.csv"\n${WEIGHTS}`, 'from,to,km\nb,#a,1\n#a,c,2')).toEqual([
      's0 w_"#a"(1)',
      's0 w_"c"(2)',
      's0',
    ]);
    expect(await errorsIn(`arcs from "t.csv"\n${WEIGHTS}`, 'from,to,km\nb,#a,1\n#a,c,x')).toHaveLength(1);
  });

  it('reads the encoding that it is told, and no other', async () => {
    const table = Uint8Array.from('from,to,km\nK\xF6ln,K\xF6ln,5', (it) => it.charCodeAt(0));
    const lines = (option) => `cells Köln\nload w_to(km) from "t.csv" ${option} into column from`;
    expect(await startsOf(lines('encoding "windows-1252"'), table)).toEqual(['s0 w_"Köln"(5)']);
    expect(await errorsIn(lines(''), table)).toEqual([expect.stringMatching(/^wrong-encoding: .*line 2/)]);
  });

  it.each([
    ...['1.5', '5.000', '-1', '1e3', '5 km', '0x10', 'NA'].map((km) => [
      `1,2,${km}`,
      `The column 'km' holds '${km}'`,
    ]),
    ['1,2,"1,000"', "The column 'km' holds '1,000'"],
    ['1,2,9007199254740993', 'can be at most'],
    ['1,2,', "The column 'km' is empty."],
    ['1,,5', "The column 'to' is empty."],
    ['1,2,1,000', 'The header has 3 columns, but this row has 4.'],
    ['1,4,5', "The column 'to' holds '4', which is no cell."],
    ['01,2,5', "The column 'from' holds '01', which is no cell."],
    ['1,"2,5', 'A quotation mark is not closed'],
  ])('refuses the row %s', async (row, cause) => {
    const errors = await errorsIn(`cells 1..3\n${WEIGHTS}`, `from,to,km\n1,2,3\n${row}`);
    expect(errors).toEqual([expect.stringContaining(cause)]);
    expect(errors[0]).toMatch(/^invalid-table: t.csv, row 3: /);
  });

  it.each([
    ['', 'no header'],
    ['1,2,5\n2,3,7', "no column 'km'. Its header has '1', '2' and '5'."],
    ['id,kms\n1,2', "Did you mean 'kms'?"],
    ['km,km\n1,2', "two columns 'km'"],
    ['a,5\nid,km\nb,7', 'row 1: This row stands above the header.'],
    ['id,km\na,5\nTotal,5', 'row 3: This row looks like a total.'],
    ['id km lanes\n5 2', 'row 2: The header has 3 columns, but this row has 2.'],
    ['id,km\n#1,5\n#2,7', 'Every row is a comment.'],
    ['km\n1 000', "holds '1 000'"],
  ])('does not guess at %j', async (table, cause) => {
    expect(await errorsIn('cells 1\nload v(km) from "t.csv" into cell 1', table)).toEqual([
      expect.stringContaining(cause),
    ]);
  });

  it.each([
    ['cells 1\nload v(km) from "none.csv" into cell 1', 'unknown-file'],
    ['cells 1\nload v(km) from "t.csv" into cell 2', 'unknown-cell'],
    ['cells 1\nload q(km) from "t.csv" into cell 1', 'unknown-object'],
    ['cells 1\nload v(_) from "t.csv" into cell 1', 'misplaced-variable'],
    ['cells 1\nload v(km) from "t.csv" encoding "x" into cell 1', 'wrong-encoding'],
    [`cells 1..3\ncell 2 uses Bare\n${WEIGHTS}\n}\nruleset Bare {\nstates s0`, 'unknown-object'],
  ])('refuses %j', async (lines, code) => {
    expect(await errorsIn(lines)).toEqual([expect.stringMatching(`^${code}:`)]);
  });
});

describe('load in a check', () => {
  it('adds to what the cell has in each case, and feeds the rules', async () => {
    const lines = `s0 w_j(X) v(Y) ->1 s1 a\ncells 1..3\npick s\ncell s: s0 a\ncell *: s0 b\n${WEIGHTS}
      load v(km) from "t.csv" into cell s`;
    const { checks, diagnostics } = await loadText(block('check', lines), { 't.csv': 'from,to,km\n1,2,5' });
    expect(diagnostics.filter(({ severity }) => severity !== 'hint')).toEqual([]);
    const cases = [...casesOf(checks[0], familiesOf(checks[0])[0], 1)];
    expect(cases.map((item) => startsIn(subjectOf(checks[0], item).module))).toEqual([
      ['s0 a w_2(5) v(5)', 's0 b', 's0 b'],
      ['s0 b w_2(5)', 's0 a v(5)', 's0 b'],
      ['s0 b w_2(5)', 's0 b', 's0 a v(5)'],
    ]);
  });

  it('is inherited from another folder, and its counterexample needs no table', async () => {
    const files = { 'data/t.csv': ROADS, 'data/base.pmod': block('check', `arcs from "t.csv"\n${WEIGHTS}`) };
    const text = 'import "data/base.pmod"\ncheck Heir extends M {\nalways short: #w_*(7) == 0\n}';
    const { system, failure } = await verified(text, { others: files });
    const written = counterexampleSource(system, failure.smallest, () => undefined);
    expect(written).toContain('cell 2: s0 w_3(7)');
    expect(brokenProperty(await verified(written))).toBe('short');
  });

  it('needs a structure of its own', async () => {
    expect(await errorsIn(`graphs up to 3 cells\n${WEIGHTS}`, ROADS, 'check')).toEqual([
      expect.stringMatching(/^misplaced-statement/),
    ]);
  });
});
