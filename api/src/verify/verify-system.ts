import type { Check, Module } from '#engine/model/module';
import { counted } from '#engine/text/words';
import { verify } from '#engine/verify/verify';
import type { Workers } from '#engine/verify/batches';
import type { VerificationOptions, VerifyProgress, Result } from '#engine/verify/verify';
import type { VerifyOptions } from '../shapes/verify';
import type { Crew } from './crew';

const TICK_MS = 100;

export function verifySystem(system: Module | Check, crew: Crew, options: VerifyOptions): Promise<Result> {
  const { seed = 1, shard } = options;
  return watched(system, crew, options, (workers, watching) =>
    verify(system, workers, { seed, shard, ...watching }),
  );
}

/** Holds the search of one system to its time, and tells of its progress. */
export async function watched<Found>(
  system: Module | Check,
  crew: Crew,
  options: Pick<VerifyOptions, 'maxSeconds' | 'signal' | 'onProgress'>,
  search: (workers: Workers, watching: Pick<VerificationOptions, 'signal' | 'onProgress'>) => Promise<Found>,
): Promise<Found> {
  const { maxSeconds = Infinity, signal } = options;
  const control = new AbortController();
  const deadline = performance.now() + 1000 * maxSeconds;
  let progress: VerifyProgress = { cases: 0, isShrinking: false };
  let [configurations, reportDue] = [0, performance.now() + TICK_MS];
  let thrown: { error: unknown } | undefined;
  const heed = (): void => {
    const now = performance.now();
    if (signal?.aborted) control.abort();
    else if (now >= deadline) control.abort('time');
    if (now < reportDue || thrown) return;
    reportDue = now + TICK_MS;
    configurations += crew.takeProgress();
    const message = progressText(progress, configurations);
    try {
      options.onProgress?.({ name: system.name, cases: progress.cases, configurations, message });
    } catch (error) {
      // Thrown from a timer, it would end the caller's process.
      thrown = { error };
      control.abort();
    }
  };
  const ticker = setInterval(heed, TICK_MS / 4);
  try {
    crew.takeProgress();
    heed();
    const onProgress = (latest: VerifyProgress): void => void (progress = latest);
    const result = await search(crew.workersFor(system, heed), { signal: control.signal, onProgress });
    if (thrown) throw thrown.error;
    return result;
  } finally {
    clearInterval(ticker);
  }
}

function progressText({ cases, last, isShrinking }: VerifyProgress, configurations: number): string {
  if (isShrinking) return 'fails; looking for the smallest counterexample';
  const found = counted(configurations, 'configuration');
  if (!last) return found;
  const size =
    counted(last.cellCount, 'cell') +
    ('arcs' in last && last.arcs.length > 0 ? ` and ${counted(last.arcs.length, 'arc')}` : '');
  return `${counted(cases, 'case')}, ${found}, now at ${size}`;
}
