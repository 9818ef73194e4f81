import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, pmod, ROOT } from './support/pmod';

function verified(sample, check) {
  const args = ['verify', join(ROOT, 'samples', sample), '--check', check, '--format', 'json'];
  return JSON.parse(pmod(args, folderWith()).stdout).checks[0];
}

test.each([
  ['verified/firing-squad.pmod', 'EveryTree', 1 + 2 + 4 + 9 + 20 + 48 + 115],
  ['verified/firing-squad.pmod', 'NoWordNoShot', 199],
  ['election.pmod', 'EveryRing', 6 + 24 + 120 + 720],
  ['verified/token-ring.pmod', 'EveryStart', 5 ** 3 + 5 ** 4 + 5 ** 5],
  ['verified/byzantine.pmod', 'Four', 4 * 2 ** 3],
  ['distributed/echo.pmod', 'InStep', 73],
  ['distributed/echo.pmod', 'WithDelays', 15],
  ['distributed/echo.pmod', 'Rings', 6],
  ['distributed/search.pmod', 'InStep', 73],
  ['distributed/search.pmod', 'Repaired', 15],
  ['distributed/agreement.pmod', 'OneCrash', 4 + 8 + 16 + 32],
  ['distributed/agreement.pmod', 'TwoCrashes', 4 + 8 + 16],
  ['distributed/traitor.pmod', 'ThreeRoutes', 128],
])('in %s, %s holds in all of its cases', (sample, check, cases) => {
  expect(verified(sample, check)).toMatchObject({ verdict: 'holds', families: [{ cases, complete: true }] });
});

test.each([
  ['verified/byzantine-three-fails.pmod', 'Three', 'agreement', 3],
  ['distributed/search-fails.pmod', 'WithDelays', 'shortest', 3],
  ['distributed/agreement-fails.pmod', 'TooFewRounds', 'agreement', 4],
  ['distributed/traitor-fails.pmod', 'TwoRoutes', 'told', 3],
])('in %s, %s fails, and its counterexample shows it when it is run', (sample, check, broken, cells) => {
  const { verdict, property, counterexample, failure } = verified(sample, check);
  expect([verdict, property, failure.cellCount]).toEqual(['fails', broken, cells]);
  expect(pmod(['run', counterexample])).toMatchObject({
    status: 1,
    // In the rest of the message, the counterexample has its picks filled in.
    stderr: expect.stringContaining(failure.message.split(':')[0]),
  });
});
