import { isAbsolute, relative, sep } from 'node:path';
import { toPath } from '#language/node';

/** Relative to the working folder if it is inside it. */
export const shownPath = (uri: string): string => pathFrom(process.cwd(), uri);

export function pathFrom(folder: string, uri: string): string {
  const path = toPath(uri);
  if (!isAbsolute(path)) return path;
  const near = relative(folder, path);
  return near.split(sep)[0] === '..' ? path : near;
}
