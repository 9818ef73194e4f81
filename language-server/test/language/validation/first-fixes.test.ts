import { expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { configurationsOf } from '../../../../engine/test/support/configuration';
import { afterFirstFixes, applied, loadValid } from '../../support/marked';

/** What cell 1 holds when the run halts. */
const endOf = async (text) =>
  configurationsOf(machineOf((await loadValid(text)).modules[0]), 9).at(-1)[1].objects;

const ruleSet = (lines) => `ruleset R { ${lines} }`;

// prettier-ignore
test.each([
  ["a'", 'a'], ['no', 'n_j'], ['nack', 'ack'], ['a2', 'a'], ['a2', 'a1'], ['voted', 'vote'], ['sent', 'send'],
  ['A', 'a'], ['token2', 'token1'], ['ack', 'a, c, k, done'], ['a', 'a()'], ['a(1)', 'a()()'],
])('%s beside %s is declared', async (name, declared) => {
  const rule = `s ${name} ->min s`;
  expect(await afterFirstFixes(ruleSet(`states s; objects ${declared}; ${rule}`))).toBe(
    ruleSet(`states s; objects ${declared}; objects ${name.replace('(1)', '()')}; ${rule}`),
  );
});

// prettier-ignore
test.each([
  ['tokn', 'token', 'token'], ['tokne', 'token', 'token'], ['tokken', 'token', 'token'], ['Token', 'token', 'token'],
  ['nj', 'n_j', 'n_j'], ['ak', 'a, k', 'a k'],
])('%s beside %s is a slip', async (name, declared, meant) => {
  const text = (used) => ruleSet(`states s; objects ${declared}; s ${used} ->min s`);
  expect(await afterFirstFixes(text(name))).toBe(text(meant));
});

test.each([
  ['states s1‸; s1 ->min s2', ', s2'],
  ['states s1‸; s1 ->min s0; s0 ->min s1', ', s0'],
  ['states s1‸; s2 ->min s1', ', s2'],
  ['states ‸s1; s0 ->min s1', 's0, '],
  ['states s1‸; cells 1; always p: state != s2', ', s2'],
  ['objects ack‸; cells 1; always p: #nack == 0', '; objects nack'],
  ['objects a; cells hub1‸; always p: #a@hub2 == 0', ', hub2'],
  ['cells 1, ‸3..4; arcs 1 -> 2', '2, '],
  ['cells 3, 1‸; arcs 1 -> 2', ', 2'],
  ['states s; objects x()‸; s x(X) ->1 s x(Red)', '; objects Red'],
])('%s gains %j', async (lines, gained) => {
  const text = `module M { ${lines} }`;
  expect(await afterFirstFixes(text.replace('‸', ''))).toBe(text.replace('‸', gained));
});

test.each([
  ['e()(), b()', 's0 e(X,Y) ->1 s1 b(X)', 'e(3,4)', { 'b(3)': 1 }],
  ['a(), b()', 's0 a(X) ->1 s1 b(2*X+1)', 'a(3)', { 'b(7)': 1 }],
  ['a(), g()', 's0 a(X) ->1 s2 g(X)', 'a(3)', { 'g(3)': 1 }],
  ['a(), b()', 's0 a(X) ->+ s1 b(X)', 'a(3)\n a(5)\n a(7)', { 'b(3)': 1, 'b(5)': 1, 'b(7)': 1 }],
  ['a(), b(), c', 's0 a(X) ->1 s1 b(X)\n || c', 'a(3) c', { 'b(3)': 1, c: 1 }],
  ['a, ack, n_j', "s0 a ->min s0 a'; s0 n_j ->min s0 no nack", 'a n_1', { "a'": 1, nack: 1, no: 1 }],
])('with %s, the first fixes make %s run as it was meant', async (objects, rules, contents, expected) => {
  const text = `module M {\n states s0, s1\n objects ${objects}\n ${rules}\n cells 1\n cell 1: s0 ${contents}\n}`;
  expect(await endOf(await afterFirstFixes(text))).toEqual(expected);
});

test('X1Y keeps its meaning until the fix of its warning is taken', async () => {
  const text = 'module M { states s; objects a(); s a(X1Y) ->+ s | a(X); cells 1; cell 1: s a(3) a(5) a(9) }';
  const [{ fixes }] = (await loadValid(text)).diagnostics;
  expect(await endOf(text)).toEqual({ 'a(9)': 1 });
  expect(await endOf(applied(text, fixes[0].edits))).toEqual({ 'a(3)': 1 });
});

test("an imported declaration decides what a part's commas mean", async () => {
  const text = (contents) => `import "r.pmod"\nmodule M uses R { cells 1; cell 1: s ${contents} }`;
  const others = { 'r.pmod': ruleSet('states s; objects one(), two()()') };
  expect(await afterFirstFixes(text('one(1, 2) two(1, 2)'), others)).toBe(text('one(1 2) two(1)(2)'));
});
