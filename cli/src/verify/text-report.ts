import { shownPath } from '#api/node/paths';
import { LIMITS } from '#engine/model/limits';
import type { GraphShape } from '#engine/model/module';
import { ruleName } from '#engine/model/rule';
import { compareNaturally } from '#engine/text/natural-order';
import { counted, grouped, listed } from '#engine/text/words';
import type { Limit } from '#engine/verify/runs/budget';
import type { Covered } from '#engine/verify/verify';
import { ownStructureOf, subjectOf } from '#engine/verify/cases/case';
import { picksText } from '#engine/verify/counterexample/source';
import type { ProposedFile } from '#engine/verify/events';
import { rulesOf } from '#engine/verify/runs/coverage';
import { toUri } from '#language/node';
import { pathAndPosition } from '../support/diagnostics';
import type { SystemReport } from './verify-system';

const MAX_RULES_LISTED = 30;

const MAX_SIZES_LISTED = 16;

const NOUNS: Readonly<Record<GraphShape | 'any', string>> = {
  any: 'graph',
  trees: 'rooted tree',
  dags: 'dag',
  lines: 'line',
  rings: 'ring',
  complete: 'complete graph',
};

const LIMIT_TEXTS: Readonly<Record<Limit, string>> = {
  time: 'Time ran out (--max-seconds).',
  memory: 'One search needs more memory than it may have (--max-memory).',
  steps: 'A run was given up before it halted (--max-steps).',
  instances: `A rule has more than ${grouped(LIMITS.candidates)} instances to choose among, the limit.`,
  matches: `A rule tries more than ${grouped(LIMITS.waysToMatch)} ways to match, the limit.`,
  interrupted: 'Interrupted.',
};

export function textReport(report: SystemReport): string {
  const lines = [...failureLines(report), ...witnessLines(report), ...coverageLines(report)];
  return `${report.system.name}: ${report.verdict}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

const shown = ({ path }: ProposedFile): string => shownPath(toUri(path));

function witnessLines({ witnesses, witnessFiles }: SystemReport): string[] {
  return witnesses.map(
    ({ message }, at) => message + (witnessFiles ? ` Witness: ${shown(witnessFiles[at])}` : ''),
  );
}

function failureLines(report: SystemReport): string[] {
  if (!report.failure) return [];
  const { smallest, claimed } = report.failure;
  const lines = [
    (smallest.source ? `${pathAndPosition(smallest.source)}: ` : '') + smallest.message,
    caseLine(report),
    report.smallestFile && `Counterexample: ${shown(report.smallestFile)}`,
    claimed?.case &&
      report.claimedFile &&
      `That is smaller than the check's graphs. With ${counted(claimed.case.cellCount, 'cell')}: ${shown(report.claimedFile)}`,
  ];
  return lines.flatMap((line) => line || []);
}

/** The structure and the picks of a check's counterexample. */
export function caseLine({ system, failure }: SystemReport): string | undefined {
  const item = failure?.smallest.case;
  if (!item || 'structure' in system) return undefined;
  const picks = picksText(subjectOf(system, item));
  if (ownStructureOf(system)) return picks ? `Here ${picks}.` : undefined;
  const size = `${counted(item.cellCount, 'cell')} and ${counted(item.arcs.length, 'arc')}`;
  return `It takes ${size}${picks && `, where ${picks}`}.`;
}

/** What was searched, and what was not. */
export function coverageLines(report: SystemReport): string[] {
  const { verdict, limit, shard, families } = report;
  const lines = [
    limit && LIMIT_TEXTS[limit],
    shard && `Shard ${shard.index} of ${shard.count}. The other shards have the other cases.`,
    ...families.map((family) => familyLine(family, report)),
    ...leftOutLines(report),
    countsLine(report),
    verdict === 'fails' ? undefined : longestRunsLine(report),
    verdict === 'fails' ? undefined : idleFinallyLine(report),
    verdict === 'sampled' ? untestedPossiblyLine(report) : undefined,
    verdict === 'fails' || report.configurations === 0 ? undefined : neverFiredLine(report),
  ];
  return lines.flatMap((line) => line ?? []);
}

const sizes = (least: number, most: number): string =>
  least === most ? counted(most, 'cell') : `${grouped(least)} to ${counted(most, 'cell')}`;

function familyLine(family: Covered, { shard, verdict }: SystemReport): string | undefined {
  const { minCells, maxCells, cases, graphs, complete, completeUpTo } = family;
  const noun = NOUNS[family.shape ?? 'any'];
  if (cases === 0 && verdict === 'fails') return undefined;
  if (family.kind === 'fixed')
    return `Passed: ${complete && !shard ? `its structure of ${counted(maxCells, 'cell')} (${counted(cases, 'case')})` : counted(cases, 'case')}.`;
  if (family.kind === 'random') {
    const share = cases < family.count ? `${grouped(cases)} of ` : '';
    return `Passed: ${share}${counted(family.count, 'random run')} on ${noun}s of ${sizes(minCells, maxCells)}.`;
  }
  const upTo = (most: number): string =>
    `${shard ? 'its share of ' : ''}every ${noun} of ${sizes(minCells, most)}` +
    (family.everyOrientation ? ', in every orientation' : '');
  const graphCount = shard ? '' : `${counted(graphs, 'graph')}, `;
  if (complete) return `Passed: ${upTo(maxCells)} (${graphCount}${counted(cases, 'case')}).`;
  return `Passed: ${counted(cases, 'case')}${completeUpTo < minCells ? '' : `, among them ${upTo(completeUpTo)}`}.`;
}

function leftOutLines({ families, namedCell, verdict }: SystemReport): string[] {
  const leftOut = families.reduce((sum, family) => sum + family.leftOut, 0);
  const lines = [
    namedCell &&
      `Left out: the graphs of fewer than ${grouped(namedCell)} cells, since the check names cell ${namedCell}.`,
    leftOut > 0 && verdict !== 'fails' && `Left out: ${counted(leftOut, 'case')}, by 'assume'.`,
  ];
  return lines.flatMap((line) => line || []);
}

function longestRunsLine({ longestRuns, isCutShort }: SystemReport): string | undefined {
  if (isCutShort || longestRuns.length < 2 || longestRuns.every(({ steps }) => steps === Infinity))
    return undefined;
  const stride = Math.ceil(longestRuns.length / MAX_SIZES_LISTED);
  const entries = longestRuns
    .filter((_, at) => (longestRuns.length - 1 - at) % stride === 0)
    .map(({ cells, steps }) => `${grouped(cells)}: ${steps < Infinity ? grouped(steps) : 'endless'}`);
  return `The longest run by number of cells${stride > 1 ? ' (JSON has all sizes)' : ''}: ${entries.join('; ')}.`;
}

function countsLine(report: SystemReport): string {
  const { verdict, configurations, haltingConfigurations, longestRun, families } = report;
  const counts = `${counted(configurations, 'configuration')}, ${grouped(haltingConfigurations)} of them halting.`;
  if (verdict === 'fails' || verdict === 'undecided') return `So far: ${counts}`;
  if (report.isCutShort) return `${counts} The search stopped early, with every property proved.`;
  if (longestRun === Infinity) return `${counts} A run can go on for ever.`;
  const longest = families.some(({ kind }) => kind === 'random')
    ? 'The longest run tried'
    : 'The longest run';
  return `${counts} ${longest} has ${counted(longestRun, 'step')}.`;
}

function idleFinallyLine({
  system,
  verdict,
  configurations,
  haltingConfigurations,
}: SystemReport): string | undefined {
  const isIdle = verdict !== 'undecided' && configurations > 0 && haltingConfigurations === 0;
  if (!isIdle || !system.properties.some(({ kind }) => kind === 'finally')) return undefined;
  return "No run halts, so 'finally' was never put to the test. State 'halts within' to make that a failure.";
}

function untestedPossiblyLine({ system, families }: SystemReport): string | undefined {
  const isUntested =
    families.some(({ kind }) => kind === 'random') &&
    system.properties.some(({ kind }) => kind === 'possibly');
  return isUntested
    ? "One run cannot refute a 'possibly', so the random graphs did not put it to the test."
    : undefined;
}

function neverFiredLine({ system, verdict, neverFired, isCutShort }: SystemReport): string | undefined {
  if (neverFired.length === 0) return rulesOf(system).length > 0 ? 'Every rule fired.' : undefined;
  const names = neverFired
    .map((rule) => rule.label ?? (rule.source ? pathAndPosition(rule.source) : ruleName(rule)))
    .sort(compareNaturally)
    .slice(0, MAX_RULES_LISTED);
  if (neverFired.length > names.length) names.push(`${grouped(neverFired.length - names.length)} more`);
  return `Rules that ${verdict === 'undecided' || isCutShort ? 'have not fired' : 'never fired'}: ${listed(names)}.`;
}
