import assert from 'node:assert/strict';
import { commands, debug, window, workspace, WorkspaceEdit } from 'vscode';
import {
  clickCodeLens,
  clickTab,
  clickText,
  notification,
  openFile,
  pick,
  press,
  screenshot,
  setTheme,
  stoppedFrame,
  test,
  typeKeys,
  until,
  webview,
  workbench,
  workspaceUri,
  writeFile,
} from '../support';

const ANY = `ruleset Any {
  states s0..s2
  objects x(), low()
  wait: s0 ->min s1
  take: s1 ->1 s2 low(A) | x(A)
}

module Least uses Any {
  cells 1
  cell 1: s0 x(1) x(2) x(10)
  result objects low(_)
  confluent
}
`;

const ENDLESS = `module Counter {
  states s0, s1; objects c, d, go()
  s0 d ->1 s0 go(X) | go(X) !(go(Y)^2)
  s0 go(1)^2 ->1 s0 go(1) c d
  s0 go(0)^2 ->1 s1
  cells 1; cell 1: s0 d go(0) go(1)
  result #c
}
`;

const shownResults = (page) => page.locator('td button').allTextContents();
const position = async () => (await debug.activeDebugSession.customRequest('pmod/describeRun')).position;

/** Waits for a session other than the last, and for its first stop. */
async function nextSession(last) {
  await until('another session', () => debug.activeStackItem && debug.activeStackItem.session !== last);
  return stoppedFrame();
}

async function stepTo(step) {
  await press('F10');
  await until(`step ${step}`, async () => (await position()).step === step);
  return stoppedFrame();
}

test('a lens lists the results of a module, and a click or Enter on one debugs a run to it', async () => {
  await openFile(await writeFile('results/any.pmod', ANY));
  await clickCodeLens('Results');
  const page = await webview('td button');
  assert.deepEqual(await shownResults(page), ['low(1)', 'low(2)', 'low(10)']);
  await screenshot('results-table');

  await page.getByRole('button', { name: 'low(10)' }).click();
  await nextSession(undefined);
  await stepTo(1);
  assert.equal(await (await stepTo(2)).evaluate('#low(10)@1'), '1');
  await screenshot('results-debugged');

  const first = debug.activeDebugSession;
  await page.getByRole('button', { name: 'low(2)' }).press('Enter');
  await nextSession(first);
  await stepTo(1);
  assert.equal(await (await stepTo(2)).evaluate('#low(2)@1'), '1');
  assert.equal(window.tabGroups.all.length, 2);
});

test('the table says that a file has changed, never debugs a result that is gone, and is searched again', async () => {
  const editor = await openFile(await writeFile('results/edited.pmod', ANY));
  await clickCodeLens('Results');
  const page = await webview('td button');
  await clickText(editor, 'x(10)', 3);
  await typeKeys('7');
  await page.getByText('A file has changed').waitFor();
  await setTheme('light');
  await screenshot('results-stale');
  await page.getByRole('button', { name: 'low(10)' }).click();
  await notification('The module has changed');
  await page.getByRole('button', { name: 'low(170)' }).waitFor();
  assert.equal(debug.activeDebugSession, undefined);

  await commands.executeCommand('notifications.hideList');
  await clickText(editor, 'x(2)');
  await typeKeys('y ');
  await clickTab('edited.pmod');
  await clickCodeLens('Results');
  await page.getByText(/There is an error in edited.pmod, at line 10/).waitFor();
  assert.equal(window.tabGroups.all.flatMap(({ tabs }) => tabs).length, 2);
});

test('the table follows its folder, and an import that changes on the disk', async () => {
  const [rules, module] = ANY.split('\n\n');
  await writeFile('results/old/rules.pmod', rules);
  await openFile(await writeFile('results/old/main.pmod', `import "rules.pmod"\n${module}`));
  await clickCodeLens('Results');
  const page = await webview('td button');
  const move = new WorkspaceEdit();
  move.renameFile(workspaceUri('results/old'), workspaceUri('results/new'));
  await workspace.applyEdit(move);
  const warning = page.getByText('A file has changed');
  // A new folder is not watched at once.
  await until('the warning', async () => {
    await writeFile('results/new/rules.pmod', rules.replace('low(A)', 'low(A 1)'));
    return warning.waitFor({ timeout: 2000 }).then(() => true);
  });
  await page.getByRole('button', { name: 'Search Again' }).click();
  await page.getByRole('button', { name: 'low(11)' }).waitFor();
  await warning.waitFor({ state: 'hidden' });
});

test('a long search shows its first results, can be stopped, and shows what it has', async () => {
  await openFile(await writeFile('results/endless.pmod', ENDLESS));
  await clickCodeLens('Results');
  const page = await webview('h1');
  for (let round = 0; round < 2; round++) {
    await page.getByText(/\d,\d{3} configurations$/).waitFor();
    await page.getByRole('button', { name: '2', exact: true }).waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
    await page.getByText(/complete for the runs of up to .* Interrupted/).waitFor();
    assert.deepEqual((await shownResults(page)).slice(0, 3), ['0', '1', '2']);
    await screenshot('results-stopped');
    await page.getByRole('button', { name: 'Search Again' }).click();
  }
});

test('either run of a failure of confluent opens at the choice where they part', async () => {
  const uri = await writeFile('results/confluent.pmod', ANY);
  const isAtChoice = async (last, value) => {
    const frame = await nextSession(last);
    const { step, index } = await position();
    assert.deepEqual([step, index, await frame.evaluate('A')], [1, 0, value]);
    await webview('.card');
    return debug.activeDebugSession;
  };
  await openFile(uri);
  await clickCodeLens('Verify');
  const page = await workbench();
  await page.locator('.codelens-decoration a:visible', { hasText: 'Debug the Run to' }).first().waitFor();
  await screenshot('confluent-lenses');
  await clickCodeLens("Debug the Run to 'low(2)'");
  const first = await isAtChoice(undefined, '2');
  await screenshot('confluent-second');

  // VS Code puts off new lenses until the editor has the focus again.
  await clickTab('confluent.pmod');
  await clickCodeLens("Debug the Run to 'low(1)'");
  const second = await isAtChoice(first, '1');

  await page.locator('.test-error-content-widget', { hasText: "'confluent' fails" }).click();
  await page.getByText('Debug Counterexample', { exact: true }).first().click();
  await page.locator('.quick-input-widget .monaco-list-row').first().waitFor();
  await screenshot('confluent-pick');
  await pick("Debug the Run to 'low(2)'");
  await isAtChoice(second, '2');
});
