import { URI, Utils } from 'vscode-uri';

const ROOT = /^(?:[\\/]{2}[^\\/]+[\\/][^\\/]+[\\/]|[a-z]:[\\/]|[\\/])/i;

/** One encoding for each path, the one that VS Code uses: `file:///C:/a b` is `file:///c%3A/a%20b`. */
export const normalizeUri = (uri: string): string => URI.parse(uri).toString();

export const fileNameOf = (uri: string): string => Utils.basename(URI.parse(uri));

export const folderOf = (uri: string): string => Utils.dirname(URI.parse(uri)).toString();

export const childOf = (folder: string, name: string): string =>
  Utils.joinPath(URI.parse(folder), name).toString();

/** How an absolute path starts: `//host/share/`, `C:/` or `/`, with either slash. Empty for a relative path. */
export const rootOf = (path: string): string => ROOT.exec(path)?.[0] ?? '';

/** Where a path in the file `from` leads. A relative one leads nowhere from a file that has no folder yet. */
export function resolveUri(from: string, path: string): string | undefined {
  const slashed = path
    .replaceAll('\\', '/')
    // Windows' prefixes for long paths.
    .replace(/^\/\/\?\/(?:UNC(\/))?/i, '$1$1')
    // Half a surrogate pair cannot be part of a URI.
    .replace(/[\ud800-\udfff]/gu, '\ufffd');
  const parsed = URI.parse(from);
  const origin = parsed.scheme === 'untitled' ? parsed.with({ scheme: 'file' }) : parsed;
  const root = rootOf(slashed);
  if (root === '')
    return parsed.path.startsWith('/') ? Utils.resolvePath(origin, '..', slashed).toString() : undefined;
  // As on Windows, a path that starts with one slash stays on its file's drive or share.
  const ownRoot = origin.authority ? /^\/[^/]+/ : /^\/[a-z]:/i;
  const top =
    root !== '/'
      ? URI.file(root)
      : origin.with({ path: (origin.scheme === 'file' && ownRoot.exec(origin.path)?.[0]) || '/' });
  return Utils.resolvePath(top, `./${slashed.slice(root.length)}`).toString();
}

/** A path that leads from one file to another. It is absolute if `model` is, or if no relative one can. */
export function pathBetween(from: string, to: string, model: string): string {
  const target = URI.parse(to);
  const [folders, names] = [URI.parse(from).path.split('/').slice(0, -1), target.path.split('/')];
  let shared = 0;
  while (shared < folders.length && folders[shared] === names[shared]) shared++;
  const relative = [...folders.slice(shared).fill('..'), ...names.slice(shared)].join('/');
  const isOnOtherDrive = shared < 2 && /^[a-z]:$/i.test(names[1]);
  if (rootOf(model) === '' && !isOnOtherDrive && resolveUri(from, relative) === to) return relative;
  return target.authority ? `//${target.authority}${target.path}` : target.path.replace(/^\/(?=[a-z]:)/i, '');
}
