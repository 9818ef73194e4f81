import { describe, expect, it } from 'vitest';
import { edited, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const TEXT = `module M {
  states s1, s2, s3
  objects a, b, a(), x(), l(), r()(), m_j(), q()
  1: s1 x(X Y) ->1 s2 l(X) r(Y)(a) a b | !q(Z X)
  2: s2 l(X) ->+ s3 a(X 1) (m_i(X)) both repl | r(Y)(_) (X <= Y) !(m_k(W) (W < X))
  3: s3 a{1} ->+ s3 a{b}
  cells 1..2
  arcs 1 -> 2
  cell 1: s1 x(a b)
  finally done: #a(_)@1 <= 1
}`;
const SHAPES = ['a', 'b', 'a()', 'x()', 'l()', 'r()()', 'm_j()', 'q()'];

function at(needle, text = TEXT) {
  expect(text).toContain(needle.replace('‸', ''));
  return editor.open(text.replace(needle.replace('‸', ''), () => needle));
}
const linesAt = async (...args) =>
  (await at(...args).ask('hover')).contents.value
    .replace(/\[([^\]]*)\]\([^)]*\)|[*\\]/g, '$1')
    .split(/ *\n+/);
const inModule = (line) => editor.open(TEXT.replace('  cells', `  ${line}\n  cells`));

describe('the hover of a rule with terms', () => {
  it("lists its matches in the module's contents, with each variable's value", async () => {
    const lines = await linesAt('‸1: s1');
    const start = lines.findIndex((line) => line.startsWith('4 matches in σ1 of M, at the start'));
    expect(lines[start - 2]).toMatch(/^Applied once in the run of M/);
    expect(lines.slice(start + 1).sort()).toEqual([
      'X=(a b), Y=λ',
      'X=(a), Y=(b)',
      'X=(b), Y=(a)',
      'X=λ, Y=(a b)',
    ]);
  });

  it('finds the matches of a later rule in the run', async () => {
    const text =
      'module M { states s, t; objects a(), b()\ns a(X) ->1 t b(X 2)\n7: t b(X 1) ->1 t a(X)\ncells 1; cell 1: s a(5) b(1) }';
    expect((await linesAt('‸7:', text)).slice(-3)).toEqual([
      '2 matches in σ1 of M, in step 2 · Show all · Another cell…',
      'X=0',
      'X=6',
    ]);
  });

  it('says so when nothing matches, and when the module has an error', async () => {
    expect((await linesAt('‸1: s1', TEXT.replace('s1 x(a b)', 's1'))).at(-1)).toBe(
      'No match in the initial contents of M.',
    );
    expect((await linesAt('‸1: s1', TEXT.replace('s1 x(a b)', 's1 z'))).at(-1)).toMatch(
      /once M has no errors/,
    );
  });

  it('gives up on a rule with very many ways to match, and does not blame the run', async () => {
    const text =
      'module M { states s; objects x(); 7: s x(X Y) ->1 s | (X == Y 1); cells 1; cell 1: s x(1000000000000000) }';
    expect((await linesAt('‸7:', text)).slice(-2)).toEqual([
      'Not applied in the start of the run of M, up to somewhere in step 1.',
      'There are too many ways to match for a hover to search.',
    ]);
  });

  it('words comparisons, groups and braces', async () => {
    expect((await linesAt('‸2: s2'))[1]).toContain(
      'again and again while anything matches, if it also holds r(Y)(_), has no match for (mₖ(W) (W ⊂ X)) and finds that X ⊆ Y.',
    );
    expect((await linesAt('‸3: s3'))[1]).toContain('changes a{1} to a{b} in place');
  });

  it('opens all matches as a list', async () => {
    const { text } = await at('‸1: s1').ask('pmod/instances');
    expect(text).toContain('// 4 matches');
    expect(text).toMatch(/^s1 x\(a b\) ->1 s2 l\(a\) r\(b\)\(a\) .*\/\/ X=\(a\), Y=\(b\)$/m);
  });
});

it.each([
  ['x(‸X Y)', 'stands for a multiset'],
  ['q(‸Z', 'belongs to its inhibitor'],
  ['m_‸k', 'belongs to its inhibitor'],
  ['r(Y)(‸_)', 'a variable of its own'],
  ['X ‸<= Y', 'included in'],
  ['a(X ‸1)', '1 unit.'],
  ['s3 ‸a(X', 'objects a() ``` Made by: 2 Worked on by: 3'],
  ['x(a ‸b)', 'Made by: 1 In a part in: 3'],
  ['arcs ‸1', 'with x(a b)'],
])('the hover at %s', async (needle, expected) => {
  expect((await linesAt(needle)).join(' ')).toContain(expected);
});

describe('completion', () => {
  it.each([
    ['s1 ‸', expect.arrayContaining([...SHAPES, '->1', '->+'])],
    ['s1 x(K) l(‸', ['K', '_', ...SHAPES]],
    ['s1 x(K L) ->1 s1 l(a(‸))', ['K', 'L', ...SHAPES]],
    ['s1 x(K) l{‸}', ['K', ...SHAPES]],
    ['s1 x(K) ->1 s1 | (K <= ‸)', ['K', ...SHAPES]],
    ['s1 x(K) ->1 s1 (l(K)) ‸', ['both', 'down', 'up']],
    ['s1 x(K) ->+ ‸', ['s1', 's2', 's3']],
    ['s1 x(m_‸', ['j', 'i', '1', '2']],
    ['cell 2: s1 x(‸)', SHAPES],
    ['objects z(‸)', []],
    ['always p: #x(‸', ['_', ...SHAPES]],
    ['pick step 1 cell 1: ‸', ['X', 'Y', 'to']],
  ])('offers what can stand in %j', async (line, expected) => {
    expect((await inModule(line).ask('completion')).items.map(({ label }) => label)).toEqual(expected);
  });

  it('puts the cursor into each part, and leaves parts that are there', async () => {
    const inserted = async (line, wanted) =>
      (await inModule(line).ask('completion')).items.find(({ label }) => label === wanted).textEdit.newText;
    expect(await inserted('s1 ‸', 'm_j()')).toBe('m_${1:j}($2)');
    expect(await inserted('s1 y‸(X)', 'x()')).toBe('x');
  });

  it('does not spring up at an anonymous variable', async () => {
    const context = { triggerKind: 2, triggerCharacter: '_' };
    expect((await inModule('s1 x(_‸)').ask('completion', { context })).items).toEqual([]);
  });
});

describe('rename', () => {
  async function renamed(needle, newName, text) {
    const document = at(needle, text);
    return edited(document.text, (await document.ask('rename', { newName })).changes[document.uri]);
  }

  it('changes a variable in its own rule', async () => {
    expect(await renamed('x(‸X Y)', 'Head')).toBe(
      TEXT.replace('x(X Y) ->1 s2 l(X)', 'x(Head Y) ->1 s2 l(Head)').replace('Z X', 'Z Head'),
    );
  });

  it('changes one shape of a name, at any depth, and may give it the name of another shape', async () => {
    editor.answer = 'Rename';
    expect(await renamed('b, ‸a()', 'b')).toBe(TEXT.replace(/\ba([({])/g, 'b$1'));
    expect(await renamed('objects ‸a', 'x')).toBe(TEXT.replace(/\ba\b(?![({])/g, 'x'));
  });

  it.each([
    ['x(‸X Y)', 'head', 'starts with a capital'],
    ['x(‸X Y)', 'Y', 'already has a meaning'],
    ['x(‸X Y)', 'Z', 'already has a meaning'],
    ['m_‸k', 'W', 'already has a meaning'],
    ['objects ‸a', 'X', 'already taken'],
    ['b, ‸a()', 'x', 'already taken'],
    ['objects ‸a', 'up', 'would be read as a keyword'],
  ])('refuses to change %s to %s', async (needle, newName, reason) => {
    await expect(renamed(needle, newName)).rejects.toThrow(reason);
  });

  it('refuses a variable the name of an object', async () => {
    await expect(renamed('x(‸X Y)', 'B', TEXT.replace('objects', 'objects B,'))).rejects.toThrow(
      'already has a meaning',
    );
  });
});

it('colors a variable apart from an object whose name has a capital', async () => {
  const { data } = await editor
    .open('ruleset R { states s; objects A, x()\ns x(A B) ->1 s }')
    .ask('semanticTokens/full');
  const readonly = 1 << editor.capabilities.semanticTokensProvider.legend.tokenModifiers.indexOf('readonly');
  const modifiers = data.filter((_, at) => at % 5 === 4);
  expect(modifiers.slice(-3, -1).map((bits) => bits & readonly)).toEqual([0, readonly]);
});
