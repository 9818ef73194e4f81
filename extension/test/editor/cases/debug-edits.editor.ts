import assert from 'node:assert/strict';
import { Uri, commands, window, workspace } from 'vscode';
import {
  clickButton,
  clickGutter,
  clickText,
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
import { frame, row, standsOn, variable } from '../support/debug-view';

const RULES = `  states s0..s2
  objects a, b
  first: s0 a ->min s1 b
  second: s1 b ->min s2 a
  third: s2 a ->min s0
`;
const EDITED = `module Edited {\n${RULES}  cells 1\n  cell 1: s0 a\n}\n`;

const staleItem = async () => (await workbench()).locator('.statusbar-item', { hasText: 'Stale run' });

/** Waits for both marks: in the status bar, and in the Call Stack, where it names the file. */
async function isStale(file) {
  await (await staleItem()).waitFor();
  await frame(`Stale run: ${file} changed`);
}

async function isCurrent() {
  await (await staleItem()).waitFor({ state: 'hidden' });
  await (await workbench()).locator('.debug-call-stack').getByText('Stale run').waitFor({ state: 'hidden' });
}

async function runTo(rule, name, text) {
  const editor = await openFile(await writeFile(`debug/${name}`, text));
  // The lens pushes the lines down as it comes.
  await (await workbench()).locator('.codelens-decoration a:visible').first().waitFor();
  await clickGutter(editor, rule);
  await press('F5');
  return editor;
}

async function pausedAtFirst(name) {
  const editor = await runTo('first:', name, EDITED);
  await standsOn('first:', /#a=1/);
  return editor;
}

test('a run is marked for as long as it is stale: edit, undo, and edit again', async () => {
  const editor = await pausedAtFirst('again.pmod');
  await clickText(editor, 'third:');
  await press('End');
  await typeKeys('x');
  await isStale('again.pmod');
  await standsOn('first:', /#a=1/);
  assert.equal(editor.selection.active.line, 5);
  await screenshot('debug-stale-letter');
  await press('Escape', 'ControlOrMeta+Z');
  await isCurrent();

  await clickText(editor, 'second:');
  await press('ControlOrMeta+/', 'ControlOrMeta+S');
  await isStale('again.pmod');
  await press('F5');
  await frame('halted after 3 steps');
  await variable(/σ1 =\s*s₀$/);
  await isStale('again.pmod');
  await screenshot('debug-stale-continued');

  await (await staleItem()).click();
  await standsOn('first:', /#a=1/);
  await isCurrent();
  await press('F5');
  await frame('halted after 1 step');
});

test('comments make no run stale, and the Call Stack follows its line without taking the cursor', async () => {
  const editor = await pausedAtFirst('comments.pmod');
  await frame(/first.*4:3/);
  await clickText(editor, 'objects a, b', 12);
  await typeKeys('\n// Two lines\n// more', 20);
  await press('Escape');
  await standsOn('first:', /#a=1/);
  await press('ControlOrMeta+S');
  await frame(/first.*6:3/);
  await until('the cursor to be where it was', () => editor.selection.active.line === 4);
  await typeKeys(' still');
  await until('the comment to go on', () => editor.document.getText().includes('// more still\n'));
  const hover = await hoverText(editor, 'first: s0', 7);
  await hover.getByText('first in σ1: 1 of 1 instance applicable').waitFor();
  await isCurrent();
  await screenshot('debug-edit-followed');
  await press('Escape', 'F10');
  await standsOn('second:', /#b=1/);
});

test('an edited rule keeps its breakpoint, also after Restart', async () => {
  const editor = await pausedAtFirst('breakpoint.pmod');
  await clickGutter(editor, 'second:');
  await clickText(editor, 'second:');
  await press('End');
  await typeKeys('^2', 20);
  await press('ControlOrMeta+S');
  await isStale('breakpoint.pmod');
  await press('F5');
  await frame('σ1 · second · line since edited');
  await screenshot('debug-edited-breakpoint');

  await clickButton(/^Restart/);
  await standsOn('first:', /#a=1/);
  await isCurrent();
  const unverified = (await workbench()).locator('.codicon-debug-breakpoint-unverified');
  await until('no grey breakpoint', async () => (await unverified.count()) === 0);
  await press('F5');
  await standsOn('second:', /#b=1/);
  await press('F10');
  await standsOn('third:', /#a=2/);
  await screenshot('debug-restarted-breakpoint');
});

test('an imported file and a graph file make a run stale, typed in or changed on disk', async () => {
  const rules = `ruleset Rules {\n${RULES}}\n`;
  await writeFile('debug/imported.pmod', rules);
  const graph = await writeFile('debug/net.edges', '1 2\n2 3\n');
  const main =
    'import "imported.pmod"\nmodule Main uses Rules {\n  arcs from "net.edges"\n  cell 1: s0 a\n}\n';
  await openFile(await writeFile('debug/importing.pmod', main));
  await press('F5');
  await standsOn('first:', /#a=1/);
  await writeFile('debug/imported.pmod', rules.replace('s2 a ->', 's2 b ->'));
  await isStale('imported.pmod');
  await writeFile('debug/imported.pmod', rules);
  await isCurrent();

  await clickText(await openFile(graph), '2 3', 3);
  await typeKeys('4');
  await isStale('net.edges');
  await screenshot('debug-stale-graph');
  await press('Escape', 'ControlOrMeta+Z');
  await isCurrent();
});

async function setValue(name, value) {
  await (await variable(name)).click({ button: 'right' });
  await (await workbench()).getByRole('menuitem', { name: 'Set Value' }).hover();
  await press('Enter');
  await (await workbench()).locator('.debug-variables input:focus').waitFor();
  await press('ControlOrMeta+A');
  await typeKeys(`${value}\n`);
}

/** The view has no room for both scopes. */
async function lastStepIsAsItWas() {
  await (await variable('Cells')).click();
  await variable(/s₀ a² c ⇒ s₁ a b c$/);
  await (await variable('Cells')).click();
}

test('Set Value shows in the row, leaves the tree open, and is no change of the last step', async () => {
  const text = EDITED.replace('a, b', 'a, b, c')
    .replace('  third:', '  also: s1 a ->min s2\n  third:')
    .replace('1: s0 a\n', '1: s0 a^2 c\n');
  await runTo('second:', 'set.pmod', text);
  await frame('σ1 · second');
  await (await variable('Changed in the last step')).click();
  await (await variable(/σ1.*s₁ a b c$/)).click();
  await setValue(/^c =\s*1/, 2);
  await variable(/σ1 =\s*s₁ a b c²$/);
  await variable(/^c =\s*2/);
  await lastStepIsAsItWas();

  await press('F11');
  await variable(/consumed =\s*b/);
  await setValue(/^c =\s*2/, 5);
  await variable(/σ1 =\s*s₁ a c⁵ · edited/);
  await variable(/^c =\s*5/);
  await screenshot('debug-set-value');
  await lastStepIsAsItWas();

  await setValue(/^a =\s*1/, 0);
  await frame('σ1 · third');
  await variable(/σ1 =\s*s₂ a c⁵$/);
  await variable(/^c =\s*5/);
  await screenshot('debug-set-value-moved');
});

test('two properties that fail in one step are both told of', async () => {
  const properties = '  always keepsA: #a == 1\n  always noB: #b == 0\n}';
  await openFile(await writeFile('debug/two-properties.pmod', EDITED.replace(/}/, properties)));
  await press('F5');
  await frame('keepsA fails');
  await press('ControlOrMeta+Shift+Y');
  const widget = (await workbench()).locator('.exception-widget');
  for (const name of ['keepsA', 'noB']) {
    await widget.getByText(`'${name}' fails`).waitFor();
    await frame(`${name} fails`);
    await row('.repl', `'${name}' fails`);
  }
  await screenshot('debug-two-properties');
});

test('a module that is no file, as an old version is, has no Run button', async () => {
  const page = await workbench();
  const buttons = page.locator('.editor-actions').getByRole('button', { name: /Run|Debug/ });
  await openFile(await writeFile('debug/present.pmod', EDITED));
  await buttons.first().waitFor();
  await commands.executeCommand('workbench.action.closeAllEditors');
  const provider = workspace.registerTextDocumentContentProvider('old', {
    provideTextDocumentContent: () => EDITED,
  });
  const { document } = await window.showTextDocument(Uri.parse('old:/present.pmod?HEAD'));
  assert.equal(document.languageId, 'pmod');
  await until('no button', async () => (await buttons.count()) === 0);
  await press('F1');
  await typeKeys('pmod: ');
  const offered = page.locator('.quick-input-widget .monaco-list-row');
  await offered.filter({ hasText: 'New P Module' }).waitFor();
  assert.equal(await offered.filter({ hasText: /Run|Debug Module|Verify|Instances|Paste/ }).count(), 0);
  await screenshot('debug-old-version');
  provider.dispose();
});
