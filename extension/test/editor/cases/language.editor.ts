import assert from 'node:assert/strict';
import { commands, Selection, window, workspace, WorkspaceEdit } from 'vscode';
import {
  clickCodeLens,
  diagnosticCodes,
  hoverText,
  openFile,
  openUntitled,
  pick,
  positionOf,
  screenshot,
  setTheme,
  test,
  until,
  workbench,
  writeFile,
} from '../support';

const RULES = `ruleset Relay {
  states s0, s1, s2
  objects a, n_j
  1: s0 a     ->min s1 (n_i) both repl
  2: s0 a n_j ->min s2 (a) both j
}
`;

function moveTo(editor, needle, offset = 0) {
  const position = positionOf(editor.document, needle, offset);
  editor.selection = new Selection(position, position);
  editor.revealRange(editor.selection);
}

/** Shows the hover at the needle, and waits for the text in it. */
async function hoverAt(editor, needle, text) {
  const page = await workbench();
  const hover = page.locator('.monaco-hover:visible', { hasText: text });
  await page.keyboard.press('Escape');
  moveTo(editor, needle, 1);
  await until(`a hover with ${text}`, async () => {
    if (await hover.count()) return true;
    // An open hover is not renewed, and may have come before the diagnostic.
    await page.keyboard.press('Escape');
    await commands.executeCommand('editor.action.showHover');
    return hover.waitFor({ timeout: 5000 }).then(() => true);
  });
  return hover;
}

const instanceList = (pattern) =>
  until(`an instance list with ${pattern}`, () =>
    window.visibleTextEditors.find(
      ({ document }) => document.uri.scheme === 'pmod-instances' && pattern.test(document.getText()),
    ),
  );

test('a shadowed rule is flagged in an untitled document, and a quick fix mends it', async () => {
  const editor = await openUntitled(RULES);
  const { document } = editor;
  await until('the warning', () => diagnosticCodes(document.uri).includes('shadowed-rule'));
  await hoverAt(editor, 'a n_j ->', 'rule 1 always goes first');
  await screenshot('diagnostic');
  const page = await workbench();
  await page.keyboard.press('Escape');
  await commands.executeCommand('editor.action.quickFix');
  await page.locator('.action-widget', { hasText: 'Move this rule before rule 1' }).waitFor();
  await page.keyboard.press('Enter');
  await until('the warning to go', () => diagnosticCodes(document.uri).length === 0);
  assert.match(document.getText(), /2: s0 a n_j.*\n {2}1: s0 a/);
});

test("a rule's hover lists its instances, and links to all of them", async () => {
  const editor = await openFile('samples/disjoint-paths/neighbors.pmod');
  let hover;
  for (const theme of ['light', 'dark']) {
    await setTheme(theme);
    await hoverAt(editor, 's0 g_i', 'The initial state');
    await screenshot(`hover-state-${theme}`);
    await hoverAt(editor, 'u_j ', 'Consumed by');
    await screenshot(`hover-object-${theme}`);
    hover = await hoverAt(editor, '0.2:', '6 instances');
    await screenshot(`hover-rule-${theme}`);
  }
  assert.equal(await hover.locator('del').textContent(), 's₀ g₁ →min s₁ a k (u₁)↕repl');
  await hover.getByText('Show all').click();
  await instanceList(/^s0 g_1 ->min .* shadowed by 0\.1$/m);
});

test("a comment's Markdown stays text in a hover", async () => {
  const comment =
    '[x](command:pmod.showInstances) <b>b</b> **b** www.example.org https://example.org a@example.org';
  const hover = await hoverAt(
    await openUntitled(`ruleset R {\n\n\n\n  objects abc // ${comment}\n}`),
    'abc',
    'No rule',
  );
  const paragraph = hover.locator('p', { hasText: 'example.org' });
  assert.equal(await paragraph.textContent(), comment);
  assert.equal(await paragraph.locator('*').count(), 0);
});

test('the instance list asks for a cell, is paged, and follows edits', async () => {
  const editor = await openUntitled(
    `${RULES.replace(/ {2}1:.*\n/, '')}module Ring uses Relay {\n  arcs ring(2500)\n  cell *: s0 a n_i\n}\n`,
  );
  moveTo(editor, '2:');
  void commands.executeCommand('pmod.showInstances');
  await pick('3');
  await instanceList(/in σ3 of Ring[^]*Page 1 of 3/);
  const next = (await workbench()).locator('.codelens-decoration a', { hasText: 'Next page' }).first();
  await next.waitFor();
  await screenshot('instances');
  await next.click();
  await instanceList(/^s0 a n_1001 ->min s2 /m);
  const edit = new WorkspaceEdit();
  edit.insert(editor.document.uri, positionOf(editor.document, '(a) both j'), 'a ');
  await workspace.applyEdit(edit);
  await instanceList(/^s0 a n_1001 ->min s2 a /m);
});

test('a rename reaches a file that is not open', async () => {
  const library = await writeFile('language/relay.pmod', RULES);
  const text = 'import "relay.pmod"\nmodule M uses Relay { cells 1; cell 1: s0 a n_1 }\n';
  const { document } = await openFile(await writeFile('language/main.pmod', text));
  const edit = await until('the edit', () =>
    commands.executeCommand(
      'vscode.executeDocumentRenameProvider',
      document.uri,
      positionOf(document, 'n_1'),
      'near',
    ),
  );
  await workspace.applyEdit(edit);
  assert.equal(document.getText(), text.replace('n_', 'near_'));
  assert.equal((await workspace.openTextDocument(library)).getText(), RULES.replaceAll('n_', 'near_'));
});

test("a hover's link goes to the rule", async () => {
  const editor = await openFile('samples/disjoint-paths/node.pmod');
  await (await hoverAt(editor, 's12 w', 'by priority')).getByText('12.3', { exact: true }).click();
  await until('the inherited rule', () => {
    const { document, selection } = window.activeTextEditor;
    return document.lineAt(selection.active.line).text.startsWith('  12.3:');
  });
});

test('completion follows a rule as it is typed', async () => {
  const editor = await openUntitled(RULES.replace('}', '  \n}'));
  editor.selection = new Selection(5, 0, 5, 0);
  // Keys reach the window by another way than the API's calls, and could overtake them.
  await commands.executeCommand('cursorEnd');
  const page = await workbench();
  for (const [typed, offered] of [
    ['s1 n', 'n_j'],
    [' ->ma', 'max'],
    [' s0 (a) up sp', 'spread'],
  ]) {
    await page.keyboard.type(typed);
    const row = page.locator('.suggest-widget.visible .focused', { hasText: offered });
    await until(`the offer of ${offered}`, async () => {
      await commands.executeCommand('editor.action.triggerSuggest');
      return row.waitFor({ timeout: 2000 }).then(() => true);
    });
    await page.keyboard.press('Tab');
    await page.keyboard.press('End');
  }
  await until('the rule', () => editor.document.lineAt(5).text === '  s1 n_j ->max s0 (a) up spread');
});

test('a rule with terms shows its matches, and a check has its lens', async () => {
  const editor = await openUntitled(`module Split {
  states s1, s2
  objects a, b, x(), l(), r(), q()
  1: s1 x(X Y) ->1 s2 l(X) r(Y 1) | !(q(Z) (Z < X))
  cells 1
  cell 1: s1 x(a b)
}

check Counts {
  states s
  objects v(), n()
  s v(X 1) n{} ->+ s v(X) n{1}
  graphs rings up to 4 cells
  pick each x in 0..2
  cell *: s v(x) n()
  assume x@1 > 0
  always eventually spent: #v(1 _) == 0
}
`);
  const page = await workbench();
  await page.locator('.codelens-decoration a', { hasText: 'Verify' }).waitFor();
  await screenshot('terms-colors');
  const hover = await hoverText(editor, '1: s1');
  await hover.getByText('X=(a), Y=(b)').waitFor();
  await screenshot('hover-matches');
  await hover.getByText('Show all').click();
  await instanceList(/4 matches[^]*X=\(a\), Y=\(b\)$/m);
});

test('a lens adds a module to a file of rules', async () => {
  const { document } = await openFile(await writeFile('language/alone/rules.pmod', RULES));
  await clickCodeLens('Add a module');
  await until('the module', () => /module \w+ uses Relay/.test(document.getText()));
  await (await workbench()).locator('.codelens-decoration a', { hasText: 'Show run' }).waitFor();
  await screenshot('added-module');
});
