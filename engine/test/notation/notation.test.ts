import fc from 'fast-check';
import { expect, test } from 'vitest';
import { instantiate } from '#engine/model/instance';
import { ruleText } from '#engine/notation/paper';
import { cellSource, ruleSource } from '#engine/notation/source';
import { arbitraryRuleSet } from '../support/arbitraries';
import { moduleWith } from '../support/modules';

test('a rule and its instance read as in the paper', async () => {
  const { ruleSet } = await moduleWith(
    'cells 1\ns0 a n_j ->min s2 b^2 (p_i) both j (c) up repl | e_{j,k} !n_*',
  );
  const [rule] = ruleSet.rules;
  expect(ruleText(rule)).toBe('s₀ a nⱼ →min s₂ b² (pᵢ)↕ⱼ (c)↑repl | eⱼ,ₖ ¬n_*');
  expect(ruleText(instantiate(rule, '3', ['12', 'hub']))).toBe(
    's₀ a n₁₂ →min s₂ b² (p₃)↕₁₂ (c)↑repl | e_{12,hub} ¬n_*',
  );
});

test('rules that are written out read back the same', async () => {
  const ids = ['1', 'i', 'New "York"'];
  await fc.assert(
    fc.asyncProperty(arbitraryRuleSet(ids), async ({ rules }) => {
      const lines = rules.map((rule) => `${rule.label}: ${ruleSource(rule)}`);
      const { ruleSet } = await moduleWith(`cells ${ids.map(cellSource).join(', ')}\n${lines.join('\n')}`);
      expect(ruleSet.rules).toMatchObject(rules);
    }),
    { seed: 1, numRuns: 50 },
  );
});
