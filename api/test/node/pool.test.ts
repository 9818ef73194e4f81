import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Pool } from '#api/node/pool';
import { folderWith } from '../../../cli/test/support/pmod';

/** A pool whose threads answer a search of no cases, and do `misdeed` with any other. */
function workersThat(misdeed) {
  const script = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ task }) => {
      if (task.cases.length > 0) { ${misdeed} }
      parentPort.postMessage({ result: 'answer' });
    });`;
  const pool = new Pool(1, { maxBytes: 0 }, join(folderWith({ 'thread.cjs': script }), 'thread.cjs'));
  onTestFinished(() => pool.close());
  const { run } = pool.workersFor({});
  return (cases, signal = new AbortController().signal) => run({ kind: 'search', cases }, signal);
}

test.each([
  ['throw new Error("Out of order.")', 'A verification thread crashed: Out of order.'],
  ['process.exit(7)', 'A verification thread crashed: it ended with exit code 7.'],
])('a thread that does %s is reported and replaced', async (misdeed, message) => {
  const search = workersThat(misdeed);
  await expect(search([{}])).rejects.toThrow(message);
  expect(await search([])).toBe('answer');
});

test('a thread that gets no more memory leaves its cases undecided', async () => {
  expect(await workersThat('new ArrayBuffer(2 ** 52)')([{}])).toMatchObject({ cleared: 0, limit: 'memory' });
});

test('a thread that does not heed a stop is cut off', async () => {
  expect(await workersThat('for (;;);')([{}], AbortSignal.abort())).toMatchObject({
    cleared: 0,
    limit: 'interrupted',
  });
});
