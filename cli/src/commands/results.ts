import { Command, Option } from 'commander';
import { OpenedFile } from '#api/file';
import { shownPath } from '#api/node/paths';
import { startPool } from '#api/node/pool';
import { CSV_HEADER, reachText, resultsCsv, resultsJson, resultsText } from '#api/results/report';
import { resultsOf, systemsIn } from '#api/results/results';
import type { ResultsOptions } from '#api/shapes/results';
import type { VerifyProgress } from '#api/shapes/verify';
import type { Check, Module } from '#engine/model/module';
import { counted } from '#engine/text/words';
import type { SystemResults } from '#engine/verify/results';
import { missingRules, selectModule } from '#language';
import type { Loaded } from '#language';
import { diagnosticsText } from '../support/diagnostics';
import { EXIT, WrongCall } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { formatOption, wholeNumber } from '../support/options';
import { tell } from '../support/output';
import { interruption, ProgressLine } from '../support/progress';
import { inputsOf, outOption, writeResult } from '../support/result';

const FORMATS = ['text', 'csv', 'json', 'dot', 'svg'] as const;
type Format = (typeof FORMATS)[number];
type Options = ResultsOptions & { readonly format: Format; readonly out?: string };

const PIECE_LENGTH = 2 ** 16;

export const command = new Command('results')
  .description("list what each of a file's modules and checks can compute, under every choice")
  .argument('<file>', 'a .pmod file')
  .addOption(new Option('--module <name>', 'only this module').conflicts('check'))
  .option('--check <name>', 'only this check')
  .option('--max-steps <n>', 'cover the runs of up to this many steps', wholeNumber())
  .option('--max-seconds <n>', 'give up on a module or check after this time', wholeNumber(1))
  .addOption(formatOption(...FORMATS))
  .addOption(outOption())
  .action(results);

async function results(path: string, { format, out, ...given }: Options): Promise<void> {
  const isDrawing = format === 'dot' || format === 'svg';
  if (isDrawing && given.check !== undefined)
    throw new WrongCall(`--format ${format} draws one module. Name it with --module, in place of --check.`);
  const loaded = await loadWithoutErrors(path, { format });
  const systems = systemsIn(new OpenedFile(loaded, shownPath), given);
  const progress = new ProgressLine();
  const onProgress = ({ name, message }: VerifyProgress): void => progress.show(() => `${name}: ${message}`);
  process.stderr.write(diagnosticsText(missingRules(loaded, systems), loaded.sources));
  if (isDrawing) {
    const { configurationGraph } = await import('#api/results/graph');
    const figure = await configurationGraph(selectModule(loaded, given.module), format, given, startPool);
    return writeResult(figure, out, inputsOf(loaded));
  }
  const options = { ...given, signal: interruption(), onProgress };
  await writeResult(textOf(systems, format, options, progress, loaded), out, inputsOf(loaded));
}

/** Searches as the text is read. */
async function* textOf(
  systems: readonly (Module | Check)[],
  format: Format,
  options: ResultsOptions,
  progress: ProgressLine,
  loaded: Loaded,
): AsyncGenerator<string> {
  const all: SystemResults[] = [];
  try {
    for await (const found of resultsOf(systems, options, startPool)) {
      progress.clear();
      if (options.signal?.aborted) process.exitCode = EXIT.interrupted;
      if (all.push(found) === 1 && format === 'csv') yield CSV_HEADER;
      if (format === 'text') yield* inPieces(all.length > 1 ? '\n' : '', resultsText(found));
      if (format === 'csv') yield* inPieces('', resultsCsv(found));
      if (format === 'csv' && (found.limit ?? found.cases.some(({ cut }) => cut)))
        tell(`note: ${found.system.name}: ${reachText(found)}`);
      tellOfErrors(found, loaded);
    }
  } finally {
    progress.clear();
  }
  if (format === 'json') yield `${JSON.stringify(resultsJson(all), null, 2)}\n`;
}

function* inPieces(opening: string, lines: Iterable<string>): Generator<string> {
  let piece = opening;
  for (const line of lines) {
    piece += line;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** Of the first case that has one. */
function tellOfErrors({ system, cases }: SystemResults, { sources }: Loaded): void {
  const faulty = cases.filter(({ error }) => error);
  const { input, error } = faulty.at(0) ?? {};
  if (!error) return;
  process.exitCode = EXIT.failed;
  const others = faulty.length > 1 ? ` ${counted(faulty.length, 'case')} have such an error.` : '';
  const message = `${error.message}${input ? ` The input is '${input}'.` : ''}${others}`;
  const source = error.source ?? system.source;
  if (source) process.stderr.write(diagnosticsText([{ severity: 'error', message, source }], sources));
  else tell(`error: ${message}`);
}
