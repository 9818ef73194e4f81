import { commands } from 'vscode';
import {
  clickGutter,
  hoverText,
  openFile,
  pick,
  press,
  runFromPalette,
  screenshot,
  test,
  until,
  workbench,
  writeFile,
} from '../support';
import { frame, row, standsOn, variable } from '../support/debug-view';

const WAVE = `module Wave {
  states s0, s1
  objects go, m_j, p_j
  start: s0 go  ->min     s1     (m_i) both repl
  join:  s0 m_j ->min.min s1 p_j (m_i) both repl
  eat:   s1 m_j ->min     s1
  arcs complete(3)
  cell 1: s0 go
  asynchronous
  crashes up to 1
}
`;

async function runTo(file, ...lines) {
  const editor = await openFile(file);
  // The lens pushes the lines down as it comes.
  await (await workbench()).locator('.codelens-decoration a:visible').first().waitFor();
  for (const line of lines) await clickGutter(editor, line);
  await press('F5');
  return editor;
}

/** A click is lost if the tree is being filled after a stop, so it is made again. */
async function setOpen(isOpen, ...rows) {
  for (const text of rows)
    await until(`${text} to open or close`, async () => {
      const found = await variable(text);
      const isDone = async () => (await found.getAttribute('aria-expanded')) === String(isOpen);
      if (!(await isDone())) await found.click();
      await found.page().waitForTimeout(300);
      return isDone();
    });
}

const expand = (...rows) => setOpen(true, ...rows);

async function goToOriginOf(text) {
  await (await variable(text)).click({ button: 'right' });
  await (await workbench()).getByRole('menuitem', { name: 'Go to Where This Object Came From' }).hover();
  await press('Enter');
}

async function printed(text) {
  await commands.executeCommand('workbench.panel.repl.view.focus');
  await row('.repl', text);
}

async function tick(label) {
  await (await row('.quick-input-widget', label)).click();
}

test('the squares generator is steered, and says which rule has priority', async () => {
  const editor = await runTo('samples/membranes/squares.pmod', 'stop:', 'halve:');
  await standsOn('stop:', /#a=1/);
  await runFromPalette('Pick Another Instance');
  await pick('grow');
  await frame('σ3 · grow');
  await expand(/σ1/, /σ2/);
  await variable(/σ3 =\s*a f/);
  await screenshot('debug-membranes');

  await press('F5');
  await standsOn('stop:', /#a=1/);
  await press('F5');
  await standsOn('halve:', /#f=4/);
  await setOpen(false, 'Membranes');
  await expand(/^\s*Why not/);
  await variable(/last =\s*rule halve has priority/);
  await (await hoverText(editor, 'last: f', 8)).getByText('rule halve has priority').waitFor();
  await screenshot('debug-membranes-priority');
  await press('Escape');
  await expand('This cell', 'multiset');
  await goToOriginOf(/^\s*f =/);
  await frame('σ3 · double');
  await printed('and came up as σ3 dissolved in step 2.');
  await screenshot('debug-membranes-origin');
});

test('the adder stops at its carry, and ends with the sum', async () => {
  await runTo('samples/neurons/adder.pmod', 'three:');
  await standsOn('three:', /#a=3/);
  await expand('Why not');
  await variable(/two =\s*does not fit 3 spikes/);
  await press('F10');
  await frame('after 3 steps');
  await variable(/σ y =\s*train: 0 0 1/);
  await screenshot('debug-neurons');
  await press('F5');
  await frame('halted after 6 steps');
  await printed('Result: 18');
});

test('a delayed run stops at a delivery, and takes another one and a crash', async () => {
  await runTo(await writeFile('debug/wave.pmod', WAVE), 'asynchronous');
  await frame('deliver · σ1 → σ2, σ1 → σ3');
  await expand('In transit');
  await variable(/σ1 → σ3 =\s*arrives now/);
  await runFromPalette('Pick Another Instance');
  await tick('σ1 → σ3');
  await screenshot('debug-delivery-pick');
  await press('Enter');
  await variable(/σ1 → σ3 =\s*m₁/);
  await press('F11');
  await frame('σ2 · join · j=1');

  await runFromPalette('Pick Another Instance');
  await tick('σ3');
  await press('Enter');
  await frame('σ2 · join · j=1 · crashes');
  await press('F10');
  await frame('deliver · σ1 → σ3, σ2 → σ3');
  await variable(/σ2 =\s*s₀ m₁ · crashed/);
  await screenshot('debug-delivery');
});
