import { describe, expect, it } from 'vitest';
import { COMMON_ENCODINGS } from '#formats/decode';
import { edited, ownEditor, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const BASE = `ruleset R { states s, t; objects a, v(); s a ->min t }
// What every check claims.
check Claims uses R {
  pick root
  pick x in 0..3
  pick each w in 0..1
  pick each rank distinct
  cell root: s a^x
  cell *: s v(w) v(rank)
  assume x > 0
  fair
  eventually moved: state@root == t
  always eventually quiet: #a <= x
  always reply: w@root == 1 leads to #a == 0
}
`;
const TREES = `check Trees extends Claims uses R {
  graphs trees up to 4 cells
  possibly odd: x % 2 == 1 and w@root == 0
}
`;
const TEXT = BASE + TREES;

function marked(text, needle) {
  expect(text).toContain(needle.replace('‸', ''));
  return text.replace(needle.replace('‸', ''), () => needle);
}

it('the fixture has no errors', async () => {
  expect((await editor.open(TEXT).diagnostics()).filter(({ severity }) => severity === 1)).toEqual([]);
});

it.each([
  ['check C ‸', ['uses', 'extends']],
  ['check C extends ‸', ['Claims']],
  ['check C extends Claims ‸', ['uses']],
  ['check C extends Claims uses ‸', ['R']],
  ['module C uses R ‸', []],
  ...[
    ['‸', expect.arrayContaining(['eventually', 'possibly', 'assume', 'fair', 'cells', 'arcs'])],
    ['graphs ‸', ['trees', 'dags', 'lines', 'rings', 'complete', 'up to', 'random']],
    ['graphs rings ‸', ['up to', 'random']],
    ['pick ‸', ['each']],
    ['pick y ‸', ['in']],
    ['pick each y ‸', ['in', 'distinct']],
    ['always ‸', ['eventually']],
    ['eventually ‸', ['always']],
    ['always p: #a > 0 ‸', ['and', 'or', 'implies', 'leads to']],
    ['finally p: #a > 0 ‸', ['and', 'or', 'implies']],
    ['always p: next(‸', expect.arrayContaining(['#a', 'x', 'root'])],
    ['assume ‸', expect.arrayContaining(['x', 'w', 'cellCount'])],
    ['assume w@‸', ['root']],
    ['cell ‸', ['root', '*']],
    ['cell root: s a^‸', ['x', 'w', 'rank']],
    ['cell root: s v(‸)', ['x', 'w', 'rank', 'a', 'v()']],
    ['cells hub, 2; cell ‸', ['root', 'hub', '2', '*']],
  ].map(([line, expected]) => [`check C extends Claims {\n  ${line}\n}`, expected]),
  ['module M { arcs from "f" ‸ }', ['columns', 'encoding', 'labels']],
  ['module M { arcs from "f" encoding ‸ }', [...COMMON_ENCODINGS.keys()].map((name) => `"${name}"`)],
  ['module M { loop ‸ }', ['from']],
])('completion in %j', async (text, expected) => {
  expect((await editor.open(BASE + text).ask('completion')).items.map(({ label }) => label)).toEqual(
    expected,
  );
});

it.each([
  ['‸eventually moved', 'every run comes to'],
  ['‸moved', 'comes to hold in every run'],
  ['always ‸eventually', 'again and again'],
  ['‸quiet', 'again and again'],
  ['‸reply', 'then or later'],
  ['‸leads', 'then or later'],
  ['‸odd', 'in some run'],
  ['‸fair', 'never take one of its choices'],
  ['‸assume', 'only the cases'],
  ['‸trees', 'Rooted trees'],
  ['‸distinct', 'deal 1..n'],
  ['a^‸x', 'every value from 0 to 3'],
  ['and ‸w@', 'each cell a number from 0 to 1'],
  ['v(‸rank', 'another number from 1 to n'],
  ['extends ‸Claims', 'only there to be extended'],
])('the hover at %s', async (needle, expected) => {
  expect((await editor.open(marked(TEXT, needle)).ask('hover')).contents.value).toContain(expected);
});

describe('a check that extends one in another file', () => {
  const files = (needle) =>
    editor.workspace({ 'trees.pmod': marked(`import "base.pmod"\n${TREES}`, needle), 'base.pmod': BASE });

  it.each([
    ['extends ‸Claims', 2],
    ['odd: ‸x', 4],
    ['and ‸w@', 5],
  ])('goes to the definition of %s', async (needle, line) => {
    const { main, uriOf } = files(needle);
    expect(await main.ask('definition')).toMatchObject([
      { uri: uriOf('base.pmod'), range: { start: { line } } },
    ]);
  });

  it.each([
    ['extends ‸Claims', /\bClaims\b/g],
    ['odd: ‸x', /\bx\b/g],
    ['and ‸w@', /\bw\b/g],
    ['w@‸root', /\broot\b/g],
  ])('renames %s in both', async (needle, old) => {
    const { main, uriOf } = files(needle);
    const { changes } = await main.ask('rename', { newName: 'other' });
    expect(edited(main.text, changes[main.uri])).toBe(main.text.replace(old, 'other'));
    expect(edited(BASE, changes[uriOf('base.pmod')])).toBe(BASE.replace(old, 'other'));
  });

  it.each([
    ['‸odd', 'moved'],
    ['odd: ‸x', 'w'],
    ['odd: ‸x', 'a'],
    ['check ‸Trees', 'Claims'],
  ])('refuses to rename %s to %s', async (needle, newName) => {
    await expect(files(needle).main.ask('rename', { newName })).rejects.toThrow('already');
  });
});

it('the outline has picks, assumptions and the kind of each property', async () => {
  const [, claims, trees] = await editor.open(TEXT).ask('documentSymbol');
  expect([claims.detail, trees.detail]).toEqual([
    expect.stringMatching(/no cases$/),
    'extends Claims uses R',
  ]);
  expect(claims.children.map(({ name, detail }) => `${name}: ${detail}`).slice(3)).toEqual([
    'rank: pick each rank distinct',
    'assume: x > 0',
    'moved: eventually',
    'quiet: always eventually',
    'reply: leads to',
  ]);
});

it('Verify stands above what has something to verify', async () => {
  const text = `${TEXT}module Plain uses R {}\nmodule Claiming uses R { always p: 1 == 1 }`;
  const commands = (await editor.open(text).ask('codeLens')).map(({ command }) => command);
  expect(commands.filter(({ command }) => command === 'pmod.verify').map((it) => it.arguments[1])).toEqual([
    'Trees',
    'Claiming',
  ]);
});

describe('a file with rules and no module', () => {
  const RULES = 'ruleset R {\n  states s\n  objects a\n  s a ->min s\n}\n';
  const line = (at) => ({
    range: { start: { line: at, character: 0 }, end: { line: at, character: 0 } },
    context: {},
  });

  it('offers to add one, on its first line', async () => {
    const document = editor.open(RULES);
    expect(await document.ask('codeAction', line(3))).toEqual([]);
    const [{ edit }] = await document.ask('codeAction', line(0));
    document.change(edited(RULES, edit.changes[document.uri]));
    expect(document.text).toMatch(/module \w+ uses R/);
    expect(await document.codes()).toEqual([]);
  });

  it('has a lens that adds one, unless another file runs the rules', async () => {
    const own = await ownEditor({ capabilities: { workspace: { applyEdit: true } } });
    const document = own.open(RULES);
    const [{ command }] = await document.ask('codeLens');
    await own.request('workspace/executeCommand', command);
    expect(edited(RULES, own.asked[0].params.edit.changes[document.uri])).toMatch(/module \w+ uses R/);
    const { main } = own.workspace({
      'lib.pmod': RULES,
      'user.pmod': 'import "lib.pmod"\nmodule M uses R {}',
    });
    expect(await main.ask('codeLens')).toEqual([]);
  });
});
