// A suite's window is always trusted, so this drives an ordinary one in Restricted Mode from outside.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withCodeServer } from './editor/code-server.js';
import { newUser, screenshots } from './editor/suite.js';
import { vsix } from './package.js';
import { end } from './support.js';

const user = newUser({
  'security.workspace.trust.enabled': true,
  'security.workspace.trust.startupPrompt': 'never',
});
writeFileSync(
  join(user.workspace, 'safe.pmod'),
  `check Other { states s0; graphs up to 2 cells }
check Safe { states s0; graphs up to 2 cells; always p: cellCount > 2 }
`,
);

async function tryVerify(page, host) {
  page.setDefaultTimeout(60_000);
  const dialog = page.locator('.monaco-dialog-box', { hasText: 'trust' });
  const marks = (icon) => page.locator(`.testing-run-glyph.codicon-testing-${icon}-icon`);
  const verify = () => page.locator('.codelens-decoration a', { hasText: 'Verify' }).nth(1).click();

  await page.goto(`http://${host}/?folder=${encodeURIComponent(user.workspace)}`);
  await page.getByRole('treeitem', { name: 'safe.pmod' }).dblclick();
  await verify();
  await dialog.waitFor();
  await page.screenshot({ path: join(screenshots, 'trust-question.png') });
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  assert.equal(await marks('failed').count(), 0);

  await verify();
  await dialog.getByRole('button', { name: /^Trust/ }).click();
  await marks('failed').waitFor();
  assert.equal(await marks('run').count(), 1);
}

const launch = { ...user, vsix, asksForTrust: true, browserProfile: join(user.scratch, 'browser') };
await withCodeServer(launch, (page, host) =>
  tryVerify(page, host).finally(() => page.screenshot({ path: join(screenshots, 'trust.png') })),
);
console.log('ok   Verify asks for trust in Restricted Mode, and goes on once it is given');
end(0);
