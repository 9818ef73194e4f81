import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  clickButton,
  diagnosticCodes,
  notification,
  openFile,
  press,
  runFromPalette,
  screenshot,
  test,
  until,
  workbench,
  writeFile,
} from '../support';
import { shows, showRun } from '../support/run-view';

const tex = String.raw;
const FIRST = tex`\begin{cprulesetfloat}\begin{cpruleset}
  \cprule{s_1}{\cpfunc{x}{X}}{\cponce}{s_2}{\cpfunc{y}{XX\cpundig}}
\end{cpruleset}\caption{Rules for doubling}\end{cprulesetfloat}`;
const SECOND = tex`\cprule{s_2}{\cpfunc{y}{Y}}{\cponce}{s_3}{\cpfunc{z}{YYY}}
\cpinhibitor{\cpfunc{x}{\cpdiscard}}`;

async function paste(editor, latex, expected) {
  await vscode.env.clipboard.writeText(latex);
  await runFromPalette('Paste LaTeX as Rules');
  await until('the pasted rules', () => editor.document.getText().includes(expected));
}

test('a second part pasted after a first extends it on request, and runs', async () => {
  const editor = await openFile(await writeFile('paste/parts.pmod', ''));
  const { document } = editor;
  await paste(editor, FIRST, 'module DoublingExample uses Doubling {');
  await paste(editor, SECOND, 'ruleset Imported {');
  await notification('Do the pasted rules go on from Doubling?');
  await screenshot('paste-offer');
  await clickButton('Extend Doubling');
  await until('the extension', () => document.getText().includes('}\n\nruleset Imported extends Doubling {'));
  assert.match(
    document.getText(),
    /states s3\n {2}objects z\(\)\n\n {2}1\.2: s2 y\(Y\) ->1 s3 z\(Y Y Y\) \| !x\(_\)/,
  );
  assert.match(document.getText(), /uses Imported \{[^]*cell 1: s1 x\(1\)\n\}/);
  await until('a clean file', () =>
    diagnosticCodes(document.uri).every((code) => code === 'object-never-consumed'),
  );
  const view = await showRun(document.uri, 'ImportedExample');
  await shows(view, 'body', /z\s*\(9\)/);
  await screenshot('paste-run');
});

const RELAY = `module Relay {
  // Rules go here.
  states idle, busy // idle comes first
  objects go, ack
  idle go ->1 busy ack
  cells 1
  cell 1: idle go
}
`;
const RULES = tex`The rules are
\begin{itemize}
  \item $busy~ack \to_1 s_5~go$
  \item $s_5~go \to_1 s_6~b$
\end{itemize}`;
const PASTED = RELAY.replace('busy //', 'busy, s5, s6 //').replace(
  'here.\n',
  'here.\n  objects b\n\n  busy ack ->1 s5 go // check line 3: busy and s5 are taken for states\n\n  s5 go    ->1 s6 b\n',
);

const becomes = (document, text) =>
  until('the text', () => document.getText() === text).catch(() => assert.equal(document.getText(), text));

async function goToEndOfLine(line) {
  await press('ControlOrMeta+Home', ...Array(line - 1).fill('ArrowDown'), 'End');
  await until('the cursor', () => vscode.window.activeTextEditor.selection.active.line === line - 1);
}

/** With the cursor on a new line below the comment. */
async function openRelay(name) {
  const editor = await openFile(await writeFile(`paste/${name}.pmod`, RELAY));
  await goToEndOfLine(2);
  await press('Enter');
  await until('the new line', () => editor.document.lineCount === 10);
  return editor;
}

/** In a browser, VS Code gives tests a clipboard of their own, which the keys do not read. */
async function pastePlainly(latex, document) {
  await vscode.env.clipboard.writeText(latex);
  await (await workbench()).evaluate((text) => navigator.clipboard.writeText(text), latex);
  await press('ControlOrMeta+v');
  await until('the LaTeX', () => document.getText().includes(latex.split('\n').pop()));
}

async function fixLine(line) {
  const squiggle = (await workbench()).locator('.squiggly-error').first();
  await squiggle.waitFor();
  await goToEndOfLine(line);
  await press('Home');
  const offer = (await workbench()).locator('.action-widget', { hasText: 'Turn this LaTeX into rules' });
  // VS Code drops the request if new diagnostics arrive meanwhile.
  await until('the fix', async () => {
    await press('Escape', 'ControlOrMeta+.');
    return offer.waitFor({ timeout: 3000 }).then(() => true);
  });
  await screenshot('paste-fix-offer');
  await press('Enter');
  await squiggle.waitFor({ state: 'detached' });
}

test('rules pasted above the states keep the initial state and the declared names, after an undo too', async () => {
  const editor = await openRelay('above');
  const { document } = editor;
  const before = document.getText();
  await paste(editor, RULES, 's5');
  await becomes(document, PASTED);
  await press('ControlOrMeta+Z');
  await becomes(document, before);
  await paste(editor, RULES, 's5');
  await becomes(document, PASTED);

  await goToEndOfLine(2);
  await paste(editor, tex`$s_0~ack \to_1 s_0~gob$`, 's0');
  assert.match(document.getText(), /states idle, busy, s5, s6, s0 \/\//);
  await notification('Marked with "check": 1 rule.');
  await screenshot('paste-above-states');
  await shows(await showRun(document.uri, 'Relay'), 'body', /halts after 3 steps/);
});

test('a paste does not part a rule from the guard on its next line', async () => {
  const text = RELAY.replace('busy ack\n', 'busy ack\n    | !ack\n');
  const editor = await openFile(await writeFile('paste/guard.pmod', text));
  await goToEndOfLine(5);
  await paste(editor, tex`$busy~ack \to_1 idle$`, 'busy ack ->1 idle');
  await becomes(editor.document, text.replace('!ack\n', '!ack\n  busy ack ->1 idle\n'));
});

test('LaTeX from a plain paste becomes rules by a quick fix, after an undo and a second paste too', async () => {
  const { document } = await openRelay('plain');
  await pastePlainly(RULES, document);
  const withLatex = document.getText();
  await fixLine(4);
  await becomes(document, PASTED);
  await press('ControlOrMeta+Z');
  await becomes(document, withLatex);
  await fixLine(5);
  await becomes(document, PASTED);

  await goToEndOfLine(7);
  await press('Enter');
  await pastePlainly(tex`s_6~b \to_1 s_7` + '\n' + tex`s_7 \to_1 s_8`, document);
  await vscode.env.clipboard.writeText('something else');
  await fixLine(8);
  await becomes(
    document,
    PASTED.replace('s6 //', 's6, s7, s8 //').replace('s6 b\n', 's6 b\n  s6 b ->1 s7\n\n  s7   ->1 s8\n'),
  );
  await screenshot('paste-fixed');
});
