import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Disk } from './disk';
import { nodeFiles, toPath } from '#language/node';

export function nodeDisk(): Disk {
  return {
    ...nodeFiles(),
    async entries(uri) {
      const entries = await readdir(toPath(uri), { withFileTypes: true }).catch(() => []);
      return Promise.all(
        entries.map(async (entry) => {
          const isLink = entry.isSymbolicLink();
          const target = isLink ? await stat(join(toPath(uri), entry.name)).catch(() => entry) : entry;
          return { name: entry.name, isFolder: target.isDirectory(), isLink };
        }),
      );
    },
    stamp: (uri) =>
      stat(toPath(uri)).then(
        ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
        () => 'absent',
      ),
  };
}
