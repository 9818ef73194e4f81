import { window, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { stopCommands } from './child-process';
import { registerCommand, reportError, type Host } from './host';
import { createLanguageClient, startLanguageClient } from './language-client';

const FEATURES = ['language', 'debug', 'run-view', 'testing', 'paths', 'interchange', 'start'];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel('pmod');
  context.subscriptions.push(output);
  const commandPath = context.asAbsolutePath('dist/pmod.cjs');
  client = createLanguageClient({ context, commandPath, output });
  void startLanguageClient(client);
  const host: Host = { context, client, commandPath, output };
  registerCommand(host, 'pmod.restartServer', () => startLanguageClient(host.client));
  for (const name of FEATURES) {
    try {
      const feature = (await import(`./features/${name}/index.ts`)) as { activate(host: Host): void };
      feature.activate(host);
    } catch (error) {
      if (!String(error).includes('Module not found in bundle')) reportError(host, error);
    }
  }
}

export async function deactivate(): Promise<void> {
  stopCommands();
  if (client?.isRunning()) await client.stop();
}
