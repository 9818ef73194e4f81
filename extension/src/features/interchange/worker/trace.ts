import { Run } from '#engine/driver/run';
import { History } from '#engine/history/history';
import type { Module } from '#engine/model/module';
import { csvTrace } from '#formats/tables/csv-trace';
import { latexTrace } from '#formats/latex/export/trace';
import { markdownTrace } from '#formats/tables/markdown-trace';
import { grouped } from '#engine/text/words';
import type { Exported, TraceRequest } from '../protocol';

const WRITERS = { latex: latexTrace, csv: csvTrace, markdown: markdownTrace };

/** A run may never halt, and the result is opened in an editor. */
const MAX_STEPS = 10_000;
const MAX_CHARACTERS = 32 * 2 ** 20;

export function traceOf(module: Module, { format, seed, debugged }: TraceRequest): Exported {
  const run = new Run(new History(module, { seed, edits: debugged?.edits }), {
    maxSteps: debugged?.maxSteps,
  });
  const { machine } = run;
  const writer = WRITERS[format](run.cells().map(({ id }) => id));
  let text = writer.start();
  for (const cells of run.configurations()) {
    text += writer.row(machine.step, cells);
    if (machine.step >= MAX_STEPS || text.length > MAX_CHARACTERS) break;
  }
  const warnings = [whyItEnds(run), run.stalePicks.at(0)?.message].filter(Boolean);
  return { text: text + writer.end(), warning: warnings.join(' ') || undefined };
}

function whyItEnds(run: Run): string | undefined {
  switch (run.ending) {
    case 'halted':
    case 'limit':
      return undefined;
    case 'error':
      return `The trace ends where the run fails. ${run.error?.message}`;
    case 'failed':
      return `The trace ends where a property fails. ${run.failures.map(({ message }) => message).join(' ')}`;
    case 'met':
      return `The trace ends with what the witness shows. ${run.met[0].message}`;
    case 'loops':
      return `The trace ends with the module's loop, which starts at step ${grouped(run.loop?.start ?? 0)}.`;
    case undefined:
      if (run.isHalted) return undefined;
      return `The trace ends at step ${grouped(run.machine.step)}, though the run goes on. 'pmod run --trace' prints any length.`;
  }
}
