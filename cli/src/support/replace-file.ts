import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { UserError } from '#engine/model/user-error';
import { reasonFor } from './system-error';

/** Text that is made as it is written. */
export type Pieces = Iterable<string> | AsyncIterable<string>;

/**
 * Whatever happens, the file holds either all of its old content or all of the new. Links and permissions stay.
 * Without a single piece, it is left as it is.
 */
export async function replaceFile(path: string, content: Uint8Array | Pieces): Promise<void> {
  let draft: string | undefined;
  try {
    const old = existsSync(path) ? await stat(path) : undefined;
    // A rename would put a file in place of a device or a pipe.
    if (old && !old.isFile()) return await writeFile(path, content);
    const target = old ? await realpath(path) : path;
    // A rename would get past a read-only file's protection.
    if (old) await access(target, constants.W_OK);
    const name = join(dirname(target), `.pmod-${randomUUID()}.tmp`);
    const file = await open(name, 'wx', old?.mode);
    draft = name;
    let hasContent = false;
    try {
      for await (const piece of content instanceof Uint8Array ? [content] : content) {
        writeFileSync(file.fd, piece);
        hasContent = true;
      }
      if (old) {
        // Only a privileged user can keep another's ownership.
        await file.chown(old.uid, old.gid).catch(() => {});
        await file.chmod(old.mode);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await (hasContent ? rename(draft, target) : rm(draft));
  } catch (error) {
    if (draft !== undefined) await rm(draft, { force: true });
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new UserError(
      `Cannot write '${path}': ${reasonFor(error)}.${existsSync(path) ? ' It is unchanged.' : ''}`,
    );
  }
}
