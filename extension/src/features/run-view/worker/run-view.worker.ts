// One worker serves one run: it runs ahead in slices, and answers the page's questions between them.
import { parentPort, workerData } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import type { FromWorker, RunViewJob, ToWorker } from '#run-view/protocol';
import { answersAbout } from './answers';
import { open } from './open';
import type { ReadFiles } from './open';

const SLICE_MILLISECONDS = 40;
const REPORT_MILLISECONDS = 200;
const WORK_BETWEEN_CLOCK_READINGS = 20_000;

async function serve(port: MessagePort, job: RunViewJob): Promise<void> {
  const post = (message: FromWorker) => port.postMessage(message);
  const files: ReadFiles = { uris: [], texts: [] };
  const subject = await open(job, files);
  post({ kind: 'files', ...files });
  if ('problems' in subject) return post(subject);

  const { browser, overview, snapshot } = subject;
  const answer = answersAbout(subject);
  let reported = { text: '', time: 0 };
  let nextSlice: NodeJS.Immediate | undefined;

  function runSlice(): void {
    const end = performance.now() + SLICE_MILLISECONDS;
    while (browser?.isBusy && performance.now() < end) browser.proceed(WORK_BETWEEN_CLOCK_READINGS);
  }

  function report(): void {
    if (!browser) return;
    const text = JSON.stringify(browser.progress);
    if (text !== reported.text) post({ kind: 'progress', progress: browser.progress });
    reported = { text, time: performance.now() };
  }

  function keepRunning(): void {
    if (nextSlice || !browser?.isBusy) return;
    nextSlice = setImmediate(() => {
      nextSlice = undefined;
      runSlice();
      if (!browser.isBusy || performance.now() - reported.time > REPORT_MILLISECONDS) report();
      keepRunning();
    });
  }

  // A short run is whole when it first appears.
  runSlice();
  post({ kind: 'opened', overview, snapshot, progress: browser?.progress });
  keepRunning();
  port.on('message', (message: ToWorker) => {
    if (message.kind === 'extend') browser?.extendTo(message.step);
    const reply = message.kind === 'question' && { id: message.id, answer: answer(message) };
    // A question may have changed the table's shape, which the page needs first.
    report();
    if (reply) post({ kind: 'answer', ...reply });
    keepRunning();
  });
}

if (parentPort) void serve(parentPort, workerData as RunViewJob);
