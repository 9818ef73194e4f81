// The run view follows its files when they are renamed or moved in the Explorer.
import assert from 'node:assert/strict';
import { commands, debug, window, workspace } from 'vscode';
import {
  clickText,
  openFile,
  press,
  screenshot,
  stoppedFrame,
  test,
  typeKeys,
  until,
  workbench,
  workspaceUri,
  writeFile,
} from '../support';
import {
  columns,
  entry,
  evaluate,
  reads,
  showRun,
  shows,
  startDebugging,
  waitForLenses,
} from '../support/run-view';

const RULES = 'ruleset Relay {\n  states s0, s1; objects a\n  go: s0 a ->min s1 (a) down repl\n}\n';
const MAIN = 'import "lib/rules.pmod"\nmodule Main uses Relay {\n  arcs line(2)\n  cell 1: s0 a\n}\n';

async function showProject(folder) {
  await writeFile(`${folder}/lib/rules.pmod`, RULES);
  await openFile(await writeFile(`${folder}/main.pmod`, MAIN));
  return showRun();
}

async function select(path) {
  await commands.executeCommand('revealInExplorer', workspaceUri(path));
  const focused = (await workbench()).locator('.explorer-folders-view .monaco-list-row.focused');
  await focused.filter({ hasText: path.split('/').at(-1) }).waitFor();
}

const exists = (path) => until(path, () => workspace.fs.stat(workspaceUri(path)));

async function rename(path, name) {
  await select(path);
  await press(process.platform === 'darwin' ? 'Enter' : 'F2');
  await (await workbench()).locator('.explorer-folders-view input').waitFor();
  await press('ControlOrMeta+A');
  await typeKeys(`${name}\n`);
  await exists(path.replace(/[^/]*$/, name));
}

const editorOf = (path) =>
  until(`the editor of ${path}`, () =>
    window.visibleTextEditors.find(({ document }) => document.uri.path === workspaceUri(path).path),
  );

/** Saves another number of cells in the file, which the view must then show. */
async function assertFollows(view, path, cells) {
  const editor = await editorOf(path);
  await waitForLenses();
  await clickText(editor, 'line(', 5);
  await press('Delete', `${cells}`, 'ControlOrMeta+S');
  await shows(view, '.status', `${cells} cells`);
  assert.equal(await view.locator('.notice').count(), 0);
}

test('follows a folder that is renamed twice, the undoing of that, and a folder further up', async () => {
  // The Explorer shows a folder and its only child as one row.
  await writeFile('outer/notes.txt', '');
  const view = await showProject('outer/work');
  await rename('outer/work', 'work 2');
  await assertFollows(view, 'outer/work 2/main.pmod', 3);
  await rename('outer/work 2', 'thèse');
  await assertFollows(view, 'outer/thèse/main.pmod', 4);
  await select('outer/thèse');
  await press('ControlOrMeta+Z');
  await assertFollows(view, 'outer/work 2/main.pmod', 5);
  await rename('outer', 'upper');
  await assertFollows(view, 'upper/work 2/main.pmod', 6);
  await screenshot('run-view-folder-renamed');
  await entry(view, 1, 0).getByText('go').click();
  await editorOf('upper/work 2/lib/rules.pmod');
});

test('follows a file that is renamed and moved, and an import that is', async () => {
  const view = await showProject('moving');
  await rename('moving/main.pmod', 'top.pmod');
  await assertFollows(view, 'moving/top.pmod', 3);
  assert.deepEqual(columns(), ['top.pmod', 'Run: top.pmod']);

  await rename('moving/lib', 'shared');
  await writeFile('moving/shared/rules.pmod', RULES.replace('go:', 'pass:'));
  await reads(view, 1, 0, 's₁, changed, by pass, lost a');
  await screenshot('run-view-import-renamed');
  await select('moving/shared');
  await press('ControlOrMeta+Z');
  await exists('moving/lib');
  await writeFile('moving/lib/rules.pmod', RULES);
  await reads(view, 1, 0, 's₁, changed, by go, lost a');
  await rename('moving/lib', 'shared');
  await assertFollows(view, 'moving/top.pmod', 4);

  await select('moving/top.pmod');
  await press('ControlOrMeta+X');
  await select('moving/shared');
  await commands.executeCommand('filesExplorer.paste');
  await editorOf('moving/shared/top.pmod');
  await writeFile('moving/shared/rules.pmod', RULES.replace('go:', 'hand:'));
  await reads(view, 1, 0, 's₁, changed, by hand, lost a');
  await assertFollows(view, 'moving/shared/top.pmod', 5);
});

test('stays with the debugger through a rename, and then goes back to the file', async () => {
  const view = await showProject('paused');
  await startDebugging(workspaceUri('paused/main.pmod'));
  await shows(view, '.badge', 'Debugging');
  await rename('paused', 'resumed');
  await debug.activeDebugSession.customRequest('pmod/goToStep', { step: 1 });
  await shows(view, '.graph-pane .caption', 'Step 1:');
  await press('Shift+F5');
  await view.locator('.badge').waitFor({ state: 'hidden' });
  await window.showTextDocument(workspaceUri('resumed/main.pmod'), { viewColumn: 1 });
  await assertFollows(view, 'resumed/main.pmod', 3);
});

test('the debugger steps and restarts in a folder that has been renamed, and renamed back', async () => {
  await showProject('before');
  await startDebugging(workspaceUri('before/main.pmod'));
  for (const [from, to] of [
    ['before', 'after'],
    ['after', 'before'],
  ]) {
    let isTold = false;
    const listener = workspace.onDidRenameFiles(() => (isTold = true));
    await rename(from, to);
    await until('extensions to hear of it', () => isTold);
    listener.dispose();
    await press('F10');
    await until('step 1', async () => (await evaluate('step')) === '1');
    await stoppedFrame();
    await editorOf(`${to}/lib/rules.pmod`);
    await screenshot(`debug-renamed-${to}`);
    await press('ControlOrMeta+Shift+F5');
    await until('step 0', async () => (await evaluate('step')) === '0');
    await stoppedFrame();
  }
});

test('says so when the folder of an import is deleted', async () => {
  const view = await showProject('deleting');
  await workspace.fs.delete(workspaceUri('deleting/lib'), { recursive: true });
  await shows(view, '.notice.error', 'rules.pmod');
});
