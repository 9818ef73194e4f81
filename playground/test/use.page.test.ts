// Editing, running and verifying, with real keys and clicks.
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { exported, open, profile, RELAY, soon, write } from './support';

const relay = exported(write('relay.pmod', RELAY), 'relay.html');

test("the paper's page opens from the disk, offline, on its run, with why-not and exports", async () => {
  const address = exported('samples/disjoint-paths/edge.pmod');
  expect(statSync(new URL(address)).size).toBeLessThan(3_000_000);
  const { view, status, download, text } = await open(address);
  await soon(status).toMatch('6 cells · halts after 61 steps');
  await view.getByRole('row').nth(2).getByRole('gridcell').first().click();
  await view.locator('.inspector').getByRole('button', { name: '0.2' }).first().click();
  await soon(text).toMatch('ruleset Neighbors');
  await soon(() => view.locator('.inspector').innerText()).toMatch(/why not/i);

  const trace = await download('Export', 'Trace as CSV');
  expect([trace.name, trace.text.trimEnd().split('\n').length]).toEqual(['EdgeExample-trace.csv', 63]);
  const drawing = await download('Export', 'Drawing in the run view');
  expect([drawing.name, drawing.text]).toEqual(['EdgeExample-step-1.svg', expect.stringContaining('<svg')]);
  expect((await download('Export', 'Rules as LaTeX')).text).toMatch('\\rightarrow');
});

test('a mistake is marked and has a quick fix, and each edit runs the module again', async () => {
  const { page, view, status, append, text } = await open(relay);
  await soon(status).toMatch('halts after 4 steps');
  await append('cell 1', ' c');
  await soon(() => view.locator('body').innerText()).toMatch('it has 1 error');
  await page.locator('.cm-lintRange-error').hover();
  await page.getByRole('button', { name: /Declare/ }).click();
  await soon(text).toMatch('objects c');
  await soon(() => view.locator('body').innerText()).not.toMatch('error');
  await soon(() => page.locator('.cm-lintRange-error').count()).toBe(0);

  await append('arcs', '');
  for (const key of ['ArrowLeft', 'Backspace', '7']) await page.keyboard.press(key);
  await soon(status).toMatch('halts after 7 steps');
  await page.keyboard.press('ControlOrMeta+z');
  await soon(status).toMatch('halts after 4 steps');
});

test('the old run fades until the new one shows, and a text with errors leaves no worker behind', async () => {
  const { page, view, status, append, holdBack } = await open(relay);
  const opacity = () => page.locator('iframe').evaluate((it) => getComputedStyle(it).opacity);
  await soon(status).toMatch('4 cells');
  const release = await holdBack('run');
  await append('cell 1', '');
  await page.keyboard.insertText(' c');
  await soon(opacity).toBe('0.3');
  await release();
  await soon(() => view.locator('body').innerText()).toMatch('it has 1 error');
  await soon(opacity).toBe('1');
  // The language server, and the old run.
  await soon(() => page.workers().length).toBe(2);
});

test('F2 renames in all files, tells why it cannot, and asks before it changes a run', async () => {
  const rules = 'ruleset R {\n  states s0\n  objects b, e_{j,k}, f_j\n  s0 b e_{j,k} ->min s0 f_j\n}\n';
  const main = 'import "rules.pmod"\nmodule M uses R {\n  cells 1..3\n  cell 1: s0 b e_{1,3} e_{2,1}\n}\n';
  write('rules.pmod', rules);
  const { page, line, press, text, notice } = await open(exported(write('main.pmod', main)));
  let answers = [];
  const asked = [];
  page.on('dialog', (dialog) => {
    asked.push(dialog.message());
    const answer = answers.shift();
    return answer ? dialog.accept(answer) : dialog.dismiss();
  });
  async function rename(within, name, ...given) {
    answers = given;
    await line(within).locator('.name').getByText(name, { exact: true }).last().click();
    await page.keyboard.press('F2');
    await soon(() => answers).toEqual([]);
  }
  await rename('cell 1', 's0', 'idle');
  await soon(notice).toMatch('changed in 2 files');
  expect(await text()).toBe(main.replace('s0', 'idle'));
  await press('rules.pmod');
  const renamed = rules.replaceAll('s0', 'idle');
  expect(await text()).toBe(renamed);

  await rename('->min', 'b', '1 2');
  await soon(notice).toMatch("'1 2'");
  await rename('->min', 'j', 'm', false);
  await rename('->min', 'j', 'n', 'yes');
  await soon(text).toBe(renamed.replace('e_{j,k} ->min idle f_j', 'e_{n,k} ->min idle f_n'));
  expect(asked.slice(-2)).toEqual(['Rename j to', expect.stringContaining('can change the default run')]);
});

test('a hover lists instances, and the keyboard alone completes, explains, fixes and leaves the editor', async () => {
  const { page, line, text, append } = await open(exported('samples/disjoint-paths/neighbors.pmod'));
  await page.locator('.name.is-function', { hasText: '0.2' }).hover();
  await soon(() => page.locator('.cm-tooltip').innerText()).toMatch(
    /\d+ instances? in|has .* instances in each cell/,
  );

  await page.goto(relay);
  await line('pass').locator('.name').first().waitFor();
  await append('cell 1', '\nalw');
  await page.getByRole('option', { name: 'always', selected: true }).waitFor();
  // The list ignores keys for a moment, lest it take one that was meant for the text.
  await page.waitForTimeout(100);
  await page.keyboard.press('Tab');
  await soon(text).toMatch('  always');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.type('cell 2: s0 c');
  await page.locator('.cm-lintRange-error').waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+.');
  await page
    .locator('.cm-panel-lint')
    .getByRole('button', { name: /Declare/ })
    .waitFor();
  await page.keyboard.press('d');
  await soon(text).toMatch('objects c');

  for (let up = 0; up < 3; up++) await page.keyboard.press('ArrowUp');
  for (const key of ['Home', 'ControlOrMeta+i']) await page.keyboard.press(key);
  await soon(() => page.locator('.cm-tooltip').innerText()).toMatch('1 instance');
  await page.keyboard.press('Tab');
  expect(await page.locator('.cm-content:focus').count()).toBe(0);
});

test('the run goes on and back to a marked rule, which keeps its mark through an edit', async () => {
  const { page, view, step, status, append } = await open(exported('samples/disjoint-paths/edge.pmod'));
  await soon(status).toMatch('61 steps');
  const [on, back] = ['On', 'Back'].map((way) =>
    view.getByRole('button', { name: `${way} to a marked rule` }),
  );
  await page.locator('.cm-gutterElement:visible', { hasText: /^30$/ }).click();
  await on.click();
  await soon(step).toBe('6');
  await on.click();
  await soon(step).not.toBe('6');

  await append('import', '\n\n');
  await soon(() => page.locator('.marked').textContent()).toBe('32');
  await page.waitForEvent('worker');
  await soon(() => view.locator('header.busy').count()).toBe(0);
  await back.click();
  await soon(step).toBe('6');
  await page.locator('.marked').click();
  await on.waitFor({ state: 'hidden' });
});

test('a failing check opens at its picture, and holds once it is repaired', async () => {
  const check =
    'check Lines uses Relay {\n  graphs lines up to 4 cells\n  cell 1: s0 a\n  always few: sum j: #b@j < 3\n}\n';
  const rules = RELAY.replace('module', 'ruleset').replace(/ {2}(arcs|cell).*\n/g, '');
  const { page, view, press, findings, step, append } = await open(
    exported(write('few.pmod', rules + check)),
  );
  for (let round = 0; round < 2; round++) {
    await press('Verify');
    await soon(findings).toMatch('Lines: fails');
    await soon(step).toBe('3');
    await soon(() => view.locator('body').innerText()).toMatch(/LinesCounterexample[^]*few/);
  }
  await append('always', '0');
  await soon(findings).toMatch('before your edit');
  expect(await page.locator('.tab').allTextContents()).toEqual(['few.pmod']);
  await press('Verify');
  await soon(findings).toMatch('Lines: holds');
  await press('Results');
  await soon(findings).toMatch(/Lines: \d cases[^]*no other results/);
});

test('a huge run that never ends leaves the page awake, and Cancel ends a search', async () => {
  const endless = RELAY.replace('s1 b', 's0 a b').replace('line(4)', 'ring(200000)');
  const file = write('endless.pmod', endless.replace('cell 1', 'always fine: #b@1 >= 0\n  cell *'));
  const { page, status, press, findings, line } = await open(exported(file));
  await soon(status).toMatch('200,000 cells');
  await press('Verify');
  await soon(findings).toMatch('configuration');
  const searching = page.workers().length;
  await press('Cancel');
  await soon(findings).toMatch('Cancelled');
  await soon(() => page.workers().length).toBe(searching - 1);
  await line('module').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(RELAY);
  await soon(status).toMatch('4 cells · halts after 4 steps');
});

test('pasted LaTeX becomes rules, and Undo brings the LaTeX back', async () => {
  const { page, append, text } = await open(relay, await profile({ permissions: ['clipboard-write'] }));
  const latex = String.raw`$s_1~b \rightarrow_{\max} s_2~c$`;
  await append('pass', '');
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), latex);
  await page.keyboard.press('ControlOrMeta+v');
  await soon(text).toBe(
    RELAY.replace('s0, s1', 's0, s1, s2').replace('  arcs', '  objects c\n\n  s1 b ->max s2 c\n  arcs'),
  );
  await page.keyboard.press('ControlOrMeta+z');
  expect(await text()).toBe(RELAY.replace('repl', () => `repl${latex}`));
});

test('markup in a comment, a name or a path stays text, in hovers and in a page made from the page', async () => {
  const markup =
    '</script><!--<script><img src=x onerror=alert(1)> [link](https://example.invalid) $& {{frame}}';
  const name = process.platform === 'win32' ? '&amp;.pmod' : '<img src=x>&amp;.pmod';
  const source = RELAY.replace('repl', () => `repl // ${markup}`);
  const first = await open(exported(write(name, source)));
  const again = await first.download('Export', 'Page that edits');
  const { page, text, status } = await open(pathToFileURL(write('again.html', again.text)).href);
  await soon(status).toMatch('halts after 4 steps');
  expect([await text(), await page.locator('.tab').textContent()]).toEqual([source, name]);
  await page.locator('.name', { hasText: 'pass' }).hover();
  await soon(() => page.locator('.cm-tooltip').innerText()).toContain(markup);
  expect(await page.locator('a, img[src]').count()).toBe(0);
  const policy = await page.locator('meta[http-equiv]').getAttribute('content');
  expect(policy.replace(/'sha256-\S+ /g, '')).toBe(
    "default-src 'none'; script-src 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'",
  );
});

test('a dark phone starts on the run, and shows one side at a time with nothing cut off', async () => {
  const phone = { viewport: { width: 390, height: 760 }, colorScheme: 'dark', hasTouch: true };
  const { page, view, status, editor } = await open(relay, await profile(phone));
  await soon(status).toMatch('halts after 4 steps');
  expect(await editor.count()).toBe(0);
  for (const body of [page, view].map((it) => it.locator('body')))
    expect(await body.evaluate((it) => [it.scrollWidth, getComputedStyle(it).backgroundColor])).toEqual([
      390,
      'rgb(31, 31, 31)',
    ]);
  await page.getByRole('button', { name: 'Text' }).tap();
  await editor.waitFor();
});
