// The disk, which the language is handed where there is one.
import { createReadStream, promises as disk, readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { UserError } from '#engine/model/user-error';
import { identityOf, MissingFile, normalizeUri, OversizedFile, UnreadableRoot, Workspace } from '#language';
import type { FileAccess, Loaded } from '#language';

/** Unsaved texts, which take the place of the files. */
export type Overlays = Iterable<{ readonly uri: string; readonly text: string }>;

const REASONS = new Map([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['ELOOP', 'its links go round in a circle'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['ERR_UNC_HOST_NOT_ALLOWED', "its host is not in the editor's setting security.allowedUNCHosts"],
  ['ERR_INVALID_ARG_VALUE', 'no file can have that name'],
]);

export function toUri(pathOrUri: string): string {
  return /^(file:\/|untitled:|[a-z][\w+.-]+:\/\/)/i.test(pathOrUri)
    ? normalizeUri(pathOrUri)
    : URI.file(resolve(pathOrUri)).toString();
}

/** A URI that is no file's stays as it is. */
export function toPath(uri: string): string {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : uri;
}

function realUri(uri: string): string | undefined {
  try {
    // Only the native call also corrects the case.
    return uri.startsWith('file:') ? URI.file(realpathSync.native(toPath(uri))).toString() : undefined;
  } catch {
    return undefined;
  }
}

/** Equal for all spellings of one file. It is a key, and is never shown. */
export const fileIdentity = (pathOrUri: string): string => identityOf({ realUri }, toUri(pathOrUri));

/** The URI by which a load knows this file, if it is one of its sources. */
export function sourceUriOf({ sources }: Pick<Loaded, 'sources'>, pathOrUri: string): string | undefined {
  if (sources.has(toUri(pathOrUri))) return toUri(pathOrUri);
  const identity = fileIdentity(pathOrUri);
  return [...sources.keys()].find((uri) => fileIdentity(uri) === identity);
}

/** Only `pipe` may be a pipe or a device: one that a file's text names could keep its reader waiting for ever. */
export function nodeFiles(overlays: Overlays = [], pipe?: string): FileAccess {
  const texts = new Map([...overlays].map(({ uri, text }) => [fileIdentity(uri), text]));
  return {
    async read(uri, maxBytes) {
      const text = texts.size > 0 ? texts.get(fileIdentity(uri)) : undefined;
      if (text !== undefined) return text;
      if (!uri.startsWith('file:')) throw new MissingFile();
      return readBytes(toPath(uri), maxBytes, uri === pipe).catch((error: NodeJS.ErrnoException) => {
        if (error.code === 'ENOENT' || error.code === 'ENOTDIR') throw new MissingFile();
        throw error.code === undefined
          ? error
          : new UserError(REASONS.get(error.code) ?? `the system says ${error.code}`);
      });
    },
    list: (uri) => disk.readdir(toPath(uri)).catch(() => []),
    realUri,
  };
}

/** Files are read at once: starting Node's thread pool takes longer than reading one. */
async function readBytes(path: string, maxBytes: number, mayBePipe: boolean): Promise<Uint8Array> {
  const entry = statSync(path);
  if (entry.isDirectory()) throw new UserError('it is a folder, not a file');
  if (!entry.isFile() && !mayBePipe) throw new UserError('it is not an ordinary file');
  if (entry.size > maxBytes) throw new OversizedFile(maxBytes);
  if (entry.isFile()) return readFileSync(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw new OversizedFile(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function loadFile(
  pathOrUri: string,
  { overlays }: { readonly overlays?: Overlays } = {},
): Promise<Loaded> {
  return loadInto(new Workspace(nodeFiles(overlays, toUri(pathOrUri))), pathOrUri);
}

/** If the file cannot be read, the error names it as the user did. */
export async function loadInto(workspace: Workspace, pathOrUri: string): Promise<Loaded> {
  try {
    return await workspace.load(toUri(pathOrUri));
  } catch (error) {
    throw error instanceof UnreadableRoot
      ? new UnreadableRoot(toPath(pathOrUri), error.reason, error.similar)
      : error;
  }
}
