import assert from 'node:assert/strict';
import { Location, Range, SourceBreakpoint, commands, debug, window } from 'vscode';
import {
  clickButton,
  clickText,
  hoverText,
  notification,
  openFile,
  openUntitled,
  pick,
  positionOf,
  press,
  screenshot,
  stoppedFrame,
  test,
  typeKeys,
  until,
  webview,
  workbench,
  writeFile,
} from '../support';
import { frame, row, standsOn, variable } from '../support/debug-view';

const CHOOSING = `module Choosing {
  states s0, s1
  objects a, n_j, p_j
  take: s0 a n_j ->min s1 p_j
  cells 1..3
  cell 1: s0 a n_2 n_3
}
`;

function breakAt(document, needle, condition?) {
  debug.addBreakpoints([
    new SourceBreakpoint(
      new Location(document.uri, positionOf(document, needle).with({ character: 0 })),
      true,
      condition,
    ),
  ]);
}

async function showDebugView() {
  await commands.executeCommand('workbench.view.debug');
}

test('F5 stops at a conditional breakpoint, shows the cells and a paused hover, and steps back', async () => {
  const page = await workbench();
  const { document } = await openFile('samples/disjoint-paths/edge.pmod');
  breakAt(document, '9.2:', 'i == 4 and k == 1');
  await commands.executeCommand('workbench.action.debug.start');
  await showDebugView();
  await frame('σ4 · 9.2 · j=3, k=1');
  await variable(/σ4.*s₉ a d₃ m₂ n₅ q₁ y₃/);
  await variable(/σ6.*s₆ a n₅ p₃ z/);
  await page.locator('.view-line', { hasText: /#d_3=1,\s#y_3=1,\s#q_1=1/ }).waitFor();
  await screenshot('debug-breakpoint');

  await page.locator('.view-line', { hasText: '9.2:' }).hover({ position: { x: 110, y: 8 } });
  await page.locator('.debug-hover-widget', { hasText: '9.2 in σ4: 1 of 30 instances applicable' }).waitFor();
  await row('.debug-hover-widget', '✓ j=3, k=1');
  await screenshot('debug-hover');
  await page.keyboard.press('Escape');

  await commands.executeCommand('workbench.action.debug.stepBack');
  await frame('σ3 · 9.2 · j=6, k=4');
  await variable(/σ4.*s₉ a d₃ m₂ n₅ q₁$/);

  for (const scope of ['Cells', 'Why not', 'This cell']) await (await variable(scope)).click();
  await variable(/9\.1.*lacks eₖ/);
  await screenshot('debug-scopes');
  await (await variable('multiset')).click();
  await (await variable('d_6')).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Break on Value Change' }).waitFor();
  await page.getByRole('menuitem', { name: 'Go to Where This Object Came From' }).hover();
  await page.keyboard.press('Enter');
  await frame('σ3 · 8.1 · j=6');

  await commands.executeCommand('pmod.goToStep', 61);
  await frame('halted after 61 steps');
  await variable(/σ3.*s₀ c₅ c₆ p₂ p₄/);
  await screenshot('debug-halted');
});

test('an untitled module can be debugged, steered, edited and restarted', async () => {
  const editor = await openUntitled(CHOOSING);
  breakAt(editor.document, 'take:');
  await commands.executeCommand('workbench.action.debug.start');
  await showDebugView();
  await frame('σ1 · take · j=2');
  await Promise.all([commands.executeCommand('pmod.pickInstance'), pick('j=3')]);
  await frame('σ1 · take · j=3');

  const [start, end] = [0, 'a n_2'.length].map((offset) => positionOf(editor.document, 'a n_2', offset));
  await window.activeTextEditor.edit((edit) => edit.replace(new Range(start, end), 'a^7'));
  await commands.executeCommand('workbench.action.debug.restart');
  await variable(/σ1.*s₀ a⁷ n₃/);
});

test('a failing property stops the run on its line', async () => {
  const uri = await writeFile(
    'debug/failing.pmod',
    CHOOSING.replace('}\n', '  finally unchosen: all j: #p_*@j == 0\n}\n'),
  );
  await commands.executeCommand('pmod.debug', uri.toString(), 'Choosing');
  await showDebugView();
  await (await workbench()).locator('.exception-widget', { hasText: 'for j = 1, #p_*@1 is 1' }).waitFor();
  await variable(/σ1.*s₁ n₃ p₂/);
  await screenshot('debug-property');
  await debug.activeDebugSession.customRequest('setExpression', { expression: '#p_2@1', value: '0' });
  await variable(/σ1.*s₁ n₃$/);
  await (await workbench()).locator('.exception-widget').waitFor({ state: 'detached' });
});

test('Run Module prints the result', async () => {
  await openFile('samples/disjoint-paths/node.pmod');
  await commands.executeCommand('pmod.run');
  await row('.repl', 'Halted after 59 steps.');
  await screenshot('debug-run');
});

test('a file with errors is refused, and the first is shown', async () => {
  await writeFile('debug/rules.pmod', 'ruleset Rules {\n  states s0\n  s0 typo ->min s0\n}\n');
  const uri = await writeFile('debug/main.pmod', 'import "rules.pmod"\nmodule Main uses Rules { cells 1 }\n');
  const launching = commands.executeCommand('pmod.debug', uri);
  await until(
    'the error to be selected',
    () => window.activeTextEditor.document.getText(window.activeTextEditor.selection) === 'typo',
  );
  await row('.repl', "rules.pmod:3:6: The object 'typo' is not declared");
  assert.notEqual(await launching, true);
});

const EDITED = `module Edited {
  states s0..s2
  objects a, b
  first: s0 a ->min s1 b
  second: s1 b ->min s2 a
  third: s2 a ->min s0
  cells 1
  cell 1: s0 a
}
`;

test('F5 debugs the module at the cursor, also from the run view', async () => {
  const editor = await openFile(await writeFile('debug/two.pmod', CHOOSING + EDITED));
  await clickText(editor, 'third:');
  await clickButton(/Show Run/);
  await (await webview('.card')).locator('.canvas').first().click();
  await press('F5');
  await stoppedFrame();
  assert.equal(debug.activeDebugSession.configuration.module, 'Edited');
});

test('the salesman is debugged with a condition on a variable, and its terms open as trees', async () => {
  const editor = await openFile('samples/terms/salesman.pmod');
  breakAt(editor.document, 'extend:', 'F == 3 and C > 7');
  await press('F5');
  await showDebugView();
  await frame(/σ1 · extend · F=3, .*C=8/);
  await (await variable('Cells')).click();
  await (await variable('Bindings')).click();
  await (await variable(/R =\s*1 via\(λ\)/)).click();
  await variable(/units =\s*1/);
  await screenshot('debug-salesman-bindings');

  await (await hoverText(editor, 'close:', 2)).getByText(/no match: .*does not match/).waitFor();
  await screenshot('debug-salesman-hover');
  await press('Escape');
  debug.removeBreakpoints(debug.breakpoints);
  await clickButton(/^Continue/);
  await frame('halted after 5 steps');
  await clickButton(/^Step Back/);
  await frame(/σ1 · choose · .*C=14/);
  await (await variable('Bindings')).click();
  await (await variable('This cell')).click();
  await (await variable('multiset')).click();
  await clickButton(/Show Run/);
  await webview('.card');
  await screenshot('debug-salesman-tours');
});

test('a restart with errors is refused, and the paused run can still be stepped and stopped', async () => {
  const editor = await openFile(await writeFile('debug/broken.pmod', EDITED));
  await press('F5');
  await standsOn('first:', /#a=1/);
  await clickText(editor, 'third:');
  await typeKeys('^');
  await clickButton(/^Restart/);
  await notification(/Cannot run with an error at broken.pmod:6/);
  await commands.executeCommand('notifications.hideList');
  await press('F10');
  await standsOn('second:', /#b=1/);
  await clickButton(/^Stop/);
  await until('the session to end', () => !debug.activeDebugSession);
});
