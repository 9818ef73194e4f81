// Run by `npm run test:install` against the packaged extension, in a window with no folder open.
import assert from 'node:assert/strict';
import { commands, debug, extensions, window, workspace } from 'vscode';
import {
  breakAt,
  diagnosticCodes,
  openFile,
  openUntitled,
  positionOf,
  screenshot,
  stoppedFrame,
  test,
  until,
  webview,
  workbench,
} from '../support';

const EDGE = 'samples/disjoint-paths/edge.pmod';

test('the extension is the installed one, and has its page', async () => {
  assert.equal(workspace.workspaceFolders, undefined);
  assert.match(extensions.getExtension('pmod.pmod')?.extensionPath ?? '', /extensions.pmod\.pmod-\d/);
  await commands.executeCommand('extension.open', 'pmod.pmod');
  await webview('h2:has-text("Get started")');
  await screenshot('installed-page');
});

test('a mistake is marked', async () => {
  const { document } = await openUntitled('module M {\n  states s0\n  cells 1\n  s0 a ->min s0\n}\n');
  await until('the diagnostic', () => diagnosticCodes(document.uri).includes('unknown-object'));
});

test('F5 stops at a breakpoint', async () => {
  const { document } = await openFile(EDGE);
  breakAt(document, '5.1:');
  await (await workbench()).keyboard.press('F5');
  const { line } = positionOf(document, '5.1:');
  await until('rule 5.1', async () => (await stoppedFrame()).line === line);
  assert.equal(await (await stoppedFrame()).evaluate('#a@1'), '1');
  assert.equal(debug.activeDebugSession?.type, 'pmod');
});

test('the run of a sample is shown', async () => {
  await commands.executeCommand('pmod.openSample', 'disjoint-paths/edge.pmod');
  await commands.executeCommand('pmod.showRun', window.activeTextEditor?.document.uri);
  await webview('text=/61 steps/');
  await screenshot('installed-run');
});
