// From `.pmod` text to the engine's model: what the commands, the debugger and the extension call.
import type { Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { didYouMean } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import { isError } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { memoryFiles } from './file-access';
import type { FileAccess } from './file-access';
import { withDiagnostics } from '../lowering/loaded';
import type { Loaded } from '../lowering/loaded';
import { warningsOf } from '../warnings/warnings';
import { fileNameOf, resolveUri } from './uris';
import { Workspace } from './workspace';

const MAIN = 'file:///main.pmod';
const MAX_NAMES_LISTED = 10;

/** Throws a `UserError` only if this very file cannot be read. Every other error is a diagnostic. */
export function load(uri: string, files: FileAccess): Promise<Loaded> {
  return new Workspace(files).load(uri);
}

/** Loads a text as `file:///main.pmod`, with the files beside it by their relative paths. */
export async function loadText(
  text: string | Uint8Array,
  others: Readonly<Record<string, string | Uint8Array>> = {},
  { warnings = true } = {},
): Promise<Loaded> {
  const beside = Object.entries(others).map(([path, content]) => [resolveUri(MAIN, path), content]);
  const loaded = await load(MAIN, memoryFiles({ ...Object.fromEntries(beside), [MAIN]: text }));
  return warnings ? withWarnings(loaded) : loaded;
}

/** They cost time that a run need not wait for, so `load` leaves them out. */
export const withWarnings = (loaded: Loaded): Loaded => withDiagnostics(loaded, warningsOf(loaded));

export const errorsOf = ({ diagnostics }: Loaded): Diagnostic[] => diagnostics.filter(isError);

/** The file's first module, unless one is named. */
export function selectModule({ uri, modules, checks }: Loaded, name?: string): Module {
  const module = modules.find((candidate) => name === undefined || candidate.name === name);
  if (module) return module;
  const file = `'${fileNameOf(uri)}'`;
  if (checks.some((check) => check.name === name))
    throw new UserError(`'${name}' is a check, not a module. 'pmod verify' runs checks.`);
  if (modules.length === 0 || name === undefined) {
    const advice =
      checks.length > 0
        ? "'pmod verify' runs its checks."
        : "A module gives rules cells to run in: 'module Name uses Rules { cells 1..3 }'.";
    throw new UserError(`${file} has no module. ${advice}`);
  }
  const names = modules.map((candidate) => candidate.name);
  const shown = names.length > MAX_NAMES_LISTED ? [...names.slice(0, MAX_NAMES_LISTED), 'others'] : names;
  throw new UserError(`${file} has no module '${name}', only ${listed(shown)}.${didYouMean(name, names)}`);
}

export { parseExpression } from '../lowering/formulas';
