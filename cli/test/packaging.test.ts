import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { check, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { ROOT } from './support/pmod';

test('the extension holds every file that its manifest names, and no source, test, map or library', async () => {
  const held = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  const { contributes, main, icon } = JSON.parse(readFileSync('package.json', 'utf8'));
  const named = JSON.stringify([contributes, main, icon]).match(/(dist|grammars|extension)\/[\w./-]+/g);
  expect(named.length).toBeGreaterThan(10);
  expect(held).toEqual(
    expect.arrayContaining([...named, 'dist/pmod.cjs', 'dist/page.html', 'samples/first.pmod']),
  );
  expect(held.filter((file) => /\.(c?ts|map)$|node_modules|^\.|library\.cjs/.test(file))).toEqual([]);
});

test('the lint accepts a file that was checked out with CRLF', async () => {
  const filepath = join(ROOT, 'cli/src/main.ts');
  const text = readFileSync(filepath, 'utf8').replace(/\r?\n/g, '\r\n');
  expect(await check(text, { ...(await resolveConfig(filepath)), filepath })).toBe(true);
});
