import { Command } from 'commander';
import { OpenedFile } from '#api/file';
import { shownPath } from '#api/node/paths';
import { follow } from '#api/run/follow';
import { resultErrorOf } from '#api/run/result';
import type { RunProgress } from '#api/shapes/run';
import { bareStepper, Run } from '#engine/driver/run';
import { sourceOf } from '#engine/driver/watch';
import type { UserError } from '#engine/model/user-error';
import { withinMemory } from '#engine/run/memory';
import { counted, grouped } from '#engine/text/words';
import { selectModule } from '#language';
import { breakerOnCtrlC } from '../run/ctrl-c';
import { closingNotes, News } from '../run/notes';
import { FORMATS, reportFor } from '../run/report';
import type { Format, RunReport } from '../run/report';
import { diagnosticsText } from '../support/diagnostics';
import { EXIT } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { formatOption, wholeNumber } from '../support/options';
import { tell } from '../support/output';
import { interruption, ProgressLine } from '../support/progress';
import { inputsOf, outOption, writeResult } from '../support/result';

interface Options {
  module?: string;
  maxSteps?: number;
  seed?: number;
  trace?: boolean;
  format: Format;
  out?: string;
}

export const command = new Command('run')
  .description('run a module until it halts, and print its last configuration')
  .argument('<file>', 'a .pmod file')
  .option('--module <name>', "the module to run (default: the file's first)")
  .option('--max-steps <n>', 'stop after this many steps', wholeNumber())
  .option('--seed <n>', 'make the open choices at random, from this seed', wholeNumber())
  .option('--trace', 'print every configuration, from step 0')
  .addOption(formatOption(...FORMATS))
  .addOption(outOption())
  .action(runFile);

async function runFile(file: string, options: Options): Promise<void> {
  const loaded = await loadWithoutErrors(file, options);
  const module = selectModule(loaded, options.module);
  const report = await reportFor(
    options.format,
    new OpenedFile(loaded, shownPath),
    module,
    options.trace ?? false,
  );
  const run = new Run(bareStepper(module, { seed: options.seed }), options);
  const news = new News(run, loaded);
  await writeResult(textOf(run, report, news, options), options.out, inputsOf(loaded));
  process.stderr.write(news.take());
  for (const note of await closingNotes(run)) tell(`note: ${note}`);
  const faults = faultsOf(run);
  for (const { message, source } of faults) {
    if (source)
      process.stderr.write(diagnosticsText([{ severity: 'error', message, source }], loaded.sources));
    else tell(`error: ${message}`);
  }
  if (faults.length > 0 && options.seed !== undefined)
    tell(`Use --seed ${options.seed} to reproduce this run.`);
}

/** Takes the run to its end as the text is read. */
async function* textOf(
  run: Run,
  report: RunReport,
  news: News,
  { trace, out }: Options,
): AsyncGenerator<string> {
  const progress = new ProgressLine();
  const onProgress = ({ steps, applications }: RunProgress): void => {
    const text = news.take();
    if (text) {
      progress.clear();
      process.stderr.write(text);
    }
    progress.show(() => `step ${grouped(steps)}, ${counted(applications, 'application')}; Ctrl-C stops`);
  };
  try {
    for await (const frame of follow(run, { trace, signal: interruption(), onProgress }, breakerOnCtrlC())) {
      const row = report.configuration(frame);
      if (row && out === undefined) progress.clear();
      if (row) yield row;
    }
  } finally {
    progress.clear();
    // The last configuration may take long to print.
    process.removeAllListeners('SIGINT');
  }
  if (faultsOf(run).length > 0) process.exitCode = EXIT.failed;
  else if (!run.ending) process.exitCode = EXIT.interrupted;
  yield* withinMemory(() => report.end(run));
}

function faultsOf(run: Run): Pick<UserError, 'message' | 'source'>[] {
  const { failures } = run;
  const error = run.error ?? (failures.length === 0 ? resultErrorOf(run) : undefined);
  return error ? [error] : failures.map((it) => ({ message: it.message, source: sourceOf(it) }));
}
