import { randomUUID } from 'node:crypto';
import type { Worker } from 'node:worker_threads';
import { ProgressLocation, Uri, window, workspace } from 'vscode';
import type { WebviewPanel } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { fileNameOf } from '#language';
import { besideColumn, reportError, startWorker, unsavedDocuments } from '../../host';
import type { Host } from '../../host';
import { isModule } from '../../host/documents';
import { explainWorkerError } from '../../host/workers';
import { pageHtml } from '../run-view/html';
import { debugSavedRun, foldersFor } from '../testing/found-runs';
import type { Answer, FromPage, FromWorker, ResultsJob, Row, ToPage } from './protocol';

/** The table of one module's results. */
export class ResultsPanel {
  private readonly panel: WebviewPanel;
  /** The search for the table, and the one for a run. A new one takes the place of the last. */
  private readonly workers: Partial<Record<'table' | 'run', Worker>> = {};
  /** What the page is told again when it is loaded anew, as it is whenever it comes back into sight. */
  private shown: ToPage = { kind: 'progress', text: '' };
  private isStale = false;

  constructor(
    private readonly host: Host,
    private readonly uri: Uri,
    private readonly module: string | undefined,
    onDispose: () => void,
  ) {
    const dist = Uri.joinPath(host.context.extensionUri, 'dist');
    const title = `Results: ${module ?? fileNameOf(uri.toString())}`;
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    this.panel = window.createWebviewPanel('pmod.results', title, besideColumn(), options);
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
    const edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (this.isStale || !isModule(document) || contentChanges.length === 0) return;
      this.isStale = true;
      void webview.postMessage({ kind: 'stale' } satisfies ToPage);
    });
    this.panel.onDidDispose(() => {
      edits.dispose();
      for (const role of ['table', 'run'] as const) this.dismiss(role);
      onDispose();
    });
  }

  async search(): Promise<void> {
    this.panel.reveal();
    this.isStale = false;
    this.show({ kind: 'progress', text: '' });
    const answer = await this.ask('table', (text) => this.show({ kind: 'progress', text })).catch(
      (error: Error): Answer => {
        if (!(error instanceof UserError)) reportError(this.host, error);
        return { kind: 'refused', message: error.message };
      },
    );
    if (answer) this.show(answer);
  }

  private async onPageMessage(message: FromPage): Promise<void> {
    switch (message.kind) {
      case 'ready':
        return this.show(this.shown);
      case 'search':
        return this.search();
      case 'stop':
        return this.workers.table?.postMessage('stop');
      case 'debug':
        return this.debug(message.row);
    }
  }

  /** It searches the files as they are now, so the run is never one of rules that have changed. */
  private async debug(row: Row): Promise<void> {
    const wanted = { ...row, folder: foldersFor(this.host, this.uri).folder };
    const answer = await window.withProgress(
      { location: ProgressLocation.Window, title: 'Finding the run' },
      (progress) => this.ask('run', (message) => progress.report({ message }), wanted),
    );
    if (answer?.kind === 'refused') throw new UserError(answer.message);
    if (answer?.file) return debugSavedRun(answer.file, { stopOnEntry: 'auto' });
    if (!answer) return;
    void window.showWarningMessage('The module has changed, and no run of that length has this result now.');
    return this.search();
  }

  /** Undefined if it was dismissed. */
  private ask(
    role: 'table' | 'run',
    onProgress: (text: string) => void,
    wanted?: ResultsJob['wanted'],
  ): Promise<Answer | undefined> {
    const job: ResultsJob = {
      uri: this.uri.toString(),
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
          if (message.kind === 'progress') onProgress(message.text);
          else resolve(message);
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
    const { webview } = this.panel;
    void webview.postMessage((this.shown = message));
    if (this.isStale) void webview.postMessage({ kind: 'stale' } satisfies ToPage);
  }
}
