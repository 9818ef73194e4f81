import { isAbsolute, relative, sep } from 'node:path';
import { toPath } from '#language/node';

/** Relative to the working folder if it is inside it. */
export function shownPath(uri: string): string {
  const path = toPath(uri);
  if (!isAbsolute(path)) return path;
  const near = relative(process.cwd(), path);
  return near.split(sep)[0] === '..' ? path : near;
}
