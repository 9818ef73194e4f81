import { inspect } from 'node:util';
import type { CancellationToken, TestItem } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { startWorker, unsavedDocuments } from '../../host';
import type { Host } from '../../host';
import { explainWorkerError } from '../../host/workers';
import type { Finished, Refused, VerificationEvent, VerificationRequest } from './events';
import { foldersFor } from './found-runs';

/** How long a cancelled verification has to say what it covered. */
const GRACE_MS = 4000;
const STOPPED = 'Verification stopped unexpectedly. The pmod output channel may say why.';

/** Verifies one check or module in a worker. */
export async function verifyItem(
  host: Host,
  { uri, label }: TestItem,
  token: CancellationToken,
  onProgress: (text: string) => void,
): Promise<Finished | Refused> {
  const request: VerificationRequest = {
    uri: String(uri),
    check: label,
    overlays: unsavedDocuments(),
    ...foldersFor(host, uri),
  };
  const worker = startWorker(host.context.asAbsolutePath('dist/testing.worker.cjs'), request);
  let killer: NodeJS.Timeout | undefined;
  const cancellation = token.onCancellationRequested(() => {
    worker.postMessage('cancel');
    killer = setTimeout(() => void worker.terminate(), GRACE_MS);
  });
  try {
    return await new Promise((resolve) => {
      const refuse = (message: string): void => resolve({ kind: 'refused', complaints: [{ message }] });
      worker
        .on('message', (event: VerificationEvent) =>
          event.kind === 'progress' ? onProgress(event.text) : resolve(event),
        )
        .once('error', (error) => {
          host.output.appendLine(inspect(error));
          const explained = explainWorkerError(error);
          refuse(explained instanceof UserError ? explained.message : STOPPED);
        })
        .once('exit', () => refuse(STOPPED));
    });
  } finally {
    clearTimeout(killer);
    cancellation.dispose();
    void worker.terminate();
  }
}
