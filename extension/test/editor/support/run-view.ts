// Reading and driving the run view's page.
import { extname } from 'node:path';
import { commands, debug, Range, window, workspace, WorkspaceEdit } from 'vscode';
import { positionOf, workspaceUri } from './files';
import { clickButton, clickTab } from './input';
import { stoppedFrame } from './modules';
import { until } from './until';
import { pick, webview, workbench } from './window';

export async function showRun(...args) {
  await commands.executeCommand('pmod.showRun', ...args);
  return webview('.entry');
}

export const shows = (view, selector, text) => view.locator(selector, { hasText: text }).first().waitFor();
export const isAtStep = (view, step) =>
  shows(view, '.graph-pane .caption', `Step ${step.toLocaleString('en')}:`);
export const entry = (view, row, column) => view.locator(`#entry-${row}-${column}`);
export const reads = (view, row, column, label) =>
  until(
    `entry ${row}, ${column} to read ${label}`,
    async () => (await entry(view, row, column).getAttribute('aria-label')) === label,
  );

export async function enter(view, label, text) {
  await view.getByLabel(label, { exact: true }).fill(text);
  await view.getByLabel(label, { exact: true }).press('Enter');
}

export async function replace(document, old, text) {
  const edit = new WorkspaceEdit();
  edit.replace(
    document.uri,
    new Range(positionOf(document, old), positionOf(document, old, old.length)),
    text,
  );
  await workspace.applyEdit(edit);
}

export async function evaluate(expression) {
  return (await debug.activeDebugSession.customRequest('evaluate', { expression, context: 'watch' })).result;
}

export async function startDebugging(uri, options = {}) {
  await debug.startDebugging(undefined, {
    type: 'pmod',
    request: 'launch',
    name: 'Run view',
    program: uri.fsPath,
    stopOnEntry: true,
    ...options,
  });
  await stoppedFrame();
}

/** By its tab. VS Code polls a web view for the focus, and misses a click in it just after the focus has left. */
export async function clickExport() {
  await clickTab(/^Run: /);
  await clickButton('Export…');
}

export const columns = () => window.tabGroups.all.map(({ activeTab }) => activeTab?.label);

/** Goes on from the list that Export shows. The name is the one that it offers, unless it `isTyped`. */
export async function saveAs(label, fileName, isTyped = false) {
  await pick(label);
  const input = (await workbench()).locator('.quick-input-box input');
  const ending = isTyped ? extname(fileName) : fileName;
  await until('the save dialog', async () => (await input.inputValue()).endsWith(ending));
  if (isTyped) await input.fill((await input.inputValue()).replace(/[^/\\]*$/, fileName));
  await input.press('Enter');
  await until('the file to open', () => columns().includes(fileName));
}

export const textOf = async (path) =>
  new TextDecoder().decode(await workspace.fs.readFile(workspaceUri(path)));

/** The links above a module move its lines down, and with them the place of a click. */
export async function waitForLenses() {
  await (await workbench()).locator('.codelens-decoration a:visible').first().waitFor();
}
