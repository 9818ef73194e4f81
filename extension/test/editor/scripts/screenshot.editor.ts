// Run by `npm run screenshot`: the paper's rules, paused in the debugger, with the run beside them.
import { commands, Range, TextEditorRevealType, ViewColumn, window } from 'vscode';
import {
  breakAt,
  openFile,
  positionOf,
  screenshot,
  stoppedFrame,
  test,
  webview,
  workbench,
} from '../support';

const SIZE = { width: 1600, height: 900 };
/** It names the development host, which users never see. */
const TITLE_BAR_HEIGHT = 35;

test('the picture for the README', async () => {
  const page = await workbench();
  await page.setViewportSize(SIZE);
  await commands.executeCommand('workbench.view.debug');
  const { document } = await openFile('samples/disjoint-paths/edge.pmod');
  breakAt(document, '7.3:', 'i == 4 and step > 30');
  await commands.executeCommand('pmod.debug');
  await stoppedFrame();
  await page.getByRole('button', { name: 'Watch Section' }).click();
  for (const name of ['Scope Bindings', 'Scope Cells']) {
    const scope = page.getByRole('treeitem', { name });
    if ((await scope.getAttribute('aria-expanded')) === 'false') await scope.click();
  }

  await commands.executeCommand('pmod.showRun');
  const view = await webview('.entry');
  await view.getByLabel('Draw c_j as arrows').click();
  await view.getByLabel('Draw d_j as arrows').click();

  const rule = positionOf(document, '7.3:');
  (await window.showTextDocument(document, ViewColumn.One)).revealRange(
    new Range(rule, rule),
    TextEditorRevealType.InCenter,
  );
  await page.mouse.move(0, 0);
  // Scroll bars fade out.
  await page.waitForTimeout(2000);
  await screenshot('readme', { x: 0, y: TITLE_BAR_HEIGHT, ...SIZE });
});
