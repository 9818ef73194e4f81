import { registerCommand, targetModule } from '../../host';
import type { Host } from '../../host';
import { ResultsPanel } from './panel';

export function activate(host: Host): void {
  const panels = new Map<string, ResultsPanel>();
  registerCommand(host, 'pmod.showResults', async (target?: unknown, name?: unknown) => {
    const { document, module } = await targetModule(target, name);
    const key = `${document.uri.toString()}#${module}`;
    const panel = panels.get(key) ?? new ResultsPanel(host, document.uri, module, () => panels.delete(key));
    panels.set(key, panel);
    await panel.search();
  });
}
