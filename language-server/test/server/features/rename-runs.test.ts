import { describe, expect, it } from 'vitest';
import { edited, ownEditor, sharedEditor } from '../../support/editor';

const editor = sharedEditor();

const module = (...lines) => `module M {\n${['states s0, s1, s2', ...lines].join('\n')}\n}`;
const jobs = (contents) =>
  module(
    'objects job(), took(), ‸apple, pear, n_j',
    's0 job(X) ->1 s1 took(X)',
    'cells 1, 2',
    `cell 1: s0 ${contents}`,
  );
const JOBS = jobs('job(apple) job(pear)');
const pairs = (contents) =>
  module('objects e_{j,k}', 's0 e_{‸j,k} ->1 s1', 'cells 1..3', `cell 1: s0 ${contents}`);

describe('a rename that can change a run', () => {
  it.each([
    [
      'an object in a term',
      JOBS,
      'quince',
      "objects inside terms, and the new name changes places with 'pear'",
    ],
    [
      'a variable',
      pairs('e_{1,3} e_{2,1}'),
      'z',
      "their variables, and the new name changes places with 'k'",
    ],
    ['a cell in a term', jobs('job(n_‸1) job(n_2)').replace('‸', ''), 'hub', 'cells inside terms'],
  ])('is refused without consent, for %s', async (_, text, newName, reason) => {
    await expect(editor.open(text).ask('rename', { newName })).rejects.toThrow(
      new RegExp(`can change the default run of 'M'.*${reason}`),
    );
  });

  it.each([
    ['keeps the order of the objects', JOBS, 'cherry'],
    ['keeps the order of the variables', pairs('e_{1,3} e_{2,1}'), 'h'],
    ['is of an object outside terms', jobs('apple job(1) job(pear)'), 'quince'],
    ['is of a variable in a part', JOBS.replace('‸', '').replace('job(X', 'job(‸X'), 'Z'],
    ['meets a run without choices', jobs('job(apple pear)'), 'quince'],
  ])('is not one that %s', async (_, text, newName) => {
    expect(Object.keys(await editor.open(text).ask('rename', { newName }))).toEqual(['changes']);
  });

  it('is put as a question', async () => {
    const own = await ownEditor({ capabilities: {} });
    own.answer = 'Cancel';
    const document = own.open(JOBS);
    expect(await document.ask('rename', { newName: 'quince' })).toBeNull();
    expect(own.asked.at(-1).params.message).toContain("can change the default run of 'M'");
    own.answer = 'Rename';
    const { changes } = await document.ask('rename', { newName: 'quince' });
    expect(edited(document.text, changes[document.uri])).toBe(document.text.replaceAll('apple', 'quince'));
  });

  it('is dropped if the text changes while the question stands', async () => {
    const own = await ownEditor();
    const document = own.open(JOBS);
    own.connection.onRequest('window/showMessageRequest', ({ actions }) => {
      document.change(`\n${JOBS}`);
      return actions[0];
    });
    await expect(document.ask('rename', { newName: 'quince' })).rejects.toThrow('edited in the meantime');
  });
});

describe('pick step lines', () => {
  const RULES =
    'ruleset R {\nstates s0, s1, s2\nobjects n_j, x()\ns0 n_j ->1 s1 n_j\ns1 n_j ->1 s2\ns2 x(X Y) ->1 s2\n}';
  const run = (picks) =>
    `import "rules.pmod"\nmodule M uses R {\ncells 1..3\ncell 1: s0 n_2 n_3 x(2)\n${picks}\n}`;
  const PICKS = 'pick step 1 cell 1: j=3\npick step 2 cell 1: j=3\npick step 3 cell 1: X=(1) Y=(1)';

  async function renamed(marked, newName, picks = PICKS) {
    const files = { 'rules.pmod': RULES.replace(marked.replace('‸', ''), marked), 'run.pmod': run(picks) };
    const { main, uriOf } = editor.workspace(files);
    return edited(files['run.pmod'], (await main.ask('rename', { newName })).changes[uriOf('run.pmod')]);
  }

  it.each([
    ['s0 n_‸j', 'k', '1 cell 1: j', '1 cell 1: k'],
    ['s1 n_‸j ->', 'k', '2 cell 1: j', '2 cell 1: k'],
    ['x(‸X', 'Left', 'X=', 'Left='],
  ])('follow %s, and no namesake in another rule', async (marked, newName, old, now) => {
    expect(await renamed(marked, newName)).toBe(run(PICKS.replace(old, now)));
  });

  it('stop the rename if an error hides which rule they mean', async () => {
    await expect(renamed('s0 n_‸j', 'k', `${PICKS}\ncell 9: s0`)).rejects.toThrow(
      "line 5 of run.pmod may mean this 'j'",
    );
  });
});

describe('paths', () => {
  const FILES = {
    'main.pmod': 'import "lib/rules.pmod" // import "lib/rules.pmod"\nmodule M { arcs from "lib/net.csv" }',
    'lib/rules.pmod': 'import "./base.pmod"; import "../top.pmod"; import "gone.pmod"',
    'lib/base.pmod': 'module B { arcs from "net.csv" columns }',
    'lib/net.csv': '1,2',
    'library/other.pmod': 'import "../lib/base.pmod"',
    'top.pmod': '',
  };

  /** The paths in each file that changes. */
  async function afterMoving(...moves) {
    const { uriOf, nameOf } = editor.workspace(FILES);
    const files = moves.map(([from, to]) => ({ oldUri: uriOf(from), newUri: uriOf(to) }));
    const edit = await editor.request('workspace/willRenameFiles', { files });
    const paths = (text) => [...text.matchAll(/"(.*?)"/g)].map(([, path]) => path).join(' ');
    return Object.fromEntries(
      Object.entries(edit?.changes ?? {}).map(([uri, edits]) => [
        nameOf(uri),
        paths(edited(FILES[nameOf(uri)], edits)),
      ]),
    );
  }

  it('follow a file that is moved, and its own start from its new place', async () => {
    expect(await afterMoving(['lib/rules.pmod', 'my rulés.pmod'])).toEqual({
      'main.pmod': 'my rulés.pmod lib/rules.pmod lib/net.csv',
      'lib/rules.pmod': 'lib/base.pmod top.pmod gone.pmod',
    });
  });

  it('follow a graph file, also in a line with an error', async () => {
    expect(await afterMoving(['lib/net.csv', 'data/grid.csv'])).toEqual({
      'main.pmod': 'lib/rules.pmod lib/rules.pmod data/grid.csv',
      'lib/base.pmod': '../data/grid.csv',
    });
  });

  it('follow a folder, and stay as they are inside it', async () => {
    expect(await afterMoving(['lib', 'library/lib'])).toEqual({
      'main.pmod': 'library/lib/rules.pmod lib/rules.pmod library/lib/net.csv',
      'lib/rules.pmod': './base.pmod ../../top.pmod gone.pmod',
      'library/other.pmod': 'lib/base.pmod',
    });
  });

  it('stay as they are between files that move together', async () => {
    expect(
      await afterMoving(['main.pmod', 'new/main.pmod'], ['lib', 'new/lib'], ['top.pmod', 'new/top.pmod']),
    ).toEqual({
      'library/other.pmod': '../new/lib/base.pmod',
    });
  });
});
