import { URI } from 'vscode-uri';
import { load, MissingFile, OversizedFile, resolveUri } from '#language';
import type { FileAccess } from '#language';
import { OpenedFile } from './file';
import { checkOptions } from './options';
import type { PmodFile } from './shapes/file';
import type { FileContent, TextOptions } from './shapes/library';

/** Relative names start in a folder that is nowhere, and deep enough for `..` to lead out of it. */
const [NOWHERE, DEPTH] = ['/\u2205', 64];
const START = URI.file(`${NOWHERE.repeat(DEPTH)}/start`).toString();

function nameOf(uri: string): string {
  const { authority, path } = URI.parse(uri);
  if (authority) return `//${authority}${path}`;
  let shared = 0;
  while (path.startsWith(`${NOWHERE}/`, shared * NOWHERE.length)) shared++;
  if (shared === 0) return path.replace(/^\/(?=[a-z]:)/i, '');
  return '../'.repeat(DEPTH - shared) + path.slice(shared * NOWHERE.length + 1);
}

const isContent = (value: unknown): value is FileContent =>
  typeof value === 'string' || value instanceof Uint8Array;

export async function loadText(text: FileContent, options: TextOptions = {}): Promise<PmodFile> {
  if (!isContent(text)) throw new TypeError('The text must be a string or a Uint8Array.');
  checkOptions(options, {
    name: ['a file name', (value) => typeof value === 'string' && value !== ''],
    read: ['a function', (value) => typeof value === 'function'],
  });
  const main = resolveUri(START, options.name ?? 'main.pmod') as string;
  const files: FileAccess = {
    async read(uri, maxBytes) {
      const content = uri === main ? text : await options.read?.(nameOf(uri));
      if (content === undefined) throw new MissingFile();
      if (!isContent(content)) throw new TypeError("The option 'read' must give a string or a Uint8Array.");
      if (content.length > maxBytes) throw new OversizedFile(maxBytes);
      return content;
    },
    list: async () => [],
  };
  return new OpenedFile(await load(main, files), nameOf);
}
