import { expect, test } from 'vitest';
import { loadText } from '#api/load-text';
import { run } from '#api/run/run';

const RULES = 'ruleset R { states s0, s1; objects a; s0 a ->min s1 (a) down repl }';
const using = (path) => `import "${path}"\nmodule M uses R { arcs from "net.csv"; cell x: s0 a }`;

test.each([
  [undefined, 'lib/rules.pmod', ['lib/rules.pmod', 'net.csv']],
  ['week 1/main.pmod', '../rules.pmod', ['rules.pmod', 'week 1/net.csv']],
  ['main.pmod', '../../rules.pmod', ['../../rules.pmod', 'net.csv']],
  ['/course/main.pmod', 'rules.pmod', ['/course/rules.pmod', '/course/net.csv']],
])('a text named %s reads %s through the function that it is given', async (name, path, expected) => {
  const asked = [];
  const read = async (file) => (asked.push(file), file.endsWith('.csv') ? Buffer.from('x,y\ny,z') : RULES);
  const file = await loadText(using(path), { name, read });
  expect([asked, file.modules, (await run(file)).steps]).toEqual([expected, ['M'], 3]);
});

test('a text reads nothing from the disk, and its errors keep it from running', async () => {
  const file = await loadText(using('samples/broadcast.pmod'), { name: 'mine.pmod' });
  expect(file.diagnostics[0]).toMatchObject({ file: 'mine.pmod', line: 1, code: 'unknown-file' });
  await expect(run(file)).rejects.toMatchObject({ diagnostics: file.diagnostics });
});

test('the diagnostics have the warnings too', async () => {
  const file = await loadText('module M { states s; objects a, b; s a ->min s b; cells 1 }');
  expect(file.diagnostics.map(({ code }) => code)).toContain('nothing-applies');
});

test('a wrong call is told apart from a wrong file', async () => {
  await expect(loadText(5)).rejects.toThrow(TypeError);
  await expect(loadText('', { reed() {} })).rejects.toThrow("Did you mean 'read'?");
});
