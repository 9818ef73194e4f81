// What the debugger and the run view ask about a run with many terms.
import { History } from '#engine/history/history';
import { verdictText, verdictsAt } from '#engine/history/verdict-text';
import { selectModule } from '#language';
import { loadFile } from '#language/node';
import { RunBrowser } from '#run-view/queries/run-browser';
import { duration } from './measure';
import type { Row } from './measure';

const WORK_IN_SLICE = 100_000;

/** For a module of one cell, whose ID is 1. */
export async function* inspectionRows(name: string, file: string): AsyncIterable<Row> {
  const module = selectModule(await loadFile(file));
  const history = new History(module);
  const browser = new RunBrowser(history);
  while (browser.isBusy) browser.proceed(WORK_IN_SLICE);
  const { lastStep } = browser.progress.extent;
  const slowestRow = (work: string, ask: (step: number) => unknown): Row => {
    let seconds = 0;
    for (let step = lastStep; step > 0; step--) {
      const start = performance.now();
      ask(step);
      seconds = Math.max(seconds, (performance.now() - start) / 1000);
    }
    return {
      work: `${work} on ${name}, at the slowest step`,
      figure: duration(seconds),
      target: 'under 500 ms',
      met: seconds < 0.5,
    };
  };
  yield slowestRow('why-not', (step) =>
    verdictsAt(history, step - 1, 0).map((it) => verdictText(module.structure, it)),
  );
  const table = { filter: '', changesOnly: false };
  yield slowestRow("the run view's drawing and details", (step) =>
    browser.frame({ step, cell: '1', table, arrows: [] }),
  );
}
