// Terms and the new statements of a check reserve no word and no spelling. Each line here is valid without them.
import { expect, test } from 'vitest';
import { ruleSource } from '#engine/notation/source';
import { formatText } from '#language-server/language/formatting/format-text';
import { loadValid, meaningOf } from '../../support/marked';

const NAMES =
  'eventually, possibly, fair, assume, loop, next, leads, each, distinct, in, trees, columns, labels, encoding';
const inBlock = (kind, lines) =>
  `${kind} M {\n  states s0, s1, ${NAMES}\n  objects f, x, X, Y, n_j, up, repl, ${NAMES},\n    fair1\n  ${lines}\n}\n`;

async function loaded(kind, lines) {
  const text = inBlock(kind, lines);
  const [written, formatted] = [await loadValid(text), await loadValid(formatText(text))];
  const [system] = [...written.modules, ...written.checks];
  expect(meaningOf([...formatted.modules, ...formatted.checks])).toEqual(meaningOf([system]));
  return system;
}

test.each([
  ['s0 ->min s1 f(x) up repl', 's0 ->min s1 f (x) up repl'],
  ['s0 ->min s1(x)up repl(f)down j(X)↕1', 's0 ->min s1 (x) up repl (f) down j (X) both 1'],
  ['s0 n_j ->min s1 n_j(n _ j) up j', 's0 n_j ->min s1 n_j (n_j) up j'],
  ['s0 ->min s1 n_{i}(X Y) both one', 's0 ->min s1 n_i (X Y) both one'],
  ['s0 ->min s1 f^{2}() up "a b"', 's0 ->min s1 f^2 () up "a b"'],
  ['s0 ->min s1 up(up repl) up up', 's0 ->min s1 up (up repl) up up'],
  ['s0 X Y^2 n_X ->max s1 X(Y) down X | Y !X', 's0 X Y^2 n_X ->max s1 X (Y) down X | Y !X'],
  ['s0 n _ j ->min s _ 1 | ! n _ *', 's0 n_j ->min s1 | !n_*'],
  ['fair ->min fair', 'fair ->min fair'],
  ['eventually fair ->min loop', 'eventually fair ->min loop'],
  ['assume n_j ->min possibly(x) up leads', 'assume n_j ->min possibly (x) up leads'],
  ['eventually: possibly f ->min s0', 'possibly f ->min s0'],
  ['1: s0 ->min s0; possibly before 1: fair f ->min s0', 'fair f ->min s0'],
])('the rule %s is still %s', async (written, meant) => {
  const { ruleSet } = await loaded('module', `cells 1, "a b"\n  ${written}`);
  expect(ruleSource(ruleSet.rules[0])).toBe(meant);
});

test('the new words are still names of properties, cells and picks', async () => {
  const { properties, structure, setups } = await loaded(
    'module',
    `cells 1, labels, columns, fair
     arcs 1 -> labels, columns -> 1,
       fair -> 1
     cell 1: loop X^2 fair
     always eventually: state == eventually or state@1 == leads
     always leads: (#n _ 1 > 0)or(state == s _ 1)and not(#X*(1) == 2)`,
  );
  expect(properties.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    'always eventually',
    'always leads',
  ]);
  expect(structure.arcs).toHaveLength(6);
  expect(setups.get(0)).toMatchObject({
    state: 'loop',
    contents: [{ name: 'X', count: 2 }, { name: 'fair' }],
  });

  const check = await loaded('check', 'graphs up to 5 cells; pick each; pick in, distinct; cell each: fair');
  expect(check.picks).toEqual(['each', 'in', 'distinct']);
  expect(check.numberPicks).toBeUndefined();
});

test('a list goes on into a line that is only a new word', async () => {
  const { ruleSets } = await loadValid('ruleset R {\n  objects a,\n    fair\n}');
  expect(ruleSets[0].objects.map(({ name }) => name)).toEqual(['a', 'fair']);
});
