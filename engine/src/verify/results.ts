// What each case of a module or check can compute.
import type { Check, Module } from '../model/module';
import { searchInBatches } from './batches';
import type { Workers } from './batches';
import { familiesOf, plansOf } from './cases/families';
import type { ListingRequest } from './explore/listing';
import { limitUnder } from './runs/budget';
import type { Limit } from './runs/budget';
import type { ListedCase, ResultOf, SearchTotals, Task } from './tasks';
import { refuseUnfit } from './verify';
import type { VerificationOptions } from './verify';

export interface SystemResults {
  readonly system: Module | Check;
  readonly cases: readonly ListedCase[];
  /** Why the cases after these were not searched, if any were left. */
  readonly limit?: Limit;
}

/** What the list of one check may take. It is counted, so that every machine stops at the same case. */
const MAX_LIST_BYTES = 256 * 2 ** 20;
const ENTRY_BYTES = 100;

export async function listResults(
  system: Module | Check,
  workers: Workers,
  listing: ListingRequest,
  { seed, signal, onProgress }: Omit<VerificationOptions, 'shard'>,
): Promise<SystemResults> {
  refuseUnfit(system);
  const ended = ({ cases, limit }: Omit<SystemResults, 'system'>): SystemResults => ({
    system,
    cases: cases.map((it) => ({ ...it, cut: limitUnder(signal, it.cut) })),
    limit: limitUnder(signal, limit),
  });
  if ('structure' in system) {
    const { listed = [], limit } = await workers.run({ kind: 'search', cases: [undefined], listing }, signal);
    return ended({ cases: listed, limit: listed.length > 0 ? undefined : limit });
  }
  const batches: Promise<SearchTotals>[] = [];
  let held = 0;
  const run = async (task: Task, stop: AbortSignal): Promise<SearchTotals> => {
    if (task.kind !== 'search') throw new Error('Only searches are dealt out.');
    const batch = workers.run({ ...task, listing }, stop);
    batches.push(batch);
    const totals = await batch;
    for (const item of totals.listed ?? []) held += bytesOf(item);
    return totals;
  };
  function* plans(check: Check): ReturnType<typeof plansOf> {
    for (const family of familiesOf(check))
      for (const plan of plansOf(check, family, seed)) {
        if (held > MAX_LIST_BYTES) return;
        yield plan;
      }
  }
  await searchInBatches(
    plans(system),
    { size: workers.size, run: (task, stop) => run(task, stop) as Promise<ResultOf<typeof task>> },
    signal,
    (cases, last) => onProgress?.({ cases, last, isShrinking: false }),
  );
  return ended(inOrder(await Promise.all(batches)));
}

/** Up to the first gap. */
function inOrder(batches: readonly SearchTotals[]): Omit<SystemResults, 'system'> {
  const cases: ListedCase[] = [];
  let bytes = 0;
  for (const { listed = [], limit } of batches) {
    for (const item of listed) {
      cases.push(item);
      if ((bytes += bytesOf(item)) > MAX_LIST_BYTES) return { cases, limit: 'memory' };
    }
    if (limit) return { cases, limit };
  }
  return { cases };
}

const bytesOf = ({ input, results }: ListedCase): number =>
  results.reduce((sum, { value }) => sum + ENTRY_BYTES + String(value).length, ENTRY_BYTES + input.length);
