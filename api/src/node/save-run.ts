import { readFile, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { makeFolder } from './make-folder';

/** A counterexample or a witness that is not written yet. */
export interface RunFile {
  readonly folder: string;
  /** Its name, without `.pmod`. */
  readonly stem: string;
  readonly text: string;
}

/**
 * Gives the absolute path of a file with this very text. A file that is there already is never changed: the new one
 * gets a number. `isEdited` tells of a file that an editor has another text for.
 */
export async function saveRun(
  { folder, stem, text }: RunFile,
  isEdited?: (path: string) => boolean,
): Promise<string> {
  makeFolder(folder);
  for (let number = 1; ; number++) {
    const path = join(resolve(folder), `${stem}${number === 1 ? '' : `-${number}`}.pmod`);
    if (!isEdited?.(path) && ((await creates(path, text)) || (await holds(path, text)))) return path;
  }
}

async function creates(path: string, text: string): Promise<boolean> {
  try {
    await writeFile(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

async function holds(path: string, text: string): Promise<boolean> {
  try {
    return (await stat(path)).size === Buffer.byteLength(text) && (await readFile(path, 'utf8')) === text;
  } catch {
    return false;
  }
}
