import { counted, grouped } from '#engine/text/words';
import type { Listed } from '#engine/verify/explore/listing';
import type { SystemResults } from '#engine/verify/results';
import { csvRecord } from '#formats/tables/csv-trace';
import type { ResultsJson, SystemResultsJson } from '../shapes/results';
import { LIMIT_TEXTS } from '../verify/text-report';

export const MAX_CONFIGURATIONS = 1_000_000;

type Cut = NonNullable<Listed['cut']>;

const CUT_TEXTS: Readonly<Record<Cut, string>> = {
  ...LIMIT_TEXTS,
  steps: 'Longer runs were cut off.',
  configurations: `The next step would take the search past ${grouped(MAX_CONFIGURATIONS)} configurations.`,
  memory: 'The rest needs more memory than a search may have.',
  size: 'In the next step, a count or a term outgrows the limits of a run.',
  error: 'An error ended the search.',
};

/** Of the case that was cut off first. */
function reachOf({ cases, limit }: SystemResults): { completeTo: number | null; cut?: Cut } {
  if (limit) return { completeTo: null, cut: limit };
  const cut = cases.filter((item) => item.cut);
  if (cut.length === 0) return { completeTo: cases.reduce((last, it) => Math.max(last, it.completeTo), 0) };
  const first = cut.reduce((least, it) => (it.completeTo < least.completeTo ? it : least));
  return { completeTo: first.completeTo < 0 ? null : first.completeTo, cut: first.cut };
}

export const resultsJson = (systems: readonly SystemResults[]): ResultsJson => ({
  systems: systems.map(systemJson),
});

function systemJson(found: SystemResults): SystemResultsJson {
  const { completeTo, cut } = reachOf(found);
  const isLimit = cut && cut !== 'steps' && cut !== 'configurations' && cut !== 'error';
  return {
    name: found.system.name,
    complete: !cut,
    completeTo,
    ...(isLimit && { limit: cut }),
    cases: found.cases.map(({ input, results, withoutResult, error }) => ({
      input,
      results,
      ...(withoutResult && { withoutResult }),
      ...(error && { error: error.message }),
    })),
  };
}

/** Whether these are all of its results, and if not, why. */
export function reachText(found: SystemResults): string {
  const { completeTo, cut } = reachOf(found);
  if (!cut) return 'No run was cut off, so there are no other results.';
  const reach =
    completeTo === null
      ? 'The list is not complete.'
      : `The list is complete for the runs of up to ${counted(completeTo, 'step')}.`;
  return `${reach} ${CUT_TEXTS[cut]}`;
}

export function* resultsText(found: SystemResults): Generator<string> {
  const { system, cases } = found;
  const size =
    'structure' in system
      ? counted(cases.at(0)?.results.length ?? 0, 'result')
      : counted(cases.length, 'case');
  yield `${system.name}: ${size}\n`;
  for (const { input, results, withoutResult, cut } of cases) {
    const indent = input ? '    ' : '  ';
    if (input) yield `  ${input}\n`;
    for (const { value, steps } of results) yield `${indent}${value}  (${counted(steps, 'step')})\n`;
    if (withoutResult) yield `${indent}A run halts without a result. ${withoutResult}\n`;
    else if (!cut && results.length === 0) yield `${indent}No run halts.\n`;
    if (cut && input) yield `${indent}… (cut off)\n`;
  }
  yield `  ${reachText(found)}\n`;
}

export const CSV_HEADER = csvRecord(['system', 'input', 'result', 'steps']);

/** A case without a result has a row too. */
export function* resultsCsv({ system: { name }, cases }: SystemResults): Generator<string> {
  for (const { input, results } of cases) {
    if (results.length === 0) yield csvRecord([name, input, '', '']);
    for (const { value, steps } of results) yield csvRecord([name, input, value, steps]);
  }
}
