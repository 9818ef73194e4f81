// What a run has come to, for the library and the command alike.
import { networkViewOf } from '#engine/driver/network-view';
import type { NetworkView } from '#engine/driver/network-view';
import type { Frame, Run } from '#engine/driver/run';
import type { Finding } from '#engine/driver/watch';
import { NoGap } from '#engine/expressions/result';
import type { ResultValue } from '#engine/expressions/result';
import type { CellListing } from '#engine/model/configuration';
import { UserError } from '#engine/model/user-error';
import { objectsJson } from '#formats/tables/json';
import { missingRules } from '#language';
import type { Diagnostic, Loaded } from '#language';
import { diagnosticsJson } from '../file';
import type { OpenedFile } from '../file';
import type { DeliveryJson, FindingJson, RunSummary } from '../shapes/run';

/** With the cells in the natural order. Absent if a step was broken off. */
export function lastFrame({
  machine,
  hasConfiguration,
}: Run): { cells: CellListing[]; network?: NetworkView } | undefined {
  if (!hasConfiguration) return undefined;
  const cells = Array.from(machine.topology.naturalOrder(), (cell) => machine.listing(cell));
  return { cells, network: networkViewOf(machine) };
}

/** Of the step that has led to this frame, if that was a delivery. */
export function deliveryOf({ step, network }: Frame): DeliveryJson | undefined {
  if (!network?.delivered.length) return undefined;
  const packets = network.delivered.map((it) => ({ from: it.from, to: it.to, objects: objectsJson(it) }));
  return { step, time: network.time, packets };
}

export function warningsOf({ machine, stalePicks }: Run, loaded: Loaded): Diagnostic[] {
  const picks = stalePicks.flatMap(({ source, message }): Diagnostic[] =>
    source ? [{ source, message, severity: 'warning', code: 'stale-pick' }] : [],
  );
  return [...missingRules(loaded, [machine.module]), ...picks];
}

/** What the module's `result` line names. Without one, the last configuration says it all. */
export function statedResultOf(run: Run): ResultValue | undefined {
  const result = run.machine.module.result && run.result;
  return result instanceof UserError ? undefined : result;
}

/** A run that halts without a `gap` just has no result. */
export function resultErrorOf(run: Run): UserError | undefined {
  const result = run.machine.module.result && run.result;
  return result instanceof UserError && !(result instanceof NoGap) ? result : undefined;
}

/** In all the trains of the JSON. */
const MAX_COUNTS = 10_000_000;

function trainsJson({ machine, hasConfiguration }: Run): Pick<RunSummary, 'trains' | 'trainsUpTo'> {
  if (machine.kind !== 'neurons' || !hasConfiguration) return {};
  const { outputs } = machine.ruleSetOf();
  const length = Math.min(machine.step, Math.floor(MAX_COUNTS / outputs.length));
  const trains = outputs.map((cell): [string, number[]] => {
    const train = new Array<number>(length).fill(0);
    for (const { step, spikes } of machine.spikeStepsOf(cell)) if (step <= length) train[step - 1] = spikes;
    return [machine.module.structure.cells[cell], train];
  });
  return { trains: Object.fromEntries(trains), ...(length < machine.step && { trainsUpTo: length }) };
}

const findingJson = ({ property, step, message }: Finding): FindingJson => ({
  property: property?.name ?? '',
  step,
  message,
});

/** A run that has no ending was interrupted. */
export function summaryOf(run: Run, file: OpenedFile): RunSummary {
  const { step: steps, applications, messages, dropped } = run.machine;
  const { loop, restless, firstChoice } = run;
  const { cells } = run.machine.module.structure;
  const network = networkViewOf(run.machine);
  const error = run.error ?? run.failures.find((it) => it.error)?.error ?? resultErrorOf(run);
  const result = statedResultOf(run);
  const failures = run.failures.filter((it) => !it.error).map(findingJson);
  const warnings = diagnosticsJson(warningsOf(run, file.loaded), file.nameOf);
  return {
    ...{ steps, halted: run.isHalted, applications, messages, dropped },
    ...(network && { time: network.time }),
    ...(run.machine.module.crashes && { crashes: network?.crashes }),
    ...(restless && { restless: { cell: cells[restless.cell], message: restless.message } }),
    ...trainsJson(run),
    ...(firstChoice && { firstChoice: { step: firstChoice.step, cell: cells[firstChoice.cell] } }),
    ...(result !== undefined && { result }),
    ...(loop && { loop: { start: loop.start, end: loop.end } }),
    ...(!run.ending && { interrupted: true }),
    ...(failures.length > 0 && { failure: failures[0] }),
    ...(failures.length > 1 && { failures }),
    ...(run.met.length > 0 && { met: run.met.map(findingJson) }),
    ...(warnings.length > 0 && { warnings }),
    ...(error && { error: error.message }),
  };
}
