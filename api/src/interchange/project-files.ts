import { fromBase64, toBase64 } from '@exodus/bytes/base64.js';
import { URI } from 'vscode-uri';
import { UserError } from '#engine/model/user-error';
import { errorsOf, load, memoryFiles } from '#language';
import type { FileAccess, Loaded } from '#language';
import type { ProjectFile } from './project';

export const uriOf = (path: string): string => URI.from({ scheme: 'file', path: `/${path}` }).toString();

export const pathOf = (uri: string): string => URI.parse(uri).path.replace(/^\//, '');

export function accessTo(files: readonly ProjectFile[]): FileAccess {
  return memoryFiles(
    Object.fromEntries(files.map((file) => [uriOf(file.path), file.text ?? fromBase64(file.base64)])),
  );
}

export const loadFirst = (files: readonly ProjectFile[]): Promise<Loaded> =>
  load(uriOf(files[0].path), accessTo(files));

/**
 * A file without errors, and all that it reads. The paths start in the deepest folder from which the files still find
 * each other, so they tell no more of the author's disk than the texts do.
 */
export async function filesOf({ files, sources }: Loaded, access: FileAccess): Promise<ProjectFile[]> {
  const found: ProjectFile[] = [];
  for (const uri of new Set([
    ...sources.keys(),
    ...files.flatMap(({ links }) => links.map((it) => it.uri)),
  ])) {
    const content = sources.get(uri) ?? (await access.read(uri, Infinity));
    const path = pathOf(uri);
    found.push(typeof content === 'string' ? { path, text: content } : { path, base64: toBase64(content) });
  }
  const folders = found[0].path.split('/').slice(0, -1);
  for (let depth = folders.length; ; depth--) {
    const root = folders.slice(0, depth).reduce((path, name) => `${path}${name}/`, '');
    if (!found.every(({ path }) => path.startsWith(root))) continue;
    const moved = found.map((file) => ({ ...file, path: file.path.slice(root.length) }));
    const error = errorsOf(await loadFirst(moved)).at(0);
    if (!error) return moved;
    if (depth === 0)
      throw new UserError(
        `A page has no links or network paths, so each file needs one plain path. ${error.message}`,
      );
  }
}
