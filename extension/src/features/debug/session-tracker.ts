import type { DebugProtocol } from '@vscode/debugprotocol';
import { Uri, commands, workspace } from 'vscode';
import type { DebugAdapterTracker, DebugSession, Disposable } from 'vscode';
import type { CustomEvents } from '#debug-adapter/protocol/custom';
import { reportError, showText, unsavedDocuments } from '../../host';
import type { Host } from '../../host';
import { followTexts } from './followed-texts';
import { rangeOf } from './session';
import { StaleMark } from './stale-mark';

/** Keeps one session's adapter told of the editor's texts, and acts on what it says of them. */
export class SessionTracker implements DebugAdapterTracker {
  private readonly staleMark: StaleMark;
  private following?: Disposable;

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
    if (this.session.configuration.noDebug || command === 'restart') return;
    // With this default, VS Code shows the variables at a breakpoint, but not at the entry, a halt or a failure.
    if (workspace.getConfiguration('debug').get('openDebug') === 'openOnDebugBreak')
      void commands.executeCommand('workbench.view.debug');
  }

  onDidSendMessage({ event, body }: DebugProtocol.Event): void {
    if (event === 'pmod/refused') {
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
    this.staleMark.dispose();
  }

  onExit(): void {
    this.onWillStopSession();
  }
}
