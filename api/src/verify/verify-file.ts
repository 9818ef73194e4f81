import { ruleSetsOf } from '#engine/model/module';
import type { Check, Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { WHOLE } from '#engine/verify/cases/families';
import { withRules } from '#engine/verify/replace-rules';
import { refuseUnfit } from '#engine/verify/verify';
import { missingRules } from '#language';
import type { Diagnostic } from '#language';
import { OpenedFile } from '../file';
import type { NameOf } from '../file';
import type { VerifyOptions } from '../shapes/verify';
import type { StartCrew } from './crew';
import type { Outcome, Skipped } from './report';
import { hasNoCases, noCasesText, selectSystems } from './select';
import { onlyForPModules, submissionOf } from './submission';
import { verifySystem } from './verify-system';

export const DEFAULT_MEGABYTES = 1024;

/** What comes of each check and module, as soon as that is known. An error in one costs no other its report. */
export async function* verifyFile(
  file: OpenedFile,
  options: VerifyOptions,
  startCrew: StartCrew,
): AsyncGenerator<Outcome> {
  const { shard = WHOLE, maxMemory = DEFAULT_MEGABYTES, maxSteps } = options;
  const systems = selectSystems(file, options.check);
  const rules = options.rules && OpenedFile.of(options.rules);
  const submission = rules && submissionOf(rules);
  const nameOf: NameOf = (uri) => (rules?.loaded.sources.has(uri) ? rules : file).nameOf(uri);
  const warningsOf = (system: Module | Check): Diagnostic[] => [
    ...(submission?.warnings ?? []),
    ...missingRules(file.loaded, submission ? ruleSetsOf(system).slice(1) : [system]),
  ];
  const skipped = (system: Module | Check, reason: Skipped['reason'], message: string): Skipped => ({
    system,
    nameOf,
    reason,
    message,
    source: system.source,
  });
  const refused = (system: Module | Check, error: unknown): Skipped => {
    if (!(error instanceof UserError)) throw error;
    return { ...skipped(system, 'error', error.message), source: error.source ?? system.source };
  };

  // What cannot start should not wait its turn behind a long search to say so.
  const ready: (Module | Check)[] = [];
  let modules = 0;
  for (const written of systems) {
    // Every shard has a part of each check. A module is one search, so the modules are dealt out whole.
    const owner = 'structure' in written ? (modules++ % shard.count) + 1 : shard.index;
    if (owner !== shard.index) {
      yield skipped(written, 'shard', `Module ${written.name} is left to shard ${owner}.`);
    } else if (hasNoCases(written)) {
      yield skipped(written, 'no-cases', noCasesText(written));
    } else {
      try {
        if (submission && written.ruleSet.kind !== 'p') throw onlyForPModules(written.ruleSet);
        const system = submission ? withRules(written, submission.ruleSet, nameOf(submission.uri)) : written;
        refuseUnfit(system);
        ready.push(system);
      } catch (error) {
        yield refused(written, error);
      }
    }
  }

  const crew = startCrew({ maxBytes: maxMemory * 2 ** 20, maxSteps }, options.jobs);
  try {
    for (const system of ready)
      yield await verifySystem(system, crew, options).then(
        (result) => ({ ...result, nameOf, submission, warnings: warningsOf(system) }),
        (error: unknown) => refused(system, error),
      );
  } finally {
    await crew.close();
  }
}
