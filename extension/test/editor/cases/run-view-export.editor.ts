// Export writes what the run view shows.
import assert from 'node:assert/strict';
import { commands, window } from 'vscode';
import {
  clickText,
  notification,
  openFile,
  press,
  runFromPalette,
  screenshot,
  test,
  typeKeys,
  webview,
  workbench,
  writeFile,
} from '../support';
import {
  clickExport,
  enter,
  isAtStep,
  reads,
  saveAs,
  showRun,
  shows,
  textOf,
  waitForLenses,
} from '../support/run-view';

const COUNT = `module Count {
  states s0; objects a, b
  go: s0 a ->min s0 b
  cells 1; cell 1: s0 a^2
}`;
const STALE = 'This run is of the text before your edit.';

async function show(path, text) {
  const { document } = await openFile(await writeFile(path, text));
  const view = await showRun();
  const clickIn = async (needle, offset = 0) => {
    const editor = await window.showTextDocument(document, { viewColumn: 1 });
    await waitForLenses();
    await clickText(editor, needle, offset);
  };
  return { view, clickIn };
}

let exportCount = 0;

/** With the button of the view, or else from wherever the focus is. */
async function exported(folder, label, view?) {
  await commands.executeCommand('notifications.clearAll');
  await commands.executeCommand('notifications.hideList');
  await (view ? clickExport() : runFromPalette('pmod: Export'));
  await (await workbench()).locator('.quick-input-list').getByText(label).waitFor();
  await screenshot(`export-${folder}-list`);
  const name = `${++exportCount}.${{ CSV: 'csv', SVG: 'svg', LaTeX: 'tex' }[label.split(' ').at(-1)]}`;
  await saveAs(label, name, true);
  return textOf(`${folder}/${name}`);
}

test('after an edit, its undoing and another edit, the trace is the one shown', async () => {
  const { view, clickIn } = await show('unsaved/count.pmod', COUNT);
  const start = async (from?) => (await exported('unsaved', 'Trace as CSV', from)).split('\n')[1];
  await clickIn('a^2', 3);
  await typeKeys('0');
  await shows(view, '.notice', STALE);
  assert.equal(await start(), '0,s0 a^2');
  await notification(/text before your edit/);
  await screenshot('export-stale');
  await commands.executeCommand('notifications.hideList');

  await view.getByRole('button', { name: 'Run again' }).last().click();
  await reads(view, 0, 0, 's₀ a²⁰');
  assert.equal(await start(view), '0,s0 a^20');

  await clickIn('states');
  await press('ControlOrMeta+Z');
  await shows(view, '.notice', STALE);
  assert.equal(await start(view), '0,s0 a^20');

  await clickIn('a^2', 3);
  await typeKeys('1');
  await press('ControlOrMeta+S');
  await reads(view, 0, 0, 's₀ a²¹');
  assert.equal(await start(view), '0,s0 a^21');
});

test('with errors in the file, the last run is exported, with the seed that it has', async () => {
  const { view, clickIn } = await show('broken/count.pmod', COUNT);
  await clickIn('go:');
  await typeKeys('? ');
  await enter(view, 'Seed', '7');
  await shows(view, '.notice.error', 'cannot be run');
  await clickExport();
  await saveAs('Trace as CSV', 'Count-trace.csv');
  assert.equal(await textOf('broken/Count-trace.csv'), 'step,1\n0,s0 a^2\n1,s0 a b\n2,s0 b^2\n');
  await notification(/text before your edit/);
});

test("the state diagram is the view's from the view, and the editor's from the editor", async () => {
  const { view, clickIn } = await show('states/count.pmod', COUNT);
  await clickIn('go:', 2);
  await typeKeys('ne');
  await shows(view, '.notice', STALE);
  assert.match(await exported('states', 'State diagram as SVG'), />gone</);
  assert.match(await exported('states', 'State diagram as SVG', view), />go</);
});

test('a trace ends where a property fails, until the view runs further', async () => {
  const { view } = await show('further/count.pmod', COUNT.replace('}', 'always noB: #b == 0\n}'));
  const steps = async () => (await exported('further', 'Trace as CSV', view)).match(/^\d+/gm).join();
  await shows(view, '.status', 'stopped after 1 step');
  assert.equal(await steps(), '0,1');
  await view.getByRole('button', { name: 'Run further' }).click();
  await shows(view, '.status', 'halts after 2 steps');
  assert.equal(await steps(), '0,1,2');
});

test('a drawing of a part says so, and so does the export', async () => {
  const { view } = await show('part/grid.pmod', 'module Grid { states s0; arcs grid(40, 40) }');
  await shows(view, '.omission', '120 of 1,600 cells');
  const svg = await exported('part', 'Drawing in the run view as SVG', view);
  assert.match(svg.replace(/<.*?>/g, ''), /120 of 1,600 cells/);
  await notification(/120 of 1,600 cells/);
  await webview('img[src*=".svg"]');
  await screenshot('export-part');
});

test('a drawing has its terms whole', async () => {
  const term = 'l(a b c(a b c(a b c(a b c(a b)))))';
  const { view } = await show(
    'terms/list.pmod',
    `module List {
  states s0, s1; objects a, b, l(), c(); arcs line(3); cell 1: s0 ${term}
  go: s0 l(X) ->min s1 l(X) (l(X)) down repl
}`,
  );
  await enter(view, 'Go to step', '1');
  await isAtStep(view, 1);
  const svg = await exported('terms', 'Drawing in the run view as SVG', view);
  assert.equal(svg.replace(/<.*?>/g, '').split(term).length - 1, 3);
  await webview('img[src*=".svg"]');
  await screenshot('export-terms');
});
