// A module works wherever it is. The workspace folder itself has a space and an accent in its name.
import assert from 'node:assert/strict';
import { commands, Range, workspace, type TextEditor } from 'vscode';
import {
  diagnosticCodes,
  openFile,
  openUntitled,
  positionOf,
  stoppedFrame,
  test,
  until,
  workspaceUri,
  writeFile,
} from '../support';

const RULES = 'ruleset Relay {\n  states s0, s1\n  objects a\n  1: s0 a ->min s1 (a^3) down repl\n}\n';
const MODULE = 'module Line uses Relay {\n  arcs line(3)\n  cell 1: s0 typo\n}\n';
const IMPORTING = `import "règles de base.pmod"\n${MODULE}`;

/** The mistake is marked, and once it is mended, without saving, the debugger runs the mended text. */
async function assertWorks(editor: TextEditor): Promise<void> {
  const { document } = editor;
  await until('the mistake to be marked', () => diagnosticCodes(document.uri).includes('unknown-object'));
  const typo = new Range(positionOf(document, 'typo'), positionOf(document, 'typo', 4));
  await editor.edit((edit) => edit.replace(typo, 'a^7'));
  await until('the mark to go', () => !diagnosticCodes(document.uri).includes('unknown-object'));
  await commands.executeCommand('pmod.debug');
  assert.equal(await (await stoppedFrame()).evaluate('#a@1'), '7');
}

test('an untitled file', async () => {
  await assertWorks(await openUntitled(RULES + MODULE));
});

test('a file outside any workspace folder, with an import', async () => {
  await writeFile('../loin d’ici #1 100%/règles de base.pmod', RULES);
  const uri = await writeFile('../loin d’ici #1 100%/été.pmod', IMPORTING);
  assert.equal(workspace.getWorkspaceFolder(uri), undefined);
  await assertWorks(await openFile(uri));
});

test('a second workspace folder, whose import is found as soon as it is made', async () => {
  const uri = await writeFile('../второй/main.pmod', IMPORTING);
  workspace.updateWorkspaceFolders(1, 0, { uri: workspaceUri('../второй') });
  await until('the folder', () => workspace.getWorkspaceFolder(uri));
  const editor = await openFile(uri);
  await until('the import to be missed', () => diagnosticCodes(uri).length > 0);
  await writeFile('../второй/règles de base.pmod', RULES);
  await assertWorks(editor);
  workspace.updateWorkspaceFolders(1, 1);
  await until('the folder to go', () => !workspace.getWorkspaceFolder(uri));
});
