import fc from 'fast-check';
import { expect, test } from 'vitest';
import { takesNothing } from '#engine/model/parts';
import { ruleSource } from '#engine/notation/source';
import { rulesLatex } from '#formats/latex/export/rules';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { arbitraryRuleSet } from '../../../../engine/test/support/arbitraries';
import { awkwardRuleSet } from '../../support/awkward';
import { arbitraryTermModule } from '../../../../engine/test/support/term-arbitraries';
import { imported } from './support';

/** Priority holds among the rules of one state, so that is the order to keep. */
function meaningOf({ name, states, rules }) {
  const byState = rules.toSorted((a, b) => (a.from < b.from ? -1 : Number(a.from > b.from)));
  return { name, initial: states[0], rules: byState.map((rule) => `${rule.label}: ${ruleSource(rule)}`) };
}

/** The language refuses a `max` that would never end. */
const canBeWritten = ({ rules }) => !rules.some((rule) => rule.mode.endsWith('max') && takesNothing(rule));

async function roundTrip(ruleSets) {
  const { source, remarks } = imported(rulesLatex(ruleSets));
  expect(remarks).toEqual([]);
  const loaded = await loadText(source, {}, { warnings: false });
  expect(errorsOf(loaded)).toEqual([]);
  return loaded.ruleSets;
}

test.each([
  ['plain names', arbitraryRuleSet()],
  ['awkward names', awkwardRuleSet],
  [
    'terms',
    arbitraryTermModule()
      .map(({ ruleSet }) => ruleSet)
      .filter(canBeWritten),
  ],
])('export then import gives the same rules, with %s', async (_, arbitrary) => {
  const property = fc.asyncProperty(
    arbitrary,
    arbitraryRuleSet(['1'], { name: 'Other', maxRules: 3 }),
    async (...ruleSets) => {
      expect((await roundTrip(ruleSets)).map(meaningOf)).toEqual(ruleSets.map(meaningOf));
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

test('descriptions come back, and rules without labels get their numbers', async () => {
  const { ruleSets } = await loadText(`ruleset Relay {
    states s3, s1
    objects a
    s3 a ->min s1 // 100% of a_j → α, "once" & for all
    3.1: s3 ->min s1
    s1 a ->max s1
  }`);
  const [{ rules }] = await roundTrip(ruleSets);
  expect(rules.map(({ label, description }) => [label, description])).toEqual([
    ['3.1a', '100% of a_j → α, "once" & for all'],
    ['3.1', undefined],
    ['1.1', undefined],
  ]);
});

test('terms come back whose spelling a paper would leave open', async () => {
  const { ruleSets } = await loadText(`ruleset Awkward {
    states s, S
    objects a, X, X(), sum(), s()(), v_j
    1: s sum(11 2 3 X Acc Y1) X(_^2)^2 ->1 S s(Acc Y1')(1 1) X (X) up i | s(Y1')() (a <= λ) !v_k
    2: S s(A){a} ->+ s s(A){A^2} | !((A == X)) !(a)
  }`);
  expect((await roundTrip(ruleSets)).map(meaningOf)).toEqual(ruleSets.map(meaningOf));
});
