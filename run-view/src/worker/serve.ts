// One worker serves one run: it runs ahead in slices, and answers the page's questions between them.
import type { RunMessage, ToWorker } from '../protocol';
import { answersAbout } from './answers';
import type { OpenedRun } from './open';

const SLICE_MILLISECONDS = 40;
const REPORT_MILLISECONDS = 200;
const WORK_BETWEEN_CLOCK_READINGS = 20_000;

/** Posts `opened`, and returns what hears the page's messages. */
export function serveRun(
  subject: OpenedRun,
  post: (message: RunMessage) => void,
): (message: ToWorker) => void {
  const { browser, overview } = subject;
  const answer = answersAbout(subject);
  let reported = { text: '', time: 0 };
  let nextSlice: ReturnType<typeof setTimeout> | undefined;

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
    nextSlice = setTimeout(() => {
      nextSlice = undefined;
      runSlice();
      if (!browser.isBusy || performance.now() - reported.time > REPORT_MILLISECONDS) report();
      keepRunning();
    });
  }

  // A short run is whole when it first appears.
  runSlice();
  post({ kind: 'opened', overview, progress: browser?.progress });
  keepRunning();
  return (message) => {
    if (message.kind === 'extend') browser?.extendTo(message.step);
    const reply = message.kind === 'question' && { id: message.id, answer: answer(message) };
    // A question may have changed the table's shape, which the page needs first.
    report();
    if (reply) post({ kind: 'answer', ...reply });
    keepRunning();
  };
}
