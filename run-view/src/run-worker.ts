import { UserError } from '#engine/model/user-error';
import type { ToWorker } from './protocol';

/** Node's worker or a browser's. */
export interface Thread {
  postMessage(message: ToWorker): void;
  terminate(): unknown;
}

export interface RunWorkerHost<Job, Message> {
  /** `lose` is for a thread that has failed or ended. */
  start(job: Job, hear: (message: Message) => void, lose: (error: Error) => void): Thread;
  message(message: Message): void;
  /** `willRetry`: the job has been started again. */
  crashed(error: Error, willRetry: boolean): void;
}

/** A worker that crashes again this soon would most likely do so for ever. */
const RETRY_MILLISECONDS = 60_000;

/**
 * Keeps a worker for the run that is shown. A new job gets a worker of its own, which takes over only once it has
 * a run to show: a step that takes for ever cannot hold it up, and a file with errors leaves the last run in place.
 */
export class RunWorker<Job, Message extends { readonly kind: string }> {
  private shown?: Thread;
  private opening?: Thread;
  private lastCrash = -Infinity;

  constructor(private readonly host: RunWorkerHost<Job, Message>) {}

  open(job: Job): void {
    this.opening?.terminate();
    const worker: Thread = this.host.start(
      job,
      (message) => this.hear(worker, message),
      (error) => this.lose(worker, job, error),
    );
    this.opening = worker;
  }

  send(message: ToWorker): void {
    this.shown?.postMessage(message);
  }

  dispose(): void {
    for (const worker of [this.shown, this.opening]) worker?.terminate();
    this.shown = this.opening = undefined;
  }

  private hear(worker: Thread, message: Message): void {
    if (worker !== this.shown && worker !== this.opening) return;
    if (message.kind === 'opened') {
      this.shown?.terminate();
      this.shown = worker;
    }
    // A browser's worker does not end when it has nothing left to do.
    if (message.kind === 'refused') worker.terminate();
    if (message.kind === 'opened' || message.kind === 'refused') this.opening = undefined;
    this.host.message(message);
  }

  private lose(worker: Thread, job: Job, error: Error): void {
    if (worker === this.shown) this.shown = undefined;
    else if (worker === this.opening) this.opening = undefined;
    else return;
    const retries = this.opening === undefined && Date.now() - this.lastCrash > RETRY_MILLISECONDS;
    this.lastCrash = Date.now();
    if (retries && !(error instanceof UserError)) this.open(job);
    this.host.crashed(error, this.opening !== undefined);
  }
}
