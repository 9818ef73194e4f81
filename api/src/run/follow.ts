import type { Run } from '#engine/driver/run';
import type { CellView } from '#engine/model/configuration';
import type { RunOptions } from '../shapes/run';

const WORK_IN_SLICE = 100_000;
/** How long the run may keep the event loop, and so Ctrl-C, waiting. */
const BREATH_MS = 50;

/** Takes a run to its end, or until the signal. With `trace`, it yields each configuration on the way. */
export async function* follow(
  run: Run,
  { trace, signal, onProgress }: RunOptions,
): AsyncGenerator<CellView[]> {
  const { machine } = run;
  let breathDue = Date.now() + BREATH_MS;
  if (trace) yield run.cells();
  while (!run.ending && !signal?.aborted) {
    const { step } = machine;
    run.proceed(trace ? step + 1 : Infinity, WORK_IN_SLICE);
    if (trace && machine.step > step) yield run.cells();
    if (run.ending || Date.now() < breathDue) continue;
    onProgress?.({ steps: machine.step, applications: machine.applications });
    await new Promise((resolve) => setTimeout(resolve));
    breathDue = Date.now() + BREATH_MS;
  }
}
