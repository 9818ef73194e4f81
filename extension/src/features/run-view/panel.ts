import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { commands, Uri, window } from 'vscode';
import type { ViewColumn, WebviewPanel } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { fileNameOf } from '#language';
import type { Choice, FromPage, RunFigure } from '#run-view/protocol';
import { RunWorker } from '#run-view/run-worker';
import { registerShownRun, reportError, RUN_VIEW_TYPE, unsavedDocuments } from '../../host';
import type { Host, ShownRun } from '../../host';
import type { RunSnapshot } from '../../host/run-snapshot';
import type { DebugRun } from './debug-runs';
import { FocusGuard, lockGroupOf, unlockLastGroup } from './editors';
import { afterMove, FileWatch } from '../../host/file-watch';
import { pageHtml } from './html';
import type { FromWorker, RunTarget, RunViewJob, ToWebview } from './protocol';
import { startRunThread } from './run-thread';
import { isCodeEdited, revealSource } from './source-links';
import type { SourceTexts } from './source-links';

const titleOf = (uri: string): string => `Run: ${fileNameOf(uri)}`;

export const createPanel = (uri: string, column: ViewColumn): WebviewPanel =>
  window.createWebviewPanel(RUN_VIEW_TYPE, titleOf(uri), column, { retainContextWhenHidden: true });

/** The run view of one file: of the file as it is now, or of the debug run that it follows. */
export class RunPanel implements ShownRun {
  uri: string;
  snapshot?: RunSnapshot;
  private readonly runner: RunWorker<RunViewJob, FromWorker>;
  private readonly focus: FocusGuard;
  private readonly files = new FileWatch({
    changed: () => this.followed || this.start(),
    edited: () => this.postEdited(),
  });
  private choice: Choice;
  private followed?: DebugRun;
  /** The page's script is running, and hears what is posted. */
  private isReady = false;
  private isDisposed = false;
  /** Of the run that is shown, and of the last attempt at one, which may have had errors. */
  private readonly texts: Record<'shown' | 'last', SourceTexts> = { shown: new Map(), last: new Map() };
  private onFigure?: (figure?: RunFigure) => void;
  /** Only once, so that the user can unlock it. */
  private hasLockedGroup = false;

  constructor(
    private readonly host: Host,
    private readonly panel: WebviewPanel,
    { uri, ...choice }: RunTarget,
    onDispose: () => void,
  ) {
    const dist = Uri.joinPath(host.context.extensionUri, 'dist');
    [this.uri, this.choice] = [uri, choice];
    this.panel.iconPath = Uri.joinPath(host.context.extensionUri, 'extension/media/file.svg');
    const { webview } = this.panel;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    const resource = (name: string) => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    webview.html = pageHtml({
      script: resource('run-view.webview.js'),
      stylesheet: resource('run-view.webview.css'),
      origin: webview.cspSource,
      nonce: randomUUID(),
    });
    webview.onDidReceiveMessage((message: FromPage) =>
      this.onPageMessage(message).catch((error) => reportError(host, error)),
    );
    this.focus = new FocusGuard(this.panel, () => this.post({ kind: 'focus' }));
    this.runner = new RunWorker({
      start: startRunThread(host.context.asAbsolutePath('dist/run-view.worker.cjs')),
      message: (message) => this.onWorkerMessage(message),
      crashed: (error, willRetry) => this.reportCrash(error, willRetry),
    });
    const registration = registerShownRun(this);
    this.panel.onDidDispose(() => {
      registration.dispose();
      unlockLastGroup();
      this.isDisposed = true;
      this.onFigure?.();
      this.runner.dispose();
      this.files.dispose();
      onDispose();
    });
  }

  get column(): ViewColumn | undefined {
    return this.panel.viewColumn;
  }

  /** The chosen one, unless the file has none of that name. */
  get module(): string | undefined {
    return this.followed?.name ?? this.snapshot?.module ?? this.choice.module;
  }

  get seed(): number | undefined {
    return (this.followed ?? this.choice).seed;
  }

  get isStale(): boolean {
    if (this.followed) return this.followed.position.isStale === true;
    return this.texts.shown !== this.texts.last || isCodeEdited(this.texts.shown);
  }

  get isActive(): boolean {
    return this.panel.active;
  }

  get isVisible(): boolean {
    return this.panel.visible;
  }

  async figure(): Promise<RunFigure> {
    const figure = await new Promise<RunFigure | undefined>((resolve) => {
      this.onFigure = resolve;
      if (this.isReady && !this.isDisposed) this.post({ kind: 'draw' });
      else resolve(undefined);
    });
    if (!figure)
      throw new UserError('The run view has no drawing just now. Try again when it shows the run.');
    return figure;
  }

  reveal(): void {
    this.panel.reveal();
  }

  /** Shows the file's own run of this module, or of the one that was shown. */
  choose(module = this.choice.module): void {
    this.choice = { ...this.choice, module };
    this.followed = undefined;
    this.start();
  }

  follow(run: DebugRun): void {
    const { followed } = this;
    this.followed = run;
    if (followed?.session === run.session && followed.position.revision === run.position.revision)
      this.postPosition();
    else this.start();
  }

  follows({ session }: DebugRun): boolean {
    return this.followed?.session === session;
  }

  leave(run: DebugRun): void {
    if (!this.follows(run)) return;
    this.choice = { seed: run.seed };
    this.choose(run.name);
  }

  /** Some file or folder has been renamed or moved, or an untitled file has been saved. */
  noticeMove(from: Uri, to: Uri): void {
    for (const place of [from, to]) this.files.noticePlace(place);
    const uri = afterMove(this.uri, from, to);
    if (uri === this.uri) return;
    this.uri = uri;
    this.panel.title = titleOf(this.uri);
    this.files.noticeChange();
  }

  dispose(): void {
    this.panel.dispose();
  }

  private start(): void {
    if (!this.isReady || this.isDisposed) return;
    const choice = this.followed ? { module: this.followed.name, seed: this.followed.seed } : this.choice;
    this.post({ kind: 'subject', subject: { uri: this.uri, ...choice } });
    this.post({ kind: 'loading' });
    this.postPosition();
    this.runner.open(this.job());
  }

  private job(): RunViewJob {
    const { uri, followed } = this;
    if (!followed) return { kind: 'file', uri, overlays: unsavedDocuments(), ...this.choice };
    const { module, maxSteps, edits, seed } = followed;
    return { kind: 'debug', module, maxSteps, edits, seed };
  }

  private async onPageMessage(message: FromPage): Promise<void> {
    switch (message.kind) {
      // It comes again whenever VS Code reloads the page, as when the panel moves to another window.
      case 'ready':
        this.hasLockedGroup ||= lockGroupOf(this.panel);
        this.isReady = true;
        return this.start();
      case 'rerun':
        return this.followed ? commands.executeCommand('workbench.action.debug.restart') : this.start();
      case 'figure':
        return this.onFigure?.(message.figure);
      case 'choose':
        this.choice = message.choice;
        return this.start();
      case 'travel':
        this.hasLockedGroup ||= lockGroupOf(this.panel);
        this.focus.arm();
        return this.followed?.session.customRequest('pmod/goToStep', { step: message.step });
      case 'reveal':
        this.focus.disarm();
        return revealSource(
          message.source,
          this.followed?.session ?? this.texts[message.isError ? 'last' : 'shown'],
        );
      case 'question':
      case 'extend':
        return this.runner.send(message);
    }
  }

  private onWorkerMessage(message: FromWorker): void {
    if (message.kind === 'files') {
      this.texts.last = new Map(message.texts);
      return this.files.watch(message.uris);
    }
    if (message.kind === 'opened') {
      const { snapshot, ...opened } = message;
      this.snapshot = { ...snapshot, lastStep: opened.progress?.extent.lastStep ?? 0 };
      this.texts.shown = this.texts.last;
      // The worker that was asked for a figure has been replaced.
      this.onFigure?.();
      this.post(opened);
      return this.postEdited();
    }
    if (message.kind === 'progress' && this.snapshot)
      this.snapshot = { ...this.snapshot, lastStep: message.progress.extent.lastStep };
    this.post(message);
  }

  private reportCrash(error: Error, willRetry: boolean): void {
    this.onFigure?.();
    this.host.output.appendLine(`The run view's worker crashed. ${inspect(error)}`);
    if (willRetry)
      void window.showWarningMessage("The run view's worker crashed, and has been started again.");
    this.post(willRetry ? { kind: 'loading' } : { kind: 'crashed', message: error.message });
  }

  private postEdited(): void {
    this.post({ kind: 'edited', isEdited: isCodeEdited(this.texts.shown) });
  }

  private postPosition(): void {
    this.post({ kind: 'debugger', position: this.followed?.position });
  }

  private post(message: ToWebview): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }
}
