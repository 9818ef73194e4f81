// The samples of each kind of system.
import { expect, test } from 'vitest';
import { exported, open, soon } from './support';

test.each([
  ['search-fails', 'WithDelays: fails', '7', 'packets in transit'],
  ['agreement-fails', 'TooFewRounds: fails', '3', '2 cells crashed'],
])('%s opens at the picture of its delays or crashes', async (sample, verdict, last, caption) => {
  const { view, press, findings, step } = await open(exported(`samples/distributed/${sample}.pmod`));
  await press('Verify');
  await soon(findings).toMatch(verdict);
  await soon(step).toBe(last);
  await soon(() => view.locator('body').innerText()).toMatch(caption);
});

test('an edit takes the counterexample away, also if the file has no run of its own', async () => {
  const { view, press, step, append } = await open(exported('samples/distributed/search-fails.pmod'));
  const shown = () => view.locator('body').innerText();
  await press('Verify');
  await soon(step).toBe('7');
  await append('asynchronous', ' ');
  await soon(shown).toMatch('no module to run');
  expect(await shown()).not.toMatch(/fails|Counterexample/);
});

test('membranes run to a marked rule, and list their results', async () => {
  const { page, view, line, press, findings, step } = await open(exported('samples/membranes/squares.pmod'));
  await line('emit:').click();
  await page.keyboard.press('F9');
  await view.getByRole('button', { name: 'On to a marked rule' }).press(']');
  await soon(step).toBe('3');
  await press('Results');
  await soon(findings).toMatch(/\b1 .*\n4 .*\n9 .*\n16 /);
});

test('neurons are verified, and Cancel keeps the results that a generator has had so far', async () => {
  const { status, press, findings } = await open(exported('samples/neurons/above-one.pmod'));
  await soon(status).toMatch('3 neurons · halts after 6 steps');
  await press('Verify');
  await soon(findings).toMatch('AboveOne: holds');
  await press('Results');
  await soon(findings).toMatch(/\d{3} configurations/);
  await press('Cancel');
  await soon(findings).toMatch(/Cancelled[^]*\n2 .*\n3 .*\n4 [^]*Interrupted/);
});
