import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { UserError } from '#engine/model/user-error';
import { reasonFor } from '../support/system-error';

/** Whatever happens, the file holds either all of its old content or all of the new. Links and permissions stay. */
export async function replaceFile(path: string, content: Uint8Array): Promise<void> {
  let draft: string | undefined;
  try {
    const target = await realpath(path);
    // A rename would get past a read-only file's protection.
    await access(target, constants.W_OK);
    const { mode, uid, gid } = await stat(target);
    const name = join(dirname(target), `.pmod-${randomUUID()}.tmp`);
    const file = await open(name, 'wx', mode);
    draft = name;
    try {
      await file.writeFile(content);
      // Only a privileged user can keep another's ownership.
      await file.chown(uid, gid).catch(() => {});
      await file.chmod(mode);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    if (draft !== undefined) await rm(draft, { force: true });
    throw new UserError(`Cannot write '${path}': ${reasonFor(error)}. It is unchanged.`);
  }
}
