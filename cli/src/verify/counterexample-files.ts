import { existsSync } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Check, Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import type { ProposedFile } from '#engine/verify/events';
import { errorsOf } from '#language';
import { loadFile, toPath, toUri } from '#language/node';
import { makeFolder } from '../support/make-folder';

export interface Destination {
  readonly folder: string;
  /** False if the rules that were verified are not those on disk. */
  readonly mayImport: boolean;
  /** An editor writes a file only when the user asks for it. */
  readonly writesFiles: boolean;
}

type SourceFor = (importPath: (ruleSet: RuleSet) => string | undefined) => string;

/** The path is absolute. A file that is there already is never changed: the new one gets a number. */
export async function saveRun(
  system: Module | Check,
  run: Counterexample,
  stem: string,
  { folder, mayImport, writesFiles }: Destination,
  role?: 'Witness',
): Promise<ProposedFile> {
  const pathWith = (suffix: string): string => join(resolve(folder), `${stem}${suffix}.pmod`);
  const sourceFor: SourceFor = (importPath) => counterexampleSource(system, run, importPath, role);
  const text = (mayImport && (await importingText(sourceFor, pathWith('')))) || sourceFor(() => undefined);
  if (writesFiles) makeFolder(folder);
  for (let number = 1; ; number++) {
    const path = pathWith(number === 1 ? '' : `-${number}`);
    const isNew = writesFiles ? await creates(path, text) : !existsSync(path);
    if (isNew || (await holds(path, text))) return { path, text };
  }
}

/**
 * With an import, the debugger stops in the user's own rules, and a repair shows at once. The path is relative, so
 * that the project can move. Rules inside a block have none, and nor have those on another drive.
 */
async function importingText(sourceFor: SourceFor, path: string): Promise<string | undefined> {
  const text = sourceFor(({ source }) => {
    const near = source?.uri.startsWith('file:') ? relative(dirname(path), toPath(source.uri)) : undefined;
    return near === undefined || isAbsolute(near) ? undefined : near.split(sep).join('/');
  });
  const loaded = await loadFile(path, { overlays: [{ uri: toUri(path), text }], warnings: false });
  return errorsOf(loaded).length === 0 ? text : undefined;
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
