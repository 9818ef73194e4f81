import { readdir, readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { summaryOf, type Summary } from './summary';

export interface ShippedFile extends Summary {
  /** Relative to the folder, with `/` on every platform. */
  readonly path: string;
}

/** The files of one kind in a folder of the extension, from `first` on, and then the shallowest first. */
export async function shippedFiles(folder: string, extension: string, first: string): Promise<ShippedFile[]> {
  const paths = (await readdir(folder, { recursive: true })).filter((path) => path.endsWith(extension));
  const rankOf = (path: string) => (path === first ? 0 : path.split(sep).length);
  paths.sort((a, b) => rankOf(a) - rankOf(b) || a.localeCompare(b));
  return Promise.all(
    paths.map(async (path) => ({
      path: path.replaceAll(sep, '/'),
      ...summaryOf(await readFile(join(folder, path), 'utf8')),
    })),
  );
}
