import { describe, expect, it } from 'vitest';
import { edited, eventually, ownEditor, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const ruleSet = (rules) => `ruleset R {\n  states s0, s1\n  objects a, k\n${rules}\n}\n`;

describe('code actions', () => {
  const actionsOf = (document, only) =>
    document.ask('codeAction', {
      range: { start: document.position, end: document.position },
      context: { diagnostics: [], only },
    });

  it.each([
    ["an error's", 's0 a‸k ->min s1', /a k/, 's0 a k ->min s1'],
    ["a warning's", 's0 a ->min s1\ns0 a‸ k ->min s0', /^Move/, 's0 a k ->min s0\ns0 a ->min s1'],
    ['all pasted characters at once', 's‸₀ a ->min s₁', /^Mend all 2/, 's0 a ->min s1'],
  ])('mend %s', async (_, rules, title, expected) => {
    const document = editor.open(ruleSet(rules));
    const { edit } = (await actionsOf(document)).find((action) => title.test(action.title));
    const after = edited(document.text, edit.changes[document.uri]);
    expect(after.replaceAll('s_', 's')).toBe(ruleSet(expected));
    document.change(after);
    expect((await document.diagnostics()).filter(({ severity }) => severity < 3)).toEqual([]);
  });

  it.each([
    ['s0 a ->min s‸2', "Declare the state 's2'"],
    ["s0 a‸' ->min s1", "Declare the object 'a''"],
    ['objects token; s0 to‸kn ->min s1', "Change to 'token'"],
  ])('prefer, for %s, the first: %s', async (rules, title) => {
    const actions = await actionsOf(editor.open(ruleSet(rules)));
    expect(actions.map(({ isPreferred }) => isPreferred)).toEqual([true, false]);
    expect(actions[0].title).toBe(title);
  });

  it('are only those of the place and the kind asked for', async () => {
    expect(await actionsOf(editor.open(ruleSet('s0 ak ->min ‸s1')))).toEqual([]);
    expect(await actionsOf(editor.open(ruleSet('s0 a‸k ->min s1')), ['refactor'])).toEqual([]);
  });
});

describe('formatting', () => {
  const options = { tabSize: 4, insertSpaces: false };
  const UNTIDY = ruleSet('s0 a k->min s1 // one \n\ts1 a ->min  s0');

  it('edits only the gaps, as pmod format would', async () => {
    const document = editor.open(UNTIDY);
    const edits = await document.ask('formatting', { options });
    expect(edited(UNTIDY, edits)).toBe(ruleSet('  s0 a k ->min s1 // one\n  s1 a   ->min s0'));
    expect(
      edits
        .map(({ range }) => document.textOf(range))
        .join('')
        .trim(),
    ).toBe('');
  });

  it('keeps to the lines of a range', async () => {
    const range = { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } };
    const edits = await editor.open(UNTIDY).ask('rangeFormatting', { options, range });
    expect(edited(UNTIDY, edits)).toBe(ruleSet('  s0 a k ->min s1 // one \n\ts1 a ->min  s0'));
  });

  it('leaves a text with a syntax error alone, and says why: when asked, and at the first save', async () => {
    const own = await ownEditor();
    const [saved, asked] = ['saved', 'asked'].map((name) =>
      own.open(ruleSet('s0  a -> s1'), `untitled:${name}`),
    );
    const told = (name) => `${name} was not formatted: first mend the syntax error at line 4.`;
    for (const expected of [
      ['saved', 'asked'],
      ['saved', 'asked', 'asked'],
    ]) {
      expect(await saved.ask('formatting', { options })).toEqual([]);
      own.notify('textDocument/didSave', { textDocument: { uri: saved.uri } });
      await asked.ask('formatting', { options });
      await eventually(() => expect(own.messages).toEqual(expected.map(told)));
    }
  });
});

it('one fix declares all the cells of a module that forgot them', async () => {
  const document = editor.open('module M {\n  states s\n  arcs 1 -> 2 -> 3\n  cell 1: s\n}\n');
  const errors = (await document.diagnostics()).filter(({ severity }) => severity === 1);
  expect(errors).toHaveLength(1);
  const [{ edit }] = await document.ask('codeAction', { range: errors[0].range, context: {} });
  document.change(edited(document.text, edit.changes[document.uri]));
  expect(document.text).toMatch(/cells 1(\.\.|, 2, )3\n/);
  expect(await document.codes()).not.toContain('unknown-cell');
});
