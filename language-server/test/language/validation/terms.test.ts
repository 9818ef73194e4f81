import { expect, test } from 'vitest';
import { applied, casesIn, check, expectErrors, loadValid, withTerms } from '../../support/marked';

// prettier-ignore
test.each(casesIn(withTerms, [
  ['an unbound product', 's0 x(X) ->1 s1 y(⟦unbound-term-variable:Y⟧)', 'on the left or in a promoter', 's0 x(X) ->1 s1 y(X)'],
  ['an unbound variable in a message', 's0 x(Sum) ->1 s1 (y(⟦unbound-term-variable:Sun⟧)) up repl', "Did you mean 'Sum'?", 's0 x(Sum) ->1 s1 (y(Sum)) up repl'],
  ['an object taken for a variable', 's0 ->1 s1 y(⟦unbound-term-variable:Red⟧)', 'no value', 'objects Red\n  s0 ->1 s1 y(Red)'],
  ['variables run together', 's0 x(X Y) ->1 s1 y(⟦unbound-term-variable:XY11⟧)', "'X Y 2'", 's0 x(X Y) ->1 s1 y(X Y 2)'],
  ['variables run together where they are bound', 's0 x(XY1) ->1 s1 y(⟦unbound-term-variable:Y1⟧) | x(X)', "'XY1' is one name", 's0 x(X Y 1) ->1 s1 y(Y 1) | x(X)'],
  ['a rule without its first state', '⟦syntax-error:x⟧(X) ->1 s1 y(X)', 'state must come before'],
  ['a rule without its second state', 's0 x(X) ->1 ⟦syntax-error:y⟧(X 1)', 'state must come before', 's0 x(X) ->1 s0 y(X 1)'],
  ['contents without a state', 'cell 1: ⟦syntax-error:x⟧(5)', 'state must come before'],
  ['a message that touches its state and lacks a target', 's0 ->1 s1(a) ⟦syntax-error:up⟧', 'target of the message'],
  ['a variable that is only compared', 's0 x(X) ->1 s1 | (X < ⟦unbound-term-variable:Y⟧)', 'comparison binds nothing'],
  ['a variable that only its group compares', 's0 ->1 s1 | !x(Y) !(y(X) (X < ⟦unbound-term-variable:Y⟧))', 'of its group'],
  ['a variable that only an inhibitor has', 's0 ->1 s1 y(⟦unbound-term-variable:X⟧) | !x(X)', 'no value'],
  ['a variable only in braces', 's0 x{⟦unbound-term-variable:X⟧} ->1 s1 x{}', 'Braces bind nothing'],
  ['a variable in no copies', 's0 x(⟦unbound-term-variable:X⟧)^0 ->1 s1', 'count 0'],
  ['_ as a product', 's0 x(_) ->1 s1 y(⟦misplaced-variable:_⟧)', 'cannot be produced', 's0 x(_) ->1 s1 y()'],
  ['_ in a comparison', 's0 x(X) ->1 s1 | (X == 1 ⟦misplaced-variable:_⟧)', 'no value to compare'],
  ['_ in braces', 's0 x{⟦misplaced-variable:_⟧} ->1 s1 x{}', 'leave it out', 's0 x{} ->1 s1 x{}'],
  ['a variable in a cell', 'cell 1: s0 x(⟦misplaced-variable:X⟧)', 'only objects and numbers', 'objects X\n  cell 1: s0 x(X)'],
  ['a variable in a choice', 'pick step 1 cell 1: X=(⟦misplaced-variable:_⟧)', 'only objects and numbers'],
  ['a variable of both kinds', 's0 m_X(⟦misplaced-variable:X⟧) ->1 s1', 'is a subscript'],
  ['a variable outside a part', 's0 ⟦unknown-object:X⟧ ->1 s1', 'only in a part'],
  ['a small variable', 's0 x(⟦unknown-object:v⟧) ->1 s1', 'starts with a capital'],
  ['an undeclared shape', 's0 ⟦unknown-object:a⟧(X) ->1 s1', "declared as 'a', but has 1 part", 'objects a()\n  s0 a(X) ->1 s1'],
  ['too few parts', 's0 ⟦unknown-object:t⟧(X)^2 ->1 s1', "'t()()'", 'objects t()\n  s0 t(X)^2 ->1 s1', 's0 t(X)()^2 ->1 s1'],
  ['no parts', 's0 ⟦unknown-object:m⟧_{j}^2 ->1 s1', 'has no parts', 'objects m_j\n  s0 m_{j}^2 ->1 s1', 's0 m_{j}()^2 ->1 s1'],
  ['an unknown term', 's0 ⟦unknown-object:q⟧_j(X)(Y) ->1 s1', "'q()()' is not declared", 'objects q_j()()\n  s0 q_j(X)(Y) ->1 s1'],
  ['a message without its way', 's0 ->1 s1 ⟦unknown-object:a⟧(k)', 'needs a way and a target'],
  ['joined objects before a part', 's0 ⟦joined-objects:ax⟧(1) ->1 s1', "'a x'", 'objects ax()\n  s0 ax(1) ->1 s1', 's0 a x(1) ->1 s1'],
  ['a term without its subscript', 's0 ⟦wrong-subscript-count:m(X)^2⟧ ->1 s1', "'m_j()'", 's0 m_j(X)^2 ->1 s1'],
  ['an undeclared shape in a property', 'always p: #x(⟦unknown-object:a⟧(1)) > 0', 'a', 'objects a()\n  always p: #x(a(1)) > 0'],
  ['a declaration with contents', 'objects ⟦invalid-declaration:v(X){}⟧', 'empty round brackets', 'objects v()()'],
  ['a shape declared twice', 'objects ⟦repeated-declaration:x()⟧, x', "'x()' is already", 'objects x'],
  ['braces only on the left', 's0 ⟦unpaired-braces:t(X){1}⟧ ->+ s1 a', 'right side has none', 's0 t(X){1} ->+ s1 a t(X){}', 's0 t(X)(1) ->+ s1 a'],
  ['braces only on the right', 's0 y{1} ->+ s1 ⟦unpaired-braces:x{1}⟧ y{}', 'left side has none', 's0 x{} y{1} ->+ s1 x{1} y{}'],
  ['braces out of order', 's0 x{1} y{} ->+ s1 ⟦unpaired-braces:y{1}⟧ x{}', 'in order', 's0 x{1} y{} ->+ s1 x{} y{1}'],
  ['braces on another object', 's0 x{1} ->+ s1 ⟦unpaired-braces:y{2}⟧', 'only inside their braces', 's0 x{1} ->+ s1 x{2}'],
  ['braces beside another round part', 's0 t(X){} ->+ s1 ⟦unpaired-braces:t(X 1){1}⟧', 'is paired with', 's0 t(X){} ->+ s1 t(X){1}'],
  ['braces in a guard', 's0 ->1 s1 | x⟦misplaced-braces:{1}⟧', 'two sides', 's0 ->1 s1 | x(1)'],
  ['braces in a part', 's0 y(x⟦misplaced-braces:{1}⟧) ->1 s1', 'not inside'],
  ['braces in a message', 's0 ->1 s1 (x⟦misplaced-braces:{}⟧) up repl', 'a message'],
  ['braces in a cell', 'cell 1: s0 x⟦misplaced-braces:{1}⟧', 'two sides', 'cell 1: s0 x(1)'],
  ['braces with a count', 's0 ⟦misplaced-braces:x{1}^2⟧ ->1 s1 x{}', 'one copy'],
  ['max on empty braces', 's0 x{} ->⟦max-on-empty-left:max⟧ s1 x{1}', 'in the braces', 's0 x{} ->min s1 x{1}', 's0 x{} ->+ s1 x{1}'],
  ['a group without its !', 's0 ->1 s1 | ⟦invalid-guard:(a k)⟧', 'is a comparison', 's0 ->1 s1 | !(a k)'],
  ['an empty group', 's0 ->1 s1 | ⟦invalid-guard:!()⟧', 'always matches'],
  ['a group in a group', 's0 ->1 s1 | !(a ⟦invalid-guard:!(k)⟧)', 'no further group'],
  ['units in a group', 's0 ->1 s1 | !(⟦invalid-guard:3⟧)', 'only in parts'],
  ['brackets in a comparison', 's0 x(X) ->1 s1 | (⟦invalid-guard:(X)⟧ < 2)', 'like a part'],
  ['a counted inhibitor', 's0 ->1 s1 | !⟦counted-inhibitor:x(a^2)^2⟧', 'no count', 's0 ->1 s1 | !x(a^2)', 's0 ->1 s1 | !(x(a^2)^2)'],
  ['a wildcard in a part', 's0 x(n_⟦misplaced-wildcard:*⟧) ->1 s1', 'only in an inhibitor'],
  ['a variable as a count', 's0 x(X) ->1 s1 a^⟦syntax-error:X⟧', 'A count is a number'],
  ['too many units', 's0 x(⟦number-too-large:9007199254740991 1⟧) ->1 s1', 'at most'],
  ['two values for a variable', 'pick step 1 cell 1: X=(1) ⟦invalid-choice:X⟧=(2)', 'already has a value'],
  ['the instance before the first', 'pick step 1 cell 1: #⟦invalid-choice:0⟧', "'#1'"],
  ['a mixed mode', 's0 ->⟦missing-mode:1.min⟧ s1', 'two-part'],
  ['another number as a mode', 's0 ⟦missing-mode:->⟧2 s1', "'1' or '+'"],
  ["LaTeX's lowered +", 's0 ->⟦missing-mode:_{+}⟧ s1', 'needs a mode', 's0 ->+ s1'],
  ['a pasted +', 's0 →⟦pasted-character:₊⟧ s1', 'subscript', 's0 →+ s1'],
  ['a space before a part', 's0 x⟦syntax-error: (⟧X) ->1 s1', 'no space', 's0 x(X) ->1 s1'],
  ['a space before a declared part', 'objects v⟦syntax-error: (⟧)', 'no space', 'objects v()'],
  ['a count before a part', 'cell 1: s0 x^2⟦syntax-error:(⟧1)', 'before its count'],
  ['commas in a part', 'cell 1: s0 x(a⟦syntax-error:,⟧ k)', 'not commas', 'cell 1: s0 x(a k)'],
  ['an empty count', 's0 x(1^{⟦syntax-error:}⟧) ->1 s1', 'Expected a number'],
  ['an open part', 's0 x(X ⟦syntax-error:->⟧1 s1', "Expected ')'"],
  ['open braces', 's0 x{1 ⟦syntax-error:->⟧1 s1 x{}', "Expected '}'"],
  ["the papers' X_", 's0 x(X⟦syntax-error:_⟧) ->1 s1', 'put a space', 's0 x(X _) ->1 s1'],
  ['a comparison that touches', 's0 ->1 s1 | x(X)⟦syntax-error:(⟧X < 2)', 'needs a space', 's0 ->1 s1 | x(X) (X < 2)'],
  ['a comparison with =', 's0 x(X) ->1 s1 | (X ⟦syntax-error:=⟧ 2)', "'=='", 's0 x(X) ->1 s1 | (X == 2)'],
  ['commas for parts', 's0 t(X⟦syntax-error:,⟧Y) ->1 s1 x(X)', 'its own brackets', 's0 t(X)(Y) ->1 s1 x(X)'],
  ['commas for parts, around a term', 'cell 1: s0 t(3⟦syntax-error:,⟧ x(a k))^2', 'its own brackets', 'cell 1: s0 t(3)(x(a k))^2'],
  ['commas for parts in a declaration', 'objects v(⟦syntax-error:,⟧,)', 'its own brackets', 'objects v()()()'],
  ['commas for parts in a property', 'always p: #t(1⟦syntax-error:,⟧ _) > 0', 'its own brackets', 'always p: #t(1)(_) > 0'],
  ['a plus', 's0 x(X) ->1 s1 y(X⟦syntax-error:+⟧1)', "'X 1' is X plus one", 's0 x(X) ->1 s1 y(X 1)'],
  ['a plus in a comparison', 's0 x(X) y(Y) ->1 s1 | (X ⟦syntax-error:+⟧ Y < 9)', 'with a space', 's0 x(X) y(Y) ->1 s1 | (X Y < 9)'],
  ['a plus between objects', 's0 x(X) ⟦syntax-error:+⟧ a ->1 s1', 'with a space', 's0 x(X) a ->1 s1'],
  ['a factor', 's0 x(X) ->1 s1 y(⟦syntax-error:2*X⟧)', "'X^2' is twice X", 's0 x(X) ->1 s1 y(X^2)'],
  ['a factor after an object', 'cell 1: s0 ⟦syntax-error:a * 3⟧', 'with a count', 'cell 1: s0 a^3'],
  ['a factor before an object', 's0 ⟦syntax-error:2*a⟧ ->1 s1', 'with a count', 's0 a^2 ->1 s1'],
  ['a tilde', 's0 ->1 s1 | a ⟦syntax-error:~⟧k', "with '!'", 's0 ->1 s1 | a !k'],
  ['a tilde after the bar', 's0 ->1 s1 | ⟦syntax-error:~⟧k', "with '!'", 's0 ->1 s1 | !k'],
  ['a tilde without a bar', 's0 ->1 s1 a ⟦syntax-error:~⟧k', "with '!'", 's0 ->1 s1 a | !k'],
  ['a word for !', 's0 ->1 s1 | ⟦unknown-object:not⟧ k', "with '!'", 's0 ->1 s1 | !k'],
  ['a word between guards', 's0 ->1 s1 | a ⟦unknown-object:and⟧ k', 'by spaces', 's0 ->1 s1 | a k'],
  ['an inhibitor without a bar', 's0 ->1 s1 (a) up repl ⟦syntax-error:¬⟧k', 'after a bar', 's0 ->1 s1 (a) up repl | ¬k'],
  ['a comparison without a bar', 's0 x(X) ->1 s1 a ⟦syntax-error:(⟧X 1 < 3)', 'after a bar', 's0 x(X) ->1 s1 a | (X 1 < 3)'],
  ['a doubled bar', 's0 ->1 s1 |⟦syntax-error:|⟧ a', "one '|'", 's0 ->1 s1 | a'],
  ['a bar for each guard', 's0 ->1 s1 |a⟦syntax-error:|⟧k', "one '|'", 's0 ->1 s1 |a k'],
  ['ampersands between guards', 's0 ->1 s1 | a ⟦syntax-error:&&⟧ !k', 'by spaces', 's0 ->1 s1 | a !k'],
  ['a comparison without brackets', 's0 x(X Y) ->1 s1 | X ⟦syntax-error:<⟧ Y', 'stands in brackets'],
]))('%s', (_, fixture) => check(fixture));

test.each([
  ['s0 x(X) ->1 s1 y(X⟦syntax-error:-⟧1)', "match it on the left: 'a(X 1)"],
  ['s0 x(X) ->1 s1 y(X⟦syntax-error:/⟧2)', 'two halves'],
  ['s0 x(X) y(Y) ->1 s1 y(X⟦syntax-error:*⟧Y)', 'which is a number'],
  ['s0 x(X) ->1 s1 y(2⟦syntax-error:*⟧x(X))', 'with a count'],
  ['s0 ->1 s1 | a ⟦syntax-error:||⟧ k', 'two rules'],
  ['s0 ->1 s1 | a ⟦unknown-object:or⟧ k', 'two rules'],
  ['s0 a ⟦syntax-error:!⟧k ->1 s1', 'at the end of the rule'],
  ['s0 a ⟦syntax-error:|⟧ k ->1 s1', 'stand last'],
])('%s has advice, but no one meaning to fix it to', async (line, advice) => {
  const [{ message, fixes = [] }] = await expectErrors(withTerms(line));
  expect([message, fixes]).toEqual([expect.stringContaining(advice), []]);
});

test('a rule set that is not found makes no variable unbound', () =>
  expectErrors(
    'module M uses ⟦unknown-rule-set:R⟧ { s0 ->1 s1 x(A); cells 1; cell 1: s0 x(A); pick step 1 cell 1: X=(A) }',
  ));

test('one name may have other subscripts in another shape, in another rule set too', async () =>
  expect(await expectErrors(`ruleset O { objects m, x_j }\n${withTerms('cell 1 uses O')}`)).toEqual([]));

test.each([
  ['s0 ->1 s1 y(X) | x(X) !x(X1 _)', 's0 ->1 s1 y(X) | x(X) !x(X 1 _)'],
  ['s0 x(X) x(Y) y(XY) ->1 s1', 's0 x(X) x(Y) y(X Y) ->1 s1'],
  ['s0 x(X) y(X1) ->1 s1 x(X1)', undefined],
  ['s0 x(X1Y) ->+ s1 | x(X)', 's0 x(X 1 Y) ->+ s1 | x(X)'],
  ['s0 x(X) ->1 s1 | !x(X1Y)', 's0 x(X) ->1 s1 | !x(X 1 Y)'],
  ["s0 x(X') ->1 s1 | !(x(X'Y11) a)", "s0 x(X') ->1 s1 | !(x(X' Y 2) a)"],
  ['s0 x(X1Y) ->1 s1 y(X1Y)', 's0 x(X 1 Y) ->1 s1 y(X 1 Y)'],
  ['s0 x(X) y(XY) ->1 s1', 's0 x(X) y(X Y) ->1 s1'],
  ['always p: #t(X)(X1Y) == 0', 'always p: #t(X)(X 1 Y) == 0'],
  ['s0 x(X) y(X2) y(MAX) y(ID) y(Y1) ->1 s1', undefined],
])('a variable that is made of others gets a warning: %s', async (rule, fixed) => {
  const { diagnostics } = await loadValid(withTerms(rule));
  const found = diagnostics.map(({ code, fixes }) => [code, applied(withTerms(rule), fixes[0].edits)]);
  expect(found).toEqual(fixed ? [['joined-variables', withTerms(fixed)]] : []);
});
