import { expressionSource } from '#engine/expressions/source';
import type { StatedPremise } from '#engine/expressions/premises';
import { LIMITS } from '#engine/model/limits';
import { ruleSetsOf } from '#engine/model/module';
import type { GraphShape } from '#engine/model/module';
import { ruleName } from '#engine/model/rule';
import { cellSource } from '#engine/notation/source';
import { compareNaturally } from '#engine/text/natural-order';
import { counted, grouped, listed } from '#engine/text/words';
import type { Limit } from '#engine/verify/runs/budget';
import type { Covered } from '#engine/verify/verify';
import { ownStructureOf, subjectOf } from '#engine/verify/cases/case';
import { picksText } from '#engine/verify/cases/input-text';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import { rulesOf } from '#engine/verify/runs/coverage';
import { crashesIn } from '#engine/verify/runs/script';
import { hasCosts } from './cost-report';
import { placed, placeText } from './report';
import type { Outcome, Report } from './report';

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

export const LIMIT_TEXTS: Readonly<Record<Limit, string>> = {
  time: 'Time ran out (--max-seconds).',
  memory: 'One search needs more memory than it may have (--max-memory).',
  steps: 'A run was given up before it halted (--max-steps).',
  instances: `A rule has more than ${grouped(LIMITS.candidates)} instances to choose among, the limit.`,
  matches: `A rule tries more than ${grouped(LIMITS.waysToMatch)} ways to match, the limit.`,
  choices: `One step has more than ${grouped(LIMITS.choices)} choices to try, the limit.`,
  interrupted: 'Interrupted.',
};

export function textReport(outcome: Outcome): string {
  const [verdict, lines] =
    'reason' in outcome
      ? ['not verified', [placed(outcome, outcome.nameOf)]]
      : [
          outcome.verdict,
          [rulesLines, failureLines, witnessLines, coverageLines].flatMap((part) => part(outcome)),
        ];
  return `${outcome.system.name}: ${verdict}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function fileOf({ files, nameOf }: Report, run?: Counterexample): string | undefined {
  const file = run && files?.get(run);
  return file && nameOf(file.uri);
}

function rulesLines({ system, submission, nameOf }: Report): string[] {
  if (!submission) return [];
  const { name, source } = submission.ruleSet;
  const origin =
    source && source.uri !== submission.uri ? `, which it imports from ${nameOf(source.uri)}` : '';
  const kept = ruleSetsOf(system)
    .slice(1)
    .map((ruleSet) => ruleSet.name);
  return [
    `Rules: ${name} of ${nameOf(submission.uri)}${origin}.`,
    ...(kept.length > 0 ? [`The cells that use ${listed(kept, 'or')} keep their rules.`] : []),
  ];
}

function witnessLines(report: Report): string[] {
  return report.witnesses.map((witness) => {
    const file = fileOf(report, witness);
    return witness.message + (file ? ` Witness: ${file}` : '');
  });
}

function failureLines(report: Report): string[] {
  if (!report.failure) return [];
  const { smallest, claimed } = report.failure;
  const [smallestFile, claimedFile] = [smallest, claimed].map((run) => fileOf(report, run));
  const lines = [
    placed(smallest, report.nameOf),
    caseLine(report),
    crashesLine(smallest),
    smallestFile && `Counterexample: ${smallestFile}`,
    claimed?.case &&
      claimedFile &&
      `That is smaller than the check's graphs. With ${counted(claimed.case.cellCount, 'cell')}: ${claimedFile}`,
  ];
  return lines.flatMap((line) => line || []);
}

/** A failure of `confluent` says by itself where its runs part. */
function crashesLine({ script, confluence }: Counterexample): string | undefined {
  const crashes = crashesIn(script).map(
    ({ cell, step }) => `cell ${cellSource(cell)} crashes in step ${grouped(step)}`,
  );
  return crashes.length > 0 && !confluence ? `In that run, ${listed(crashes)}.` : undefined;
}

/** Only a search of everything shows that a premise never occurs. */
export function premiseLine({ verdict }: Report, { property, conditions, isOfWhole }: StatedPremise): string {
  const claim = `${isOfWhole ? '' : 'A part of '}'${property.name}'`;
  const quoted = listed(conditions.map((condition) => `'${expressionSource(condition)}'`));
  const never = conditions.length > 1 ? 'are never true at once' : 'is never true';
  const fact = `${quoted} ${never}${property.kind === 'finally' ? ' when a run halts' : ''}`;
  return verdict === 'holds'
    ? `${claim} holds only because its premise never occurs: ${fact}.`
    : `${claim} was not put to the test: in what was searched, ${fact}.`;
}

/** The structure and the picks of a check's counterexample. */
export function caseLine({ system, failure }: Report): string | undefined {
  const item = failure?.smallest.case;
  if (!item || 'structure' in system) return undefined;
  const picks = picksText(subjectOf(system, item));
  if (ownStructureOf(system)) return picks ? `Here ${picks}.` : undefined;
  const size = `${counted(item.cellCount, 'cell')} and ${counted(item.arcs.length, 'arc')}`;
  return `It takes ${size}${picks && `, where ${picks}`}.`;
}

/** What was searched, and what was not. */
export function coverageLines(report: Report): string[] {
  const { verdict, limit, endlessCounter, shard, families } = report;
  const lines = [
    limit && LIMIT_TEXTS[limit],
    limit &&
      endlessCounter &&
      `'${endlessCounter}' has no bound here, and a claim that reads it is tested at every value.`,
    shard && `Shard ${shard.index} of ${shard.count}. The other shards have the other cases.`,
    ...families.map((family) => familyLine(family, report)),
    ...leftOutLines(report),
    countsLine(report),
    restlessLine(report),
    costsLine(report),
    verdict === 'fails' ? undefined : longestRunsLine(report),
    verdict === 'fails' ? undefined : idleFinallyLine(report),
    ...report.unseenPremises.map((premise) => premiseLine(report, premise)),
    verdict === 'sampled' ? untestedPossiblyLine(report) : undefined,
    verdict === 'sampled' ? sampledConfluenceLine(report) : undefined,
    verdict === 'fails' || report.configurations === 0 ? undefined : neverFiredLine(report),
  ];
  return lines.flatMap((line) => line ?? []);
}

const sizes = (least: number, most: number): string =>
  least === most ? counted(most, 'cell') : `${grouped(least)} to ${counted(most, 'cell')}`;

function familyLine(family: Covered, { shard, verdict }: Report): string | undefined {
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

function leftOutLines({ families, namedCell, verdict }: Report): string[] {
  const leftOut = families.reduce((sum, family) => sum + family.leftOut, 0);
  const lines = [
    namedCell &&
      `Left out: the graphs of fewer than ${grouped(namedCell)} cells, since the check names cell ${namedCell}.`,
    leftOut > 0 && verdict !== 'fails' && `Left out: ${counted(leftOut, 'case')}, by 'assume'.`,
  ];
  return lines.flatMap((line) => line || []);
}

function restlessLine({ restless, system }: Report): string | undefined {
  if (!restless) return undefined;
  const where =
    'structure' in system || ownStructureOf(system) ? '' : ` on ${counted(restless.cellCount, 'cell')}`;
  return `In some run${where}, cell ${cellSource(restless.cell)} never rests, so the packets in transit never arrive.`;
}

/** Only for a system that speaks of its network. */
function costsLine(report: Report): string | undefined {
  const { system, longestRuns } = report;
  if (!hasCosts(report) || !(system.delays ?? system.crashes ?? system.known?.length)) return undefined;
  const most = (cost: 'messages' | 'time'): string => {
    const value = longestRuns.reduce((greatest, it) => Math.max(greatest, it[cost]), 0);
    return value < Infinity ? grouped(value) : 'no bound';
  };
  return `The most messages: ${most('messages')}.${system.delays ? ` The most time: ${most('time')}.` : ''}`;
}

function longestRunsLine({ longestRuns, isCutShort, isEndless }: Report): string | undefined {
  if (isCutShort || longestRuns.length < 2 || longestRuns.every(({ steps }) => steps === Infinity))
    return undefined;
  const stride = Math.ceil(longestRuns.length / MAX_SIZES_LISTED);
  const entries = longestRuns
    .filter((_, at) => (longestRuns.length - 1 - at) % stride === 0)
    .map(
      ({ cells, steps }) =>
        `${grouped(cells)}: ${steps < Infinity ? grouped(steps) : isEndless ? 'endless' : 'no bound'}`,
    );
  return `The longest run by number of cells${stride > 1 ? ' (JSON has all sizes)' : ''}: ${entries.join('; ')}.`;
}

function countsLine(report: Report): string {
  const { verdict, configurations, haltingConfigurations, longestRun, families } = report;
  const counts = `${counted(configurations, 'configuration')}, ${grouped(haltingConfigurations)} of them halting.`;
  if (verdict === 'fails' || verdict === 'undecided') return `So far: ${counts}`;
  if (report.isCutShort) return `${counts} The search stopped early, with every property proved.`;
  if (report.isEndless) return `${counts} A run can go on for ever.`;
  if (longestRun === Infinity) return `${counts} Every run halts, but there is no longest.`;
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
}: Report): string | undefined {
  const isIdle = verdict !== 'undecided' && configurations > 0 && haltingConfigurations === 0;
  if (!isIdle || !system.properties.some(({ kind }) => kind === 'finally')) return undefined;
  return "No run halts, so 'finally' was never put to the test. State 'halts within' to make that a failure.";
}

function untestedPossiblyLine({ system, families }: Report): string | undefined {
  const isUntested =
    families.some(({ kind }) => kind === 'random') &&
    system.properties.some(({ kind }) => kind === 'possibly');
  return isUntested
    ? "One run cannot refute a 'possibly', so the random graphs did not put it to the test."
    : undefined;
}

function sampledConfluenceLine({ system, families }: Report): string | undefined {
  return system.confluent && families.some(({ kind }) => kind === 'random')
    ? "On a random graph, 'confluent' compares just two runs, and only if both halt."
    : undefined;
}

function neverFiredLine({ system, verdict, neverFired, isCutShort, nameOf }: Report): string | undefined {
  if (neverFired.length === 0) return rulesOf(system).length > 0 ? 'Every rule fired.' : undefined;
  const names = neverFired
    .map((rule) => rule.label ?? (rule.source ? placeText(rule.source, nameOf) : ruleName(rule)))
    .sort(compareNaturally)
    .slice(0, MAX_RULES_LISTED);
  if (neverFired.length > names.length) names.push(`${grouped(neverFired.length - names.length)} more`);
  return `Rules that ${verdict === 'undecided' || isCutShort ? 'have not fired' : 'never fired'}: ${listed(names)}.`;
}
