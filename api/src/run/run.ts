import { bareStepper, Run } from '#engine/driver/run';
import type { CellListing } from '#engine/model/configuration';
import { withinMemory } from '#engine/run/memory';
import { didYouMean } from '#engine/text/suggest';
import { configurationJson } from '#formats/tables/json';
import { selectModule } from '#language';
import { OpenedFile } from '../file';
import type { PmodFile } from '../shapes/file';
import type { ConfigurationJson, RunJson, RunOptions, RunSummary, StepsOptions } from '../shapes/run';
import { follow } from './follow';
import { lastCells, summaryOf } from './result';

/** Runs a module to its end, and gives the JSON of `pmod run`. */
export async function run(file: PmodFile, options: RunOptions = {}): Promise<RunJson> {
  const opened = OpenedFile.of(file);
  const started = start(opened, options);
  const trace: ConfigurationJson[] = [];
  for await (const cells of follow(started, options)) trace.push(parsed(cells));
  const cells = lastCells(started);
  return {
    ...(options.trace && { trace }),
    ...summaryOf(started, opened.nameOf),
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

function* configurationsOf(started: Run, { nameOf }: OpenedFile): Generator<ConfigurationJson, RunSummary> {
  for (const cells of started.configurations()) yield parsed(cells);
  if (started.error) throw started.error;
  return summaryOf(started, nameOf);
}

/** By way of the command's own text, so that the two cannot differ. */
const parsed = (cells: readonly CellListing[]): ConfigurationJson =>
  withinMemory(() => JSON.parse([...configurationJson(cells)].join('')) as ConfigurationJson);

function start(file: OpenedFile, options: RunOptions): Run {
  checkOptions(options);
  const { module, seed, maxSteps } = options;
  return new Run(bareStepper(selectModule(file.withoutErrors(), module), { seed }), { maxSteps });
}

const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const EXPECTED: Record<keyof RunOptions, [what: string, fits: (value: unknown) => boolean]> = {
  module: ['the name of a module', (value) => typeof value === 'string'],
  seed: ['a whole number, from 0', isWhole],
  maxSteps: ['a whole number, from 0', isWhole],
  trace: ['true or false', (value) => typeof value === 'boolean'],
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  onProgress: ['a function', (value) => typeof value === 'function'],
};

/** A misspelled `maxSteps` would otherwise be a run without end. */
function checkOptions(options: RunOptions): void {
  if (typeof options !== 'object' || options === null) throw new TypeError('The options must be an object.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(EXPECTED, name))
      throw new TypeError(`There is no option '${name}'.${didYouMean(name, Object.keys(EXPECTED))}`);
    const [what, fits] = EXPECTED[name as keyof RunOptions];
    if (value !== undefined && !fits(value)) throw new TypeError(`The option '${name}' must be ${what}.`);
  }
}
