import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Check, Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import type { Limit } from '#engine/verify/runs/budget';
import { NO_CASES } from '#engine/verify/explore/searcher';
import type { Workers } from '#engine/verify/batches';
import type { ResultOf, Task } from '#engine/verify/tasks';
import type { Crew, Limits, StartCrew } from '../verify/crew';
import { heapMegabytes, threadCount } from './memory';
import { SHARED } from './thread-messages';
import type { Invitation, ThreadReply, ThreadRequest } from './thread-messages';

/** The searching thread stores all that its helpers find, and cannot keep up with more. */
const MAX_HELPERS = 7;
/** A search that has not heeded a stop by then, because one step or one property takes very long, is cut off. */
const GRACE_MS = 400;

/** A thread ended without an answer. */
class ThreadLost extends UserError {
  constructor(
    cause: string,
    readonly limit?: Limit,
  ) {
    super(`A verification thread crashed: ${cause}`);
  }
}

class Thread {
  readonly shared = new Int32Array(new SharedArrayBuffer(4 * SHARED.length));
  private readonly worker: Worker;
  /** They last as long as the task that invited them. */
  readonly helpers: Worker[] = [];
  private system?: Module | Check;
  private waiting?: { resolve(reply: ThreadReply): void; reject(lost: ThreadLost): void };
  isLost = false;

  constructor(
    private readonly script: string,
    private readonly limits: Limits,
    private readonly heapMegabytes: number,
    /** Told when it has taken on helpers. */
    private readonly onHelpers: () => void,
  ) {
    this.worker = this.startWorker()
      .on('message', (message: ThreadReply | Invitation) =>
        'search' in message ? this.invite(message) : this.waiting?.resolve(message),
      )
      .on('exit', (code) => this.lose(new ThreadLost(`it ended with exit code ${code}.`)));
  }

  async ask(system: Module | Check, task: Task, signal: AbortSignal): Promise<ThreadReply> {
    let grace: NodeJS.Timeout | undefined;
    const stop = (): void => {
      Atomics.store(this.shared, SHARED.stop, 1);
      if (task.kind === 'search')
        grace = setTimeout(() => this.lose(new ThreadLost('it did not stop.', 'interrupted')), GRACE_MS);
    };
    Atomics.store(this.shared, SHARED.stop, 0);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    const request: ThreadRequest = {
      task,
      limits: this.limits,
      system: system === this.system ? undefined : system,
    };
    this.system = system;
    try {
      return await new Promise<ThreadReply>((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.worker.postMessage(request);
      });
    } finally {
      clearTimeout(grace);
      this.dismissHelpers();
      signal.removeEventListener('abort', stop);
    }
  }

  async close(): Promise<void> {
    this.dismissHelpers();
    await this.worker.terminate();
  }

  private startWorker(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: this.heapMegabytes };
    // The flags of a user's process, such as `--input-type`, may not suit a thread.
    return new Worker(this.script, { workerData: this.shared, resourceLimits, execArgv: [] }).on(
      'error',
      ({ message, code }: NodeJS.ErrnoException) => {
        const isFull = code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|maximum size/.test(message);
        this.lose(new ThreadLost(message, isFull ? 'memory' : undefined));
      },
    );
  }

  private invite(invitation: Invitation): void {
    const { helpers } = this;
    while (!this.isLost && helpers.length < Atomics.load(this.shared, SHARED.helpers))
      helpers.push(this.startWorker());
    this.onHelpers();
    for (const helper of helpers) helper.postMessage(invitation);
  }

  private dismissHelpers(): void {
    for (const helper of this.helpers.splice(0)) void helper.terminate();
  }

  private lose(lost: ThreadLost): void {
    this.isLost = true;
    this.waiting?.reject(lost);
    void this.close();
  }
}

/** Up to `size` threads, each started when it is first needed. A large search gets those that are idle as helpers. */
export class Pool implements Crew {
  private readonly threads: Thread[] = [];
  private readonly busy = new Set<Thread>();

  constructor(
    private readonly size: number,
    private readonly limits: Limits,
    private readonly script = join(__dirname, 'verify.worker.cjs'),
  ) {}

  workersFor(system: Module | Check): Workers {
    return { size: this.size, run: (task, signal) => this.run(system, task, signal) };
  }

  /** The configurations that the threads have found since the last call. */
  takeProgress(): number {
    return this.threads.reduce(
      (sum, { shared }) => sum + Atomics.exchange(shared, SHARED.configurations, 0),
      0,
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private async run<Given extends Task>(
    system: Module | Check,
    task: Given,
    signal: AbortSignal,
  ): Promise<ResultOf<Given>> {
    const thread = this.threads.find((it) => !it.isLost && !this.busy.has(it)) ?? this.start();
    this.busy.add(thread);
    this.offerHelpers();
    try {
      const reply = await thread.ask(system, task, signal);
      if ('userError' in reply) throw new UserError(reply.userError.message, reply.userError.source);
      return reply.result as ResultOf<Given>;
    } catch (error) {
      if (!(error instanceof ThreadLost && error.limit && task.kind === 'search')) throw error;
      return { ...NO_CASES, limit: error.limit } as ResultOf<Given>;
    } finally {
      this.busy.delete(thread);
      this.offerHelpers();
    }
  }

  private offerHelpers(): void {
    const idle = [...this.busy].reduce((rest, { helpers }) => rest - 1 - helpers.length, this.size);
    for (const { shared, helpers } of this.busy)
      Atomics.store(shared, SHARED.helpers, Math.min(MAX_HELPERS, helpers.length + Math.max(0, idle)));
  }

  private start(): Thread {
    const heap = heapMegabytes(this.limits.maxBytes / 2 ** 20, this.size);
    const thread = new Thread(this.script, this.limits, heap, () => this.offerHelpers());
    this.threads.push(thread);
    return thread;
  }
}

export const startPool: StartCrew = (limits, jobs) =>
  new Pool(threadCount(limits.maxBytes / 2 ** 20, jobs), limits);
