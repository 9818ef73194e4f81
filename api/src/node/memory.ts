// How many threads fit into the machine, and how much heap each gets. All sizes are in megabytes.
import { availableParallelism, totalmem } from 'node:os';
import { isMainThread } from 'node:worker_threads';

const MAX_THREADS = 1024;
/**
 * Under Electron, as in desktop VS Code, all threads share 4 GB of heap, and filling that ends the process. Whoever
 * verifies from a worker, as the extension does, shares it with others too.
 */
const SHARED_HEAP = isMainThread ? 3400 : 2400;

const totalHeap = (): number => (process.versions.electron ? SHARED_HEAP : Infinity);

/** Each thread may use its whole budget, so a machine with many cores and little memory gets fewer. */
export function threadCount(budget: number, wanted?: number): number {
  const fitting = Math.min(availableParallelism(), totalmem() / 2 ** 20 / (1.5 * budget));
  return Math.max(1, Math.floor(Math.min(wanted ?? fitting, totalHeap() / (budget + 100), MAX_THREADS)));
}

/** The budget is only counted, so a thread's heap has room to spare, and a hard end. */
export function heapMegabytes(budget: number, threads: number): number {
  return Math.min(512 + 2 * budget, totalHeap() / threads);
}
