import { StatusBarAlignment, ThemeColor, window } from 'vscode';
import type { DebugSession, Disposable } from 'vscode';
import { listed } from '#engine/text/words';

/** In the status bar for as long as a run is not that of its files. A click restarts the run. */
export class StaleMark implements Disposable {
  private readonly item;

  constructor(private readonly session: DebugSession) {
    const item = window.createStatusBarItem(`pmod.stale.${session.id}`, StatusBarAlignment.Left);
    item.name = 'Stale Run';
    item.text = '$(warning) Stale run: click to restart';
    item.backgroundColor = new ThemeColor('statusBarItem.warningBackground');
    item.command = {
      title: 'Restart',
      command: 'workbench.action.debug.restart',
      arguments: [undefined, { sessionId: session.id }],
    };
    this.item = item;
  }

  show(staleFiles: readonly string[]): void {
    if (staleFiles.length === 0) return this.item.hide();
    this.item.tooltip = `The run of ${this.session.name} still uses ${listed(staleFiles)} as at the launch.`;
    this.item.show();
  }

  dispose(): void {
    this.item.dispose();
  }
}
