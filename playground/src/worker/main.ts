// The script of every worker. Its first message is its job.
import { pastedInto } from '#api/interchange/pasted';
import { accessTo, loadFirst } from '#api/interchange/project-files';
import { UserError } from '#engine/model/user-error';
import { exportModel } from '#formats/export-model';
import { errorsOf, parseFile, selectModule } from '#language';
import { openRun } from '#run-view/worker/open';
import { serveRun } from '#run-view/worker/serve';
import { traceOf } from '#run-view/worker/trace';
import type { Job, Jobs, Reply, Request } from './jobs';
import { openFiles } from './open-files';
import { listResults, verify, withoutErrors } from './search';

const send = (reply: Reply): void => postMessage(reply);
const tell = (news: Jobs[keyof Jobs]['news']): void => send({ news });

async function run(job: Request<'run'>): Promise<void> {
  const loaded = await loadFirst(job.files);
  const opened = await openRun(async () => ({ ...loaded, errors: errorsOf(loaded) }), job);
  if ('problems' in opened) return tell(opened);
  const hear = serveRun(opened, tell);
  onmessage = ({ data }) => hear(data);
}

async function exported({ files, module, seed, choice, lastStep }: Request<'export'>) {
  const { loaded } = await withoutErrors(files);
  if (choice.what !== 'trace') return { text: [...exportModel(loaded, { ...choice, module })].join('') };
  return traceOf(selectModule(loaded, module), { format: choice.format, seed, shown: { lastStep } });
}

async function serve(job: Job, port: MessagePort): Promise<void> {
  switch (job.kind) {
    case 'server':
      return (await import('#language-server/server/message-port')).serveOnPort(port, accessTo(job.files));
    case 'run':
      return run(job);
    case 'verify':
      return send({ answer: await verify(job.files, tell) });
    case 'results':
      return send({ answer: await listResults(job.files, tell) });
    case 'open':
      return send({ answer: await openFiles(job.chosen, job.files) });
    case 'paste':
      return send({ answer: pastedInto(await loadFirst(job.files), job) });
    case 'export':
      return send({ answer: await exported(job) });
  }
}

// The first parse builds the parser.
parseFile('', '');

onmessage = ({ data, ports }: MessageEvent<Job>) => {
  onmessage = null;
  serve(data, ports[0]).catch((error: unknown) =>
    error instanceof UserError ? send({ refusal: error.message }) : reportError(error),
  );
};
