// What a run has come to, for the library and the command alike.
import type { Run } from '#engine/driver/run';
import type { Finding } from '#engine/driver/watch';
import type { ResultValue } from '#engine/expressions/result';
import type { CellListing } from '#engine/model/configuration';
import { UserError } from '#engine/model/user-error';
import { missingRules } from '#language';
import type { Diagnostic, Loaded } from '#language';
import { diagnosticsJson } from '../file';
import type { OpenedFile } from '../file';
import type { FindingJson, RunSummary } from '../shapes/run';

/** In the natural order. Absent if a step was broken off. */
export function lastCells({ machine, hasConfiguration }: Run): CellListing[] | undefined {
  if (!hasConfiguration) return undefined;
  return Array.from(machine.topology.naturalOrder(), (cell) => machine.listing(cell));
}

export function warningsOf({ machine, stalePicks }: Run, loaded: Loaded): Diagnostic[] {
  const picks = stalePicks.flatMap(({ source, message }): Diagnostic[] =>
    source ? [{ source, message, severity: 'warning', code: 'stale-pick' }] : [],
  );
  return [...missingRules(loaded, [machine.module]), ...picks];
}

/** What the module's `result` line names. Without one, the last configuration says it all. */
export function statedResultOf(run: Run): ResultValue | undefined {
  const result = run.machine.module.result && run.result;
  return result instanceof UserError ? undefined : result;
}

export const resultErrorOf = (run: Run): UserError | undefined =>
  run.machine.module.result && run.result instanceof UserError ? run.result : undefined;

const findingJson = ({ property, step, message }: Finding): FindingJson => ({
  property: property?.name ?? '',
  step,
  message,
});

/** A run that has no ending was interrupted. */
export function summaryOf(run: Run, file: OpenedFile): RunSummary {
  const { step: steps, applications, messages, dropped } = run.machine;
  const { loop } = run;
  const error = run.error ?? run.failures.find((it) => it.error)?.error ?? resultErrorOf(run);
  const result = statedResultOf(run);
  const failures = run.failures.filter((it) => !it.error).map(findingJson);
  const warnings = diagnosticsJson(warningsOf(run, file.loaded), file.nameOf);
  return {
    ...{ steps, halted: run.isHalted, applications, messages, dropped },
    ...(result !== undefined && { result }),
    ...(loop && { loop: { start: loop.start, end: loop.end } }),
    ...(!run.ending && { interrupted: true }),
    ...(failures.length > 0 && { failure: failures[0] }),
    ...(failures.length > 1 && { failures }),
    ...(run.met.length > 0 && { met: run.met.map(findingJson) }),
    ...(warnings.length > 0 && { warnings }),
    ...(error && { error: error.message }),
  };
}
