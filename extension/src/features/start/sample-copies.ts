import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '#engine/model/user-error';

/** Copies all samples, since they import each other, and gives their folder. It overwrites nothing. */
export async function copySamples(originals: string, home: string): Promise<string> {
  const usual = join(home, 'samples');
  const isTaken = existsSync(usual) && !existsSync(join(usual, 'first.pmod'));
  const copies = isTaken ? join(home, 'pmod-samples') : usual;
  try {
    await cp(originals, copies, { recursive: true, force: false });
  } catch (error) {
    throw new UserError(`The samples cannot be copied to ${copies}: ${(error as Error).message}`);
  }
  return copies;
}
