import { fromBase64 } from '@exodus/bytes/base64.js';
import { UserError } from '#engine/model/user-error';
import type { Jobs, Reply, Request } from './worker/jobs';

/** The workers' script is most of the page, so it is packed. */
const packed = new Blob([fromBase64(document.getElementById('worker')?.textContent ?? '')]).stream();
const script = new Response(packed.pipeThrough(new DecompressionStream('gzip')), {
  headers: { 'content-type': 'text/javascript' },
})
  .blob()
  .then(URL.createObjectURL);

export interface Listener<Kind extends keyof Jobs> {
  news?(news: Jobs[Kind]['news']): void;
  answer?(answer: Jobs[Kind]['answer']): void;
  failed(error: Error): void;
}

export interface Thread {
  postMessage(message: unknown): void;
  terminate(): void;
}

export function startJob<Kind extends keyof Jobs>(
  kind: Kind,
  request: Request<Kind>,
  listener: Listener<Kind>,
  ports: MessagePort[] = [],
): Thread {
  let worker: Worker | undefined;
  let hasEnded = false;
  const terminate = (): void => {
    hasEnded = true;
    worker?.terminate();
  };
  const fail = (error: Error): void => {
    terminate();
    listener.failed(error);
  };
  const start = (address: string): void => {
    if (hasEnded) return;
    worker = new Worker(address);
    worker.onmessage = ({ data }: MessageEvent<Reply<Kind>>) => {
      if ('news' in data) return listener.news?.(data.news);
      if ('refusal' in data) return fail(new UserError(data.refusal));
      terminate();
      listener.answer?.(data.answer);
    };
    worker.onerror = ({ message }) => fail(new Error(message ?? 'The browser would not start a worker.'));
    worker.postMessage({ ...request, kind }, ports);
  };
  script.then(start).catch(fail);
  return { postMessage: (message) => worker?.postMessage(message), terminate };
}

export const ask = <Kind extends keyof Jobs>(
  kind: Kind,
  request: Request<Kind>,
): Promise<Jobs[Kind]['answer']> =>
  new Promise((answer, failed) => startJob(kind, request, { answer, failed }));
