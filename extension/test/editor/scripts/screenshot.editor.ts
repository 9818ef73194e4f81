// Run by `npm run screenshot`: the paper's rules, paused in the debugger, with the run beside them.
import { commands } from 'vscode';
import { breakAt, openFile, screenshot, stoppedFrame, test, webview, workbench } from '../support';

/** It names the development host, which users never see. */
const TITLE_BAR_HEIGHT = 35;

test('the picture for the README', async () => {
  const page = await workbench();
  await page.setViewportSize({ width: 1680, height: 960 });
  const { document } = await openFile('samples/disjoint-paths/edge.pmod');
  breakAt(document, '7.3:', 'i == 4 and step > 30');
  await commands.executeCommand('pmod.debug');
  await stoppedFrame();
  await commands.executeCommand('workbench.view.debug');
  await commands.executeCommand('pmod.showRun');
  const view = await webview('.entry');
  await view.getByLabel('Draw c_j as arrows').click();
  await view.getByLabel('Draw d_j as arrows').click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await screenshot('readme', { x: 0, y: TITLE_BAR_HEIGHT, width: 1680, height: 960 });
});
