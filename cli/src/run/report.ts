import type { OpenedFile } from '#api/file';
import { lastCells, statedResultOf, summaryOf } from '#api/run/result';
import type { Run } from '#engine/driver/run';
import type { CellView } from '#engine/model/configuration';
import type { Module } from '#engine/model/module';
import { Topology } from '#engine/model/topology';
import type { TraceWriter } from '#formats/tables/trace-writer';
import { configurationJson } from '#formats/tables/json';
import { configurationTableInPieces, textTrace } from '#formats/tables/text-table';
import { counted, grouped } from '#engine/text/words';

export const FORMATS = ['text', 'json', 'latex', 'csv', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

/** The text that `pmod run` prints: for each configuration of a trace, and at the end. */
export interface RunReport {
  readonly configuration: (step: number, cells: readonly CellView[]) => string;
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
  { structure }: Module,
  isTrace: boolean,
): Promise<RunReport> {
  if (format === 'json') return jsonReport(file, isTrace);
  const ids = Array.from(Topology.of(structure).naturalOrder(), (cell) => structure.cells[cell]);
  if (format !== 'text') return tableReport((await TABLES[format]())(ids), isTrace);
  const trace = tableReport(textTrace(ids), true);
  return {
    configuration: trace.configuration,
    *end(run) {
      const cells = isTrace ? undefined : lastCells(run);
      if (isTrace) yield* trace.end(run);
      if (cells) yield* configurationTableInPieces(cells);
      if (!run.error) yield `\n${closingLine(run)}.\n`;
      const result = statedResultOf(run);
      if (result !== undefined) yield `Result: ${result}\n`;
    },
  };
}

/** Without a trace, the table has one row: the last configuration. */
function tableReport(writer: TraceWriter, isTrace: boolean): RunReport {
  return {
    configuration: (step, cells) => (step === 0 ? writer.start() : '') + writer.row(step, cells),
    end(run) {
      if (isTrace) return [writer.end()];
      return !run.hasConfiguration
        ? []
        : [writer.start(), writer.row(run.machine.step, run.cells()), writer.end()];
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
  return {
    configuration: (step, cells) =>
      (step === 0 ? '{"trace":[\n' : ',\n') + [...configurationJson(cells)].join(''),
    *end(run) {
      const [summary, cells] = [JSON.stringify(summaryOf(run, file)), lastCells(run)];
      yield `${isTrace ? '\n],' : '{'}${summary.slice(1, -1)}${cells ? ',"cells":' : ''}`;
      if (cells) yield* configurationJson(cells);
      yield '}\n';
    },
  };
}
