import { describe, expect, test } from 'vitest';
import { casesIn, check, expectErrors, inCheck, inModule, inRules } from '../../support/marked';

const whole = (text) => text;

// prettier-ignore
test.each([
  ...casesIn(inRules, [
    ['an arrow without a mode', 's0 a ⟦missing-mode:->⟧ s1', "'->' needs a mode: 'min' or 'max'", 's0 a ->min s1', 's0 a ->max s1'],
    ['a mode that touches the state', 's0 a ->⟦missing-mode:mins1⟧', 'needs a mode', 's0 a ->min s1'],
    ["LaTeX's lowered mode", 's0 a ->⟦missing-mode:_{max}⟧ s1', 'needs a mode', 's0 a ->max s1'],
    ['a misspelled mode', 's0 a ->⟦missing-mode:mix⟧ s1', 'needs a mode'],
    ['half a mode', 's0 a ->min⟦missing-mode:.⟧ s1', 'second part', 's0 a ->min.min s1'],
    ['no arrow', 's0 a ⟦syntax-error:s1⟧', "expected an object or the arrow"],
    ['another arrow', 's0 a ⟦syntax-error:=>⟧min s1', "'->'", 's0 a ->min s1'],
    ['no target state', 's0 a ->⟦syntax-error:min⟧', 'expected a state'],
    ['commas between objects', 's0 a⟦syntax-error:,⟧k ->min s1', 'spaces, not commas', 's0 a k ->min s1'],
    ['a message without a way', 's0 a ->min s1 (a) ⟦syntax-error:repl⟧', "'up', 'down' or 'both'"],
    ['a message without a target', 's0 a ->min s1 (a) ⟦syntax-error:up⟧', "'repl', 'one', 'spread'"],
    ['an open message', 's0 a ->min s1 (a up ⟦syntax-error:repl⟧', "expected ')'"],
    ['a product after a message', 's0 a ->min s1 (a) up repl ⟦syntax-error:k⟧', "guards after a '|'"],
    ['no subscript', 's0 n_ ⟦syntax-error:->⟧min s1', 'Expected a subscript'],
    ['no count', 's0 a^ ⟦syntax-error:->⟧min s1', 'Expected a number'],
    ['no guard', 's0 a ->min s1 ⟦syntax-error:|⟧', 'expected a guard'],
    ['a label without its colon', '⟦syntax-error:5.1⟧ s0 a ->min s1', "ends in ':'", '5.1: s0 a ->min s1'],
    ['a reserved word as a name', 's0 ⟦syntax-error:cell⟧ ->min s1', 'cannot be a name'],
    ['a foreign character', 's0 a ⟦syntax-error:$⟧ ->min s1', "The character '$' cannot"],
    ['LaTeX', '$s_0~a ⟦syntax-error:\\⟧rightarrow_{\\min} s_1$ \\\\', "looks like LaTeX. 'pmod: Paste LaTeX' in VS Code, or the command 'pmod import'"],
    ['a control character', 's0 a ⟦syntax-error:\u0007⟧ ->min s1', 'invisible character U+0007'],
    ['a misspelled keyword', '⟦syntax-error:objcts⟧ b; s0 b ->min s0', "Did you mean 'objects'?", 'objects b; s0 b ->min s0'],
    ['a missing comma', 'objects ⟦syntax-error:b⟧ c; s0 b c ->min s0', 'comma is missing', 'objects b, c; s0 b c ->min s0'],
    ['a drop of nothing', 'drop ⟦syntax-error:s1⟧', "'state' or 'rule'"],
  ]),
  ...casesIn(inModule, [
    ['an undirected arc', 'arcs 1 ⟦syntax-error:-⟧ 2', 'parent to child', 'arcs 1 -> 2'],
    ['half an arc', 'arcs 1 ⟦syntax-error:->⟧', 'expected a cell'],
    ['a range with a hyphen', 'cells 4⟦syntax-error:-⟧6', "'..'", 'cells 4..6'],
    ['a cell line that gives nothing', 'cell ⟦syntax-error:1⟧', "expected ':'"],
    ['contents without a state', 'cell 1: ⟦syntax-error:a⟧^2', 'state must come before'],
    ['contents that start with a subscripted object', 'cell 1: ⟦syntax-error:n⟧_center', 'state must come before'],
    ['an unclosed string', 'cells ⟦syntax-error:"New York⟧', 'closing quote'],
    ['a single equals sign', 'always p: #a ⟦syntax-error:=⟧ 1', "'=='", 'always p: #a == 1'],
    ['ampersands', 'always p: #a>0⟦syntax-error:&&⟧#k>0', "'and'", 'always p: #a>0 and #k>0'],
    ['an exclamation mark', 'always p: ⟦syntax-error:!⟧(#a > 0)', "'not'", 'always p: not (#a > 0)'],
    ['an open bracket', 'always p: (#a > ⟦syntax-error:0⟧', "expected ')'"],
    ['a missing operand', 'always p: #a ⟦syntax-error:>⟧', 'expected a value'],
    ['a property without a name', '⟦syntax-error:always:⟧ #a > 0', 'needs a name', 'always claim: #a > 0'],
    ['a property without a name or a colon', 'always claim: 1 > 0; ⟦syntax-error:finally⟧ state == s1', 'needs a name', 'always claim: 1 > 0; finally claim2: state == s1'],
    ['a nameless property of two words', 'eventually ⟦syntax-error:always⟧ all j: #a@j > 0', 'needs a name', 'eventually always claim: all j: #a@j > 0'],
    ['a nameless property that starts with a call', '⟦syntax-error:always⟧ parent(1, 2)', 'needs a name', 'always claim: parent(1, 2)'],
    ['a nameless property that looks like a label', '⟦syntax-error:possibly:⟧ #a > 0', 'needs a name', 'possibly claim: #a > 0'],
    ['a property name of two words', 'always ⟦syntax-error:at_most⟧: #a < 2', 'one word'],
    ['a property without its colon', 'always ⟦syntax-error:few⟧ #a < 2', "ends in ':'", 'always few: #a < 2'],
    ['a tilde', 'always p: ⟦syntax-error:~⟧(#a > 0)', "'not'", 'always p: not (#a > 0)'],
    ['a bound without steps', 'halts within ⟦syntax-error:5⟧', "expected 'steps'"],
  ]),
  ...casesIn(inCheck, [['graphs of no kind', 'graphs ⟦syntax-error:6⟧ cells', "'up to' or 'random'"]]),
  ...casesIn(whole, [
    ['an unclosed block', '⟦syntax-error:module A⟧ {\n  cells 1\nmodule B {}', 'never closed', 'module A {\n  cells 1\n}\nmodule B {}'],
    ['an unopened block', 'module ⟦syntax-error:A⟧\n  cells 1\n}', "expected '{'", 'module A {\n  cells 1\n}'],
    ['a stray brace', 'module A {}⟦syntax-error:}⟧', 'closes nothing', 'module A {}'],
    ['a misspelled block', '⟦syntax-error:modul⟧ A { cells 1 }', "Did you mean 'module'?", 'module A { cells 1 }'],
    ['an unclosed comment', 'module A {}\n⟦syntax-error:/*⟧ module B {}', 'never closed'],
    ['a module that extends', 'ruleset R {}\nmodule A ⟦syntax-error:extends⟧ R {}', "'uses'", 'ruleset R {}\nmodule A uses R {}'],
    ['a control character before a block', '⟦syntax-error:\u001b⟧ruleset R {\n}\nmodule M uses R {}', 'U+001B'],
    ['LaTeX outside a block', 's_0 a ⟦syntax-error:\\⟧to s_1', 'looks like LaTeX'],
    ['rules outside a block', '⟦misplaced-statement:states s0⟧\ns0 ->min s0', 'inside a block'],
  ]),
])('%s', (_, fixture) => check(fixture));

test('a Windows path with backslashes gets a fix', () =>
  check({
    text: 'import ⟦syntax-error:"lib\\common.pmod"⟧',
    says: 'backslash',
    fixed: 'import "lib/common.pmod"',
    others: { 'lib/common.pmod': '' },
  }));

describe('one broken line leaves the rest analysed', () => {
  test.each([
    ['a broken rule', 's0 a ⟦missing-mode:->⟧ s1'],
    ['an open subscript', 's0 e_{j,k ⟦syntax-error:->⟧min s1'],
    ['a stray closing brace', 's0 n_j⟦syntax-error:}⟧ ->min s1'],
    ['a stray comma', 'objects b⟦syntax-error:,⟧'],
    ['a reserved word first', '⟦syntax-error:check⟧ a ->min s1'],
  ])('%s', (_, line) => expectErrors(inRules(`${line}\n  s0 ⟦unknown-object:z⟧ ->min s1`)));

  test('a broken list still declares what it can', () =>
    expectErrors(inRules('states s3, ⟦syntax-error:?⟧ s4..s6\n  s3 ->min s5; s3 ->min ⟦unknown-state:s7⟧')));

  test('the label of a broken rule is still known', () =>
    expectErrors(`${inRules('5.1: s0 a ⟦missing-mode:->⟧ s1')}ruleset S extends R { drop rule 5.1 }`));

  test('a broken generator does not make its cells unknown', () =>
    expectErrors(inModule('arcs ring(⟦syntax-error:8⟧\n  cell 8: s0')));

  test('a broken header does not make inherited names unknown', () =>
    expectErrors('module M ⟦syntax-error:uses⟧ {\n  s0 a ->min s1\n}'));
});

test('no message speaks of tokens or grammar rules', async () => {
  const errors = await expectErrors(
    inRules('s0 a ->min s1 (a) up ⟦syntax-error:|⟧\n  replace ⟦syntax-error::⟧'),
  );
  for (const { message } of errors) expect(message).not.toMatch(/token|NAME|LABEL|Expecting/);
});
