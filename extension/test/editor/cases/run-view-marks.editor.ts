// What the run view makes visible: losses, drops, failures, activity and names.
import assert from 'node:assert/strict';
import { window } from 'vscode';
import {
  clickCodeLens,
  openFile,
  press,
  screenshot,
  test,
  until,
  webview,
  workbench,
  writeFile,
} from '../support';
import { enter, entry, isAtStep, reads, showRun, shows } from '../support/run-view';

async function showModule(name, text) {
  await openFile(await writeFile(`marks/${name}.pmod`, text));
  await clickCodeLens('Show run');
  return webview('.entry');
}

const isInspecting = (view, step) => shows(view, '.inspector dt', `at ${step.toLocaleString('en')}`);

const flood = (arcs) => `module Flood {
  states s0, s1; objects m
  relay: s0 m ->min s1 (m) both repl
  ignore: s1 m ->max s1
  arcs ${arcs}; cell 1: s0 m
}`;

/** Whether an entry that changed in the current step is wholly in sight. */
const showsActivity = (view) =>
  view.evaluate(() => {
    const grid = document.querySelector('.grid').getBoundingClientRect();
    return [...document.querySelectorAll('.row[aria-current] .entry.changed')].some((entry) => {
      const { left, right } = entry.getBoundingClientRect();
      return left >= grid.left + 40 && right <= grid.right;
    });
  });

test('marks a dropped message and a loss, and says why a rule did not apply', async () => {
  const view = await showModule(
    'wrong-way',
    `module WrongWay {
  states s0, s1; objects a, b, c
  send: s0 a ->max s1 (b) up repl
  pair: s0 c c ->min s1 b
  cells 1, 2; arcs 1 -> 2; cell 1: s0 a^3 c
}`,
  );
  await reads(view, 1, 0, 's₁ c, changed, by send, lost a³, dropped b³');
  await view.getByRole('button', { name: /^\d+ dropped$/ }).click();
  await shows(view, '.graph-pane .caption', 'Step 1: 1 cell moved, 0 messages, 1 cell dropped some');
  await shows(view, '.card .dropped', 'b3');
  await shows(view, '.inspector .lost', 'a3');
  await shows(view, '.inspector .mail', 'dropped: no receiver');
  await shows(view, '.inspector .why-not', /pair.*c/);
  await screenshot('run-view-dropped');
});

test('says what a cell lacks when nothing applies at all', async () => {
  const view = await showModule(
    'stuck',
    'module Stuck {\n  states s0; objects a, b\n  go: s0 a b ->min s0\n  cells 1, 2; cell 1: s0 a\n}',
  );
  await entry(view, 0, 0).click();
  await shows(view, '.inspector .next', /go.*lacks b/);
});

test('shows a property that fails, and leads to its witnesses', async () => {
  const view = await showModule(
    'cycle',
    `module Cycle {
  states s0, s1; objects p_j, t_j
  take: s0 t_j ->min s1 p_j (t_i) down repl
  cells 1..4; arcs 1 -> 2 -> 3 -> 1, 3 -> 4; cell 1: s0 t_3
  always noCycle: acyclic(p)
}`,
  );
  await shows(view, '.notice.error', "'noCycle' fails at step 3");
  assert.equal(await view.locator('.card.witness').count(), 0);
  await view.getByRole('button', { name: 'Show step 3' }).click();
  await isAtStep(view, 3);
  assert.deepEqual(await view.locator('.card.witness .top > :first-child').allTextContents(), [
    'σ1',
    'σ2',
    'σ3',
  ]);
  assert.equal(await view.locator('.row[data-step="3"] .entry.witness').count(), 3);
  assert.equal(await view.getByLabel('Draw p_j as arrows').getAttribute('aria-pressed'), 'true');
  await screenshot('run-view-failure');
  await view.getByRole('button', { name: 'cycle.pmod:5' }).click();
  await until('the property', () => window.activeTextEditor?.selection.start.line === 4);
});

test('tells of every property that fails and of a stale pick, and runs further on request', async () => {
  const view = await showModule(
    'stale',
    `module Stale {
  states s0; objects a, b, c; cells 1; cell 1: s0 a
  s0 a ->min s0 b; s0 b ->min s0 c
  always keepsA: #a == 1; always noB: #b == 0
  pick step 1 cell 1: j=1
}`,
  );
  await shows(view, '.notice.error', "'noB' fails at step 1");
  await shows(view, '.notice.info', 'cell 1 has no choice to make');
  await shows(view, '.status', 'stopped after 1 step');
  await screenshot('run-view-stale-pick');
  await view.getByRole('button', { name: 'Run further' }).click();
  await shows(view, '.status', 'halts after 2 steps');
});

test('a `possibly` that is met has none of the red of a failure', async () => {
  const view = await showModule(
    'met',
    flood('line(3)').replace('}', '  possibly two: some j: j == 2 and #m@j == 1\n}'),
  );
  await view.getByRole('button', { name: 'Show step 1' }).click();
  await isAtStep(view, 1);
  await screenshot('run-view-met');
  const colorOf = (selector, property) =>
    view
      .locator(selector)
      .first()
      .evaluate((it, name) => getComputedStyle(it)[name], property);
  const green = await colorOf('.notice .icon-met', 'color');
  assert.notEqual(green, await colorOf('.notice', 'color'));
  assert.equal(await colorOf('.property-mark', 'borderTopColor'), green);
  for (const marked of ['.card.witness', '.entry.witness'])
    assert.equal(await colorOf(marked, 'outlineColor'), green);
});

test('Space plays after a click on a control, and works one that Tab has reached', async () => {
  await openFile('samples/disjoint-paths/edge.pmod');
  const view = await showRun();
  const arrow = (name) => view.getByLabel(`Draw ${name}_j as arrows`);
  for (const control of [arrow('c'), view.getByLabel('Changes only')]) {
    await control.click();
    for (const label of ['Pause', 'Play']) {
      await press('Space');
      await view.getByLabel(label, { exact: true }).waitFor();
    }
  }
  assert.equal(await arrow('c').getAttribute('aria-pressed'), 'true');
  assert.ok(await view.getByLabel('Changes only').isChecked());
  await arrow('c').click();
  await press('Tab', 'Space');
  await view.locator('.arrow-picker [aria-pressed=true]:focus').waitFor();
  await view.getByLabel('Play', { exact: true }).waitFor();
});

test('the status can be read whole, at any width', async () => {
  const view = await showModule(
    'endless',
    `module TokenRoundTheRing {
  states s0; objects t, u; arcs ring(6); cell 1: s0 t u
  s0 t ->min s0 (t) down repl; s0 u ->min s0 (u) down repl
}
module Other { states s0; cells 1 }`,
  );
  await shows(view, '.status', '6 cells · no halt in 100,000 steps');
  const page = await workbench();
  for (const width of [1000, 1500, 1700, 1440]) {
    await page.setViewportSize({ width, height: 900 });
    await page.waitForTimeout(500);
    await screenshot(`run-view-status-${width}`);
    const isWhole = (it) =>
      it.scrollWidth <= it.clientWidth && it.getBoundingClientRect().right <= innerWidth;
    assert.ok(await view.locator('.status').evaluate(isWhole), `at ${width}`);
  }
});

for (const [cells, arcs, step] of [
  [30, 'line(30)', 17],
  [400, 'grid(20, 20)', 27],
] as const) {
  test(`the table follows the activity among ${cells} cells`, async () => {
    const view = await showModule(`flood-${cells}`, flood(arcs));
    await enter(view, 'Go to step', `${step}`);
    await view.getByLabel('Step forward').focus();
    for (let at = step; at < step + 6; at++) {
      await view.locator(`.row[aria-current][data-step="${at}"]`).waitFor();
      await until(`activity in sight at step ${at}`, () => showsActivity(view));
      if (at < step + 5) await press('ArrowRight');
    }
    await screenshot(`run-view-${cells}`);

    await view.getByLabel('Changes only').check();
    await shows(view, '.headings', 'The cells that moved or got mail');
    await until('something in every row', () =>
      view.evaluate(() =>
        [...document.querySelectorAll('.row[data-step]')].every((row) => row.querySelector('.owner')),
      ),
    );
    const second = view.locator(`.row[data-step="${step + 4}"] .entry`).nth(1);
    const name = await second.locator('.owner').textContent();
    await second.locator('.owner').click();
    await shows(view, '.inspector dt', `${name} at ${step + 4}`);
    await screenshot(`run-view-${cells}-changes`);
  });
}

test('long names can be told apart', async () => {
  const names = ['amsterdam', 'antwerp'].flatMap((city) =>
    [1, 2, 3].map((rack) => `"core-router-${city}-rack-0${rack}"`),
  );
  const text = flood(`${names.join(' -> ')}; cells ${names.join(', ')}`).replace(
    'cell 1',
    `cell ${names[0]}`,
  );
  const view = await showModule(
    'routers',
    text.replaceAll('s0', 'waitingForNews').replaceAll('s1', 'waitingForNothing'),
  );
  await enter(view, 'Go to step', '2');
  await isAtStep(view, 2);
  const shown = await view
    .locator('.card .top > :first-child')
    .evaluateAll((all) =>
      all.map((it) => (it.scrollWidth > it.clientWidth + 1 ? 'cut off' : it.textContent)),
    );
  await screenshot('run-view-long-names');
  assert.equal(new Set(shown).size, 6, shown.join());
});

test("the paper's state diagram opens whole, and can be read", async () => {
  await openFile('samples/disjoint-paths/edge.pmod');
  const view = await showRun();
  await view.getByRole('tab', { name: 'States' }).click();
  await view.locator('.diagram .occupied').waitFor();
  await screenshot('run-view-states');
  const { isWhole, type } = await view.evaluate(() => {
    const surface = document.querySelector('.states-pane .surface');
    const label = document.querySelector('.diagram .rule');
    return {
      isWhole: surface.scrollHeight <= surface.clientHeight && surface.scrollWidth <= surface.clientWidth,
      type: label.getScreenCTM().a * parseFloat(getComputedStyle(label).fontSize),
    };
  });
  assert.ok(isWhole && type >= 10, `whole: ${isWhole}, in type of ${type} px`);
});

test('says where the loop of an endless counterexample starts', async () => {
  const view = await showModule(
    'loop',
    `module Lost {
  states s0; objects start, t
  go: s0 start ->min s0 (t) down repl
  walk: s0 t ->min s0 (t) both one
  arcs line(4); cell 1: s0 start
  pick step 2 cell 2: to 3; pick step 3 cell 3: to 2
  loop from step 1 to step 3
  eventually home: #t@4 == 1
}`,
  );
  await shows(view, '.status', 'loops from step 1');
  await shows(view, '.notice.error', "'home' fails");
  await view.getByLabel('Last step').click();
  await isAtStep(view, 3);
  await view.locator('.notice.info').getByRole('button', { name: 'step 1' }).click();
  await isAtStep(view, 1);
  const steps = (selector) =>
    view.locator(selector).evaluateAll((rows) => rows.map((row) => row.dataset.step));
  assert.deepEqual([await steps('.row.loop-start'), await steps('.row.looping')], [['1'], ['1', '2', '3']]);
  await screenshot('run-view-loop');
});

test("shows the salesman's terms, with each variable's value", async () => {
  await openFile('samples/terms/salesman.pmod');
  const view = await showRun();
  await entry(view, 3, 0).click();
  await isInspecting(view, 3);
  await shows(view, '.inspector .binding', / = /);
  assert.equal(await view.locator('.graph-pane').isVisible(), false);
  assert.ok(await entry(view, 3, 0).locator('.term.gained').first().isVisible());
  await screenshot('run-view-salesman');
});

test('shows terms on cards and in messages', async () => {
  await openFile('samples/terms/shortest-paths.pmod');
  const view = await showRun();
  await entry(view, 2, 1).click();
  await isInspecting(view, 2);
  await view.locator('.card .term').first().waitFor();
  await screenshot('run-view-terms');
});

test('a list 20,000 deep is cut short, and stays inside the view', async () => {
  const view = await showModule(
    'deep',
    `module Deep {
  states s0; objects l(), c(), n()
  grow: s0 l(X) n(Y 1) ->1 s0 l(c(X)) n(Y)
  cells 1; cell 1: s0 l() n(20000)
}`,
  );
  await shows(view, '.status', 'halts after 20,000 steps');
  await view.getByLabel('Last step').click();
  await isInspecting(view, 20_000);
  await shows(view, '.row[aria-current] .entry', 'l(c(c(c(c(c(…))))))');
  assert.ok(await view.locator('.inspector').evaluate((it) => it.scrollWidth <= it.clientWidth));
  await screenshot('run-view-deep');
});
