import { parentPort, workerData } from 'node:worker_threads';
import { toLineAndColumn } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { exportModel, ruleSetsIn } from '#engine/reports/export/export-model';
import { counted } from '#engine/text/words';
import { errorsOf, selectModule } from '#language-server/load';
import { loadFile } from '#language-server/node/files';
import { fileNameOf } from '#language-server/workspace/uris';
import type { Job, Jobs, Reply } from '../protocol';
import { pastedInto } from './pasted';
import { traceOf } from './trace';

type Answer = Jobs[keyof Jobs]['answer'];

async function answerTo(job: Job): Promise<Answer> {
  const loaded = await loadFile(job.uri, { overlays: job.overlays, warnings: false });
  if (job.kind === 'paste') return pastedInto(loaded, job.request);
  const errors = errorsOf(loaded);
  if (errors.length > 0) {
    const [{ source, message }] = errors;
    const place = `${fileNameOf(source.uri)}, line ${toLineAndColumn(source.start).line}`;
    throw new UserError(`Fix ${counted(errors.length, 'error')} before exporting. ${place}: ${message}`);
  }
  if (job.kind === 'export') return { text: [...exportModel(loaded, job.request)].join('') };
  if (job.kind === 'trace') return traceOf(selectModule(loaded, job.request.module), job.request.format);
  const names = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
  return { modules: names(loaded.modules), ruleSets: names(ruleSetsIn(loaded)) };
}

const send = (reply: Reply<Answer>): void => parentPort?.postMessage(reply);

void answerTo(workerData as Job).then(
  (answer) => send({ answer }),
  (error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    send({ refusal: error.message });
  },
);
