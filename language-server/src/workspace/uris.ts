import { URI, UriUtils } from 'langium';

const WINDOWS_DRIVE = /^[A-Za-z]:[\\/]/;

/** One spelling for each file, the one that VS Code uses: `file:///C:/a b` is `file:///c%3A/a%20b`. */
export const normalizeUri = (uri: string): string => URI.parse(uri).toString();

export const fileNameOf = (uri: string): string => UriUtils.basename(URI.parse(uri));

export const folderOf = (uri: string): string => UriUtils.dirname(URI.parse(uri)).toString();

/** Where a path in the file `from` leads. A relative one leads nowhere from a file that has no folder yet. */
export function resolveUri(from: string, path: string): string | undefined {
  // Half a surrogate pair cannot be part of a URI.
  const slashed = path.replaceAll('\\', '/').replace(/[\ud800-\udfff]/gu, '\ufffd');
  const absolute = WINDOWS_DRIVE.test(slashed)
    ? `/${slashed}`
    : slashed.startsWith('/')
      ? slashed
      : undefined;
  const parsed = URI.parse(from);
  const origin = parsed.scheme === 'untitled' ? parsed.with({ scheme: 'file' }) : parsed;
  if (absolute !== undefined)
    return UriUtils.resolvePath(origin.with({ authority: '', path: '/' }), absolute).toString();
  return parsed.path.startsWith('/') ? UriUtils.resolvePath(origin, '..', slashed).toString() : undefined;
}
