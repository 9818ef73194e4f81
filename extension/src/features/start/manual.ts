import { commands, Uri, window, type ExtensionContext } from 'vscode';
import { shippedFiles } from './shipped-files';

export async function openManual(context: ExtensionContext, page?: string): Promise<void> {
  const folder = Uri.joinPath(context.extensionUri, 'docs');
  page ??= await pickPage(folder);
  if (page) await commands.executeCommand('markdown.showPreview', Uri.joinPath(folder, page));
}

async function pickPage(folder: Uri): Promise<string | undefined> {
  const pages = await shippedFiles(folder.fsPath, '.md', 'tutorial.md');
  const items = pages.map(({ path, title, firstSentence }) => ({
    path,
    label: title ?? path,
    detail: firstSentence,
  }));
  return (await window.showQuickPick(items, { title: 'Open the Manual', matchOnDetail: true }))?.path;
}
