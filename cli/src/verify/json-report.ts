import { shownPath } from '#api/node/paths';
import { toLineAndColumn } from '#engine/model/source';
import type { SourceSpan } from '#engine/model/source';
import { subjectOf } from '#engine/verify/cases/case';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import type { SystemReport } from './verify-system';

/** Every field is always there, as `null` where it does not apply. */
export function jsonReport(reports: readonly SystemReport[]): string {
  const checks = reports.map(entryOf);
  return `${JSON.stringify({ checks }, (_, value: unknown) => value ?? null, 2)}\n`;
}

function entryOf(report: SystemReport): object {
  const { system, verdict, failure, longestRun } = report;
  const property = failure?.smallest.property;
  const isFinished = verdict === 'holds' || verdict === 'sampled';
  return {
    name: system.name,
    kind: 'structure' in system ? 'module' : 'check',
    verdict,
    property: property === undefined ? undefined : system.properties[property].name,
    counterexample: report.smallestFile?.path,
    failure: failure && failureOf(report, failure.smallest),
    limit: report.limit,
    shard: report.shard,
    configurations: report.configurations,
    haltingConfigurations: report.haltingConfigurations,
    longestRun: isFinished && !report.isCutShort ? finite(longestRun) : undefined,
    longestRuns: report.isCutShort
      ? []
      : report.longestRuns.map(({ cells, steps }) => ({ cells, steps: finite(steps) })),
    stoppedEarly: report.isCutShort,
    namedCell: report.namedCell,
    witnesses: report.witnesses.map(({ property = 0, message, step, loop }, at) => ({
      property: system.properties[property].name,
      path: report.witnessFiles?.[at].path,
      message,
      step,
      loop,
    })),
    endless: longestRun === Infinity || failure?.smallest.isEndless === true,
    families: report.families.map(
      ({
        kind,
        shape,
        minCells,
        maxCells,
        everyOrientation,
        cases,
        graphs,
        leftOut,
        complete,
        completeUpTo,
      }) => ({
        kind,
        shape,
        minCells,
        maxCells,
        everyOrientation,
        cases,
        graphs: report.shard ? undefined : graphs,
        leftOut,
        complete,
        completeUpTo,
      }),
    ),
    neverFired: report.neverFired.map(({ label, source }) => ({ label, ...placeOf(source) })),
  };
}

function failureOf({ system, claimedFile }: SystemReport, counterexample: Counterexample): object {
  const { module, picks } = subjectOf(system, counterexample.case);
  const { cells, arcs } = module.structure;
  return {
    message: counterexample.message,
    ...placeOf(counterexample.source),
    step: counterexample.step,
    witnesses: counterexample.cells.map((cell) => cells[cell]),
    cellCount: cells.length,
    arcCount: arcs.length / 2,
    picks: Object.fromEntries([...picks].map(([name, cell]) => [name, cells[cell]])),
    numbers: Object.fromEntries(module.numbers ?? []),
    loop: counterexample.loop,
    counterexampleInRange: claimedFile?.path,
  };
}

const finite = (steps: number): number | undefined => (steps < Infinity ? steps : undefined);

const placeOf = (source?: SourceSpan): object => ({
  file: source && shownPath(source.uri),
  ...(source ? toLineAndColumn(source.start) : { line: undefined, column: undefined }),
});
