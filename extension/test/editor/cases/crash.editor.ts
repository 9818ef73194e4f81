import { subscribe } from 'node:diagnostics_channel';
import type { ChildProcess } from 'node:child_process';
import { commands } from 'vscode';
import { diagnosticCodes, notification, openUntitled, test, until, workbench } from '../support';

// The extension runs in this very process, so Node tells of each child that it starts.
const children: ChildProcess[] = [];
subscribe('child_process', (message) => children.push((message as { process: ChildProcess }).process));

async function killServer(): Promise<void> {
  const isServer = ({ spawnargs, killed, exitCode }: ChildProcess) =>
    spawnargs.at(-1) === 'lsp' && !killed && exitCode === null;
  (await until('a running server', () => children.findLast(isServer))).kill('SIGKILL');
}

async function untilServing(): Promise<void> {
  const { document } = await openUntitled('module M uses Nothing {}');
  await until('a diagnostic', () => diagnosticCodes(document.uri).length > 0);
}

test('a killed server is reported and comes back; one that keeps dying waits to be restarted', async () => {
  for (let crashes = 0; crashes < 3; crashes++) {
    await untilServing();
    await commands.executeCommand('notifications.clearAll');
    await killServer();
    await notification(/stopped unexpectedly and was restarted/);
  }
  await untilServing();
  await killServer();
  await notification(/keeps stopping/);
  await (await workbench()).getByRole('button', { name: 'Restart', exact: true }).click();
  await untilServing();
});

test('the server can be restarted by hand', async () => {
  const server = children.findLast(({ spawnargs }) => spawnargs.at(-1) === 'lsp');
  await commands.executeCommand('pmod.restartServer');
  await until('the old server to end', () => server && (server.exitCode ?? server.signalCode) !== null);
  await untilServing();
});
