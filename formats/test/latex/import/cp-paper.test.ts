import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { heldSource } from '#engine/notation/source';
import { machineOf } from '#engine/run/machine';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { imported } from './support';

const read = (name) => ({ name, text: readFileSync(new URL(`cp-paper/${name}`, import.meta.url), 'utf8') });
const ROADS = 'e(1)(2)(1) e(2)(3)(2) e(3)(1)(3) e(1)(3)(4) e(3)(2)(5) e(2)(1)(6)';

describe.each([
  ['beside it', read],
  ['missing', () => undefined],
])('a paper in the style of cpsystems, with the package %s,', (_, include) => {
  const { source, ruleSets, rules, remarks } = imported(read('paper.tex').text, { include });

  test('is read whole, with no guess', async () => {
    expect([ruleSets, rules]).toEqual([['GreatestCommonDivisor', 'Mean', 'ShortestTour'], 9]);
    expect(remarks.map(({ kind }) => kind)).toEqual(['prose']);
    expect((await loadText(source)).diagnostics.filter(({ severity }) => severity !== 'hint')).toEqual([]);
  });

  test.each([
    ['GreatestCommonDivisor', 'a(1071) a(462)', ['g(21)']],
    ['Mean', 'v(2) v(4) v(9)^2', ['mean(7)', 'sum(1)']],
    ['ShortestTour', `p(h(1) u(n(2) n(3)) c()) ${ROADS}`, ['best(6)']],
  ])('runs %s to its stated result', async (name, input, results) => {
    const loaded = await loadText(
      source.replace(new RegExp(`(?<=uses ${name} [^}]*cell 1: s1).*`), ` ${input}`),
    );
    expect(errorsOf(loaded)).toEqual([]);
    const machine = machineOf(loaded.modules.find((module) => module.name === `${name}Example`));
    machine.run(100);
    expect(machine.isHalted()).toBe(true);
    expect(machine.view(0).objects.map(heldSource)).toEqual(expect.arrayContaining(results));
  });
});
