import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { UserError } from '#engine/model/user-error';
import { fitToClient } from '../client-support';
import type { Project } from '../documents/project';
import { HANDLERS, NEED_EVERY_FILE } from '../features/handlers';
import type { RequestJob, WorkerMessage } from '../messages';

/** Does one job, on a thread of Node or in a browser's worker. */
export async function answer(
  project: Project,
  job: RequestJob,
  report: (message: WorkerMessage) => void,
): Promise<WorkerMessage> {
  try {
    project.update(job);
    const handler = HANDLERS.get(job.method);
    if (!handler)
      return { kind: 'failed', code: ErrorCodes.MethodNotFound, message: `No method ${job.method}.` };
    if (NEED_EVERY_FILE.has(handler) && (await project.rescan())) report({ kind: 'filesChanged' });
    return { kind: 'done', result: fitToClient(await handler(project, job.params as never), job) ?? null };
  } catch (error) {
    return error instanceof UserError
      ? { kind: 'failed', code: LSPErrorCodes.RequestFailed, message: error.message }
      : { kind: 'failed', code: ErrorCodes.InternalError, message: String((error as Error).stack) };
  }
}
