import { parentPort, workerData } from 'node:worker_threads';
import { pastedInto } from '#api/interchange/pasted';
import { pageOf } from '#api/node/page';
import { toLineAndColumn } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { exportModel, ruleSetsIn } from '#formats/export-model';
import type { Declarations, ExportRequest } from '#formats/export-model';
import { counted } from '#engine/text/words';
import { errorsOf, fileNameOf, selectModule } from '#language';
import { loadFile } from '#language/node';
import { traceOf } from '#run-view/worker/trace';
import { unpackModel } from '../../host/run-snapshot';
import type { InterchangeJob, Jobs, InterchangeReply } from './protocol';

type Answer = Jobs[keyof Jobs]['answer'];

const exported = (file: Declarations, request: ExportRequest): Answer => ({
  text: [...exportModel(file, request)].join(''),
});

async function answerTo(job: InterchangeJob): Promise<Answer> {
  if (job.kind === 'export' && job.request.shown)
    return exported(unpackModel(job.request.shown), job.request);
  if (job.kind === 'trace' && job.request.shown)
    return traceOf(unpackModel(job.request.shown).modules[0], job.request);
  const loaded = await loadFile(job.uri, { overlays: job.overlays });
  if (job.kind === 'paste') return pastedInto(loaded, job.request);
  const errors = errorsOf(loaded);
  if (errors.length > 0) {
    const [{ source, message }] = errors;
    const place = `${fileNameOf(source.uri)}, line ${toLineAndColumn(source.start).line}`;
    throw new UserError(`Fix ${counted(errors.length, 'error')} before exporting. ${place}: ${message}`);
  }
  if (job.kind === 'export') return exported(loaded, job.request);
  if (job.kind === 'page') return { text: await pageOf(loaded, job.request, job.overlays) };
  if (job.kind === 'trace') return traceOf(selectModule(loaded, job.request.module), job.request);
  const names = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
  const ruleSets = ruleSetsIn(loaded);
  return {
    modules: names(loaded.modules),
    ruleSets: names(ruleSets.filter(({ kind }) => kind === 'p')),
    stateless: names(ruleSets.filter(({ kind }) => kind !== 'p')),
  };
}

const send = (reply: InterchangeReply<Answer>): void => parentPort?.postMessage(reply);

void answerTo(workerData as InterchangeJob).then(
  (answer) => send({ answer }),
  (error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    send({ refusal: error.message });
  },
);
