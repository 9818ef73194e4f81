import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  notification,
  openFile,
  openUntitled,
  pick,
  positionOf,
  screenshot,
  test,
  until,
  workbench,
  writeFile,
} from '../support';

const tex = String.raw;
const RELAY = `module Relay {
  states s0, s1
  objects a
  0.1: s0 a ->min s1 (a) down repl
  cells 1..2
  arcs 1 -> 2
  cell 1: s0 a
}
`;

async function paste(editor, position, latex) {
  editor.selection = new vscode.Selection(position, position);
  await vscode.env.clipboard.writeText(latex);
  await vscode.commands.executeCommand('pmod.pasteLatex');
  return editor.document.getText();
}

/** Takes the file name that the save dialog offers. */
async function exportAs(uri, label, fileName) {
  const done = vscode.commands.executeCommand('pmod.export', uri);
  await pick(label);
  const input = (await workbench()).locator('.quick-input-box input');
  await until('the save dialog', async () => (await input.inputValue()).endsWith(fileName));
  await input.press('Enter');
  await done;
}

test('pasted LaTeX becomes a rule set, with what could not be read as a comment', async () => {
  const editor = await openUntitled('');
  const latex = tex`\item $s_0~ g_j \to_{\modmin} s_1~ ak~ (u_j)_{\updownarrow_\forall}$ \item $s_0~a^n \to_{\min} s_1$`;
  const text = await paste(editor, new vscode.Position(0, 0), latex);
  assert.match(text, /^ruleset Imported \{\n {2}states s0, s1\n {2}objects a, k, g_j, u_j\n/);
  assert.match(text, /s0 g_j ->min s1 a k \(u_j\) both repl/);
  assert.match(text, /\/\/ line 1, not read \(the power of a\^n is not a number\)/);
  await notification(/Imported 1 rule.*1 that could not be read/);
  await screenshot('paste-latex');
});

test("rules pasted into a block bring the declarations that it lacks, and their paper's macros", async () => {
  const excerpt = tex`$s_1~a \go s_2~b$`;
  await openUntitled(tex`\newcommand{\go}{\to_{\max}} ${excerpt}`, 'latex');
  const editor = await openUntitled(RELAY);
  const text = await paste(editor, positionOf(editor.document, '->min'), excerpt);
  assert.equal(
    text,
    RELAY.replace('s0, s1', 's0, s1, s2').replace('  cells', '  objects b\n\n  s1 a ->max s2 b\n  cells'),
  );
});

test('a trace is exported with the unsaved edits', async () => {
  const editor = await openFile(await writeFile('interchange/relay.pmod', RELAY));
  await editor.edit((edit) => edit.insert(positionOf(editor.document, 'cell 1: s0 a', 12), '^2'));
  await exportAs(editor.document.uri, 'Trace as CSV', 'Relay-trace.csv');
  const { document } = await until('the trace', () => vscode.window.activeTextEditor);
  assert.equal(document.getText(), 'step,1,2\n0,s0 a^2,s0\n1,s1 a,s0 a\n2,s1 a,s1\n');
});

test('the state diagram of an untitled module is exported as SVG', async () => {
  const editor = await openUntitled(RELAY);
  await exportAs(editor.document.uri, 'State diagram as SVG', 'Relay-states.svg');
  const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'Relay-states.svg');
  assert.match(
    new TextDecoder().decode(await vscode.workspace.fs.readFile(file)),
    /<title>The states of Relay</,
  );
});

test('a page is exported with the unsaved edits, and with what the file imports', async () => {
  await writeFile('interchange/more.pmod', 'ruleset More {\n  states s0\n}\n');
  const editor = await openFile(await writeFile('interchange/class.pmod', `import "more.pmod"\n${RELAY}`));
  await editor.edit((edit) => edit.insert(positionOf(editor.document, 'cell 1: s0 a', 12), '^2'));
  await exportAs(editor.document.uri, 'Page that edits', 'class.html');
  await notification(/Saved class.html/);
  const page = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(editor.document.uri, '../class.html'));
  const { files } = JSON.parse(/id="contents">([^<]*)/.exec(new TextDecoder().decode(page))[1]).project;
  assert.deepEqual(files[0], { path: 'class.pmod', text: editor.document.getText() });
  assert.equal(files[1].path, 'more.pmod');
});

test('a file with errors is not exported', async () => {
  await openUntitled(RELAY.replace('objects a', 'objects b'));
  await vscode.commands.executeCommand('pmod.export');
  await notification(/before exporting.*line 4/);
});
