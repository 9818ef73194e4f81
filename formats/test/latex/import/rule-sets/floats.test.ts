import { describe, expect, test } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { imported, list, remarksOn, tex } from '../support';

const rule = (from, to, label) => tex`s_${from}~a \to_1 s_${to} ${label ? `& (${label})` : ''} \\`;
const float = (caption, ...rules) =>
  tex`\begin{figure}\[\begin{array}{lr}${rules.join('')}\end{array}\]\caption[short]{\label{x}${caption}}\end{figure}`;
const FIRST = float('Rules for the first search, with two steps', rule(1, 2, 1), rule(2, 3, 2));
const headers = (latex, options) => imported(latex, options).source.match(/(?<=^ruleset ).*(?= \{)/gm);

test.each([
  ['numbers that start again', float('A cP system for sorting', rule(1, 2, 1)), ['Sorting']],
  ['numbers that go on, from the initial state', float('Sorting', rule(1, 2, 3)), ['Sorting']],
  ['no numbers', float('Sorting', rule(1, 4)), ['Sorting']],
  [
    'numbers that go on, from a later state',
    float('Sorting', rule(3, 4, 3)),
    ['Sorting extends FirstSearch'],
  ],
  ['a later part', float('Search, part 2', rule(3, 4, 1)), ['Search extends FirstSearch']],
  ['"continued"', float('Rules (continued)', rule(2, 4, 3)), []],
  ['a rule in the text', tex`Also: \[ s_1~b \to_1 s_2 \]`, ['Imported']],
  [
    'a listing',
    '\\begin{lstlisting}[caption={3-colouring}]\n$s_1 \\to_1 s_2$\n\\end{lstlisting}',
    ['Rules3Colouring'],
  ],
  ['the same caption', FIRST, ['FirstSearch2']],
])('after a float: %s', (_, second, expected) => {
  expect(headers(FIRST + second)).toEqual(['FirstSearch', ...expected]);
});

test.each([
  ['starts with rule 1 in the initial state', float('Sorting', rule(1, 2, 1)), []],
  ['says that it is continued', float('Rules (continued)', rule(2, 4, 3)), []],
  ['numbers on from the initial state', float('Sorting', rule(1, 2, 3)), ['nothing of FirstSearch']],
  ['may be a change', `Use this instead. ${float('Start', rule(1, 2, 1))}`, ['nothing of FirstSearch']],
  ['names a rule', float('Rule 1 for leaves', rule(1, 2, 1)), ['nothing of FirstSearch']],
  ['starts in a later state', float('Sorting', rule(3, 4, 1)), ['go on from the rules of FirstSearch']],
  ['gives a state anew', float('End', rule(2, 4, 1)), ['replace those of FirstSearch for s2']],
  ['gives a rule anew', float('End', rule(2, 4, '2b')), ['replace rule 2 of FirstSearch']],
])('the marks on a float that %s', (_, second, marks) => {
  expect(remarksOn(FIRST + second)).toEqual(marks.map((mark) => expect.stringContaining(mark)));
});

test.each(['We use instead', 'For example', 'The remaining rules are', 'Then'])(
  'the words "%s" decide nothing',
  (words) => {
    const [first, second] = [tex`s_1~a_j \to_1 s_2`, tex`s_1~a_k \to_1 s_2`].map((it) => `\\[${it}\\]`);
    const { ruleSets, rules, remarks } = imported(`${first} ${words} ${second}`);
    expect([ruleSets, rules, remarks.map(({ kind }) => kind)]).toEqual([['Imported'], 2, ['doubt']]);
  },
);

test('other forms of rules go to the float that the caption cites, one rule set for each letter', async () => {
  const other = float('Sorting', rule(1, 2, 1), rule(2, 3, 2)).replace('{x}', '{y}');
  const forms = [rule(1, 4, '1a'), rule(1, 5, '1b'), rule(2, 6, '2a')];
  const { source } = imported(FIRST + other + float(tex`After \cref{x}`, ...forms).replace('{x}', '{z}'));
  const { ruleSets } = await loadText(source);
  expect(ruleSets.map(({ name, rules }) => `${name} ${rules.map(({ to }) => to)}`)).toEqual([
    'FirstSearch s2,s3',
    'Sorting s2,s3',
    'FirstSearch1a s4,s6',
    'FirstSearch1b s5,s3',
  ]);
});

test('a refused first rule still starts its rule set', () => {
  const second = float('Relay', tex`s_1~\{a\}?_c \to_1 s_2 & (1) \\`, rule(2, 3, 2));
  expect(imported(FIRST + second).source).toMatch(/ruleset Relay \{[^}]*over a channel/);
});

test('a numbered listing that starts from the initial state again stands alone', () => {
  const listing = list(tex`s_1~a \to_1 s_2`, tex`s_2~a \to_1 s_3`);
  expect(headers(`${listing} Now the sum. ${listing}`)).toEqual(['Imported', 'Imported2']);
});

test.each([
  ['goes on from the initial state', rule(1, 2, 3), 'Imported2'],
  ['starts again in a later state', rule(2, 2, 1), 'Imported2 extends Imported'],
])('a listing whose numbering %s is another rule set', (_, second, header) => {
  const display = (...rules) => tex`\[\begin{array}{lr}${rules.join('')}\end{array}\]`;
  expect(headers(`${display(rule(1, 2, 1), rule(2, 3, 2))} Now the sum. ${display(second)}`)).toEqual([
    'Imported',
    header,
  ]);
});

test('a given name comes before the first caption', () => {
  expect(headers(FIRST + FIRST, { name: 'Mine' })).toEqual(['Mine', 'FirstSearch']);
});

test('rules can extend a rule set that is there', async () => {
  const first = imported(FIRST).source;
  const [base] = (await loadText(first)).ruleSets;
  const { source } = imported(list(tex`s_3~a~b_j \to_1 s_4`), { base, taken: ['FirstSearch'] });
  expect(source).toContain('ruleset Imported extends FirstSearch {\n  states s4\n  objects b_j\n');
  const { ruleSets, diagnostics } = await loadText(first + source, {}, { warnings: false });
  expect([ruleSets[1].rules.length, diagnostics]).toEqual([3, []]);
});

describe('the module at the end suggests as input', () => {
  test.each([
    [
      'what no rule gives',
      [tex`s_1~x(X) \to_1 s_2~y(X) \mid k`, tex`s_2~y(X) \to_1 s_3`],
      'cell 1: s1 x(1) k\n',
    ],
    ['what only its own rules give', [tex`s_1~a(XY1) \to_1 s_1~a(Y1) \mid a(X)`], 'cell 1: s1 a(3) a(1)\n'],
    ['terms that match', [tex`s_1~v(v(R)Y)~t\{\} \to_1 s_2~t\{R\}`], 'cell 1: s1 v(v(1)) t()\n'],
    ['objects of cells that it has', [tex`s_1~g_j~n_7 \to_1 s_2`], 'cell 1: s1 g_3 n_7\n'],
  ])('%s', async (_, rules, line) => {
    const { source } = imported(list(...rules));
    expect(source).toContain(line);
    expect((await loadText(source)).diagnostics.filter(({ severity }) => severity !== 'hint')).toEqual([]);
  });
});
