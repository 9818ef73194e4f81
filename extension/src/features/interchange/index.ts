import type { Uri } from 'vscode';
import { registerCommand, type Host } from '../../host';
import { exportDocument } from './export';
import { pasteLatex } from './paste';

export function activate(host: Host): void {
  registerCommand(host, 'pmod.export', (uri?: Uri | string, module?: unknown) =>
    // A menu passes its own context as the second argument.
    exportDocument(host, uri, typeof module === 'string' ? module : undefined),
  );
  registerCommand(host, 'pmod.pasteLatex', () => pasteLatex(host));
}
