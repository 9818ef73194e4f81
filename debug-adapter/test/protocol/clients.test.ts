import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../cli/test/support/pmod';
import { Client, EDGE, atEntry, fileWith, launched, lineOf, valuesOf } from '../support/client';
import { COUNTING, RELAY, moduleFile } from '../support/modules';

/** The names of the events that the client gets from now on. */
function eventsOf(client) {
  const names = [];
  const emit = client.emit.bind(client);
  client.emit = (name, event) => (names.push(name), emit(name, event));
  return names;
}

describe('a completion', () => {
  it.each([
    ['columns from 1', {}, 1, 1],
    ['columns from 0', { columnsStartAt1: false }, 0, 0],
    ['nvim-dap', { clientID: 'neovim' }, 1, 0],
    ['VS Code', { clientID: 'vscode' }, 1, 0],
  ])(
    'takes the place of the word that is typed, for %s',
    async (_, capabilities, firstColumn, firstStart) => {
      const client = await atEntry(EDGE, {}, capabilities);
      const completed = async (text, rest = '') => {
        const request = { text: text + rest, column: text.length + firstColumn };
        const [{ label, start, length }] = (await client.ask('completions', request)).targets;
        return (
          request.text.slice(0, start - firstStart) + label + request.text.slice(start - firstStart + length)
        );
      };
      expect(await completed('rule 9.')).toBe('rule 9.1');
      expect(await completed('whe')).toBe('where');
      expect(await completed('1 + cellc', ' > 2')).toBe('1 + cellCount > 2');
    },
  );
});

it("shows an edit to a client that does not know 'invalidated', by stopping again", async () => {
  const client = await atEntry(
    moduleFile(COUNTING),
    { customEvents: false },
    { supportsInvalidatedEvent: false },
  );
  const events = eventsOf(client);
  await client.go('evaluate', { expression: 'set state = s1', context: 'repl' });
  expect(await client.top()).toBe('σ1 · never');
  expect(events).toEqual(['continued', 'stopped']);
});

it.each([
  [undefined, []],
  [true, ['pmod/refused', 'pmod/files', 'pmod/stale', 'pmod/position', 'pmod/position']],
])('sends custom events only on request (customEvents: %s)', async (customEvents, expected) => {
  const client = new Client();
  const events = eventsOf(client);
  await client.ask('initialize', { supportsInvalidatedEvent: true });
  await expect(client.ask('launch', { program: fileWith('module'), customEvents })).rejects.toThrow(
    'Cannot run',
  );
  await client.ask('launch', { program: moduleFile(RELAY), customEvents });
  await client.go('configurationDone');
  await client.value('set #a@1 = 1');
  await client.top();
  expect(events.filter((name) => name.startsWith('pmod/'))).toEqual(expected);
});

it('says on a restart that the run goes on', async () => {
  const client = await atEntry(moduleFile(RELAY), { customEvents: false });
  const events = eventsOf(client);
  await client.go('restart');
  expect(events).toEqual(['continued', 'stopped']);
});

it('tells VS Code of a restart that is refused without failing it, and keeps the run', async () => {
  const client = await atEntry(moduleFile(RELAY), {}, { clientID: 'vscode' });
  const alerts = [];
  client.on('output', ({ body }) => body.category === 'important' && alerts.push(body.output));
  writeFileSync(client.program, 'module');
  await client.ask('restart');
  expect([alerts, await client.value('#a')]).toEqual([[expect.stringContaining('Cannot run')], '1']);
});

it("knows a file by any of its paths, and answers with the client's own", async () => {
  const folder = folderWith({
    'main.pmod': 'import "real/r.pmod"\nmodule M uses R { cells 1, 2 }',
    'real/r.pmod': 'ruleset R {\n  states s0, s1\n  go: s0 ->min s1\n}',
  });
  symlinkSync(join(folder, 'real'), join(folder, 'link'), 'junction');
  const [real, linked] = ['real', 'link'].map((name) => join(folder, name, 'r.pmod'));
  const client = await launched(join(folder, 'main.pmod'));
  expect(await client.breakAt([{ at: 'go:' }], linked)).toMatchObject([
    { verified: true, source: { path: linked } },
  ]);
  expect((await client.go('configurationDone')).reason).toBe('breakpoint');
  expect((await client.frames())[0].source.path).toBe(linked);
  const hover = { context: 'hover', expression: 's0', source: { path: linked }, line: 3 };
  expect((await client.ask('evaluate', hover)).result).toBe('go in σ1: 1 of 1 instance applicable');
  expect((await client.ask('pmod/inlineValue', { uri: linked })).text).toBe('σ1');
  await client.breakAt([], real);
  expect((await client.go('continue')).text).toBe('Halted after 1 step.');
});

it('takes null for an argument that is left out', async () => {
  const client = await atEntry(moduleFile(RELAY), { seed: null, module: null, overlays: null });
  const breakpoints = [
    { line: lineOf(client.program, 'pass:'), column: null, condition: null, hitCondition: null },
  ];
  await client.ask('setBreakpoints', { source: { path: client.program }, breakpoints });
  expect((await client.go('continue')).reason).toBe('breakpoint');
});

it('pages named variables too, and has no exception to tell of at a plain stop', async () => {
  const client = await atEntry(moduleFile(RELAY));
  const page = await client.children(await client.find('This cell'), { start: 1, count: 1 });
  expect(valuesOf(page)).toEqual({ multiset: 'a' });
  await expect(client.ask('exceptionInfo', { threadId: 1 })).rejects.toThrow('not stopped at an exception');
});
