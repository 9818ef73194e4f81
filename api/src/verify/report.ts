import type { Check, Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import { toLineAndColumn } from '#engine/model/source';
import type { SourceSpan } from '#engine/model/source';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import type { ImportPath } from '#engine/verify/counterexample/source';
import type { Result } from '#engine/verify/verify';
import type { Diagnostic } from '#language';
import type { NameOf } from '../file';
import type { SkippedJson } from '../shapes/verify';

/** Rules from another file, which take the place of the checks' own. */
export interface Submission {
  readonly ruleSet: RuleSet;
  readonly uri: string;
  readonly warnings: readonly Diagnostic[];
}

export interface SavedRun {
  readonly path: string;
  readonly uri: string;
}

export interface Report extends Result {
  readonly nameOf: NameOf;
  readonly submission?: Submission;
  /** Of rules that an import left out. Reports share the same values. */
  readonly warnings: readonly Diagnostic[];
  /** Where a front end has written its counterexamples and witnesses. */
  readonly files?: ReadonlyMap<Counterexample, SavedRun>;
}

/** A check or module that was not verified. */
export interface Skipped extends Pick<SkippedJson, 'reason' | 'message'> {
  readonly system: Module | Check;
  readonly nameOf: NameOf;
  readonly source?: SourceSpan;
}

export type Outcome = Report | Skipped;

/** `file:line:column`, which terminals turn into a link. */
export function placeText({ uri, start }: SourceSpan, nameOf: NameOf): string {
  const { line, column } = toLineAndColumn(start);
  return `${nameOf(uri)}:${line}:${column}`;
}

export const placed = ({ message, source }: Pick<Skipped, 'message' | 'source'>, nameOf: NameOf): string =>
  source ? `${placeText(source, nameOf)}: ${message}` : message;

/** Its counterexamples or witnesses, each with the name for its file. */
export function foundRunsOf({ system, failure, witnesses }: Report): Map<Counterexample, string> {
  const { name, properties } = system;
  const runs = new Map(
    witnesses.map((run) => [run, `${name}-${properties[run.property ?? 0].name}-witness`]),
  );
  if (failure) runs.set(failure.smallest, name);
  if (failure?.claimed) runs.set(failure.claimed, `${name}-${failure.claimed.case?.cellCount}-cells`);
  return runs;
}

/** Without `importPath`, the module holds its rules. */
export function runText(
  report: Report,
  run: Counterexample,
  importPath: ImportPath = () => undefined,
): string {
  const { system, witnesses, submission, nameOf } = report;
  const role = witnesses.includes(run) ? 'Witness' : 'Counterexample';
  return counterexampleSource(system, run, importPath, role, submission && nameOf(submission.uri));
}
