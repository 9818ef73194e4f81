import type { Check, Module } from '#engine/model/module';
import type { Workers } from '#engine/verify/batches';
import type { Budget } from '#engine/verify/runs/budget';
import { TaskRunner } from '#engine/verify/tasks';

export type Limits = Pick<Budget, 'maxBytes' | 'maxSteps'>;

/** Whatever does the searching for one file. */
export interface Crew {
  /** Work that keeps timers waiting calls `heed` often. */
  workersFor(system: Module | Check, heed: () => void): Workers;
  /** The configurations that were found since the last call. */
  takeProgress(): number;
  close(): Promise<void>;
}

export type StartCrew = (limits: Limits, jobs?: number) => Crew;

/** How long a search may keep the event loop waiting. */
const BREATH_MS = 50;

/** For where there are no threads. */
export const callingThread: StartCrew = (limits) => {
  let [found, breathDue] = [0, 0];
  return {
    workersFor(system, heed) {
      const runner = new TaskRunner(system);
      return {
        size: 1,
        async run(task, signal) {
          const shouldStop = (): boolean => {
            heed();
            return signal.aborted;
          };
          const work = runner.running(task, { ...limits, shouldStop, onFound: (count) => (found += count) });
          for (;;) {
            if (Date.now() >= breathDue) {
              await new Promise((resolve) => setTimeout(resolve));
              breathDue = Date.now() + BREATH_MS;
            }
            const { done, value } = work.next();
            if (done) return value;
          }
        },
      };
    },
    takeProgress() {
      const taken = found;
      found = 0;
      return taken;
    },
    close: async () => {},
  };
};
