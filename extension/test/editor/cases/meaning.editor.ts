// The edits that pmod makes, and what it shows, keep to what the user meant.
import assert from 'node:assert/strict';
import { ConfigurationTarget, DiagnosticSeverity, languages, window, workspace } from 'vscode';
import {
  clickButton,
  clickCodeLens,
  clickGutter,
  clickTab,
  clickText,
  diagnosticCodes,
  hoverText,
  notification,
  openFile,
  pick,
  press,
  runFromPalette,
  screenshot,
  stoppedFrame,
  test,
  typeKeys,
  until,
  workbench,
  writeFile,
} from '../support';

const UNDO = 'ControlOrMeta+Z';

/** Waits for the lenses, which move the text down. */
async function opened(name, text) {
  const editor = await openFile(await writeFile(`meaning/${name}`, text));
  await (await workbench()).locator('.editor-instance .view-lines').first().click();
  if (text.includes('module'))
    await (await workbench()).locator('.codelens-decoration a:visible').first().waitFor();
  return editor;
}

const shows = ({ document }, text) => until(`the text ${text}`, () => document.getText().includes(text));

const errorCount = ({ document }, count) =>
  until(`${count} errors`, () => {
    const errors = languages
      .getDiagnostics(document.uri)
      .filter(({ severity }) => severity === DiagnosticSeverity.Error);
    return errors.length === count;
  });

/** Opens the quick fixes at the needle, and takes the first, which must have this title. */
async function takeFirstFix(editor, needle, title, picture?) {
  await clickText(editor, needle, 1);
  const first = (await workbench()).locator('.action-widget .monaco-list-row.action.focused', {
    hasText: title,
  });
  await until(`the fix ${title}`, async () => {
    await press('Escape', 'ControlOrMeta+.');
    return first.waitFor({ timeout: 3000 }).then(() => true);
  });
  if (picture) await screenshot(picture);
  await press('Enter');
}

async function renameAt(editor, needle, name) {
  await clickText(editor, needle, 1);
  await press('F2');
  await (await workbench()).locator('.rename-box input:focus').waitFor();
  await typeKeys(name);
  await press('Enter');
}

test('the first quick fix declares a new name, and mends a slip', async () => {
  const editor = await opened(
    'names.pmod',
    'module P {\n  states s1\n  objects a, ack, token\n\n  s1 a ->min s2 nack tokn\n  cells 1\n  cell 1: s1 a\n}\n',
  );
  await errorCount(editor, 3);
  await takeFirstFix(editor, 's2', "Declare the state 's2'", 'fix-declares');
  await errorCount(editor, 2);
  await press(UNDO);
  await errorCount(editor, 3);
  await takeFirstFix(editor, 's2', "Declare the state 's2'");
  await errorCount(editor, 2);
  await takeFirstFix(editor, 'nack', "Declare the object 'nack'");
  await errorCount(editor, 1);
  await takeFirstFix(editor, 'tokn', "Change to 'token'");
  await errorCount(editor, 0);
  await shows(
    editor,
    'states s1, s2\n  objects a, ack, token\n  objects nack\n\n  s1 a ->min s2 nack token\n',
  );
});

test("the first quick fixes turn a paper's notation into terms", async () => {
  const editor = await opened(
    'terms.pmod',
    'module M {\n  states s0, s1\n  objects e()(), b()\n  s0 e(X,Y) ->1 s1 b(X+1) | !b(X1Y)\n  cells 1\n  cell 1: s0 e(3)(4)\n}\n',
  );
  await takeFirstFix(editor, 'X,Y', "Change to 'e(X)(Y)'", 'fix-comma');
  await shows(editor, 'e(X)(Y)');
  await takeFirstFix(editor, 'X+1', "Change to 'X 1'");
  await until('the warning', () => diagnosticCodes(editor.document.uri).includes('joined-variables'));
  await takeFirstFix(editor, 'X1Y', "Split into 'X 1 Y'");
  await shows(editor, 's0 e(X)(Y) ->1 s1 b(X 1) | !b(X 1 Y)');
});

test('a statement is typed over several lines', async () => {
  const editor = await opened(
    'lines.pmod',
    'module M {\n  states s1, s2\n  objects a(), b(), c\n  s1 a(X) ->1 s2 b(X)\n  cells 1\n  cell 1: s1 a(3) c\n}\n',
  );
  await clickText(editor, 'b(X)');
  await press('End', 'Enter');
  await typeKeys('|');
  await errorCount(editor, 1);
  await typeKeys(' c');
  await errorCount(editor, 0);
  await press('Escape');
  await clickText(editor, 'a(3)');
  await press('End', 'Enter');
  await typeKeys('finally p: #c == 1 and');
  await errorCount(editor, 1);
  await press('Enter');
  // VS Code closes a bracket only once it has colored the line, and types over that one only within the line.
  await press('(', ')', 'ArrowLeft');
  await typeKeys('#b(3) == 1\nor #c == 0', 30);
  await errorCount(editor, 0);
  await press('Escape', 'End', 'Backspace');
  await errorCount(editor, 1);
  await press(UNDO);
  await errorCount(editor, 0);
  await runFromPalette('Format Document');
  await shows(editor, 'b(X)\n    | c\n');
  await shows(editor, 'and\n    (#b(3) == 1\n    or #c == 0)\n}');
  await screenshot('statements-go-on');
  await (await hoverText(editor, '->1')).getByText('Applied once').waitFor();
  await press('ControlOrMeta+S');
  await clickGutter(editor, '| c');
  await clickCodeLens('Debug');
  assert.equal((await stoppedFrame()).line, 3);
  await screenshot('statements-breakpoint');
});

test('Format Document says why it does nothing, and a save says so once', async () => {
  const editor = await opened('broken.pmod', 'ruleset R {\nstates s0\ns0 -> s0\n}\n');
  const page = await workbench();
  const told = () => notification('broken.pmod was not formatted: first mend the syntax error at line 3.');
  await errorCount(editor, 1);
  await runFromPalette('Format Document');
  await told();
  await screenshot('format-refused');
  await runFromPalette('Clear All Notifications');
  const setOnSave = (value) =>
    workspace.getConfiguration('editor').update('formatOnSave', value, ConfigurationTarget.Global);
  await setOnSave(true);
  try {
    await clickText(editor, 'states');
    await press('Space', 'ControlOrMeta+S');
    await until('the save', () => !editor.document.isDirty && editor.document.getText().includes(' states'));
    await page.waitForTimeout(1500);
    await runFromPalette('Show Notifications');
    assert.equal(await page.locator('.notifications-center').getByText('was not formatted').count(), 0);
  } finally {
    await setOnSave(undefined);
  }
});

test('a rename that can change the run waits for consent', async () => {
  const text =
    'module M {\n  states s0, s1\n  objects job(), took(), apple, pear\n  s0 job(X) ->1 s1 took(X)\n  cells 1\n  cell 1: s0 job(apple) job(pear)\n}\n';
  const editor = await opened('order.pmod', text);
  await renameAt(editor, 'apple', 'quince');
  await notification("can change the default run of 'M'");
  await screenshot('rename-caution');
  await clickButton('Cancel');
  await renameAt(editor, 'apple', 'quince');
  await notification("can change the default run of 'M'");
  assert.equal(editor.document.getText(), text);
  await clickButton(/^Rename$/);
  await shows(editor, text.replaceAll('apple', 'quince'));
  await clickText(editor, 'cells');
  await press(UNDO);
  await shows(editor, text);
  await renameAt(editor, 'apple', 'cherry');
  await shows(editor, text.replaceAll('apple', 'cherry'));
});

test('a rename reaches the pick step lines', async () => {
  const editor = await opened(
    'picks.pmod',
    'module M {\n  states s0, s1, s2\n  objects n_j\n  s0 n_j ->1 s1 n_j\n  s1 n_j ->1 s2\n  cells 1..3\n  cell 1: s0 n_2 n_3\n  pick step 1 cell 1: j=3\n  pick step 2 cell 1: j=3\n}\n',
  );
  await renameAt(editor, '_j ->1 s2', 'k');
  await shows(editor, 'cell 1: j=3\n  pick step 2 cell 1: k=3');
  await press(UNDO);
  await shows(editor, 's1 n_j ->1 s2');
  await renameAt(editor, '_j ->1 s1', 'h');
  await shows(editor, 'cell 1: h=3\n  pick step 2 cell 1: j=3');
});

test('imports follow a folder and a file that are renamed in the explorer', async () => {
  await writeFile('moved/lib/token.pmod', 'ruleset R { states s }\n');
  await writeFile('moved/lib/net.csv', '1,2\n');
  const editor = await openFile(
    await writeFile(
      'moved/main.pmod',
      'import "lib/token.pmod"\nmodule M uses R { arcs from "lib/net.csv" }\n',
    ),
  );
  const page = await workbench();
  const row = (name) => page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  async function renameInExplorer(name, newName) {
    const box = page.locator('.explorer-folders-view input:focus');
    // The box closes if the explorer is still being refreshed.
    await until('the box for the name', async () => {
      await row(name).click();
      await press('F2');
      await page.waitForTimeout(1000);
      return box.isVisible();
    });
    await typeKeys(newName);
    await press('Enter');
  }
  await runFromPalette('Reveal Active File in Explorer View');
  await renameInExplorer('lib', 'parts');
  await shows(editor, 'import "parts/token.pmod"\nmodule M uses R { arcs from "parts/net.csv" }');
  await row('parts').click();
  await row('token.pmod').waitFor();
  await press(UNDO);
  await shows(editor, 'import "lib/token.pmod"');
  await until('the files of the folder', async () => {
    if ((await row('lib').getAttribute('aria-expanded')) !== 'true') await row('lib').click();
    return row('token.pmod').isVisible();
  });
  await renameInExplorer('token.pmod', 'relay');
  await shows(editor, 'import "lib/relay.pmod"');
  await clickText(await openFile(editor.document.uri), 'uses R', 5);
  await until('the rule set in its new file', async () => {
    await press('F12');
    return window.activeTextEditor.document.uri.path.endsWith('lib/relay.pmod');
  });
  await errorCount(editor, 0);
  await clickTab('main.pmod');
  await screenshot('renamed-file');
});

test('the list of instances stays with a rule that has no label', async () => {
  const editor = await opened(
    'list.pmod',
    'module M {\n  states s0, s1\n  objects a, b, n_j\n  s0 n_j ->min s1 a\n  cells 1..2\n  cell 1: s0 n_2\n}\n',
  );
  const lists = (pattern) =>
    until(`a list with ${pattern}`, () =>
      window.visibleTextEditors.some(
        ({ document }) => document.uri.scheme === 'pmod-instances' && pattern.test(document.getText()),
      ),
    );
  await clickText(editor, '->min');
  await runFromPalette('Show Instances of Rule');
  await pick('1');
  await lists(/line 4[^]*s0 n_2 ->min s1 a$/m);
  await clickText(editor, 'objects');
  await press('End', 'Enter');
  await typeKeys('s1 a ->min s0', 100);
  await lists(/line 5[^]*s0 n_2 ->min s1 a$/m);
  await press('Escape', 'ArrowDown', 'End');
  await typeKeys(' b');
  await lists(/s0 n_2 ->min s1 a b$/m);
  await screenshot('instances-follow');
  await press('Escape', 'ControlOrMeta+/');
  await lists(/no longer there/);
  await press(UNDO);
  await lists(/s0 n_2 ->min s1 a b$/m);
  await press('Alt+ArrowUp');
  await lists(/line 4[^]*s0 n_2 ->min s1 a b$/m);
});
