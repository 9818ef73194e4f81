import { registerCommand, targetModule } from '../../host';
import type { Host } from '../../host';
import { onMove } from '../../host/file-watch';
import { ResultsPanel } from './panel';

export function activate(host: Host): void {
  const panels = new Set<ResultsPanel>();
  const panelOf = (uri: string) => [...panels].find((panel) => panel.uri === uri);
  registerCommand(host, 'pmod.showResults', async (target?: unknown, name?: unknown) => {
    const { document, module } = await targetModule(target, name);
    const uri = document.uri.toString();
    const panel: ResultsPanel = panelOf(uri) ?? new ResultsPanel(host, uri, () => panels.delete(panel));
    panels.add(panel);
    await panel.search(module);
  });
  host.context.subscriptions.push(
    onMove((from, to) => panels.forEach((panel) => panel.noticeMove(from, to)), panelOf),
  );
}
