// Delays, crashes and costs, from a check to its picture.
import assert from 'node:assert/strict';
import { workspace } from 'vscode';
import {
  clickCodeLens,
  openFile,
  press,
  screenshot,
  setTheme,
  stoppedFrame,
  test,
  until,
  webview,
  workbench,
  workspaceUri,
  writeFile,
} from '../support';
import { entry, evaluate, isAtStep, replace, shows, textOf } from '../support/run-view';

const SEARCH = `module Search {
  states s0, s1; objects go, m_j, p_j
  start: s0 go ->min s1 (m_i) both repl
  adopt: s0 m_j ->min.min s1 p_j (m_i) both repl
  ignore: s1 m_j ->min s1
  arcs complete(3)
  cell 1: s0 go
  asynchronous
  finally shortest: #p_1@2 + #p_1@3 == 2
}`;

const ONE_ROUND = `module OneRound {
  states s0, s1; objects z
  tell: s0 ->min s1 (z) both repl | z
  wait: s0 ->min s1
  arcs complete(3)
  cell 1: s0 z
  crashes up to 1
  finally agree: crashed@2 or crashed@3 or #z@2 == #z@3
}`;

const FLOOD = `check Flood {
  states s0, s1; objects a
  s0 a ->min s1 (a) both repl
  graphs lines up to 6 cells
  cell 1: s0 a
  asynchronous
  finally cost: messages == 2 * arcCount
}`;

async function verify(path, text, lens) {
  await openFile(await writeFile(path, text));
  await clickCodeLens('Verify');
  const lenses = (await workbench()).locator('.codelens-decoration a:visible', { hasText: lens });
  await lenses.waitFor({ timeout: 90_000 });
  await clickCodeLens(lens);
}

test('a search that fails with delays leads to the packet that was overtaken', async () => {
  await verify('network/search.pmod', SEARCH, 'Debug Counterexample');
  await stoppedFrame();
  const view = await webview('.notice.error');
  await shows(view, '.notice', 'shortest');
  await screenshot('network-failure');

  await view.getByRole('button', { name: 'First step' }).click();
  for (const step of [1, 2, 3]) {
    await view.getByRole('button', { name: 'Step forward' }).click();
    await isAtStep(view, step);
  }
  await shows(view, '.graph-pane .caption', '3 packets in transit');
  assert.equal(await view.locator('.message .waits').count(), 3);
  await until('the debugger to follow', async () => (await evaluate('step')) === '3');
  await screenshot('network-waiting-dark');

  await setTheme('light');
  await view.locator('.row[data-step="2"] .entry:has(.senders)').click();
  await shows(view, '.graph-pane .caption', '1 packet delivered');
  await view.locator('.inspector .mail').waitFor();
  await screenshot('network-delivery-light');
  await view.locator('.inspector .mail').getByRole('button', { name: 'step 1' }).click();
  await isAtStep(view, 1);
  await shows(view, '.inspector .applied', 'start');
});

test('a crash that breaks agreement shows whom the cell still reached', async () => {
  await verify('network/crash.pmod', ONE_ROUND, 'Debug Counterexample');
  await stoppedFrame();
  const view = await webview('.card.crashed');
  assert.equal(await view.locator('.message').count(), 1);
  await entry(view, 1, 0).click();
  await shows(view, '.inspector .crash', 'it sends nothing to');
  await screenshot('network-crash');
});

test('a check that has passed plots its costs, and the plot can be saved', async () => {
  await verify('network/flood.pmod', FLOOD, 'Plot Costs');
  const page = await webview('img');
  await until('the plot', () => page.locator('img').evaluate((image) => image.naturalWidth > 0));
  await screenshot('network-costs-dark');
  await setTheme('light');
  await screenshot('network-costs-light');
  await page.getByRole('button', { name: 'Save as SVG' }).click();
  const input = (await workbench()).locator('.quick-input-box input');
  await until('the save dialog', async () => (await input.inputValue()).endsWith('Flood-costs.svg'));
  await press('Enter');
  await until('the file', async () => (await textOf('network/Flood-costs.svg')).includes('messages'));
  await replace(await workspace.openTextDocument(workspaceUri('network/flood.pmod')), '6 cells', '7 cells');
  await shows(await webview('p'), 'p', 'A file has changed');
});
