import { Command } from 'commander';
import { UserError } from '#engine/model/user-error';
import { withinMemory } from '#engine/run/memory';
import { selectModule } from '#language';
import { FORMATS, reportFor } from '../run/report';
import type { Format } from '../run/report';
import { runModule } from '../run/run-module';
import { diagnosticsText } from '../support/diagnostics';
import { EXIT } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { formatOption, wholeNumber } from '../support/options';
import { print, tell } from '../support/output';

interface Options {
  module?: string;
  maxSteps?: number;
  seed?: number;
  trace?: boolean;
  format: Format;
}

export const command = new Command('run')
  .description('run a module until it halts, and print its last configuration')
  .argument('<file>', 'a .pmod file')
  .option('--module <name>', "the module to run (default: the file's first)")
  .option('--max-steps <n>', 'stop after this many steps', wholeNumber())
  .option('--seed <n>', 'make the open choices at random, from this seed', wholeNumber())
  .option('--trace', 'print every configuration, from step 0')
  .addOption(formatOption(...FORMATS))
  .action(run);

async function run(file: string, options: Options): Promise<void> {
  const loaded = await loadWithoutErrors(file, options);
  const module = selectModule(loaded, options.module);
  const report = await reportFor(options.format, module, options.trace ?? false);
  const ending = await runModule(module, options, options.trace ? report.configuration : undefined);
  const { failure, error, interrupted } = ending;
  const fault = error ?? (failure && new UserError(failure.message, failure.property.source));
  if (fault) process.exitCode = EXIT.failed;
  else if (interrupted) process.exitCode = EXIT.interrupted;
  for (const piece of withinMemory(() => report.end(ending))) await print(piece);
  for (const note of ending.notes) tell(`note: ${note}`);
  if (!fault) return;
  const { message, source } = fault;
  if (source) process.stderr.write(diagnosticsText([{ severity: 'error', message, source }], loaded.sources));
  else tell(`error: ${message}`);
  if (options.seed !== undefined) tell(`Use --seed ${options.seed} to reproduce this run.`);
}
