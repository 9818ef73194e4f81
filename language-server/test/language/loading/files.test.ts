import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { errorsOf } from '#language-server/language/loading/load';
import { loadFile, toPath, toUri } from '#language/node';

const folder = mkdtempSync(join(tmpdir(), 'pmod é #'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const base = write('base.pmod', '\ufeffruleset Base { states s0 }');
const main = write('main.pmod', 'import "base.pmod"\nmodule M uses Base {}');
mkdirSync(join(folder, 'folder.pmod'));
truncateSync(write('huge.pmod', ''), LIMITS.sourceBytes + 1);

test('a path and its URI load the same file', async () => {
  for (const loaded of [await loadFile(main), await loadFile(pathToFileURL(main).href)]) {
    expect(errorsOf(loaded)).toEqual([]);
    expect([...loaded.sources.keys()].map(toPath)).toEqual([main, base].map((path) => toPath(toUri(path))));
  }
});

test('unsaved text takes the place of a file', async () => {
  const overlays = [{ uri: pathToFileURL(base).href, text: 'ruleset Base { states unsaved }' }];
  expect((await loadFile(main, { overlays })).modules[0].ruleSet.states).toEqual(['unsaved']);
});

test('an untitled file can import by an absolute path only', async () => {
  const text = `import ${JSON.stringify(base)}\nimport "base.pmod"\nmodule M uses Base {}`;
  const loaded = await loadFile('untitled:Untitled-1', { overlays: [{ uri: 'untitled:Untitled-1', text }] });
  expect(loaded.modules[0].ruleSet.name).toBe('Base');
  expect(errorsOf(loaded)).toMatchObject([{ message: expect.stringContaining('until it is saved') }]);
});

test.each([
  ['maim.pmod', "there is no such file. Did you mean 'main.pmod'?"],
  ['main.pmod/inner.pmod', 'there is no such file.'],
  ['folder.pmod', 'it is a folder, not a file.'],
  ['huge.pmod', 'it is larger than 32 MB.'],
])('%s cannot be read: %s', async (name, reason) => {
  const error = await loadFile(join(folder, name)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toBe(`Cannot read '${join(folder, name)}': ${reason}`);
});

test.each(['folder.pmod', 'huge.pmod', 'a\\u0000b', ''])(
  'an import of "%s" is an error in its file',
  async (path) => {
    const loaded = await loadFile(write('importer.pmod', `import "${path}"`));
    expect(errorsOf(loaded)).toMatchObject([{ code: 'unreadable-file' }]);
  },
);
