import type { OpenedFile } from '#api/file';
import { deliveryOf, lastFrame, statedResultOf, summaryOf } from '#api/run/result';
import type { DeliveryJson } from '#api/shapes/run';
import type { Frame, Run } from '#engine/driver/run';
import type { Module } from '#engine/model/module';
import { Topology } from '#engine/model/topology';
import { tracedCells } from '#formats/tables/trace-writer';
import type { TraceWriter } from '#formats/tables/trace-writer';
import { configurationJson } from '#formats/tables/json';
import { costLine, networkLines, trainLines } from '#formats/tables/run-lines';
import { configurationTableInPieces, textTrace } from '#formats/tables/text-table';
import { counted, grouped } from '#engine/text/words';

export const FORMATS = ['text', 'json', 'latex', 'csv', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

/** The text that `pmod run` prints: for each configuration of a trace, and at the end. */
export interface RunReport {
  readonly configuration: (frame: Frame) => string;
  readonly end: (run: Run) => Iterable<string>;
}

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
  if (format !== 'text') return tableReport((await TABLES[format]())(ids, module), module, isTrace);
  const trace = tableReport(textTrace(ids, module), module, true);
  return {
    configuration: trace.configuration,
    *end(run) {
      const last = isTrace ? undefined : lastFrame(run);
      if (isTrace) yield* trace.end(run);
      if (last) yield* configurationTableInPieces(last.cells);
      if (last) yield* networkLines(run.machine);
      if (run.hasConfiguration) yield* trainLines(run.machine);
      if (!run.error) yield `\n${closingLine(run)}.\n${costLine(run.machine)}`;
      const result = statedResultOf(run);
      if (result !== undefined) yield `Result: ${result}\n`;
    },
  };
}

/** Without a trace, the table has one row: the last configuration. */
function tableReport(writer: TraceWriter, { ruleSet }: Module, isTrace: boolean): RunReport {
  const row = ({ step, cells, network }: Frame): string =>
    writer.row(step, tracedCells(ruleSet, cells), network);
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
