import { deserialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { openRun } from '#run-view/worker/open';
import type { Contents, OpenedRun, RunOptions } from '#run-view/worker/open';
import { serveRun } from '#run-view/worker/serve';
import { packModel } from '../../host/run-snapshot';
import type { RunSnapshot } from '../../host/run-snapshot';
import type { FromWorker, ReadFiles, RunViewJob } from './protocol';

/** Fills in `files`, also if the run is refused. */
async function contentsOf(job: RunViewJob, files: ReadFiles): Promise<Contents> {
  if (job.kind === 'debug')
    return { modules: [deserialize(Buffer.from(job.module, 'base64'))], ruleSets: [], errors: [] };
  // Every what-if edit starts a worker, which then has no need to build the parser.
  const { errorsOf, load } = await import('#language');
  const { nodeFiles } = await import('#language/node');
  const access = nodeFiles(job.overlays);
  const read = (uri: string, maxBytes: number) => {
    files.uris.push(uri);
    return access.read(uri, maxBytes);
  };
  const loaded = await load(job.uri, { ...access, read });
  files.texts = [...loaded.sources];
  return { modules: loaded.modules, ruleSets: loaded.ruleSets, errors: errorsOf(loaded) };
}

function snapshotOf(
  { module, ruleSets, overview }: OpenedRun,
  { seed, maxSteps, edits = [] }: RunOptions,
): RunSnapshot {
  return {
    model: packModel({ modules: module ? [module] : [], ruleSets, files: [] }),
    module: module?.name,
    ruleSets: overview.ruleSets,
    seed,
    maxSteps,
    edits,
    lastStep: 0,
  };
}

async function serve(port: MessagePort, job: RunViewJob): Promise<void> {
  const post = (message: FromWorker) => port.postMessage(message);
  const files: ReadFiles = { uris: [], texts: [] };
  const run = await openRun(() => contentsOf(job, files), job);
  post({ kind: 'files', ...files });
  if ('problems' in run) return post(run);
  const hear = serveRun(run, (message) =>
    post(message.kind === 'opened' ? { ...message, snapshot: snapshotOf(run, job) } : message),
  );
  port.on('message', hear);
}

if (parentPort) void serve(parentPort, workerData as RunViewJob);
