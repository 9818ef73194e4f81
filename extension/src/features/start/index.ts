import { commands, Uri, workspace } from 'vscode';
import { STARTER_MODULE } from '#engine/notation/starter';
import { registerCommand, showText, type Host } from '../../host';
import { openManual } from './manual';
import { openSample } from './samples';

export function activate(host: Host): void {
  const { context } = host;
  registerCommand(host, 'pmod.newModule', async () => {
    const document = await workspace.openTextDocument({ language: 'pmod', content: STARTER_MODULE });
    await showText(document);
  });
  registerCommand(host, 'pmod.openSample', (sample?: string) => openSample(context, sample));
  registerCommand(host, 'pmod.openManual', (page?: string) => openManual(context, page));
  // VS Code hides a step's page in a column narrower than 950 pixels, so each step links to its own.
  const pages = Uri.joinPath(context.extensionUri, 'extension/media/walkthrough');
  registerCommand(host, 'pmod.getStarted', (page?: unknown) =>
    typeof page === 'string'
      ? commands.executeCommand('markdown.showPreview', Uri.joinPath(pages, page))
      : commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
  );
}
