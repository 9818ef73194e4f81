import type { NetworkView } from '#engine/driver/network-view';
import { bareStepper, Run } from '#engine/driver/run';
import type { CellListing } from '#engine/model/configuration';
import { withinMemory } from '#engine/run/memory';
import { configurationJson } from '#formats/tables/json';
import { selectModule } from '#language';
import { OpenedFile } from '../file';
import { checkOptions, WATCHING, wholeFrom } from '../options';
import type { Expectation } from '../options';
import type { PmodFile } from '../shapes/file';
import type {
  ConfigurationJson,
  DeliveryJson,
  RunJson,
  RunOptions,
  RunSummary,
  StepsOptions,
} from '../shapes/run';
import { follow } from './follow';
import { deliveryOf, lastFrame, summaryOf } from './result';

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
  checkOptions(options, EXPECTED);
  const started = start(opened, options);
  const trace: ConfigurationJson[] = [];
  const deliveries: DeliveryJson[] = [];
  for await (const frame of follow(started, options)) {
    const delivery = deliveryOf(frame);
    if (delivery) deliveries.push(delivery);
    trace.push(parsed(frame));
  }
  const last = lastFrame(started);
  return {
    ...(options.trace && { trace, ...(started.machine.module.delays && { deliveries }) }),
    ...summaryOf(started, opened),
    ...(last && { cells: parsed(last) }),
  };
}

/**
 * Each configuration from step 0, worked out as it is asked for. It ends where `run` does, and returns the summary.
 * A step that cannot be taken throws, since a `for` loop would take it for a halt.
 */
export function steps(file: PmodFile, options: StepsOptions = {}): Generator<ConfigurationJson, RunSummary> {
  const opened = OpenedFile.of(file);
  checkOptions(options, { ...EXPECTED, onDelivery: WATCHING.onProgress });
  return configurationsOf(start(opened, options), opened, options);
}

function* configurationsOf(
  started: Run,
  file: OpenedFile,
  { onDelivery }: StepsOptions,
): Generator<ConfigurationJson, RunSummary> {
  for (const frame of started.frames()) {
    const delivery = deliveryOf(frame);
    if (delivery) onDelivery?.(delivery);
    yield parsed(frame);
  }
  if (started.error) throw started.error;
  return summaryOf(started, file);
}

/** By way of the command's own text, so that the two cannot differ. */
const parsed = ({
  cells,
  network,
}: {
  cells: readonly CellListing[];
  network?: NetworkView;
}): ConfigurationJson =>
  withinMemory(() => JSON.parse([...configurationJson(cells, network)].join('')) as ConfigurationJson);

function start(file: OpenedFile, options: RunOptions): Run {
  const { module, seed, maxSteps } = options;
  return new Run(bareStepper(selectModule(file.withoutErrors(), module), { seed }), { maxSteps });
}
