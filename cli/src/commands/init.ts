import { cpSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { makeFolder } from '#api/node/make-folder';
import { UserError } from '#engine/model/user-error';
import { STARTER_MODULE } from '#engine/notation/starter';
import { tell } from '../support/output';
import { reasonFor } from '../support/system-error';

const DEFAULT_NAME = 'main.pmod';

export const command = new Command('init')
  .description('start a new .pmod file from a small working module')
  .argument('[path]', `the file to make, or a folder to make ${DEFAULT_NAME} in`, '.')
  .option('--samples', 'also copy the samples into a folder beside it')
  .action((path: string, options: { samples?: boolean }) => {
    const file = /\.pmod$/i.test(path) ? path : join(path, DEFAULT_NAME);
    const samples = join(dirname(file), 'samples');
    const taken = [file, ...(options.samples ? [samples] : [])].find(existsSync);
    if (taken) throw new UserError(`${taken} exists already, so nothing was written.`);
    make(file, () => writeFileSync(file, STARTER_MODULE, { flag: 'wx' }));
    if (options.samples)
      make(samples, () => cpSync(join(__dirname, '../samples'), samples, { recursive: true }));
    tell(`Try: pmod run ${/^[\p{L}\d./_-]+$/u.test(file) ? file : `"${file}"`} --trace`);
  });

function make(path: string, write: () => void): void {
  const folder = dirname(path);
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new UserError(`Cannot make ${path}: ${folder} is a file, not a folder.`);
  }
  try {
    makeFolder(folder);
    write();
  } catch (error) {
    throw new UserError(`Cannot make ${path}: ${reasonFor(error)}.`);
  }
  tell(`Made ${path}.`);
}
