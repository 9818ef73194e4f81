import { CancellationError, ProgressLocation, window, type TextDocument } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { replyOf, startWorker, unsavedDocuments, type Host } from '../../host';
import type { Jobs, InterchangeReply } from './protocol';

const QUIET_MS = 700;

/** Has a worker do one job on the document. If that takes a while, the user can cancel it. */
export async function askWorker<Kind extends keyof Jobs>(
  { context }: Host,
  document: TextDocument,
  kind: Kind,
  request: Jobs[Kind]['request'],
  text = document.getText(),
): Promise<Jobs[Kind]['answer']> {
  const uri = document.uri.toString();
  const overlays = [...unsavedDocuments(), { uri, text }];
  const script = context.asAbsolutePath('dist/interchange.worker.cjs');
  const worker = startWorker(script, { kind, request, uri, overlays });
  const reply = replyOf<InterchangeReply<Jobs[Kind]['answer']>>(worker);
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
    if (!result) throw new CancellationError();
    if ('refusal' in result) throw new UserError(result.refusal);
    return result.answer;
  } finally {
    clearTimeout(timer);
    void worker.terminate();
  }
}
