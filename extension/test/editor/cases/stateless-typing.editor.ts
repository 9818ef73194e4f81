import assert from 'node:assert/strict';
import { commands, languages } from 'vscode';
import {
  hoverText,
  openFile,
  press,
  screenshot,
  test,
  typeKeys,
  until,
  workbench,
  writeFile,
} from '../support';

const FORMATTED = `module Halving {
  objects a, f
  membranes [1 [2] [3]]
  membrane 2: f^4
    halve: f f -> a f (a) out
    last: f -> dissolve
    priority halve > last
  result #a@1
}`;

test('membranes are typed from nothing, formatted, and explained', async () => {
  const editor = await openFile(await writeFile('typing/membranes.pmod', ''));
  const page = await workbench();
  await page.locator('.editor-instance .view-lines').first().click();
  await typeKeys('module Halving {\nobjects a, f\nmembranes [1 [2] [3]]\nmembrane 2: f^4\n', 15);
  await typeKeys('halve: f f->a f (a) out\nlast: f -> dissolve\npriority halve > l', 30);
  await page.locator('.suggest-widget.visible .focused', { hasText: 'last' }).waitFor();
  await press('Tab', 'Enter');
  await typeKeys('result #a@1', 15);
  await press('Escape');
  await until('the last key', () => editor.document.getText().includes('#a@1'));
  await commands.executeCommand('editor.action.formatDocument');
  assert.equal(editor.document.getText().replaceAll('\r', '').trimEnd(), FORMATTED);
  await until('no problems', () => languages.getDiagnostics(editor.document.uri).length === 0);
  await screenshot('membranes-colors');
  const hover = await hoverText(editor, 'halve: f');
  await hover.getByText('In steps 1 and 2').waitFor();
  await screenshot('membranes-hover');
});
