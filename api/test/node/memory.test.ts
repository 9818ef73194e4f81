import { expect, onTestFinished, test } from 'vitest';
import { heapMegabytes, threadCount } from '#api/node/memory';

test('under Electron, all threads fit into the one heap that they share', () => {
  expect([threadCount(1024, 16), heapMegabytes(1024, 16)]).toEqual([16, 2560]);
  process.versions.electron = '34.0.0';
  onTestFinished(() => void delete process.versions.electron);
  for (const budget of [1, 64, 1024, 8000]) {
    const threads = threadCount(budget, 64);
    expect(threads).toBeGreaterThan(0);
    expect(threads * heapMegabytes(budget, threads)).toBeLessThan(3500);
  }
  expect(threadCount(1024, 16)).toBe(3);
});
