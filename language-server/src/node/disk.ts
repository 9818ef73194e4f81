import { readdir, stat } from 'node:fs/promises';
import type { Disk } from '../project/disk';
import { nodeFiles, toPath } from './files';

export function nodeDisk(): Disk {
  return {
    ...nodeFiles(),
    async entries(uri) {
      const entries = await readdir(toPath(uri), { withFileTypes: true }).catch(() => []);
      return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
    },
    stamp: (uri) =>
      stat(toPath(uri)).then(
        ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
        () => 'absent',
      ),
  };
}
