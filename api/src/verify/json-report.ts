import { expressionSource } from '#engine/expressions/source';
import { ownCellCount } from '#engine/model/membranes';
import type { Check, Module } from '#engine/model/module';
import { toLineAndColumn } from '#engine/model/source';
import type { SourceSpan } from '#engine/model/source';
import { subjectOf } from '#engine/verify/cases/case';
import { inputText, multisetTexts } from '#engine/verify/cases/input-text';
import type { Shrunk } from '#engine/verify/tasks';
import { diagnosticsJson } from '../file';
import type { NameOf } from '../file';
import type {
  CheckJson,
  FailureJson,
  PlaceJson,
  PremiseJson,
  SkippedJson,
  VerifyJson,
} from '../shapes/verify';
import { runText } from './report';
import type { Outcome, Report, Skipped } from './report';
import { premiseLine } from './text-report';

export function jsonReport(outcomes: readonly Outcome[]): VerifyJson {
  const reports = outcomes.flatMap((outcome) => ('reason' in outcome ? [] : outcome));
  const warnings = new Map(
    reports.flatMap(({ warnings, nameOf }) => warnings.map((it) => [it, nameOf] as const)),
  );
  return {
    checks: reports.map(entryOf),
    skipped: outcomes.flatMap((outcome) => ('reason' in outcome ? skippedOf(outcome) : [])),
    warnings: [...warnings].flatMap(([warning, nameOf]) => diagnosticsJson([warning], nameOf)),
  };
}

const titleOf = (system: Module | Check): Pick<CheckJson, 'name' | 'kind'> => ({
  name: system.name,
  kind: 'structure' in system ? 'module' : 'check',
});

function skippedOf({ system, reason, message, source, nameOf }: Skipped): SkippedJson {
  return { ...titleOf(system), reason, message, ...placeOf(source, nameOf) };
}

function entryOf(report: Report): CheckJson {
  const { system, verdict, failure, longestRun, shard, submission, files, nameOf } = report;
  const property = failure?.smallest.property;
  const isFinished = verdict === 'holds' || verdict === 'sampled';
  return {
    ...titleOf(system),
    verdict,
    property:
      property === undefined
        ? failure?.smallest.confluence
          ? 'confluent'
          : null
        : system.properties[property].name,
    counterexample: (failure && files?.get(failure.smallest)?.path) ?? null,
    failure: failure ? failureOf(report, failure) : null,
    counterexampleText: failure ? runText(report, failure.smallest) : null,
    rules: submission
      ? {
          name: submission.ruleSet.name,
          submission: nameOf(submission.uri),
          ...placeOf(submission.ruleSet.source, nameOf),
        }
      : null,
    limit: report.limit ?? null,
    shard: shard ? { index: shard.index, count: shard.count } : null,
    configurations: report.configurations,
    haltingConfigurations: report.haltingConfigurations,
    longestRun: isFinished && !report.isCutShort ? finite(longestRun) : null,
    longestRuns: report.isCutShort
      ? []
      : report.longestRuns.map(({ cells, steps, messages, time }) => ({
          cells,
          steps: finite(steps),
          messages: finite(messages),
          time: finite(time),
        })),
    stoppedEarly: report.isCutShort,
    namedCell: report.namedCell ?? null,
    witnesses: report.witnesses.map((witness) => ({
      property: system.properties[witness.property ?? 0].name,
      path: files?.get(witness)?.path ?? null,
      text: runText(report, witness),
      message: witness.message,
      step: witness.step,
      loop: witness.loop ?? null,
    })),
    restless: report.restless ? { cell: report.restless.cell, cellCount: report.restless.cellCount } : null,
    endless: report.isEndless || failure?.smallest.isEndless === true,
    families: report.families.map((family) => ({
      kind: family.kind,
      shape: family.shape ?? null,
      minCells: family.minCells,
      maxCells: family.maxCells,
      everyOrientation: family.everyOrientation,
      cases: family.cases,
      graphs: shard ? null : family.graphs,
      leftOut: family.leftOut,
      complete: family.complete,
      completeUpTo: family.completeUpTo,
    })),
    neverFired: report.neverFired.map(({ label = null, source }) => ({ label, ...placeOf(source, nameOf) })),
    vacuous: verdict === 'holds' ? premisesOf(report) : [],
    untested: verdict === 'sampled' ? premisesOf(report) : [],
  };
}

function failureOf(report: Report, { smallest, claimed }: Shrunk): FailureJson {
  const subject = subjectOf(report.system, smallest.case);
  const { module, picks } = subject;
  const { cells, arcs } = module.structure;
  return {
    message: smallest.message,
    ...placeOf(smallest.source, report.nameOf),
    step: smallest.step,
    witnesses: smallest.cells.map((cell) => cells[cell]),
    cellCount: ownCellCount(module),
    arcCount: arcs.length / 2,
    picks: Object.fromEntries([...picks].map(([name, cell]) => [name, cells[cell]])),
    numbers: Object.fromEntries(module.numbers ?? []),
    multisets: Object.fromEntries(multisetTexts(subject)),
    input: inputText(report.system, smallest.case),
    loop: smallest.loop ?? null,
    counterexampleInRange: (claimed && report.files?.get(claimed)?.path) ?? null,
    counterexampleInRangeText: claimed ? runText(report, claimed) : null,
  };
}

function premisesOf(report: Report): PremiseJson[] {
  return report.unseenPremises.map((premise) => {
    const { property, conditions } = premise;
    const texts = conditions.map((condition) => expressionSource(condition));
    return {
      property: property.name,
      premise: texts.length > 1 ? `(${texts.join(') and (')})` : texts[0],
      message: premiseLine(report, premise),
      ...placeOf(conditions.at(-1)?.source, report.nameOf),
    };
  });
}

const finite = (count: number): number | null => (count < Infinity ? count : null);

const placeOf = (source: SourceSpan | undefined, nameOf: NameOf): PlaceJson =>
  source
    ? { file: nameOf(source.uri), ...toLineAndColumn(source.start) }
    : { file: null, line: null, column: null };
