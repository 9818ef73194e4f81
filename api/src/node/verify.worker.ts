import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '#engine/model/user-error';
import { help } from '#engine/verify/explore/helpers';
import type { Helpers } from '#engine/verify/explore/helpers';
import { TaskRunner } from '#engine/verify/tasks';
import { SHARED } from './thread-messages';
import type { Invitation, ThreadReply, ThreadRequest } from './thread-messages';

const shared = workerData as Int32Array;
let runner: TaskRunner | undefined;

const shouldStop = (): boolean => Atomics.load(shared, SHARED.stop) === 1;
const onFound = (configurations: number): void =>
  void Atomics.add(shared, SHARED.configurations, configurations);

const helpers: Helpers = {
  count: () => Atomics.load(shared, SHARED.helpers),
  invite: (search) => parentPort?.postMessage({ search } satisfies Invitation),
};

function answer({ system, task, limits }: ThreadRequest): ThreadReply {
  if (system) runner = new TaskRunner(system, helpers);
  if (!runner) throw new Error('A task came before its module or check.');
  try {
    return { result: runner.run(task, { ...limits, shouldStop, onFound }) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { userError: { message: error.message, source: error.source } };
  }
}

parentPort?.on('message', (message: ThreadRequest | Invitation) =>
  'search' in message ? help(message.search) : parentPort?.postMessage(answer(message)),
);
