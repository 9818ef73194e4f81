import type { OpenedFile } from '#api/file';
import { deliveryOf, lastFrame, spikeStepsOf, statedResultOf, summaryOf } from '#api/run/result';
import type { DeliveryJson } from '#api/shapes/run';
import type { NetworkView } from '#engine/driver/network-view';
import type { Frame, Run } from '#engine/driver/run';
import type { Module } from '#engine/model/module';
import { Topology } from '#engine/model/topology';
import { cellSource } from '#engine/notation/source';
import type { TraceWriter } from '#formats/tables/trace-writer';
import { configurationJson } from '#formats/tables/json';
import { crashPieces, PAPER_SPELLING } from '#formats/tables/network-columns';
import { configurationTableInPieces, textTrace } from '#formats/tables/text-table';
import { counted, grouped } from '#engine/text/words';

export const FORMATS = ['text', 'json', 'latex', 'csv', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

/** The text that `pmod run` prints: for each configuration of a trace, and at the end. */
export interface RunReport {
  readonly configuration: (frame: Frame) => string;
  readonly end: (run: Run) => Iterable<string>;
}

const LONG_TRAIN = 100;

const TABLES = {
  latex: async () => (await import('#formats/latex/export/trace')).latexTrace,
  csv: async () => (await import('#formats/tables/csv-trace')).csvTrace,
  markdown: async () => (await import('#formats/tables/markdown-trace')).markdownTrace,
};

export async function reportFor(
  format: Format,
  file: OpenedFile,
  module: Module,
  isTrace: boolean,
): Promise<RunReport> {
  if (format === 'json') return jsonReport(file, isTrace);
  const { structure } = module;
  const ids = Array.from(Topology.of(structure).naturalOrder(), (cell) => structure.cells[cell]);
  if (format !== 'text') return tableReport((await TABLES[format]())(ids, module), isTrace);
  const trace = tableReport(textTrace(ids, module), true);
  return {
    configuration: trace.configuration,
    *end(run) {
      const last = isTrace ? undefined : lastFrame(run);
      if (isTrace) yield* trace.end(run);
      if (last) yield* configurationTableInPieces(last.cells);
      if (last?.network) yield* networkLines(last.network);
      yield* trainLines(run);
      if (!run.error) yield `\n${closingLine(run)}.\n${costLine(run)}`;
      const result = statedResultOf(run);
      if (result !== undefined) yield `Result: ${result}\n`;
    },
  };
}

function* networkLines({ inTransit, crashes }: NetworkView): Generator<string> {
  if (inTransit.length > 0) yield '\nIn transit:\n';
  for (const packet of inTransit) yield `  ${PAPER_SPELLING.packet(packet)}\n`;
  if (crashes.length > 0) yield '\n';
  for (const crash of crashes)
    yield `In step ${grouped(crash.step)}, ${crashPieces(crash, PAPER_SPELLING).join(' ')}.\n`;
}

/** As in an `input` line. In a long one, equal counts in a row are written as a power. */
function* trainLines(run: Run): Generator<string> {
  const [outputs = [], last] = [spikeStepsOf(run), run.machine.step];
  const stretch = (spikes: number, times: number): string =>
    last > LONG_TRAIN && times > 1 ? ` ${spikes}^${times}` : ` ${spikes}`.repeat(times);
  let opening = '\n';
  for (const [id, steps] of outputs) {
    let [text, done] = [`${opening}Train of ${cellSource(id)}:`, 0];
    for (let at = 0, end = 1; at < steps.length; at = end++) {
      const { step, spikes } = steps[at];
      while (steps.at(end)?.step === step + end - at && steps[end].spikes === spikes) end++;
      text += stretch(0, step - 1 - done) + stretch(spikes, end - at);
      done = steps[end - 1].step;
    }
    yield `${text}${stretch(0, last - done)}\n`;
    opening = '';
  }
}

const costLine = ({ machine: { network, messages } }: Run): string =>
  network ? `Time: ${grouped(network.time)}. Messages: ${grouped(messages)}.\n` : '';

/** Without a trace, the table has one row: the last configuration. */
function tableReport(writer: TraceWriter, isTrace: boolean): RunReport {
  const row = ({ step, cells, network }: Frame): string => writer.row(step, cells, network);
  return {
    configuration: (frame) => (frame.step === 0 ? writer.start() : '') + row(frame),
    end(run) {
      if (isTrace) return [writer.end()];
      return !run.hasConfiguration ? [] : [writer.start(), row(run.frame()), writer.end()];
    },
  };
}

function closingLine({ machine, ending, isHalted, loop, met }: Run): string {
  const after = `after ${counted(machine.step, 'step')}`;
  if (isHalted) return `Halted ${after}`;
  if (!ending) return `Interrupted ${after}`;
  if (ending === 'failed') return `Stopped ${after}: a property fails`;
  if (ending === 'met') return `Stopped ${after}: '${met[0].property?.name}' is met`;
  return `Stopped ${after}${loop ? `: the run loops from step ${grouped(loop.start)}` : ', and not halted'}`;
}

function jsonReport(file: OpenedFile, isTrace: boolean): RunReport {
  const deliveries: DeliveryJson[] = [];
  return {
    configuration(frame) {
      const delivery = deliveryOf(frame);
      if (delivery) deliveries.push(delivery);
      const opening = frame.step === 0 ? '{"trace":[\n' : ',\n';
      return opening + [...configurationJson(frame.cells, frame.network)].join('');
    },
    *end(run) {
      const more = isTrace && run.machine.module.delays && { deliveries };
      const [summary, last] = [JSON.stringify({ ...more, ...summaryOf(run, file) }), lastFrame(run)];
      yield `${isTrace ? '\n],' : '{'}${summary.slice(1, -1)}${last ? ',"cells":' : ''}`;
      if (last) yield* configurationJson(last.cells, last.network);
      yield '}\n';
    },
  };
}
