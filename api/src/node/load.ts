import { loadFile } from '#language/node';
import { OpenedFile } from '../file';
import type { PmodFile } from '../shapes/file';
import { shownPath } from './paths';

export async function load(path: string | URL): Promise<PmodFile> {
  if (typeof path !== 'string' && !(path instanceof URL))
    throw new TypeError('The path must be a string or a URL.');
  return new OpenedFile(await loadFile(String(path)), shownPath);
}
