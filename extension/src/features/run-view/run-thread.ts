import type { RunWorkerHost } from '#run-view/run-worker';
import { explainWorkerError, startWorker } from '../../host/workers';
import type { FromWorker, RunViewJob } from './protocol';

export function startRunThread(script: string): RunWorkerHost<RunViewJob, FromWorker>['start'] {
  return (job, hear, lose) =>
    startWorker(script, job)
      .on('message', hear)
      .on('error', (error) => lose(explainWorkerError(error)))
      .on('exit', (code) => lose(new Error(`The worker ended with code ${code}.`)));
}
