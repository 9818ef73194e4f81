import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Check, Module } from '#engine/model/module';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import type { ImportPath } from '#engine/verify/counterexample/source';
import { childOf, resolveUri } from '#language';
import type { Analysis } from '#language';
import { toPath, toUri } from '#language/node';
import { importPathsBy } from '../verify/import-paths';
import { runText } from '../verify/report';
import type { Report } from '../verify/report';

/**
 * A run's text for a file in `folder`. It imports its rules from the `saved` files if it can, so that the debugger
 * stops in the user's own rules, and a repair shows at once. The path is relative, so that the project can move.
 */
export function importingText(
  report: Report,
  run: Counterexample,
  folder: string,
  saved: readonly Analysis[],
): string {
  return runText(report, run, importPathsFor(report.system, folder, saved));
}

export function importPathsFor(
  system: Module | Check,
  folder: string,
  saved: readonly Analysis[],
): ImportPath {
  return importPathsBy(system, saved, (uri) => pathTo(uri, folder));
}

/** A pipe has none, and nor has a file on another drive. */
function pathTo(uri: string, folder: string): string | undefined {
  if (!uri.startsWith('file:') || !statSync(toPath(uri), { throwIfNoEntry: false })?.isFile())
    return undefined;
  const near = relative(resolve(folder), toPath(uri));
  const path = near.split(sep).join('/');
  return !isAbsolute(near) && resolveUri(childOf(toUri(folder), 'run.pmod'), path) === uri ? path : undefined;
}
