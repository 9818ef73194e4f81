import { describe, expect, it } from 'vitest';
import { edited, eventually, newEditor, ownEditor, sharedEditor } from '../support/editor';

const RULES =
  'module M {\n  states s\n  // *not* [bold] `code`\n  objects a, n_j\n  1: s n_j ->min s a\n  cells 1\n}';
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

describe('a client that declares next to nothing', () => {
  const editor = sharedEditor({
    capabilities: {
      workspace: { applyEdit: true },
      textDocument: { hover: { contentFormat: ['plaintext'] } },
    },
  });

  it('gets hovers as plain text, with what the user wrote intact', async () => {
    expect((await editor.open(RULES.replace('s a\n', 's ‸a\n')).ask('hover')).contents).toEqual({
      kind: 'plaintext',
      value: 'objects a\n\n*not* [bold] `code`\n\nMade by: 1',
    });
    const { main } = editor.workspace({ 'main.pmod': RULES.replace('1:', '‸1:') });
    const { value } = (await main.ask('hover')).contents;
    expect(value).toMatch(/^s nⱼ →min s a\n\nA cell in s consumes nⱼ/);
    expect(value).not.toMatch(/[*#\\[]|---|Show all/);
  });

  it('gets plain documentation, no snippets and only the first kinds in completion', async () => {
    const { items } = await editor.open('module M { states s; always p: ‸ }').ask('completion');
    const all = items.find(({ label }) => label === 'all');
    expect(all.documentation).toBe(
      'all j: E holds if E does for every cell j, and all r(X): E if it does for every term that matches.',
    );
    expect(all.textEdit.newText).toBe('all');
    expect(items.filter(({ kind }) => kind > 18)).toEqual([]);
  });

  it('gets parameters by name', async () => {
    const { signatures } = await editor.open('module M { arcs grid(‸ }').ask('signatureHelp');
    const [{ label, parameters, documentation }] = signatures;
    expect(`grid(${parameters.map((parameter) => parameter.label).join(', ')})`).toBe(label);
    expect(documentation).toBeTypeOf('string');
  });

  it('gets a flat list of symbols', async () => {
    const document = editor.open(RULES);
    const symbols = await document.ask('documentSymbol');
    expect(symbols.map(({ name, containerName }) => `${containerName ?? ''}/${name}`).join(' ')).toBe(
      '/M M/objects objects/a objects/n_j M/s s/1',
    );
    expect(symbols[0].location.uri).toBe(document.uri);
  });

  it('gets diagnostics without tags or related places', async () => {
    const found = await editor
      .open('ruleset R { states s; objects a, b\ns a ->max s\ns a ->min s }')
      .diagnostics();
    expect(found.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['unused-declaration', 'shadowed-rule']),
    );
    expect(found.filter(({ tags, relatedInformation }) => tags ?? relatedInformation)).toEqual([]);
  });

  it('gets fixes as commands that work', async () => {
    const document = editor.open('ruleset R { states s; objects token; s tokn ->min s }');
    const [{ command, arguments: args }] = await document.ask('codeAction', { range: WHOLE, context: {} });
    expect(editor.capabilities.executeCommandProvider.commands).toContain(command);
    await editor.request('workspace/executeCommand', { command, arguments: args });
    const [{ method, params }] = editor.asked;
    expect(method).toBe('workspace/applyEdit');
    expect(edited(document.text, params.edit.changes[document.uri])).toContain('s token ->min');
  });

  it('is offered no options that it did not ask for', () => {
    expect(editor.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
  });

  it.each(['\n', '\r\n'])("takes a character past a line's end (%j) for that end", async (lineBreak) => {
    const document = editor.open(['module M {', 'states idle', 'objects a', 'cells 1 }'].join(lineBreak));
    const [{ range }] = await document.ask('definition', { position: { line: 1, character: 500 } });
    expect(document.textOf(range)).toBe('idle');
  });
});

it('registers a file watcher with a client that can watch', async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const editor = await ownEditor({ capabilities });
  await eventually(() => expect(editor.asked).toHaveLength(1));
  expect(editor.asked[0].params.registrations).toMatchObject([
    {
      method: 'workspace/didChangeWatchedFiles',
      registerOptions: { watchers: [{ globPattern: expect.stringContaining('pmod') }] },
    },
  ]);
});

it('serves only between initialize and shutdown', async () => {
  const editor = newEditor();
  editor.spawn();
  const early = editor.open('ruleset Early {}');
  await expect(early.ask('hover')).rejects.toMatchObject({ code: -32002 });
  await expect(editor.request('shutdown')).rejects.toMatchObject({ code: -32002 });
  await editor.start();
  expect(await editor.request('workspace/symbol', { query: '' })).toEqual([]);
  await expect(editor.request('initialize', { capabilities: {} })).rejects.toMatchObject({ code: -32600 });
  await editor.request('shutdown');
  await expect(early.ask('hover')).rejects.toMatchObject({ code: -32600 });
});
