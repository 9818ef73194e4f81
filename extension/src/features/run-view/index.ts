import { debug, Uri, window } from 'vscode';
import type { WebviewPanel } from 'vscode';
import { fileIdentity } from '#language/node';
import { besideColumn, registerCommand, RUN_VIEW_TYPE, targetModule } from '../../host';
import type { Host } from '../../host';
import { DebugRuns } from './debug-runs';
import type { DebugRun } from './debug-runs';
import { onMove } from '../../host/file-watch';
import { createPanel, RunPanel } from './panel';
import type { RunTarget } from './protocol';

const isSameFile = (a: string, b: string): boolean => a === b || fileIdentity(a) === fileIdentity(b);

export function activate(host: Host): void {
  const panels = new Set<RunPanel>();
  const panelOf = (uri: string) => [...panels].find((panel) => isSameFile(panel.uri, uri));
  // The debugger goes on naming its file as it was at the launch.
  const followerOf = (run: DebugRun) => [...panels].find((panel) => panel.follows(run));
  const debugRuns = new DebugRuns({
    isWanted: () => panels.size > 0,
    changed: (run) => (followerOf(run) ?? panelOf(run.uri))?.follow(run),
    ended: (run) => followerOf(run)?.leave(run),
  });

  function adopt(view: WebviewPanel, subject: RunTarget): RunPanel {
    const panel = new RunPanel(host, view, subject, () => panels.delete(panel));
    panels.add(panel);
    return panel;
  }

  function show(uri: string): RunPanel {
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
      (it) => it?.document.uri.toString() === uri,
    );
    const shared = [...panels].find(({ column }) => column && column !== editor?.viewColumn)?.column;
    const column = shared ?? besideColumn(editor?.viewColumn);
    const panel = panelOf(uri) ?? adopt(createPanel(uri, column), { uri });
    panel.reveal();
    return panel;
  }

  registerCommand(host, 'pmod.showRun', async (target?: unknown, name?: unknown) => {
    const debugged = await debugRuns.describe(debug.activeDebugSession);
    // The debug toolbar passes its session, and the editor may show an import of the debugged file.
    const isNamed = target instanceof Uri || typeof target === 'string';
    const debuggedUri = debugged && (followerOf(debugged) ?? debugged).uri;
    if (debuggedUri && !isNamed) return show(debuggedUri).follow(debugged);
    const { document, module } = await targetModule(target, name);
    const uri = document.uri.toString();
    const isDebugged =
      debuggedUri && isSameFile(debuggedUri, uri) && (typeof name !== 'string' || name === debugged.name);
    if (isDebugged) show(uri).follow(debugged);
    else show(uri).choose(module);
  });

  host.context.subscriptions.push(
    debugRuns,
    window.registerWebviewPanelSerializer(RUN_VIEW_TYPE, {
      // A hidden tab comes back only when it is first shown, and by then its file may have a new panel.
      async deserializeWebviewPanel(view, kept?: { subject?: RunTarget }) {
        if (kept?.subject && !panelOf(kept.subject.uri)) adopt(view, kept.subject);
        else view.dispose();
      },
    }),
    onMove((from, to) => panels.forEach((panel) => panel.noticeMove(from, to)), panelOf),
    { dispose: () => panels.forEach((panel) => panel.dispose()) },
  );
}
