import { CodeActionKind, languages, Position } from 'vscode';
import type { Uri } from 'vscode';
import { registerCommand, type Host } from '../../host';
import { exportDocument } from './export';
import { pasteLatex } from './paste';
import { importFixes } from './stray-latex';
import { importWebSnapse } from './websnapse';

export function activate(host: Host): void {
  registerCommand(host, 'pmod.export', (file?: unknown, module?: unknown) =>
    exportDocument(host, file, module),
  );
  // The editor's menu passes the file.
  registerCommand(host, 'pmod.pasteLatex', (error?: unknown) =>
    pasteLatex(host, error instanceof Position ? error : undefined),
  );
  registerCommand(host, 'pmod.importWebSnapse', (uri?: Uri) => importWebSnapse(host, uri));
  host.context.subscriptions.push(
    languages.registerCodeActionsProvider(
      'pmod',
      { provideCodeActions: importFixes },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  );
}
