import { Command } from 'commander';
import { UserError } from '#engine/model/user-error';
import { counted } from '#engine/text/words';
import { formatFile } from '../format/format-file';
import { encodingOption } from '../support/encoding-option';
import { EXIT } from '../support/exit';
import { print, tell } from '../support/output';
import { expandWildcards } from '../support/wildcards';

export const command = new Command('format')
  .description('lay out files in place, and list those that changed')
  .argument('<files...>', '.pmod files, also with the wildcards *, ? and **')
  .option('--check', 'change nothing: list the files that would change, and fail if there are any')
  .addOption(encodingOption('convert the files to UTF-8 from this encoding'))
  .action(format);

async function format(
  paths: string[],
  { check = false, encoding }: { check?: boolean; encoding?: string },
): Promise<void> {
  const changed: string[] = [];
  let failed = false;
  for (const file of await expandWildcards(paths)) {
    try {
      if (await formatFile(file, { write: !check, encoding })) changed.push(file);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tell(`error: ${error.message}`);
      failed = true;
    }
  }
  const isUntidy = check && changed.length > 0;
  if (failed || isUntidy) process.exitCode = EXIT.failed;
  // Only now, so that a closed pipe cannot end the command between two files.
  await print(changed.map((file) => `${file}\n`).join(''));
  if (isUntidy) tell(`'pmod format' would change ${counted(changed.length, 'file')}.`);
}
