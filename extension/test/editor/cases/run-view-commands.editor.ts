// Commands and links, used from the run view with real keys and clicks.
import assert from 'node:assert/strict';
import { commands, debug, window } from 'vscode';
import {
  clickCodeLens,
  clickTab,
  clickText,
  notification,
  openFile,
  press,
  runFromPalette,
  screenshot,
  stoppedFrame,
  test,
  typeKeys,
  until,
  webview,
  writeFile,
} from '../support';
import {
  clickExport,
  columns,
  enter,
  entry,
  evaluate,
  isAtStep,
  saveAs,
  showRun,
  shows,
  startDebugging,
  textOf,
} from '../support/run-view';

const TWO = `ruleset Spread {
  states s0; objects a, b
  go: s0 a ->max s0 (b) both spread
}
module First uses Spread { arcs line(2); cell 1: s0 a }
module Second uses Spread { arcs ring(3); cell 1: s0 a^900 }
`;

async function showSecondWithSeed(folder) {
  await openFile(await writeFile(`${folder}/two.pmod`, TWO));
  await clickCodeLens('Show run', 1);
  const view = await webview('.entry');
  const copies = entry(view, 1, 1).locator('.math sup');
  assert.equal(await copies.textContent(), '450');
  await enter(view, 'Seed', '7');
  await until('the seeded run', async () => (await copies.textContent()) !== '450');
  return { view, copies: await copies.textContent() };
}

test('Export writes the module and the seed that the view shows', async () => {
  const { copies } = await showSecondWithSeed('seeded-export');
  await clickExport();
  await saveAs('Trace as CSV', 'Second-trace-seed-7.csv');
  assert.match(
    await textOf('seeded-export/Second-trace-seed-7.csv'),
    new RegExp(`^1,s0,s0 b\\^${copies},`, 'm'),
  );
  assert.deepEqual(columns(), ['Second-trace-seed-7.csv', 'Run: two.pmod']);
});

test('Debug Module, from the view alone, debugs its run, and Export then has the what-if edit', async () => {
  const { view, copies } = await showSecondWithSeed('seeded-debug');
  await clickTab(/^two\.pmod/);
  await commands.executeCommand('workbench.action.closeActiveEditor');
  await view.locator('.status').click();
  await runFromPalette('Debug Module');
  await stoppedFrame();
  await shows(view, '.badge', 'Debugging');
  await debug.activeDebugSession.customRequest('setExpression', { expression: '#b@1', value: '5' });
  await debug.activeDebugSession.customRequest('pmod/goToStep', { step: 1 });
  assert.equal(await evaluate('#b@2'), copies);
  await shows(view, '.badge', '1 edit');
  await clickExport();
  await saveAs('Trace as CSV', 'Second-trace-seed-7.csv');
  assert.match(await textOf('seeded-debug/Second-trace-seed-7.csv'), /^1,s0 b\^5,/m);
});

test('Show Run takes the module at the cursor', async () => {
  await clickText(await openFile(await writeFile('cursor/two.pmod', TWO)), 'ring(3)');
  await runFromPalette('Show Run');
  await shows(await webview('.entry'), '.status', '3 cells');
});

test('the drawing is exported at its step, with its arrows', async () => {
  await openFile('samples/disjoint-paths/edge.pmod');
  const view = await showRun();
  await enter(view, 'Go to step', '35');
  for (const name of ['c', 'd']) await view.getByLabel(`Draw ${name}_j as arrows`).click();
  await isAtStep(view, 35);
  await screenshot('run-view-to-export');
  await runFromPalette('pmod: Export');
  await saveAs('Drawing in the run view as SVG', 'EdgeExample-step-35.svg');
  const svg = await textOf('samples/disjoint-paths/EdgeExample-step-35.svg');
  const count = (kind) => svg.split(`<g class="${kind}">`).length - 1;
  assert.deepEqual(['cell', 'arrow', 'legend'].map(count), [6, 7, 2]);
  await screenshot('run-view-exported');
});

for (const isPaused of [true, false]) {
  test(`a link follows an edit ${isPaused ? 'while paused' : 'that is not saved'}`, async () => {
    const editor = await openFile(await writeFile(`links-${isPaused}/two.pmod`, TWO));
    if (isPaused) await startDebugging(editor.document.uri);
    const view = await showRun();
    await clickText(editor, 'states s0');
    await typeKeys('objects c\n\n');
    await shows(view, '.notice', 'This run is of the text before your edit.');
    await entry(view, 1, 0).getByText('go').click();
    await until('the rule', () => {
      const { document, selection } = window.activeTextEditor;
      return selection.start.line === 4 && document.getText(selection).startsWith('go:');
    });
    await screenshot(`run-view-edited-${isPaused}`);

    await press('Delete');
    await entry(view, 1, 0).getByText('go').click();
    await notification(/changed or removed since the run began/);
    await commands.executeCommand('notifications.hideList');
    await view
      .getByRole('button', { name: isPaused ? 'Restart' : 'Run again', exact: true })
      .last()
      .click();
    await shows(view, '.status', 'halts after 0 steps');
    assert.equal(await view.locator('.notice').count(), 0);
  });
}

test('no column stays empty, and no fourth opens', async () => {
  const uri = await writeFile('columns/two.pmod', TWO);
  await showRun(uri);
  assert.deepEqual(columns(), ['Run: two.pmod']);
  await commands.executeCommand('workbench.action.closeAllEditors');

  for (const viewColumn of [1, 2, 3]) await window.showTextDocument(uri, { viewColumn });
  await runFromPalette('Show Run');
  await webview('.entry');
  assert.deepEqual(columns(), ['Run: two.pmod', 'two.pmod', 'two.pmod']);
  await commands.executeCommand('workbench.action.closeAllEditors');

  // The view locks its column, which must not outlast it.
  await openFile(uri);
  await showRun();
  for (const tab of [/^two\.pmod/, /^Run: two/]) {
    await clickTab(tab);
    await commands.executeCommand('workbench.action.closeActiveEditor');
  }
  await commands.executeCommand('vscode.open', uri);
  await until('one column', () => columns().join() === 'two.pmod');
});
