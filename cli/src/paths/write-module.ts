import { statSync, writeFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { UserError } from '#engine/model/user-error';
import { WrongCall } from '../support/exit';

/** Replaces the file if it exists, unless it is the graph that was read. */
export function writeModule(file: string, text: string, graphFile: string): void {
  if (isSameFile(file, graphFile))
    throw new WrongCall(`--emit would overwrite the graph ${graphFile}. Name another file.`);
  try {
    writeFileSync(file, text);
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new UserError(`Cannot write ${file}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}

function isSameFile(...paths: [string, string]): boolean {
  try {
    const [a, b] = paths.map((path) => statSync(path, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}
