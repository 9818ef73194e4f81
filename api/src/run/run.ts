import { bareStepper, Run } from '#engine/driver/run';
import type { CellListing } from '#engine/model/configuration';
import { withinMemory } from '#engine/run/memory';
import { configurationJson } from '#formats/tables/json';
import { selectModule } from '#language';
import { OpenedFile } from '../file';
import { checkOptions, WATCHING, wholeFrom } from '../options';
import type { Expectation } from '../options';
import type { PmodFile } from '../shapes/file';
import type { ConfigurationJson, RunJson, RunOptions, RunSummary, StepsOptions } from '../shapes/run';
import { follow } from './follow';
import { lastCells, summaryOf } from './result';

const EXPECTED: Record<keyof RunOptions, Expectation> = {
  module: ['the name of a module', (value) => typeof value === 'string'],
  seed: wholeFrom(0),
  maxSteps: wholeFrom(0),
  trace: ['true or false', (value) => typeof value === 'boolean'],
  ...WATCHING,
};

/** Runs a module to its end, and gives the JSON of `pmod run`. */
export async function run(file: PmodFile, options: RunOptions = {}): Promise<RunJson> {
  const opened = OpenedFile.of(file);
  const started = start(opened, options);
  const trace: ConfigurationJson[] = [];
  for await (const cells of follow(started, options)) trace.push(parsed(cells));
  const cells = lastCells(started);
  return {
    ...(options.trace && { trace }),
    ...summaryOf(started, opened),
    ...(cells && { cells: parsed(cells) }),
  };
}

/**
 * Each configuration from step 0, worked out as it is asked for. It ends where `run` does, and returns the summary.
 * A step that cannot be taken throws, since a `for` loop would take it for a halt.
 */
export function steps(file: PmodFile, options: StepsOptions = {}): Generator<ConfigurationJson, RunSummary> {
  const opened = OpenedFile.of(file);
  return configurationsOf(start(opened, options), opened);
}

function* configurationsOf(started: Run, file: OpenedFile): Generator<ConfigurationJson, RunSummary> {
  for (const cells of started.configurations()) yield parsed(cells);
  if (started.error) throw started.error;
  return summaryOf(started, file);
}

/** By way of the command's own text, so that the two cannot differ. */
const parsed = (cells: readonly CellListing[]): ConfigurationJson =>
  withinMemory(() => JSON.parse([...configurationJson(cells)].join('')) as ConfigurationJson);

function start(file: OpenedFile, options: RunOptions): Run {
  checkOptions(options, EXPECTED);
  const { module, seed, maxSteps } = options;
  return new Run(bareStepper(selectModule(file.withoutErrors(), module), { seed }), { maxSteps });
}
