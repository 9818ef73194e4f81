import type { Frame, Run } from '#engine/driver/run';
import type { RunOptions } from '../shapes/run';

/** Calls `stretch`, and may break it off at any point. False if it did. */
export type Breaker = (stretch: () => void) => boolean;

const WORK_IN_SLICE = 100_000;
/** How long the run may keep the event loop waiting, unless one step takes longer. */
const STRETCH_MS = 100;
/** A larger machine would take too long to save before each stretch, and to print after Ctrl-C. */
const MAX_SAVED_BYTES = 8 * 2 ** 20;

/** Takes a run to its end, or until the signal. With `trace`, it yields each configuration on the way. */
export async function* follow(
  run: Run,
  { trace, signal, onProgress }: RunOptions,
  breaker?: Breaker,
): AsyncGenerator<Frame> {
  const { machine } = run;
  if (trace) yield run.frame();
  while (!run.ending) {
    if (signal?.aborted) return run.interrupt();
    const [first, due] = [machine.step, Date.now() + STRETCH_MS];
    const rows: Frame[] = [];
    const stretch = (): void => {
      do {
        const { step } = machine;
        run.proceed(trace ? step + 1 : Infinity, WORK_IN_SLICE);
        if (trace && machine.step > step) rows.push(run.frame());
      } while (
        !run.ending &&
        Date.now() < due &&
        rows.length * (machine.topology.cellCount + (machine.network?.packetCount ?? 0)) < WORK_IN_SLICE / 10
      );
    };
    const saved = breaker && machine.allBytes <= MAX_SAVED_BYTES ? machine.save() : undefined;
    const isWhole = breaker ? breaker(stretch) : (stretch(), true);
    if (!isWhole) run.breakOff(saved, trace ? first + rows.length : machine.step);
    yield* rows;
    if (!isWhole || run.ending) return;
    onProgress?.({ steps: machine.step, applications: machine.applications });
    await new Promise((resolve) => setTimeout(resolve));
  }
}
