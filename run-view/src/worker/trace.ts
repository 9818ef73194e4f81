import { Run } from '#engine/driver/run';
import type { Frame } from '#engine/driver/run';
import { History } from '#engine/history/history';
import type { Module } from '#engine/model/module';
import { csvTrace } from '#formats/tables/csv-trace';
import { latexTrace } from '#formats/latex/export/trace';
import { markdownTrace } from '#formats/tables/markdown-trace';
import { tracedCells } from '#formats/tables/trace-writer';
import { grouped } from '#engine/text/words';
import type { RunOptions } from './open';

const WRITERS = { latex: latexTrace, csv: csvTrace, markdown: markdownTrace };

/** A run may never halt, and the result is opened in an editor. */
const MAX_STEPS = 10_000;
const MAX_CHARACTERS = 32 * 2 ** 20;

export interface TraceOptions {
  readonly format: keyof typeof WRITERS;
  readonly seed?: number;
  /** The run as a view shows it. */
  readonly shown?: Pick<RunOptions, 'edits' | 'maxSteps'> & { readonly lastStep: number };
}

/** `warning` says why the text is not all there is. */
export function traceOf(
  module: Module,
  { format, seed, shown }: TraceOptions,
): { text: string; warning?: string } {
  const run = new Run(new History(module, { seed, edits: shown?.edits }), { maxSteps: shown?.maxSteps });
  const { machine } = run;
  const writer = WRITERS[format](
    run.cells().map(({ id }) => id),
    module,
  );
  let text = writer.start();
  const finish = (why?: string) => {
    const warnings = [why, run.stalePicks.at(0)?.message].filter(Boolean);
    return { text: text + writer.end(), warning: warnings.join(' ') || undefined };
  };
  for (const { cells, network } of framesOf(run, shown?.lastStep ?? 0)) {
    // Only the attempt at a further step tells whether the run halts or fails at the last.
    if (machine.step > (shown?.lastStep ?? MAX_STEPS) || text.length > MAX_CHARACTERS)
      return finish(
        `The trace ends at step ${grouped(machine.step - 1)}, though the run goes on. 'pmod run --trace' prints any length.`,
      );
    text += writer.row(machine.step, tracedCells(module.ruleSet, cells), network);
  }
  return finish(whyItEnds(run));
}

/** Goes past any ending before `leastStep`, as Run further has done in the run view. */
function* framesOf(run: Run, leastStep: number): Generator<Frame> {
  yield* run.frames();
  for (let last = -1; last < run.machine.step && run.machine.step < leastStep;) {
    last = run.machine.step;
    run.runOn();
    for (const frame of run.frames()) if (frame.step > last) yield frame;
  }
}

function whyItEnds(run: Run): string | undefined {
  switch (run.ending) {
    case undefined:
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
  }
}
