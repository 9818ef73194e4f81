import { parentPort } from 'node:worker_threads';
import { parseFile } from '#language';
import { nodeDisk } from '../documents/node-disk';
import { Project } from '../documents/project';
import type { RequestJob, WorkerMessage } from '../messages';
import { answer } from './answering';

/** Clients watch only their workspace, and some watch nothing. */
const POLL_MS = 1000;

const project = new Project(nodeDisk());
const report = (message: WorkerMessage): void => parentPort?.postMessage(message);

// One thing at a time, so that no file changes under a request.
let turn = Promise.resolve();
function inTurn(work: () => Promise<void>): void {
  turn = turn.then(work);
}

async function poll(): Promise<void> {
  if (await project.poll()) report({ kind: 'filesChanged' });
  setTimeout(() => inTurn(poll), POLL_MS);
}

parentPort?.on('message', (job: RequestJob) =>
  inTurn(async () => report(await answer(project, job, report))),
);
inTurn(poll);
// The first parse builds the parser.
parseFile('', '');
report({ kind: 'started' });
