// A suite ends with its window and keeps no state, so this drives an ordinary window from outside.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withCodeServer } from './editor/code-server.js';
import { newUser, screenshots } from './editor/suite.js';
import { vsix } from './package.js';
import { end } from './support.js';

const user = newUser();
writeFileSync(
  join(user.workspace, 'two.pmod'),
  `import "samples/disjoint-paths/edge.pmod"
module First uses EdgeDisjoint { arcs line(3); cell 1: s0 g_3 }
module Second uses EdgeDisjoint { arcs ring(5); cell 1: s0 g_3 }
`,
);

async function runCommand(page, title) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill(`>${title}`);
  await page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click();
}

async function enter(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

async function tryReload(page, host) {
  page.setDefaultTimeout(60_000);
  const view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const field = (label) => view.getByLabel(label, { exact: true });
  const reachesStep = (step) => view.locator('.graph-pane .caption', { hasText: `Step ${step}:` }).waitFor();
  const arrows = view.locator('.arrow-picker').getByRole('button').first();

  await page.goto(`http://${host}/?folder=${encodeURIComponent(user.workspace)}`);
  await page.getByRole('treeitem', { name: 'two.pmod' }).dblclick();
  await page.locator('.codelens-decoration a', { hasText: 'Show run' }).nth(1).click();
  await reachesStep(0);
  await enter(field('Seed'), '7');
  await enter(field('Go to step'), '30');
  await arrows.click();
  await reachesStep(30);
  await view.locator('.arrow-picker [aria-pressed=true]').waitFor();

  await page.locator('.tab', { hasText: /^two\.pmod/ }).click();
  await Promise.all([page.waitForEvent('load'), runCommand(page, 'Developer: Reload Window')]);
  await reachesStep(30);
  assert.equal(await view.locator('.card').count(), 5);
  assert.equal(await field('Seed').inputValue(), '7');
  assert.equal(await arrows.getAttribute('aria-pressed'), 'true');
}

await withCodeServer({ ...user, vsix, browserProfile: join(user.scratch, 'browser') }, (page, host) =>
  tryReload(page, host).finally(() => page.screenshot({ path: join(screenshots, 'reload.png') })),
);
console.log('ok   the run view comes back with the window');
end(0);
