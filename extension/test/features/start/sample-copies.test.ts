import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../cli/test/support/pmod';
import { copySamples } from '../../../src/features/start/sample-copies';

const originals = () => folderWith({ 'first.pmod': 'first', 'more/second.pmod': 'second' });
const read = (...path) => readFileSync(join(...path), 'utf8');

test('adds the samples that are missing, and keeps an edited one', async () => {
  const home = folderWith({ 'samples/first.pmod': 'mine' });
  const copies = await copySamples(originals(), home);
  expect([copies, read(copies, 'first.pmod'), read(copies, 'more/second.pmod')]).toEqual([
    join(home, 'samples'),
    'mine',
    'second',
  ]);
});

test("stays out of a folder 'samples' that holds something else", async () => {
  const home = folderWith({ 'samples/blood.csv': '' });
  expect(await copySamples(originals(), home)).toBe(join(home, 'pmod-samples'));
  expect(readdirSync(join(home, 'samples'))).toEqual(['blood.csv']);
});

test('says where it cannot write', async () => {
  const home = folderWith({ samples: '', 'pmod-samples': '' });
  await expect(copySamples(originals(), home)).rejects.toThrow(/cannot be copied to .*pmod-samples/);
});
