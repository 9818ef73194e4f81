import { expect, it } from 'vitest';
import { bindingsText, groundRule } from '../../src/history/wording';
import { mismatchText } from '../../src/notation/mismatch';
import { multisetText, ruleText } from '../../src/notation/paper';
import { heldSource } from '../../src/notation/source';
import { machineOf } from '../../src/run/machine';
import { errorsOf, loadText } from '#language';

/** The rules are in a rule set of their own, which cannot know the `cell` line. */
async function started(rules, contents) {
  const loaded = await loadText(`ruleset R {
    states s0, s1
    objects a, v(), w(), x(), r()()
    ${rules}
  }
  module M uses R {
    cells 1
    cell 1: s0 ${contents}
  }`);
  expect(errorsOf(loaded)).toEqual([]);
  const [module] = loaded.modules;
  return { module, rule: module.ruleSet.rules[0], machine: machineOf(module) };
}

it.each([
  ['s0 v(X) ->1 s1 w(X)', 'v(0)', 'w(0)'],
  ['s0 v(X) ->1 s1 w(X)', 'v(λ)', 'w(0)'],
  ['s0 v(X a) ->1 s1 w(X)', 'v(a)', 'w(λ)'],
  ['s0 w(X) ->1 s1 x(X)\ns0 v(X) ->1 s1 w(X)', 'v() v(a)', 'v(a) w(λ)'],
  ['s1 w(X) ->1 s1 x(X)\ns1 v(X) ->1 s1 w(X)', 'x() v(a)', 'v(a) x(λ)'],
  ['s0 v(X) w(X Y) ->1 s1 r(X)(Y)', 'v() w() w(a)', 'r(0)(λ) w(a)'],
  ['s0 a ->1 s1 v(w() x())\ns1 x(a) ->1 s1', 'a', 'v(w(0) x(λ))'],
])('shows the empty parts of %s on %s as %s, which can be typed back', async (rules, contents, shown) => {
  const { machine } = await started(rules, contents);
  machine.run(1);
  const { objects } = machine.view(0);
  expect(multisetText(objects)).toBe(shown);
  const released = shown.replace(/\([0λ]\)/g, '()');
  expect(objects.map(heldSource).join(' ')).toBe(released);
  expect((await started(rules, shown)).machine.view(0).objects.map(heldSource).join(' ')).toBe(released);
});

it('spells a rule, its instance and its bindings alike', async () => {
  const text = 's0 v(X) w(Y) ->1 s1 x() r(X)(Y) | (X <= 0) (Y <= a)';
  const { module, rule, machine } = await started(text, 'v() w() w(a^2)');
  const [match] = machine.matches(0, rule);
  expect(ruleText(rule)).toBe('s₀ v(X) w(Y) →1 s₁ x(0) r(X)(Y) | (X ⊆ 0) (Y ⊆ a)');
  expect(bindingsText(module.structure, rule, match)).toBe('X=0, Y=λ');
  expect(ruleText(groundRule(module.structure, { ...match, cell: 0, rule }))).toBe(
    's₀ v(0) w(λ) →1 s₁ x(0) r(0)(λ) | (0 ⊆ 0) (λ ⊆ a)',
  );
});

it.each([
  ['s0 v(0) ->1 s1', 'a', 'lacks v(0)'],
  ['s0 v(X 1) ->1 s1', 'v()', 'v(0) is no v(X 1): (0) does not match (X 1)'],
  ['s0 v(X a) ->1 s1', 'v()', 'v(λ) is no v(X a): (λ) does not match (X a)'],
  ['s0 v(X) ->1 s1 | (2 <= X)', 'v()', '(2 ⊆ X) does not hold of 2 and 0'],
])('says why %s does not match %s', async (text, contents, reason) => {
  const { rule, machine } = await started(text, contents);
  expect(mismatchText(machine.mismatch(0, rule))).toBe(reason);
});
