import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, pmod } from './support/pmod';
import { ALL, SAMPLES } from './support/samples';

/** These stay as the paper printed them. Its trace tables and the files in checks/ test them. */
const isPrinted = (name) => /(neighbors|edge|node)\.pmod$/.test(name);

test.each(ALL.filter((name) => !isPrinted(name) && !name.endsWith('-fails.pmod')))(
  'the properties of %s pass',
  (name) => {
    const args = ['verify', join(SAMPLES, name), '--format', 'json', '--jobs', '1'];
    const { status, stdout } = pmod(args, folderWith());
    const declared = readFileSync(join(SAMPLES, name), 'utf8').match(/(?<=^(module|check) )\w+/gm);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).checks).toMatchObject(
      declared.map((system) => ({ name: system, verdict: expect.stringMatching(/holds|sampled/) })),
    );
  },
);

test.each([
  ['membranes/squares.pmod', ['SquaresUpTo900']],
  ['membranes/divisibility.pmod', ['TwelveByFour', 'Divides']],
  ['neurons/above-one.pmod', ['AboveOne']],
  ['neurons/adder.pmod', ['SevenAndEleven', 'Adder']],
])('the claims of %s are proved', (name, systems) => {
  const { status, stdout } = pmod(['verify', join(SAMPLES, name), '--format', 'json'], folderWith());
  expect(status).toBe(0);
  expect(JSON.parse(stdout).checks).toMatchObject(systems.map((it) => ({ name: it, verdict: 'holds' })));
});
