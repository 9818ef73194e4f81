// Membranes and neurons in the run view, the debugger, the results and the Testing view.
import assert from 'node:assert/strict';
import { commands, window } from 'vscode';
import {
  clickCodeLens,
  openFile,
  press,
  runFromPalette,
  screenshot,
  setTheme,
  stoppedFrame,
  test,
  until,
  webview,
  workbench,
  writeFile,
} from '../support';
import {
  clickExport,
  evaluate,
  isAtStep,
  saveAs,
  showRun,
  shows,
  startDebugging,
  textOf,
} from '../support/run-view';

const names = (view) => view.locator('.book .name').allTextContents();

test('a result of the squares is debugged, and membranes vanish as they dissolve', async () => {
  const text = (await textOf('samples/membranes/squares.pmod')).replace(/\n\/\/ No search[^]*/, '');
  await openFile(
    await writeFile('books/squares.pmod', text.replace('a f', 'a f c^2').replace('grow: a', 'grow: a c')),
  );
  await clickCodeLens('Results');
  await (await webview('td button')).getByRole('button', { name: '9', exact: true }).click();
  await stoppedFrame();
  await commands.executeCommand('pmod.showRun');
  const view = await webview('.book .cell');
  assert.deepEqual(await names(view), ['env', '1', '2', '3', '4']);
  assert.equal(await view.getByRole('tab', { name: 'States' }).count(), 0);
  await screenshot('books-squares-start');

  await view.locator('.book .name', { hasText: '2' }).click();
  await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await isAtStep(view, 4);
  await shows(view, '.inspector .why-not', 'halve has priority');
  await until('membrane 3 to vanish', async () => (await names(view)).join() === 'env,1,2,4');
  await until('the debugger to follow', async () => (await evaluate('state@3')) === 'dissolved');
  await setTheme('light');
  await screenshot('books-squares-dissolved');
});

test('the adder is stepped in the debugger, and its figure has the trains', async () => {
  const { document } = await openFile(
    await writeFile('books/adder.pmod', await textOf('samples/neurons/adder.pmod')),
  );
  const view = await showRun();
  await startDebugging(document.uri);
  await shows(view, '.badge', 'Debugging');
  await window.showTextDocument(document, { viewColumn: 1 });
  for (const step of [1, 2, 3]) {
    await press('F10');
    await isAtStep(view, step);
  }
  await shows(view, '.book .applied', 'three');
  await screenshot('books-adder-dark');

  await view.getByRole('button', { name: 'Last step' }).click();
  const train = async () => (await view.locator('.book .train').last().textContent()) === 'y001001';
  await until('the sum', train);
  await setTheme('light');
  await screenshot('books-adder-light');
  await clickExport();
  await (await workbench()).locator('.quick-input-list').getByText('Trace as CSV').waitFor();
  await screenshot('books-export');
  assert.equal(await (await workbench()).locator('.quick-input-list').getByText('State diagram').count(), 0);
  await saveAs('Drawing in the run view as SVG', 'sum.svg', true);
  assert.equal((await textOf('books/sum.svg')).match(/class="train"/g).length, 3);
});

test('without a run view too, Export offers no state diagram of neurons', async () => {
  const text = 'module One { neuron 1: a; a -> λ }\nmodule Two { states s0; cells 1 }';
  const { document } = await openFile(await writeFile('books/one.pmod', text));
  const done = commands.executeCommand('pmod.export', document.uri, 'One');
  const list = (await workbench()).locator('.quick-input-list');
  await list.getByText('Rules as LaTeX').waitFor();
  assert.equal(await list.getByText('State diagram').count(), 0);
  await press('Escape');
  await done;
});

test('a check of neurons that fails opens at the neuron that breaks it', async () => {
  const text = `check Carry {
  pick n in 0..3
  input x: binary(n)
  neuron 1: a
    a -> a after 2
  neuron 2: a
    a^2 -> λ
  synapses x -> 2, 2 -> 1
  always few: #a < 2
}`;
  await openFile(await writeFile('books/carry.pmod', text));
  await clickCodeLens('Verify');
  await clickCodeLens('Debug Counterexample');
  await stoppedFrame();
  const view = await webview('.book .witness');
  await shows(view, '.book .cell:has(.witness) .name', '2');
  await shows(view, '.book .closed', 'closed until step 3');
  await screenshot('books-failure');
});

test("one of WebSnapse's files is imported, and runs", async () => {
  const neurons = [
    { id: 'n', type: 'regular', content: 1, rules: ['a\\to a;0'] },
    { id: 'y', type: 'output', content: '' },
  ];
  const synapses = [{ from: 'n', to: 'y', weight: 2 }];
  // The dialog starts in the folder of the open file.
  await openFile(await writeFile('books/once.json', JSON.stringify({ neurons, synapses })));
  await runFromPalette('pmod: Import from WebSnapse');
  await (await workbench()).locator('.quick-input-list').getByText('once.json').click();
  await until('the module', () => window.activeTextEditor?.document.getText().includes('n -> y weight 2'));
  const view = await showRun();
  await view.getByRole('button', { name: 'Last step' }).click();
  await shows(view, '.book .train .spike', '2');
});
