// Each kind of child process and the verifier's worker, by keys and clicks. `npm run test:install` runs this on the package too.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { debug } from 'vscode';
import {
  clickGutter,
  clickText,
  diagnosticCodes,
  hoverText,
  notification,
  openFile,
  openUntitled,
  pick,
  positionOf,
  press,
  runFromPalette,
  stoppedFrame,
  test,
  typeKeys,
  until,
  workbench,
  writeFile,
} from '../support';

/** On the desktop this process is Electron, and so is each child. Elsewhere the stand-in keeps a log. */
function assertRanAsElectron(command: string): void {
  if (process.versions.electron) return;
  const started = readFileSync(process.env.PMOD_CHILD_LOG ?? '', 'utf8');
  assert.match(started, new RegExp(`^${command} \\d+\\.\\d+\\.\\d+$`, 'm'));
}

test('the window is 1440×900', async () => {
  assert.deepEqual(await (await workbench()).evaluate('[innerWidth, innerHeight]'), [1440, 900]);
});

test('under Electron, a mistake is marked as it is typed', async () => {
  const editor = await openUntitled('module M {\n  states s0; objects a\n  cells 1\n  s0 a ->min s0\n}\n');
  await clickText(editor, 'a ->min', 1);
  await typeKeys('x');
  await until('the diagnostic', () => diagnosticCodes(editor.document.uri).includes('unknown-object'));
  assert.match(editor.document.getText(), /s0 ax ->min/);
  assertRanAsElectron('lsp');
});

test("under Electron, a rule's hover has its instances", async () => {
  const editor = await openFile('samples/disjoint-paths/neighbors.pmod');
  const hover = await hoverText(editor, '0.2:', 1);
  await hover.getByText('6 instances').first().waitFor();
});

test("under Electron, F5 stops at a breakpoint in the paper's example", async () => {
  const editor = await openFile('samples/disjoint-paths/edge.pmod');
  await clickGutter(editor, '5.1:');
  await until('the breakpoint', () => debug.breakpoints.length === 1);
  await press('F5');
  const { line } = positionOf(editor.document, '5.1:');
  await until('rule 5.1', async () => (await stoppedFrame()).line === line);
  assert.equal(await (await stoppedFrame()).evaluate('#a@1'), '1');
  assertRanAsElectron('dap');
});

test('a property gets its verdict from a worker', async () => {
  await openFile('samples/first.pmod');
  const glyph = (await workbench()).locator('.editor-instance .testing-run-glyph').first();
  await glyph.click();
  await glyph.and(glyph.page().locator('.codicon-testing-passed-icon')).waitFor();
});

test('under Electron, paths are found', async () => {
  await openFile(await writeFile('host/square.csv', 'from,to\nan,bo\nan,cy\nbo,di\ncy,di\n'));
  await runFromPalette('Find Disjoint Paths');
  for (const answer of ['an', 'di', 'Edge-disjoint', 'Along the arcs', 'Breadth first']) await pick(answer);
  await notification(/2 edge-disjoint paths/);
  assertRanAsElectron('paths');
});
