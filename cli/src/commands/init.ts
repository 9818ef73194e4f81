import { writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { STARTER_MODULE } from '#engine/notation/starter';

export const command = new Command('init')
  .description('start a new .pmod file from a small working module')
  .argument('[file]', 'the file to make', 'main.pmod')
  .action((file: string) => writeFileSync(file, STARTER_MODULE, { flag: 'wx' }));
