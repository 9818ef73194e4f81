import { Command, InvalidArgumentError, Option } from 'commander';
import type { Shard } from '#engine/verify/cases/families';
import { EXIT } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { formatOption, wholeNumber } from '../support/options';
import { print, tell } from '../support/output';
import { interruption, ProgressLine } from '../support/progress';
import { jsonReport } from '../verify/json-report';
import { threadCount } from '../verify/memory';
import { serveEditor } from '../verify/serve-editor';
import { textReport } from '../verify/text-report';
import { verifyFile } from '../verify/verify-file';
import type { VerifyOptions } from '../verify/verify-file';
import type { SystemReport } from '../verify/verify-system';

type Options = Omit<VerifyOptions, 'jobs'> & {
  readonly jobs?: number;
  readonly editor?: boolean;
  readonly format: 'text' | 'json';
};

export const command = new Command('verify')
  .description("prove a file's checks and properties under every choice, or find a counterexample")
  .argument('<file>', 'a .pmod file')
  .option('--check <name>', 'only this check or module')
  .option('--out <folder>', 'where counterexamples and witnesses are written', 'counterexamples')
  .option('--jobs <n>', 'the number of threads (default: one a core)', wholeNumber(1))
  .option('--shard <k/n>', 'only the k-th of n shares of the work', shard)
  .option('--seed <n>', "fixes the graphs, picks and choices of 'graphs random'", wholeNumber(), 1)
  .option('--max-seconds <n>', 'give up on a check after this time', wholeNumber(1))
  .option('--max-memory <megabytes>', 'give up on a search that needs more than this', wholeNumber(1), 1024)
  .option('--max-steps <n>', 'give up on a run that is longer than this', wholeNumber())
  .addOption(formatOption('text', 'json'))
  .addOption(new Option('--editor').hideHelp())
  .action(verify);

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be K/N with K from 1 to N, such as 2/8.');
}

async function verify(file: string, given: Options): Promise<void> {
  const options = { ...given, jobs: threadCount(given.maxMemory, given.jobs) };
  if (options.editor) return serveEditor(file, options);
  const loaded = await loadWithoutErrors(file, options);
  const progress = new ProgressLine();
  const showProgress = (name: string, text: string): void => progress.show(() => `${name}: ${text}`);
  const reports: SystemReport[] = [];
  let isComplete = false;
  try {
    for await (const report of verifyFile(loaded, options, {
      isSaved: true,
      writesFiles: true,
      interrupted: interruption(),
      showProgress,
    })) {
      progress.clear();
      reports.push(report);
      process.exitCode = exitCodeOf(reports);
      if (options.format === 'text') await print((reports.length > 1 ? '\n' : '') + textReport(report));
      if (report.writeError) tell(`error: ${report.writeError}`);
    }
    isComplete = true;
  } finally {
    progress.clear();
    if (options.format === 'json' && (isComplete || reports.length > 0)) await print(jsonReport(reports));
  }
}

function exitCodeOf(reports: readonly SystemReport[]): number {
  if (reports.some(({ verdict }) => verdict === 'fails')) return EXIT.failed;
  if (reports.some(({ limit }) => limit === 'interrupted')) return EXIT.interrupted;
  return reports.some(({ verdict }) => verdict === 'undecided') ? EXIT.undecided : EXIT.fine;
}
