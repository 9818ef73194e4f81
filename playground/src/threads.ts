import { UserError } from '#engine/model/user-error';
import type { Jobs, Reply, Request } from './worker/jobs';

/** From `boot.ts`. */
declare function newWorker(): Worker;

export interface Listener<Kind extends keyof Jobs> {
  news?(news: Jobs[Kind]['news']): void;
  answer?(answer: Jobs[Kind]['answer']): void;
  failed(error: Error): void;
}

export function startJob<Kind extends keyof Jobs>(
  kind: Kind,
  request: Request<Kind>,
  listener: Listener<Kind>,
  ports: MessagePort[] = [],
): Worker {
  const worker = newWorker();
  worker.onmessage = ({ data }: MessageEvent<Reply<Kind>>) => {
    if ('news' in data) return listener.news?.(data.news);
    worker.terminate();
    if ('answer' in data) listener.answer?.(data.answer);
    else listener.failed(new UserError(data.refusal));
  };
  worker.onerror = ({ message }) => {
    worker.terminate();
    listener.failed(new Error(message ?? 'The browser would not start a worker.'));
  };
  worker.postMessage({ ...request, kind }, ports);
  return worker;
}

export const ask = <Kind extends keyof Jobs>(
  kind: Kind,
  request: Request<Kind>,
): Promise<Jobs[Kind]['answer']> =>
  new Promise((answer, failed) => startJob(kind, request, { answer, failed }));
