import { expect, test } from 'vitest';
import { importSummary } from '#formats/latex/import/import-latex';
import { imported, list, remarksOn, rulesIn, tex } from '../support';

const rule = (from, object, to = from) => tex`s_{${from}}~${object} \to_{\min} s_{${to}}`;
const state = (number, body) =>
  tex`\begin{enumerate}\setcounter{enumi}{${number - 1}}\item Rules for state $s_${number}$: ${body}\end{enumerate}`;
const FIRST = state(0, list(rule(0, 'a', 1))) + state(1, list(rule(1, 'n_j', 2), rule(1, 'e_{j,k}')));

test('a second group of rules for a state makes an extending rule set', () => {
  const latex = `${FIRST}\\section{A faster \\emph{search}}${state(1, list(rule(1, 'b', 3)))}${state(3, list(rule(3, 'a')))}`;
  expect(imported(latex, { name: 'Search' }).source.split('\nmodule')[0]).toBe(`ruleset Search {
  states s0..s2
  objects a, n_j, e_{j,k}

  0.1: s0 a ->min s1

  1.1: s1 n_j ->min s2
  1.2: s1 e_{j,k} ->min s1
}

// Starts in the section "A faster search".
ruleset Search2 extends Search {
  states s3
  objects b
  drop state s1

  1.1: s1 b ->min s3 // check line 9: the rules from here are taken to replace those of Search for s1

  3.1: s3 a ->min s3
}
`);
});

test('a third group extends the second, and skips names that are taken', () => {
  const again = state(1, list(rule(1, 'b')));
  const { source } = imported(FIRST + again + again, { taken: ['Imported2'] });
  expect(source.match(/^ruleset.*/gm)).toEqual([
    'ruleset Imported {',
    'ruleset Imported3 extends Imported {',
    'ruleset Imported4 extends Imported3 {',
  ]);
});

test('a group whose numbers go on belongs to the same rule set', () => {
  const latex =
    FIRST + state(1, tex`\begin{enumerate}\setcounter{enumii}{2}\item $${rule(1, 'b')}$\end{enumerate}`);
  expect(imported(latex).ruleSets).toEqual(['Imported']);
  expect(rulesIn(latex).at(-1)).toBe('1.3: s1 b ->min s1');
});

test('a later rule under the label of one in the middle replaces that one alone', () => {
  const { source } = imported(tex`${FIRST} We replace one rule: \[ ${rule(1, 'a')} \tag{1.2} \]`);
  expect(source).toContain('ruleset Imported2 extends Imported {\n  replace 1.2: s1 a ->min s1 // check');
});

test('lists that each count from 1 get the numbers of their states', () => {
  expect(rulesIn(list(rule(0, 'a'), rule(0, 'b')) + list(rule(4, 'a')))).toEqual([
    '0.1: s0 a ->min s0',
    '0.2: s0 b ->min s0',
    '4.1: s4 a ->min s4',
  ]);
});

test.each([
  [list(rule(2, 'a', 1), rule(1, 'a', 2)), 'states s1, s2'],
  [list(rule(1, 'a', 0)), 'states s1, s0'],
  [`All cells start in state $s_2$. ${list(rule(1, 'a', 2))}`, 'states s2, s1'],
])('the initial state is the one so called, or else the lowest with rules: %#', (latex, states) => {
  expect(imported(latex).source).toContain(`  ${states}\n`);
});

test('a name with different numbers of subscripts becomes different objects', () => {
  expect(rulesIn(list(rule(0, 'a a_1'), rule(0, 'n n_j'))).map((line) => line.split(' //')[0])).toEqual([
    '1: s0 a a1 ->min s0',
    "2: s0 n' n_j ->min s0",
  ]);
});

test('rules for a block come with only the declarations that it lacks', () => {
  const { source, isFragment } = imported(list(rule(0, 'a b_j', 1)), {
    into: { states: ['s0'], objects: [{ name: 'a', parameters: [] }], rules: [] },
  });
  expect(isFragment).toBe(true);
  expect(source).toBe('states s1\nobjects b_j\n\n1: s0 a b_j ->min s1\n');
});

test('the summary counts what needs a look', () => {
  const latex = `Unlike $${rule(0, 'a')}$ these: ${list(rule(0, 'b'), rule(0, 'a^n'), tex`s_0 c \to s_0`)}`;
  expect(importSummary(imported(latex))).toBe(
    'Imported 2 rules in 1 rule set. Marked with "check": 1 rule. ' +
      'Kept as comments: 1 that could not be read, and 1 taken for examples or prose.',
  );
});

test('unnumbered lists are told apart by the text between them', () => {
  const bullets = (body) => `\\begin{itemize}\\item ${body}\\end{itemize}`;
  const group = (object) => bullets(`State $s_0$: ${bullets(`$${rule(0, object)}$`)}`);
  expect(imported(`First. ${group('a')} ${group('b')}`).ruleSets).toEqual(['Imported']);
  expect(imported(`First. ${group('a')} Second. ${group('b')}`).ruleSets).toEqual(['Imported', 'Imported2']);
});

test('rules that differ only in their cells are not examples of each other', () => {
  expect(rulesIn(`\\[${rule(0, 'u_i')}\\] \\[${rule(0, 'u_j')}\\]`)).toEqual([
    's0 u_i ->min s0',
    's0 u_j ->min s0',
  ]);
});

test.each([
  [tex`Here $\rho = \{ (2) \succ (1) \}$.`, 1],
  ['Rule 2 has priority over rule 1.', 1],
  ['Rule 2 is tried before rule 1.', 1],
  ['The rules have strong priorities.', 1],
  ['The rules are applied in weak priority order.', 0],
  ['Let $n > 1$ and $3 < 4$.', 0],
])('after "%s", the marks for priority are %i', (words, count) => {
  const remarks = remarksOn(list(rule(0, 'a'), rule(0, 'b')) + words);
  expect(remarks).toEqual(Array(count).fill(expect.stringContaining('line 5 speaks of priority')));
});

test.each([
  [
    "idle~go~ack_j~sum(X) \\to_1 busy~go'^2~a1~(go)\\uparrow_j",
    "idle go ack_j sum(X) ->1 busy go'^2 a1 (go) up j",
  ],
  ['idle go ->1 busy Stop', 'idle go ->1 busy Stop'],
  ['idle~ab \\to_1 idle', "idle a b ->1 idle // check line 1: 'ab' is taken for 2 objects"],
  ['idle~bgo \\to_1 idle', "idle b g o ->1 idle // check line 1: 'bgo' is taken for 3 objects"],
  ['idle~ba \\to_1 idle', 'idle b a ->1 idle'],
])('names that the block declares stay whole, or are marked: %s', (latex, expected) => {
  const objects = ['a', 'b', 'ab', 'a1', 'go', "go'", 'Stop'].map((name) => ({ name, parameters: [] }));
  objects.push({ name: 'ack', parameters: ['j'] }, { name: 'sum', parameters: [], partCount: 1 });
  expect(rulesIn(`$${latex}$`, { into: { states: ['idle', 'busy'], objects, rules: [] } })).toEqual([
    expected,
  ]);
});
