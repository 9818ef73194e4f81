import { randomUUID } from 'node:crypto';
import type { Worker } from 'node:worker_threads';
import { ProgressLocation, Uri, window } from 'vscode';
import type { WebviewPanel } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { fileNameOf } from '#language';
import { besideColumn, reportError, startWorker, unsavedDocuments } from '../../host';
import type { Host } from '../../host';
import { explainWorkerError } from '../../host/workers';
import { afterMove } from '../../host/file-watch';
import { pageHtml } from '../run-view/html';
import { debugSavedRun, foldersFor } from '../testing/found-runs';
import { SearchedFiles } from '../testing/searched-files';
import type { Answer, FromPage, FromWorker, Progress, ResultsJob, Row, ToPage } from './protocol';

/** A file's table, which has the results of one of its modules. */
export class ResultsPanel {
  private readonly panel: WebviewPanel;
  /** The search for the table, and the one for a run. A new one takes the place of the last. */
  private readonly workers: Partial<Record<'table' | 'run', Worker>> = {};
  /** What the page is told again when it is loaded anew, as it is whenever it comes back into sight. */
  private shown: ToPage = { kind: 'progress', text: '' };
  private module?: string;
  private isStale = false;
  private readonly files = new SearchedFiles((isStale) => this.showAge(isStale));

  constructor(
    private readonly host: Host,
    public uri: string,
    onDispose: () => void,
  ) {
    const dist = Uri.joinPath(host.context.extensionUri, 'dist');
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    this.panel = window.createWebviewPanel('pmod.results', 'Results', besideColumn(), options);
    this.panel.iconPath = Uri.joinPath(host.context.extensionUri, 'extension/media/file.svg');
    const { webview } = this.panel;
    const resource = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    webview.html = pageHtml({
      title: 'Results',
      script: resource('results.webview.js'),
      stylesheet: resource('results.webview.css'),
      origin: webview.cspSource,
      nonce: randomUUID(),
    });
    webview.onDidReceiveMessage((message: FromPage) =>
      this.onPageMessage(message).catch((error) => reportError(host, error)),
    );
    this.panel.onDidDispose(() => {
      this.files.dispose();
      for (const role of ['table', 'run'] as const) this.dismiss(role);
      onDispose();
    });
  }

  /** Default: the file's first module. */
  async search(module?: string): Promise<void> {
    this.module = module;
    this.panel.title = `Results: ${module ?? fileNameOf(this.uri)}`;
    this.panel.reveal();
    this.files.watch([], []);
    this.show({ kind: 'progress', text: '' });
    const answer = await this.ask('table', (progress) => this.show(progress)).catch(
      (error: Error): Answer => {
        if (!(error instanceof UserError)) reportError(this.host, error);
        return { kind: 'refused', message: error.message };
      },
    );
    if (answer) this.show(answer);
  }

  noticeMove(from: Uri, to: Uri): void {
    this.uri = afterMove(this.uri, from, to);
    this.files.noticeMove(from, to);
  }

  private async onPageMessage(message: FromPage): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.show(this.shown);
        return this.showAge(this.isStale);
      case 'search':
        return this.search(this.module);
      case 'stop':
        return this.workers.table?.postMessage('stop');
      case 'debug':
        return this.debug(message.row);
    }
  }

  /** It searches the files as they are now, so the run is never one of rules that have changed. */
  private async debug(row: Row): Promise<void> {
    const wanted = { ...row, folder: foldersFor(this.host, Uri.parse(this.uri)).folder };
    const answer = await window.withProgress(
      { location: ProgressLocation.Window, title: 'Finding the run' },
      (progress) => this.ask('run', ({ text }) => progress.report({ message: text }), wanted),
    );
    if (answer?.kind === 'refused') throw new UserError(answer.message);
    if (answer?.file) return debugSavedRun(answer.file, { stopOnEntry: 'auto' });
    if (!answer) return;
    void window.showWarningMessage('The module has changed, and no run of that length has this result now.');
    return this.search(this.module);
  }

  /** Undefined if it was dismissed. */
  private ask(
    role: 'table' | 'run',
    onProgress: (progress: Progress) => void,
    wanted?: ResultsJob['wanted'],
  ): Promise<Answer | undefined> {
    const job: ResultsJob = {
      uri: this.uri,
      module: this.module,
      overlays: unsavedDocuments(),
      wanted,
    };
    this.dismiss(role);
    const worker = startWorker(this.host.context.asAbsolutePath('dist/results.worker.cjs'), job);
    this.workers[role] = worker;
    return new Promise<Answer | undefined>((resolve, reject) => {
      worker
        .on('message', (message: FromWorker) => {
          if (this.workers[role] !== worker) return;
          if (message.kind === 'progress') onProgress(message);
          else if (message.kind !== 'files') resolve(message);
          else if (role === 'table') this.files.watch(message.uris, job.overlays);
        })
        .once('error', (error) => reject(explainWorkerError(error)))
        .once('exit', () => resolve(undefined));
    }).finally(() => void worker.terminate());
  }

  private dismiss(role: 'table' | 'run'): void {
    void this.workers[role]?.terminate();
    this.workers[role] = undefined;
  }

  private show(message: ToPage): void {
    void this.panel.webview.postMessage((this.shown = message));
  }

  private showAge(isStale: boolean): void {
    this.isStale = isStale;
    void this.panel.webview.postMessage({ kind: 'age', isStale } satisfies ToPage);
  }
}
