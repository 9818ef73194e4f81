import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { commands, window } from 'vscode';
import {
  openFile,
  openUntitled,
  positionOf,
  screenshot,
  stoppedFrame,
  test,
  until,
  workbench,
  writeFile,
} from '../support';

const children: ChildProcess[] = [];
subscribe('child_process', (message) => children.push((message as { process: ChildProcess }).process));
const runningVerifier = () =>
  children.find(
    ({ spawnargs, exitCode, signalCode }) => spawnargs.includes('verify') && exitCode === null && !signalCode,
  );

const FLOOD = `ruleset Flood {
  states s0, s1
  objects a, z
  pass: s0 a ->min s1 (a) both repl
  drain: s1 a ->max s1
  idle: s1 z ->min s1
}
`;
const check = (name, cells, property) => `
check ${name} uses Flood {
  graphs up to ${cells} cells
  pick s
  cell s: s0 a
  ${property}
}
`;

/** Waits for the gutter to offer the open file's checks, and starts the one that holds the text. */
async function start(editor, text, command = 'testing.runAtCursor') {
  const page = await workbench();
  await page.locator('.editor-instance .testing-run-glyph').first().waitFor();
  const position = positionOf(editor.document, text);
  await window.showTextDocument(editor.document, { selection: editor.selection.with(position, position) });
  await commands.executeCommand('testing.clearTestResults');
  await commands.executeCommand('workbench.view.testing.focus');
  await window.showTextDocument(editor.document);
  void commands.executeCommand(command);
  return page;
}

const row = (page, name, state) =>
  page.locator(`.test-explorer .monaco-list-row[aria-label*="${name} (${state})"]`);

test('a failing check shows its message at the property, and leads to the debugger', async () => {
  const editor = await openFile('samples/disjoint-paths/checks/only-paths-fails.pmod');
  const page = await start(editor, 'check PrintedEdgeOnlyPaths');
  await row(page, 'PrintedEdgeOnlyPaths', 'Failed').waitFor();
  await commands.executeCommand('testing.goToNextMessage');
  const peek = page.locator('.test-output-peek');
  await peek
    .getByText(/forms.the.cycle/)
    .first()
    .waitFor();
  assert.match(editor.document.lineAt(editor.selection.active).text, /finally onlyPaths/);
  await screenshot('testing-failure');

  await peek.getByText('Debug Counterexample').click();
  const frame = await stoppedFrame();
  const { document } = await until('the counterexample', () => {
    return (
      window.activeTextEditor?.document.fileName.endsWith('PrintedEdgeOnlyPaths.pmod') &&
      window.activeTextEditor
    );
  });
  assert.match(document.lineAt(frame.line).text, /finally onlyPaths/);
  assert.equal(await frame.evaluate('acyclic(c)'), 'false');
  await screenshot('testing-counterexample');
});

test('a failure in an untitled file can be debugged', async () => {
  const editor = await openUntitled(FLOOD + check('Quick', 4, 'halts within 3 steps'));
  await start(editor, 'check Quick', 'testing.debugAtCursor');
  assert.equal(await (await stoppedFrame()).evaluate('step'), '3');
  assert.ok(editor.document.isUntitled);
});

test('coverage shows the rules that never fired', async () => {
  const editor = await openFile(
    await writeFile('testing/flood.pmod', FLOOD + check('Reached', 4, 'finally reached: state == s1')),
  );
  const page = await start(editor, 'check Reached', 'testing.coverageAtCursor');
  await row(page, 'Reached', 'Passed').waitFor();
  await page.locator('.coverage-deco-gutter.coverage-deco-miss').waitFor();
  assert.equal(await page.locator('.coverage-deco-gutter.coverage-deco-hit').count(), 2);
  await screenshot('testing-coverage');
  await commands.executeCommand('testing.coverage.close');
});

test('a long check shows progress and can be cancelled, and a crash is reported', async () => {
  const editor = await openFile(
    await writeFile('testing/long.pmod', FLOOD + check('Long', 9, 'finally reached: state == s1')),
  );
  const page = await start(editor, 'check Long');
  await page
    .locator('.test-explorer')
    .getByText(/cases, .* now at/)
    .waitFor();
  await commands.executeCommand('testing.cancelRun');
  await until('the verifier to end', () => !runningVerifier());
  await row(page, 'Long', 'Skipped').waitFor();

  await start(editor, 'check Long');
  (await until('a verifier', runningVerifier)).kill('SIGKILL');
  await row(page, 'Long', 'Errored').waitFor();
  await page
    .getByText(/stopped.unexpectedly/)
    .first()
    .waitFor();
});
