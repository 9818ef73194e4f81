import { FileCoverage, StatementCoverage, Uri } from 'vscode';
import { rangeOf } from '../debug/session';
import type { RuleCoverage } from './events';

const details = new WeakMap<FileCoverage, StatementCoverage[]>();

/** A rule is a statement, and is covered if it fired in any of the verifications. */
export function coverageOf(rules: readonly RuleCoverage[]): FileCoverage[] {
  const files = new Map<string, Map<string, StatementCoverage>>();
  for (const { source, fired } of rules) {
    const statements = files.get(source.uri) ?? new Map<string, StatementCoverage>();
    files.set(source.uri, statements);
    const place = `${source.start.line}:${source.start.character}`;
    if (fired || !statements.has(place)) statements.set(place, new StatementCoverage(fired, rangeOf(source)));
  }
  return [...files].map(([uri, byPlace]) => {
    const statements = [...byPlace.values()];
    const file = FileCoverage.fromDetails(Uri.parse(uri), statements);
    details.set(file, statements);
    return file;
  });
}

export const detailsOf = (file: FileCoverage): StatementCoverage[] => details.get(file) ?? [];
