import type { Worker } from 'node:worker_threads';
import { UserError } from '#engine/model/user-error';
import { explainWorkerError, startWorker } from '../../host/workers';
import type { FromWorker, RunViewJob, ToWorker } from '#run-view/protocol';

export interface RunWorkerListener {
  message(message: FromWorker): void;
  /** `willRetry`: the job has been started again. */
  crashed(error: Error, willRetry: boolean): void;
}

/** A worker that crashes again this soon would most likely do so for ever. */
const RETRY_MILLISECONDS = 60_000;

/**
 * Keeps a worker for the run that is shown. A new job gets a worker of its own, which takes over only once it has
 * a run to show: a step that takes for ever cannot hold it up, and a file with errors leaves the last run in place.
 */
export class RunWorker {
  private shown?: Worker;
  private opening?: Worker;
  private lastCrash = -Infinity;

  constructor(
    private readonly script: string,
    private readonly listener: RunWorkerListener,
  ) {}

  open(job: RunViewJob): void {
    void this.opening?.terminate();
    const worker = (this.opening = startWorker(this.script, job));
    worker.on('message', (message: FromWorker) => this.hear(worker, message));
    worker.on('error', (error) => this.lose(worker, job, explainWorkerError(error)));
    worker.on('exit', (code) => this.lose(worker, job, new Error(`The worker ended with code ${code}.`)));
  }

  send(message: ToWorker): void {
    this.shown?.postMessage(message);
  }

  dispose(): void {
    for (const worker of [this.shown, this.opening]) void worker?.terminate();
    this.shown = this.opening = undefined;
  }

  private hear(worker: Worker, message: FromWorker): void {
    if (worker !== this.shown && worker !== this.opening) return;
    if (message.kind === 'opened') {
      void this.shown?.terminate();
      this.shown = worker;
    }
    if (message.kind === 'opened' || message.kind === 'refused') this.opening = undefined;
    this.listener.message(message);
  }

  private lose(worker: Worker, job: RunViewJob, error: Error): void {
    if (worker === this.shown) this.shown = undefined;
    else if (worker === this.opening) this.opening = undefined;
    else return;
    const retries = this.opening === undefined && Date.now() - this.lastCrash > RETRY_MILLISECONDS;
    this.lastCrash = Date.now();
    if (retries && !(error instanceof UserError)) this.open(job);
    this.listener.crashed(error, this.opening !== undefined);
  }
}
