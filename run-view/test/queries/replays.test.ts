import { expect, onTestFinished, test, vi } from 'vitest';
import { ALL, browse, frameAt, paperExample } from './support';

test('where every replay is slow, the table comes in pieces, and no step is replayed twice', async () => {
  const module = await paperExample();
  const query = { table: ALL, rows: { start: 0, end: 20 }, columns: { start: 0, end: 6 } };
  const [whole, browser] = [browse(module).window(query), browse(module)];
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 40));
  onTestFinished(() => clock.mockRestore());

  const pieces = [browser.window({ ...query, leastRows: 1 })];
  while (pieces.at(-1).isPartial)
    pieces.push(browser.window({ ...query, leastRows: pieces.at(-1).rows.length + 1 }));
  expect(pieces.length).toBeGreaterThan(2);
  expect(pieces.at(-1)).toEqual(whole);
  const { work } = browser.machine;
  expect([browser.window(query), browser.machine.work]).toEqual([whole, work]);
  expect(frameAt(browser, 3, { cell: '2' })).toEqual(frameAt(browse(module), 3, { cell: '2' }));
});
