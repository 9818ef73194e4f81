import { FileHasErrors, OpenedFile } from '#api/file';
import { shownPath } from '#api/node/paths';
import { UserError } from '#engine/model/user-error';
import { errorsOf } from '#language';
import { loadFile } from '#language/node';
import type { Loaded } from '#language';
import type { Overlays } from '#language/node';
import { diagnosticsText } from './diagnostics';
import { printJson } from './output';

interface InputOptions {
  readonly overlays?: Overlays;
  readonly format?: string;
  /** The errors that count. Default: all. */
  readonly errorsIn?: typeof errorsOf;
}

/** A file with errors is never used: they are shown, and the command fails. */
export async function loadWithoutErrors(
  path: string,
  { overlays, format, errorsIn = errorsOf }: InputOptions = {},
): Promise<Loaded> {
  const loaded = await loadFile(path, { overlays });
  const errors = errorsIn(loaded);
  if (errors.length === 0) return loaded;
  const refusal = new FileHasErrors(new OpenedFile(loaded, shownPath), errors);
  if (format === 'json') await printJson({ diagnostics: refusal.diagnostics });
  if (/\.(csv|tsv|edges|edgelist|dot|gv|graphml)$/i.test(path))
    throw new UserError(
      `${path} is a graph, not a P module. Give it to 'pmod paths', or to a module's 'arcs from'.`,
    );
  if (/\.tex$/i.test(path))
    throw new UserError(`${path} is LaTeX, not a P module. 'pmod import' reads its rules.`);
  process.stderr.write(diagnosticsText(errors, loaded.sources));
  throw refusal;
}
