import { window, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { stopCommands } from './host/child-process';
import * as debug from './features/debug';
import * as interchange from './features/interchange';
import * as language from './features/language';
import * as paths from './features/paths';
import * as results from './features/results';
import * as runView from './features/run-view';
import * as start from './features/start';
import * as testing from './features/testing';
import { registerCommand, trackModules, type Host } from './host';
import { createLanguageClient, startLanguageClient } from './language-client';

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const output = window.createOutputChannel('pmod');
  context.subscriptions.push(output, trackModules());
  const commandPath = context.asAbsolutePath('dist/pmod.cjs');
  client = createLanguageClient({ context, commandPath, output });
  void startLanguageClient(client);
  const host: Host = { context, client, commandPath, output };
  registerCommand(host, 'pmod.restartServer', () => startLanguageClient(host.client));
  for (const feature of [language, debug, runView, testing, results, paths, interchange, start])
    feature.activate(host);
}

export async function deactivate(): Promise<void> {
  stopCommands();
  if (client?.isRunning()) await client.stop();
}
