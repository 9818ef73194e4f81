import assert from 'node:assert/strict';
import { subscribe } from 'node:diagnostics_channel';
import type { Worker } from 'node:worker_threads';
import { commands, debug, window } from 'vscode';
import {
  clickCodeLens,
  press,
  webview,
  workspaceUri,
  openFile,
  openUntitled,
  screenshot,
  stoppedFrame,
  test,
  until,
  workbench,
  writeFile,
} from '../support';

const VERIFY_MS = 90_000;

// The extension runs in this very thread, so Node tells of each worker that it starts.
const verifiers: Worker[] = [];
subscribe('worker_threads', (message) => {
  const { worker } = message as { worker: Worker };
  worker.once('message', ({ kind }) => ['progress', 'finished'].includes(kind) && verifiers.push(worker));
});
const runningVerifier = () => verifiers.find(({ threadId }) => threadId >= 0);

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

/** The mark in the gutter beside the open file's first check. */
async function gutter(icon = 'run') {
  const mark = (await workbench())
    .locator(`.editor-instance .testing-run-glyph.codicon-testing-${icon}-icon`)
    .first();
  await mark.waitFor({ timeout: VERIFY_MS });
  return mark;
}

/** Clicks the message in the editor, which must stand beside the line with the property, and returns its button. */
async function openFailure(message, property) {
  const page = (await gutter('failed')).page();
  const note = page.locator('.test-error-content-widget', { hasText: message });
  const line = page.locator('.editor-instance .view-line', { hasText: property }).first();
  await until('the message at the property', async () => {
    const [noteBox, lineBox] = [await note.boundingBox(), await line.boundingBox()];
    return Math.abs(noteBox.y - lineBox.y) < lineBox.height / 2;
  });
  await note.click();
  const button = page.getByText('Debug Counterexample', { exact: true }).first();
  await button.waitFor();
  return button;
}

test('a failing check shows its message at the property, and leads to the debugger', async () => {
  await openFile('samples/disjoint-paths/checks/only-paths-fails.pmod');
  const explorer = (await workbench()).locator('.test-explorer');
  await commands.executeCommand('workbench.view.testing.focus');
  await (await gutter()).click({ button: 'right' });
  await explorer.page().getByRole('menuitem', { name: 'Reveal in Test Explorer' }).click({ delay: 200 });
  await explorer.getByText('node-disjoint-fails.pmod').waitFor();
  await (await gutter()).click();
  await explorer.locator('.monaco-list-row', { hasText: /PrintedEdgeOnlyPaths\s*fails/ }).waitFor();
  const button = await openFailure(/forms the cycle/, /finally.onlyPaths/);
  await screenshot('testing-failure');

  await button.click();
  const frame = await stoppedFrame();
  const { document } = await until('the counterexample', () =>
    window.visibleTextEditors.find((shown) => shown.document.fileName.endsWith('PrintedEdgeOnlyPaths.pmod')),
  );
  assert.match(document.lineAt(frame.line).text, /finally onlyPaths/);
  assert.equal(await frame.evaluate('acyclic(c)'), 'false');
  await screenshot('testing-counterexample');
});

const CYCLE = `import "../../../../samples/disjoint-paths/edge.pmod"

check Cycle uses EdgeDisjoint {
  graphs up to 5 cells
  pick s, t
  cell s: s0 g_t
  finally onlyPaths: acyclic(c)
}
`;

test('F5 runs a file of checks, and one click leads from the failure to its picture', async () => {
  await openFile(await writeFile('testing/deep/down/here/cycle.pmod', CYCLE));
  await press('F5');
  await gutter('failed');
  const searches = verifiers.length;
  await screenshot('testing-lens');
  await clickCodeLens('Debug Counterexample');
  const view = await webview('.card.witness');
  await view
    .getByText(/forms the cycle/)
    .first()
    .waitFor();
  await (await workbench()).locator('.debug-variables .monaco-list-row', { hasText: 'σ1' }).first().waitFor();
  await screenshot('testing-picture');
  assert.ok((await view.locator('.card.witness').count()) >= 2);
  assert.deepEqual([verifiers.length, window.tabGroups.all.length], [searches, 2]);
  const { document } = window.visibleTextEditors.find((shown) => shown.document.languageId === 'pmod');
  assert.equal(document.uri.fsPath, workspaceUri('counterexamples/Cycle.pmod').fsPath);
  assert.match(document.getText(), /^import "\.\.\/samples\//m);
});

test('two files with a check of one name each lead to their own counterexample', async () => {
  const files = { first: 'always noted: #a < 2', second: 'halts within 1 steps' };
  const uris = [];
  for (const [name, property] of Object.entries(files)) {
    uris.push(await writeFile(`testing/${name}.pmod`, FLOOD + check('Safe', 4, property)));
  }
  for (const uri of uris) {
    await openFile(uri);
    await gutter();
    await press('F5');
    await (
      await workbench()
    )
      .locator('.codelens-decoration a:visible', { hasText: 'Debug Counter' })
      .waitFor();
  }
  for (const [at, [name, property]] of Object.entries(files).entries()) {
    await commands.executeCommand('workbench.action.closeAllEditors');
    await openFile(uris[at]);
    await clickCodeLens('Debug Counterexample');
    const { line } = await stoppedFrame();
    const { document } = await until('the counterexample', () =>
      window.visibleTextEditors.find((shown) => /Safe(-2)?\.pmod$/.test(shown.document.fileName)),
    );
    assert.equal(document.lineAt(line).text.trim(), property);
    assert.ok(document.getText().includes(`import "../testing/${name}.pmod"`));
    await webview('.card');
    await screenshot(`testing-${name}-safe`);
    await debug.stopDebugging();
    await until('debugging to end', () => !debug.activeDebugSession);
  }
});

test('a check that is only there to be extended is no test, and a vacuous one says so', async () => {
  const base = 'check Base uses Flood { always asked: #z > 0 leads to #a > 0 }\n';
  await openFile(
    await writeFile('testing/base.pmod', `${FLOOD}${base}check Heir extends Base { graphs up to 3 cells }`),
  );
  const explorer = (await workbench()).locator('.test-explorer');
  await commands.executeCommand('workbench.view.testing.focus');
  await (await gutter()).click({ button: 'right' });
  await explorer.page().getByRole('menuitem', { name: 'Reveal in Test Explorer' }).click({ delay: 200 });
  await (await gutter()).click();
  await explorer
    .locator('.monaco-list-row', { hasText: /Heir\s*holds, but a premise never occurs/ })
    .waitFor();
  await screenshot('testing-extended');
  assert.equal(await explorer.getByText(/^(Base|constraints\.pmod)$/).count(), 0);
});

const WALK = `module Walk {
  states s0
  objects a
  s0 a ->min s0 (a) both one
  arcs line(3)
  cell 1: s0 a
  eventually arrives: #a@3 == 1
  possibly mayArrive: #a@3 == 1
}
`;

test('a counterexample says where its loop starts, and a possibly that holds has a witness', async () => {
  const uri = await writeFile('testing/walk.pmod', WALK);
  await openFile(uri);
  await (await gutter()).click();
  await openFailure(/arrives/, /eventually.arrives/);
  const page = await workbench();
  await page
    .locator('.test-output-peek')
    .getByText(/loop.starts/)
    .first()
    .waitFor();
  await press('Escape');
  await clickCodeLens('Debug Counterexample');
  await page.locator('.exception-widget', { hasText: 'the loop starts at step 0' }).waitFor();
  await (await webview('.notice')).getByText(/The loop starts at/).waitFor();
  await screenshot('testing-loop');

  await debug.stopDebugging();
  await writeFile('testing/walk.pmod', WALK.replace(/.*eventually.*\n/, ''));
  await commands.executeCommand('workbench.action.closeAllEditors');
  const { document } = await openFile(uri);
  await until('the new text', () => !document.getText().includes('eventually'));
  await clickCodeLens('Verify');
  await gutter('passed');
  // VS Code puts off new lenses when the editor loses the focus.
  await page.locator('.codelens-decoration a:visible', { hasText: 'Debug Witness' }).waitFor();
  await commands.executeCommand('workbench.view.testing.focus');
  await screenshot('testing-witness-found');
  await clickCodeLens('Debug Witness');
  await (await webview('.notice')).getByText(/'mayArrive' is met at step 2/).waitFor();
  assert.equal(await (await stoppedFrame()).evaluate('#a@3'), '1');
  await webview('.card.witness');
  await screenshot('testing-witness');
});

test('a counterexample goes when its graph file changes', async () => {
  await writeFile('testing/net.csv', '1,2\n');
  const text = 'module Net {\n  states s0\n  arcs from "net.csv"\n  finally three: cellCount == 3\n}\n';
  await openFile(await writeFile('testing/net.pmod', text));
  await clickCodeLens('Verify');
  const lens = (await workbench()).locator('.codelens-decoration a:visible', { hasText: 'Counterexample' });
  await lens.waitFor({ timeout: VERIFY_MS });
  // A folder is not watched at once.
  await until('the lens to go', async () => {
    await writeFile('testing/net.csv', '1,2\n2,3\n');
    return lens.waitFor({ state: 'hidden', timeout: 2000 }).then(() => true);
  });
});

test('a failure in an untitled file can be debugged', async () => {
  await openUntitled(FLOOD + check('Quick', 4, 'halts within 3 steps'));
  await (await gutter()).click();
  await (await openFailure(/does not halt/, /halts.within/)).click();
  assert.equal(await (await stoppedFrame()).evaluate('step'), '3');
});

test('debugging a check verifies it, and goes to the failure', async () => {
  await openFile(await writeFile('testing/quick.pmod', FLOOD + check('Quick', 4, 'halts within 2 steps')));
  await gutter();
  await commands.executeCommand('testing.debugCurrentFile');
  assert.equal(await (await stoppedFrame()).evaluate('step'), '2');
});

test('coverage shows the rules that never fired', async () => {
  await openFile(
    await writeFile('testing/flood.pmod', FLOOD + check('Reached', 4, 'finally reached: state == s1')),
  );
  const page = (await gutter()).page();
  await commands.executeCommand('testing.coverageCurrentFile');
  await gutter('passed');
  await page.locator('.coverage-deco-gutter.coverage-deco-miss').waitFor();
  assert.equal(await page.locator('.coverage-deco-gutter.coverage-deco-hit').count(), 2);
  await screenshot('testing-coverage');
  await commands.executeCommand('testing.coverage.close');
});

test('a long check shows progress and can be cancelled, and a crash is reported', async () => {
  await openFile(
    await writeFile('testing/long.pmod', FLOOD + check('Long', 9, 'finally reached: state == s1')),
  );
  const page = (await gutter()).page();
  await (await gutter()).click();
  await page
    .locator('.statusbar')
    .getByText(/Long: .* cases, .* now at/)
    .waitFor();
  await commands.executeCommand('testing.cancelRun');
  await until('the verifier to end', () => !runningVerifier());
  await page
    .locator('.xterm')
    .getByText(/Interrupted/)
    .or(page.getByLabel('Long (Skipped)'))
    .first()
    .waitFor();

  void commands.executeCommand('testing.runCurrentFile');
  await (await until('a verifier', runningVerifier)).terminate();
  await gutter('error');
  await page
    .getByText(/stopped.unexpectedly/)
    .first()
    .waitFor();
});
