import { Worker } from 'node:worker_threads';
import { CancellationError, ProgressLocation, window, type TextDocument } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { unsavedDocuments, type Host } from '../../host';
import type { Jobs, Reply } from './protocol';

const QUIET_MS = 700;
const MEMORY_MB = 2048;

/** Has a worker do one job on the document. If that takes a while, the user can cancel it. */
export async function ask<Kind extends keyof Jobs>(
  { context }: Host,
  document: TextDocument,
  kind: Kind,
  request: Jobs[Kind]['request'],
): Promise<Jobs[Kind]['answer']> {
  const uri = document.uri.toString();
  const overlays = [...unsavedDocuments(), { uri, text: document.getText() }];
  const worker = new Worker(context.asAbsolutePath('dist/interchange.worker.cjs'), {
    workerData: { kind, request, uri, overlays },
    resourceLimits: { maxOldGenerationSizeMb: MEMORY_MB },
  });
  const reply = new Promise<Reply<Jobs[Kind]['answer']>>((resolve, reject) => {
    worker
      .on('message', resolve)
      .on('error', reject)
      .on('exit', () => reject(new CancellationError()));
  });
  const timer = setTimeout(() => {
    const title = kind === 'paste' ? 'Reading LaTeX' : 'Exporting';
    void window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => worker.terminate());
        return Promise.allSettled([reply]);
      },
    );
  }, QUIET_MS);
  try {
    const result = await reply;
    if ('refusal' in result) throw new UserError(result.refusal);
    return result.answer;
  } finally {
    clearTimeout(timer);
    void worker.terminate();
  }
}
