import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser.js';
import type { FileAccess } from '#language';
import { Project } from './documents/project';
import { serve } from './server';
import { answer } from './workers/answering';

/** For a browser's worker, with files that never change. The page does not wait for it, so it does the jobs itself. */
export function serveOnPort(port: MessagePort, files: FileAccess): void {
  const entries = async (folder: string) =>
    (await files.list(folder)).map((name) => ({ name, isFolder: false, isLink: false }));
  const connection = createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port));
  serve(connection, (report) => {
    const project = new Project({ ...files, entries, stamp: async () => '' });
    return { post: (job) => void answer(project, job, report).then(report), stop() {} };
  });
}
