import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { commands, debug, extensions, window, workspace } from 'vscode';
import { STARTER_MODULE } from '#engine/notation/starter';
import {
  clickGutter,
  clickTab,
  clickText,
  hoverText,
  pick,
  press,
  runFromPalette,
  screenshot,
  stoppedFrame,
  test,
  typeKeys,
  until,
  webview,
  workbench,
} from '../support';

const moduleEditor = () =>
  until('the module', () => window.visibleTextEditors.find(({ document }) => document.languageId === 'pmod'));

test('the walkthrough, followed in order with keys and clicks', async () => {
  const page = await workbench();
  const step = (id: string) => page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
  const isTicked = async (id: string) => (await step(id).locator('.codicon.complete').count()) > 0;
  const take = async (id: string, button: string) => {
    await step(id).locator('.step-title').click();
    await step(id).getByRole('button', { name: button }).click();
  };
  const read = async (id: string, link: string, heading: string) => {
    await step(id).getByText(link).click();
    await webview(`.markdown-body h1:has-text("${heading}")`);
    await screenshot(`walkthrough-${id}-page`);
    await clickTab('Welcome');
  };
  const done = async (id: string) => {
    await until(`the step "${id}" to be ticked`, () => isTicked(id));
    const groups = window.tabGroups.all;
    assert.ok(groups.length <= 3 && groups.every(({ tabs }) => tabs.length > 0), 'no empty or fourth column');
    await screenshot(`walkthrough-${id}`);
  };

  await commands.executeCommand('resetGettingStartedProgress');
  await runFromPalette('pmod: Get Started');
  await webview('h1:has-text("Reading a rule")');
  await screenshot('walkthrough');

  await take('debug', 'Debug Module');
  await page.waitForTimeout(500);
  assert.equal(await isTicked('debug'), false, 'a step that failed is not ticked');

  await take('write', 'New P Module');
  assert.equal((await moduleEditor()).document.getText(), STARTER_MODULE);
  // The margin for this icon moves the text.
  await page.locator('.editor-instance .testing-run-glyph').first().waitFor();
  await (
    await hoverText(await moduleEditor(), '->min')
  )
    .getByText(/instance/i)
    .first()
    .waitFor();
  await done('write');
  await read('write', 'how to read a rule', 'Reading a rule');

  await take('run', 'Show Run');
  await webview('text=Example');
  await done('run');
  await read('run', 'more on running', 'Running');

  await clickGutter(await moduleEditor(), '->max');
  await until('the breakpoint', () => debug.breakpoints.length === 1);
  await step('debug').locator('.step-title').click();
  await press('F5');
  assert.equal(await (await stoppedFrame()).evaluate('state == s1'), 'true');
  await done('debug');
  await press('Shift+F5');
  await until('the end of the session', () => !debug.activeDebugSession);

  await runFromPalette('View: Show Testing');
  await step('verify').locator('.step-title').click();
  await read('verify', 'how to check every small graph', 'Verifying');
  assert.equal(await isTicked('verify'), false, 'to look at the tests is not to verify');
  await take('verify', 'Verify');
  await page.locator('.testing-run-glyph.codicon-testing-passed-icon').waitFor();
  await done('verify');

  const { extensionPath } = extensions.getExtension('pmod.pmod') ?? {};
  const [, check] = readFileSync(`${extensionPath}/extension/media/walkthrough/verify.md`, 'utf8').split(
    /```\w*/,
  );
  await clickText(await moduleEditor(), 'ruleset');
  await press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End');
  await typeKeys(check.replace(/^ +/gm, '').replace(/\n}\n$/, ''), 15);
  const { document: typed } = await moduleEditor();
  await until('the last key', () => /pick s[^]*#k@j == 1/.test(typed.getText()));
  // VS Code closes a brace by itself only if it has caught up with coloring the line.
  if (!typed.getText().trimEnd().endsWith('}')) await typeKeys('\n}', 15);
  await until('the check to be a test', async () =>
    page
      .locator('.testing-run-glyph')
      .count()
      .then((count) => count >= 2),
  );
  await page.locator('.testing-run-glyph').last().click();
  await page.locator('.testing-run-glyph.codicon-testing-passed-icon').nth(1).waitFor();

  await clickText(await moduleEditor(), 'pick s');
  await press(process.platform === 'darwin' ? 'Meta+ArrowUp' : 'Control+Home');
  await clickText(await moduleEditor(), 'both');
  await press('Delete', 'Delete', 'Delete', 'Delete');
  await typeKeys('up');
  await until('the edit', () => typed.getText().includes('(m) up repl'));
  await take('verify', 'Verify');
  await page.locator('.testing-run-glyph.codicon-testing-failed-icon').first().waitFor();
  await screenshot('walkthrough-failure');

  await take('explore', 'Open a Sample');
  await pick('echo.pmod');
  const { document } = await until('the sample', () =>
    window.visibleTextEditors.find(({ document }) => document.uri.path.endsWith('echo.pmod')),
  );
  assert.equal(workspace.asRelativePath(document.uri, false), 'samples/echo.pmod');
  await done('explore');
});
