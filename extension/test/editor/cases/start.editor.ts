import assert from 'node:assert/strict';
import { commands, extensions, window, workspace } from 'vscode';
import { STARTER_MODULE } from '#engine/notation/starter';
import { notification, pick, screenshot, test, until, webview, workbench } from '../support';

const activeText = () => window.activeTextEditor?.document.getText();

test('the walkthrough leads from a new module to its run', async () => {
  await commands.executeCommand('pmod.getStarted');
  const page = await workbench();
  await page.getByRole('button', { name: 'New P Module' }).click();
  await until('the new module', () => activeText() === STARTER_MODULE);
  assert.equal(window.activeTextEditor?.document.languageId, 'pmod');
  await screenshot('walkthrough');
  await page.getByText('Watch it run', { exact: true }).first().click();
  await page.locator('.gettingStartedContainer').getByRole('button', { name: 'Show Run' }).click();
  await webview('text=Example');
});

test('every button of the walkthrough has its command', async () => {
  const { walkthroughs } = extensions.getExtension('pmod.pmod')?.packageJSON.contributes ?? {};
  const linked = [...JSON.stringify(walkthroughs).matchAll(/\(command:(?:toSide:)?([\w.]+)/g)];
  const known = await commands.getCommands();
  assert.ok(linked.length > 0);
  for (const [, command] of linked) assert.ok(known.includes(command), command);
});

test('a sample opens as a copy, which keeps its edits and can be restored', async () => {
  const opening = commands.executeCommand('pmod.openSample');
  await until('the list', async () => (await workbench()).getByText('disjoint-paths/edge.pmod').count());
  await screenshot('samples');
  await pick('disjoint-paths/edge.pmod');
  await opening;
  const editor = await until('the sample', () => window.activeTextEditor);
  const original = editor.document.getText();
  assert.match(original, /ruleset EdgeDisjoint/);
  await editor.edit((edit) => edit.insert(editor.document.positionAt(0), '// mine\n'));
  await editor.document.save();

  await commands.executeCommand('pmod.openSample', 'disjoint-paths/edge.pmod');
  assert.match(Buffer.from(await workspace.fs.readFile(editor.document.uri)).toString(), /^\/\/ mine/);
  await notification(/your edited copy/);
  await (await workbench()).getByRole('button', { name: 'Restore the Original' }).click();
  await until('the original', () => editor.document.getText() === original);
});

test('the manual opens in a preview', async () => {
  void commands.executeCommand('pmod.openManual');
  await pick('Tutorial');
  await webview('h1:has-text("Tutorial")');
});

test('a command with no module to work on says so', async () => {
  await commands.executeCommand('pmod.debug');
  assert.equal(await notification(/\.pmod/), 'Open a .pmod file first.');
});
