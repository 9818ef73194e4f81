import { CodeActionKind, languages, Position } from 'vscode';
import { registerCommand, type Host } from '../../host';
import { exportDocument } from './export';
import { pasteLatex } from './paste';
import { importFixes } from './stray-latex';

export function activate(host: Host): void {
  registerCommand(host, 'pmod.export', (file?: unknown, module?: unknown) =>
    exportDocument(host, file, module),
  );
  // The editor's menu passes the file.
  registerCommand(host, 'pmod.pasteLatex', (error?: unknown) =>
    pasteLatex(host, error instanceof Position ? error : undefined),
  );
  host.context.subscriptions.push(
    languages.registerCodeActionsProvider(
      'pmod',
      { provideCodeActions: importFixes },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  );
}
