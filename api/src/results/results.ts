import type { Check, Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { didYouMean } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import type { ListingRequest } from '#engine/verify/explore/listing';
import { listResults } from '#engine/verify/results';
import type { SystemResults } from '#engine/verify/results';
import { refuseUnfit } from '#engine/verify/verify';
import { selectModule } from '#language';
import { OpenedFile } from '../file';
import { checkOptions, SECONDS, WATCHING, wholeFrom } from '../options';
import type { Expectation } from '../options';
import type { PmodFile } from '../shapes/file';
import type { ResultsJson, ResultsOptions } from '../shapes/results';
import { callingThread } from '../verify/crew';
import type { StartCrew } from '../verify/crew';
import { hasNoCases, noCasesText } from '../verify/select';
import { DEFAULT_MEGABYTES } from '../verify/verify-file';
import { watched } from '../verify/verify-system';
import { MAX_CONFIGURATIONS, resultsJson } from './report';

/** Gives the JSON of `pmod results`. */
export async function results(
  file: PmodFile,
  options: ResultsOptions = {},
  startCrew: StartCrew = callingThread,
): Promise<ResultsJson> {
  checkOptions(options, EXPECTED);
  if (options.module !== undefined && options.check !== undefined)
    throw new TypeError("Give the option 'module' or 'check', not both.");
  const found: SystemResults[] = [];
  for await (const it of resultsOf(systemsIn(OpenedFile.of(file), options), options, startCrew))
    found.push(it);
  return resultsJson(found);
}

/** What each system can compute, as soon as that is known. */
export async function* resultsOf(
  systems: readonly (Module | Check)[],
  options: ResultsOptions,
  startCrew: StartCrew,
  request: Partial<ListingRequest> = {},
): AsyncGenerator<SystemResults> {
  const { maxSteps } = options;
  const listing = { maxConfigurations: maxSteps === undefined ? MAX_CONFIGURATIONS : Infinity, ...request };
  // What cannot start should not wait its turn behind a long search to say so.
  systems.forEach(refuseUnfit);
  const crew = startCrew({ maxBytes: DEFAULT_MEGABYTES * 2 ** 20, maxSteps });
  try {
    for (const system of systems)
      yield await watched(system, crew, options, (workers, watching) =>
        listResults(system, workers, listing, { seed: 1, ...watching }),
      );
  } finally {
    await crew.close();
  }
}

/** The one that is named, or else every module, and every check with cases, in the file's order. */
export function systemsIn(file: OpenedFile, { module, check }: ResultsOptions): (Module | Check)[] {
  const loaded = file.withoutErrors();
  if (loaded.checks.some(({ name }) => name === module))
    throw new UserError(`'${module}' is a check, not a module.`);
  if (module !== undefined) return [selectModule(loaded, module)];
  const all = loaded.file.scopes.flatMap((scope) => scope.module ?? scope.check ?? []);
  const named = all.filter(({ name }) => check === undefined || name === check);
  const selected = named.filter((system) => !hasNoCases(system));
  if (selected.length > 0) return selected;
  if (named.length > 0) throw new UserError(noCasesText(named[0]), named[0].source);
  const names = all.map(({ name }) => name);
  if (check === undefined || names.length === 0)
    throw new UserError(`${file.name} has no module or check, so there is nothing to compute.`);
  throw new UserError(
    `${file.name} has no check or module '${check}', only ${listed(names)}.${didYouMean(check, names)}`,
  );
}

const isString = (value: unknown): boolean => typeof value === 'string';

const EXPECTED: Record<keyof ResultsOptions, Expectation> = {
  module: ['the name of a module', isString],
  check: ['the name of a check', isString],
  maxSteps: wholeFrom(0),
  maxSeconds: SECONDS,
  ...WATCHING,
};
