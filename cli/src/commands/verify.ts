import { Command, InvalidArgumentError } from 'commander';
import { OpenedFile } from '#api/file';
import { importingText } from '#api/node/importing-text';
import { shownPath } from '#api/node/paths';
import { startPool } from '#api/node/pool';
import { saveRun } from '#api/node/save-run';
import type { VerifyOptions, VerifyProgress } from '#api/shapes/verify';
import { costPlot, costsCsv, hasCosts } from '#api/verify/cost-report';
import { jsonReport } from '#api/verify/json-report';
import { foundRunsOf } from '#api/verify/report';
import type { Outcome, Report, SavedRun, Skipped } from '#api/verify/report';
import { errorsInSubmission } from '#api/verify/submission';
import { textReport } from '#api/verify/text-report';
import { DEFAULT_MEGABYTES, verifyFile } from '#api/verify/verify-file';
import type { Shard } from '#engine/verify/cases/families';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import type { Analysis, Diagnostic } from '#language';
import { toUri } from '#language/node';
import { diagnosticsText, pathAndPosition } from '../support/diagnostics';
import { EXIT } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { formatOption, wholeNumber } from '../support/options';
import { print, tell } from '../support/output';
import { interruption, ProgressLine } from '../support/progress';
import { inputsOf, writeResult } from '../support/result';
import { reasonFor } from '../support/system-error';

const FORMATS = ['text', 'json', 'csv', 'svg'] as const;
const FOLDER = 'counterexamples';

type Options = Omit<VerifyOptions, 'rules'> & {
  readonly rules?: string;
  readonly out: string;
  readonly format: (typeof FORMATS)[number];
};

export const command = new Command('verify')
  .description("prove a file's checks and properties under every choice, or find a counterexample")
  .argument('<file>', 'a .pmod file')
  .option('--check <name>', 'only this check or module')
  .option('--rules <file>', "use this file's last rule set or module in place of the checks' own rules")
  .option(
    '--out <folder>',
    'where counterexamples and witnesses are written; or the .csv or .svg file to write',
    FOLDER,
  )
  .option('--jobs <n>', 'the number of threads (default: one a core)', wholeNumber(1))
  .option('--shard <k/n>', 'only the k-th of n shares of the work', shard)
  .option('--seed <n>', "fixes the graphs, picks and choices of 'graphs random'", wholeNumber(), 1)
  .option('--max-seconds <n>', 'give up on a check after this time', wholeNumber(1))
  .option(
    '--max-memory <megabytes>',
    'give up on a search that needs more than this',
    wholeNumber(1),
    DEFAULT_MEGABYTES,
  )
  .option('--max-steps <n>', 'give up on a run that is longer than this', wholeNumber())
  .addOption(formatOption(...FORMATS))
  .action(verify);

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be K/N with K from 1 to N, such as 2/8.');
}

async function verify(path: string, { out, format, ...options }: Options): Promise<void> {
  const file = new OpenedFile(await loadWithoutErrors(path, { format }), shownPath);
  const rules =
    options.rules === undefined
      ? undefined
      : new OpenedFile(
          await loadWithoutErrors(options.rules, { format, errorsIn: errorsInSubmission }),
          shownPath,
        );
  const saved = [file, rules].flatMap((it) => it?.loaded.files ?? []);
  const sources = new Map(saved.map(({ uri, syntax }) => [uri, syntax.text]));
  const showsCosts = format === 'csv' || format === 'svg';
  const costFile = showsCosts && out.toLowerCase().endsWith(`.${format}`) ? out : undefined;
  const told = new Set<Diagnostic>();
  const progress = new ProgressLine();
  const onProgress = ({ name, message }: VerifyProgress): void => progress.show(() => `${name}: ${message}`);
  const outcomes: Outcome[] = [];
  let [separator, isComplete] = ['', false];
  try {
    for await (const found of verifyFile(
      file,
      { ...options, rules, signal: interruption(), onProgress },
      startPool,
    )) {
      progress.clear();
      const outcome = 'reason' in found ? found : await withFiles(found, costFile ? FOLDER : out, saved);
      outcomes.push(outcome);
      const warnings =
        'reason' in outcome ? [] : outcome.warnings.filter((it) => !told.has(it) && told.add(it));
      process.stderr.write(diagnosticsText(warnings, sources));
      process.exitCode = exitCodeOf(outcomes);
      if ('reason' in outcome && outcome.reason !== 'no-cases') {
        tell(noteOf(outcome));
      } else if (format === 'text') {
        await print(separator + textReport(outcome));
        separator = '\n';
      } else if (showsCosts && ('reason' in outcome || !hasCosts(outcome))) {
        tell(`${textReport(outcome)}  Its costs are not known, and are left out.`);
      }
    }
    isComplete = true;
  } finally {
    progress.clear();
    if (format === 'json' && (isComplete || outcomes.length > 0))
      await print(`${JSON.stringify(jsonReport(outcomes), null, 2)}\n`);
  }
  if (!showsCosts) return;
  const reports = outcomes.flatMap((outcome) => ('reason' in outcome ? [] : outcome));
  const costs = format === 'csv' ? costsCsv(reports) : costPlot(reports);
  if (costs) await writeResult([costs], costFile, inputsOf(file.loaded));
  else process.exitCode ||= EXIT.failed;
}

const noteOf = ({ reason, message, source }: Skipped): string =>
  reason === 'error' ? `${source ? `${pathAndPosition(source)}: ` : ''}error: ${message}` : message;

/** A verdict may have taken hours, so it is reported even if its files cannot be written. */
async function withFiles(report: Report, folder: string, saved: readonly Analysis[]): Promise<Report> {
  const files = new Map<Counterexample, SavedRun>();
  try {
    for (const [run, stem] of foundRunsOf(report)) {
      const path = await saveRun({ folder, stem, text: importingText(report, run, folder, saved) });
      files.set(run, { path, uri: toUri(path) });
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'it is not a folder' : reasonFor(error);
    tell(
      `error: The ${report.failure ? 'counterexample' : 'witness'} cannot be written in '${folder}': ${cause}.`,
    );
  }
  return { ...report, files };
}

function exitCodeOf(outcomes: readonly Outcome[]): number {
  const endings = new Set(outcomes.map((it) => ('reason' in it ? it.reason : it.verdict)));
  if (endings.has('fails') || endings.has('error')) return EXIT.failed;
  if (outcomes.some((it) => 'limit' in it && it.limit === 'interrupted')) return EXIT.interrupted;
  return endings.has('undecided') || endings.has('no-cases') ? EXIT.undecided : EXIT.fine;
}
