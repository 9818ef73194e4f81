import type { DebugProtocol } from '@vscode/debugprotocol';
import { Uri, commands, workspace } from 'vscode';
import type { DebugAdapterTracker, DebugSession, Disposable } from 'vscode';
import type { CustomEvents } from '#debug-adapter/protocol/custom';
import { reportError, showText, unsavedDocuments } from '../../host';
import type { Host } from '../../host';
import { afterMove } from '../../host/file-watch';
import { isUri } from '../../uri-or-path';
import { followTexts } from './followed-texts';
import { rangeOf } from './session';
import { StaleMark } from './stale-mark';

/** Keeps one session's adapter told of the editor's texts, and acts on what it says of them. */
export class SessionTracker implements DebugAdapterTracker {
  private readonly staleMark: StaleMark;
  private following?: Disposable;
  /** The adapter and the configuration go on naming files as they were at the launch. */
  private readonly moves: { oldUri: Uri; newUri: Uri }[] = [];
  private readonly renaming = workspace.onDidRenameFiles(({ files }) => this.moves.push(...files));

  constructor(
    private readonly host: Host,
    private readonly session: DebugSession,
  ) {
    this.staleMark = new StaleMark(session);
  }

  /** Unsaved text is added as the request leaves, since a restart reuses its configuration without resolving it. */
  onWillReceiveMessage({ command, arguments: given }: DebugProtocol.Request): void {
    if (command !== 'launch' && command !== 'restart') return;
    const options = command === 'restart' ? given?.arguments : given;
    if (options) options.overlays = unsavedDocuments();
    if (typeof options?.program === 'string') options.program = this.placeNow(options.program);
    if (this.session.configuration.noDebug || command === 'restart') return;
    // With this default, VS Code shows the variables at a breakpoint, but not at the entry, a halt or a failure.
    if (workspace.getConfiguration('debug').get('openDebug') === 'openOnDebugBreak')
      void commands.executeCommand('workbench.view.debug');
  }

  onDidSendMessage({ event, command, body }: Partial<DebugProtocol.Event & DebugProtocol.Response>): void {
    if (command === 'stackTrace') {
      for (const { source } of (body?.stackFrames ?? []) as DebugProtocol.StackFrame[])
        if (source?.path) source.path = this.placeNow(source.path);
    } else if (event === 'pmod/refused') {
      const source: CustomEvents['pmod/refused'] = body;
      showText(Uri.parse(source.uri), { selection: rangeOf(source) }).catch((error: unknown) =>
        reportError(this.host, error),
      );
    } else if (event === 'pmod/files') {
      this.following?.dispose();
      this.following = followTexts(this.session, (body as CustomEvents['pmod/files']).uris);
    } else if (event === 'pmod/stale') {
      this.staleMark.show((body as CustomEvents['pmod/stale']).files);
    }
  }

  onWillStopSession(): void {
    this.following?.dispose();
    this.renaming.dispose();
    this.staleMark.dispose();
  }

  onExit(): void {
    this.onWillStopSession();
  }

  private placeNow(pathOrUri: string): string {
    const then = (isUri(pathOrUri) ? Uri.parse(pathOrUri) : Uri.file(pathOrUri)).toString();
    const now = this.moves.reduce((uri, { oldUri, newUri }) => afterMove(uri, oldUri, newUri), then);
    if (now === then) return pathOrUri;
    return isUri(pathOrUri) ? now : Uri.parse(now).fsPath;
  }
}
