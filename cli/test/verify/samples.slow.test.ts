import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadFile } from '#language/node';
import { folderWith, pmod, ROOT } from '../support/pmod';

const CHECKS = join(ROOT, 'samples/disjoint-paths/checks');

function verified(name) {
  const { status, stdout } = pmod(['verify', join(CHECKS, name), '--format', 'json'], folderWith());
  return { status, checks: JSON.parse(stdout).checks };
}

test.each([
  ['printed.pmod', 2],
  ['repaired.pmod', 6],
])('%s holds', (name, count) => {
  const { status, checks } = verified(name);
  expect([status, checks.map(({ verdict }) => verdict)]).toEqual([0, Array(count).fill('holds')]);
});

test.each([
  ['node-disjoint-fails.pmod', 'nodeDisjoint', [6]],
  ['only-paths-fails.pmod', 'onlyPaths', [5, 7]],
])('%s fails, and each counterexample fails when it is run', (name, property, cellCounts) => {
  const { status, checks } = verified(name);
  expect([status, checks]).toMatchObject([
    1,
    cellCounts.map((cellCount) => ({ property, failure: { cellCount } })),
  ]);
  for (const { counterexample, failure } of checks)
    expect(pmod(['run', counterexample])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(failure.message),
    });
});

test('Euclid’s rules are not confluent on three numbers', () => {
  const { status, checks } = verified('../../terms/gcd-of-three-fails.pmod');
  expect([status, checks]).toMatchObject([1, [{ property: 'confluent' }]]);
  expect(checks[0].failure.message).toMatch(/'gcd\(1\)'.*'gcd\(2\)'/);
});

test.each([
  ['sorting', ' | !v(X 1 _)', '', 'SelectionSorts', 'ordered'],
  ['sorting', '(Y < X)', '(Y <= X)', 'RankingSorts', 'ranked'],
  ['arithmetic', 'gcd(X)', 'gcd(1)', 'GcdDivides', 'greatest'],
  ['arithmetic', 'gcd(X)', 'gcd(X X)', 'GcdDivides', 'divides'],
  ['subset-sum', '(V W <= T)', '(V W < T)', 'AgreesWithDefinition', 'decides'],
  ['salesman', '(D < C)', '(C < D)', 'FindsCheapest', 'cheapest'],
])('the check of terms/%s.pmod notices if %j becomes %j', (name, right, wrong, check, property) => {
  const text = readFileSync(join(ROOT, `samples/terms/${name}.pmod`), 'utf8');
  const folder = folderWith({ 'm.pmod': text.replace(right, wrong).replace(/^ *confluent.*$/gm, '') });
  const { stdout } = pmod(['verify', 'm.pmod', '--check', check, '--format', 'json'], folder);
  expect(JSON.parse(stdout).checks).toMatchObject([{ name: check, property }]);
});

test('the full checks state what the small ones do, for each rule set and its optimization', async () => {
  const summariesOf = async (name) =>
    (await loadFile(join(CHECKS, name))).checks
      .filter(({ families }) => families.length > 0)
      .map(({ ruleSet, families, properties }) => [
        ruleSet.name,
        families[0].maxCells,
        properties.map((it) => it.source),
      ]);
  expect(await summariesOf('repaired-full.pmod')).toEqual(
    (await summariesOf('repaired.pmod')).flatMap(([rules, cells, properties]) =>
      ['', 'Optimized'].map((variant) => [rules + variant, cells + 1, properties]),
    ),
  );
});
