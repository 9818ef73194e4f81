import type { Plan } from './cases/families';
import { NO_CASES } from './explore/searcher';
import { sumOf } from './tasks';
import type { ResultOf, SearchTotals, Task } from './tasks';

/** Threads, or whatever else carries out tasks. */
export interface Workers {
  /** How many tasks may be under way at once. */
  readonly size: number;
  /** An aborted task ends soon, with what it has. */
  run<Given extends Task>(task: Given, signal: AbortSignal): Promise<ResultOf<Given>>;
}

export interface BatchTotals {
  readonly totals: SearchTotals;
  /** The last of the cases that were cleared without a gap. */
  readonly lastCleared?: Plan;
  /** The case after it, if the search ended early. */
  readonly firstOpen?: Plan;
  /** `firstOpen`, unless the search was stopped while a later case had already failed. */
  readonly failing?: Plan;
}

interface Batch {
  readonly cases: readonly Plan[];
  readonly control: AbortController;
  totals?: SearchTotals;
}

/** Long enough that messages cost little, short enough that no thread is left alone with much at the end. */
const BATCH_MS = 40;
const LARGEST_BATCH = 500;
/** Most checks are over before a second thread could have started. */
const ALONE_MS = 60;

/**
 * Deals cases out in batches, and adds up their results in the order of the cases, up to the first that is not
 * cleared. So the sum does not depend on how many threads there are, nor on which is quickest.
 */
export async function searchInBatches(
  cases: Iterator<Plan>,
  workers: Workers,
  signal: AbortSignal,
  onCleared: (cleared: number, last: Plan) => void,
): Promise<BatchTotals> {
  const queue: Batch[] = [];
  let result: BatchTotals = { totals: NO_CASES };
  let [isEnding, batchSize] = [false, 1];

  const abortAfter = (position: number): void => {
    isEnding = true;
    for (const { control } of queue.slice(position + 1)) control.abort();
  };
  const addUp = (): void => {
    for (let batch = queue.at(0); batch?.totals && !endsEarly(result.totals); batch = queue.at(0)) {
      queue.shift();
      const { cases, totals } = batch;
      const [lastCleared, firstOpen] = [
        cases[totals.cleared - 1] ?? result.lastCleared,
        cases[totals.cleared],
      ];
      result = {
        totals: sumOf(result.totals, totals),
        lastCleared,
        firstOpen,
        failing: totals.failure && firstOpen,
      };
      if (totals.cleared > 0) onCleared(result.totals.cleared, cases[totals.cleared - 1]);
    }
  };
  const work = async (): Promise<void> => {
    while (!isEnding) {
      const batch: Batch = { cases: take(cases, batchSize), control: new AbortController() };
      if (batch.cases.length === 0) return;
      queue.push(batch);
      if (signal.aborted) batch.control.abort();
      const started = Date.now();
      batch.totals = await workers.run({ kind: 'search', cases: batch.cases }, batch.control.signal);
      const fitting = Math.floor((batch.cases.length * BATCH_MS) / (Date.now() - started + 1));
      batchSize = Math.max(1, Math.min(fitting, 2 * batchSize, LARGEST_BATCH));
      if (endsEarly(batch.totals)) abortAfter(queue.indexOf(batch));
      addUp();
    }
  };

  const stop = (): void => queue.forEach(({ control }) => control.abort());
  signal.addEventListener('abort', stop);
  try {
    const first = work();
    await Promise.race([first, new Promise((resolve) => setTimeout(resolve, ALONE_MS))]);
    await Promise.all([first, ...Array.from({ length: workers.size - 1 }, work)]);
  } finally {
    signal.removeEventListener('abort', stop);
    abortAfter(-1);
  }
  const later =
    result.totals.limit === 'interrupted' ? queue.find(({ totals }) => totals?.failure) : undefined;
  if (!later?.totals) return result;
  const { failure, cleared } = later.totals;
  return {
    ...result,
    totals: { ...result.totals, failure, limit: undefined },
    failing: later.cases[cleared],
  };
}

const endsEarly = ({ failure, limit }: SearchTotals): boolean => failure !== undefined || limit !== undefined;

function take<Item>(items: Iterator<Item>, count: number): Item[] {
  const taken: Item[] = [];
  for (let next; taken.length < count && !(next = items.next()).done;) taken.push(next.value);
  return taken;
}
