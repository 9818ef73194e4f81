import { describe, expect, test } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { memoryFiles } from '#language-server/language/loading/file-access';
import { Workspace } from '#language-server/language/loading/workspace';
import { check, expectErrors, loadValid } from '../../support/marked';

const BASE = 'ruleset Base { states s0; objects a }';
const summary = ({ diagnostics }) => diagnostics.map(({ source, code }) => `${source.uri.slice(8)} ${code}`);

describe('imports', () => {
  test('are relative to their file and transitive, and a file reached twice is one', async () => {
    const loaded = await loadValid(
      'import "lib/a b.pmod"; import "./base.pmod"\nmodule M uses A { cells 1; cell 1 uses Base }',
      {
        'lib/a b.pmod': 'import "../base.pmod"\nruleset A extends Base {}\nmodule Theirs {}',
        'base.pmod': BASE,
      },
    );
    expect([...loaded.sources.keys()]).toEqual([
      'file:///main.pmod',
      'file:///lib/a%20b.pmod',
      'file:///base.pmod',
    ]);
    expect(loaded.modules.map(({ name }) => name)).toEqual(['M']);
  });

  test('a file sees only what it imports, and its errors are reported', async () => {
    const loaded = await loadText(
      'import "base.pmod"; import "a.pmod"',
      { 'base.pmod': BASE, 'a.pmod': 'ruleset A extends Base {}' },
      { warnings: false },
    );
    expect(summary(loaded)).toEqual(['a.pmod unknown-rule-set']);
  });

  test.each(['neighbours.pmod', 'neighbors', 'Neighbors.pmod'])('%s is taken for a slip', (path) =>
    check({
      text: `import ⟦unknown-file:"lib/${path}"⟧\nmodule M uses Base {}`,
      says: 'there is no such file',
      fixed: 'import "lib/neighbors.pmod"\nmodule M uses Base {}',
      others: { 'lib/neighbors.pmod': BASE },
    }),
  );

  test('a file that is no text is named as such', () =>
    check({
      text: 'import ⟦unreadable-file:"a.pmod"⟧',
      says: "Cannot read 'a.pmod': the file is a ZIP archive",
      others: { 'a.pmod': new Uint8Array([0x50, 0x4b, 3, 4, 0, 0, 0, 0]) },
    }));

  test('a file that is not UTF-8 is refused, with the command that converts it', () =>
    check({
      text: 'import ⟦wrong-encoding:"a.pmod"⟧',
      says: 'not UTF-8 at line 2. Save it as UTF-8, or name the encoding that it has, as in: pmod format --encoding',
      others: { 'a.pmod': Buffer.from('\n// Zoë', 'latin1') },
    }));

  test('a cycle is reported in each of its files, and nothing else is', async () => {
    const others = { 'a.pmod': 'import "main.pmod"\nruleset A extends Main {}' };
    const loaded = await loadText('import "a.pmod"\nruleset Main {}', others, { warnings: false });
    expect(summary(loaded)).toEqual(['main.pmod import-cycle', 'a.pmod import-cycle']);
    expect(loaded.diagnostics[0].message).toContain('main.pmod → a.pmod → main.pmod');
  });

  test('a file that imports itself', () => expectErrors('import ⟦import-cycle:"main.pmod"⟧'));

  test('a name that two imports declare is an error only where it is used', async () => {
    const others = { 'a.pmod': BASE, 'b.pmod': BASE };
    await expectErrors('import "a.pmod"; import "b.pmod"', others);
    await expectErrors(
      'import "a.pmod"; import "b.pmod"; module M uses ⟦ambiguous-rule-set:Base⟧ {}',
      others,
    );
    await expectErrors('import "a.pmod"; ruleset ⟦repeated-declaration:Base⟧ {}', others);
  });
});

describe('graph files', () => {
  const text = 'module M { arcs from "net.csv" }';

  test('a fault is reported at the path, with its line', async () => {
    const [error] = await expectErrors('module M { arcs from ⟦invalid-graph-file:"net.dot"⟧; cell 1: }', {
      'net.dot': 'graph {\n1 -- 2\n3 -- -- }',
    });
    expect(error.message).toContain('net.dot, line 3');
    expect(error.related[0].source).toMatchObject({ uri: 'file:///net.dot', start: { line: 2 } });
  });

  test('one file is read by the columns of each line that names it', async () => {
    const { modules } = await loadValid(
      'module A { arcs from "net.csv" columns bus0, bus1 }\nmodule B { arcs from "net.csv" columns 3, "name" }',
      { 'net.csv': 'name,bus0,bus1\nline,north,south\n' },
    );
    expect(modules.map(({ structure }) => [...structure.arcs].map((cell) => structure.cells[cell]))).toEqual([
      ['north', 'south'],
      ['south', 'line'],
    ]);
  });

  const latin = { 'net.csv': Buffer.from('a,b\nZoë,a\n', 'latin1') };

  test.each([
    ['⟦wrong-encoding:"net.csv"⟧ columns 1, 2', 'not UTF-8 at line 2'],
    ['⟦wrong-encoding:"net.csv"⟧ encoding "utf-8" columns 1, 2', 'not UTF-8 at line 2'],
    ['"net.csv" encoding ⟦wrong-encoding:"western"⟧ columns 1, 2', "no encoding 'western'"],
  ])('a fix writes the encoding in %s', (source, says) =>
    check({
      text: `module M { arcs from ${source} }`,
      says,
      fixed: 'module M { arcs from "net.csv" encoding "windows-1252" columns 1, 2 }',
      others: latin,
    }),
  );

  test('a fix writes the columns that a header leaves open', () =>
    check({
      text: 'module M { arcs from ⟦invalid-graph-file:"net.csv"⟧ }',
      fixed: ['tag, von', 'von, "nach Ort"'].map(
        (ends) => `module M { arcs from "net.csv" columns ${ends} }`,
      ),
      others: { 'net.csv': 'tag,von,nach Ort\n1,1,2\n1,2,4\n2,1,3\n3,3,4\n' },
    }));

  test('the options come in any order, each once', async () => {
    const { modules } = await loadValid(
      'module M { arcs from "net.csv" labels columns 2, 1 encoding "latin1" }',
      latin,
    );
    expect(modules[0].structure.cells).toEqual(['b', 'a', 'Zoë']);
    await expectErrors(
      'module M { arcs from "net.csv" encoding "latin1" encoding ⟦syntax-error:"gbk"⟧ }',
      latin,
    );
  });

  test('a GML file names its cells by ID, or by label', async () => {
    const { modules } = await loadValid(
      'module A { arcs from "net.gml" }\nmodule B { arcs from "net.gml" labels }',
      {
        'net.gml':
          'graph [ node [ id 0 label "Oslo" ] node [ id 1 label "Rome" ] edge [ source 0 target 1 ] ]',
      },
    );
    expect(modules.map(({ structure }) => structure.cells)).toEqual([
      ['0', '1'],
      ['Oslo', 'Rome'],
    ]);
  });

  test('what the reader tidied is a hint', async () => {
    expect(summary(await loadValid(text, { 'net.csv': '1,2\n2,1\n2,3\n' }))).toEqual([
      'main.pmod graph-file-note',
    ]);
  });
});

describe('a workspace', () => {
  const [main, middle, base, graph] = [
    'w/main.pmod',
    'w/middle.pmod',
    'elsewhere/base.pmod',
    'w/net.csv',
  ].map((path) => `file:///${path}`);

  function setUp() {
    const disk = {
      [main]: 'import "middle.pmod"\nmodule M uses Base { arcs from "net.csv"; cell 3: s0 a }',
      [middle]: 'import "../elsewhere/base.pmod"',
      [base]: BASE,
      [graph]: '1,2\n2,3\n',
    };
    const workspace = new Workspace({
      read: (uri, most) => memoryFiles(disk).read(uri, most),
      list: async () => [],
    });
    return { disk, workspace, load: () => workspace.load(main) };
  }

  test('follows an edit to a file that is imported indirectly, and its closing', async () => {
    const { workspace, load } = setUp();
    expect(summary(await load())).toEqual([]);
    expect(workspace.setText(base, 'ruleset Base { states s0 }')).toEqual([base, middle, main]);
    expect(summary(await load())).toEqual(['w/main.pmod unknown-object']);
    workspace.setText(base, undefined);
    expect(summary(await load())).toEqual([]);
  });

  test('follows a graph file', async () => {
    const { disk, workspace, load } = setUp();
    await load();
    disk[graph] = '1,2\n2,4\n';
    expect(workspace.invalidate(graph)).toEqual([main]);
    expect(summary(await load())).toEqual(['w/main.pmod unknown-cell']);
  });

  test('follows a table', async () => {
    const { disk, workspace, load } = setUp();
    const table = 'file:///w/sizes.csv';
    disk[main] = 'module M { states s0; objects v(); cells 1; load v(n) from "sizes.csv" into cell 1 }';
    disk[table] = 'n\n1\n';
    expect(summary(await load())).toEqual([]);
    expect(workspace.dependencies()).toContain(table);
    disk[table] = 'n\nmany\n';
    expect(workspace.invalidate(table)).toEqual([main]);
    expect(summary(await load())).toEqual(['w/main.pmod invalid-table']);
  });

  test('follows a missing import until it is made', async () => {
    const { disk, workspace, load } = setUp();
    disk[middle] = 'import "new.pmod"';
    expect(summary(await load())).toEqual(['w/middle.pmod unknown-file']);
    expect(workspace.dependencies()).toContain('file:///w/new.pmod');
    disk['file:///w/new.pmod'] = BASE;
    expect(workspace.invalidate('file:///w/new.pmod')).toEqual([middle, main]);
    expect(summary(await load())).toEqual([]);
  });

  test('does again only what a keystroke touches', async () => {
    const { workspace, load } = setUp();
    workspace.setText(main, 'import "middle.pmod"\nmodule M uses Base { arcs grid(3, 3) }');
    const before = await load();
    expect((await load()).file).toBe(before.file);
    workspace.setText(main, 'import "middle.pmod"\nmodule N uses Base { arcs grid(3, 3) }');
    const [module] = (await load()).modules;
    expect(module.name).toBe('N');
    expect(module.ruleSet).toBe(before.modules[0].ruleSet);
    expect(module.structure).toBe(before.modules[0].structure);
  });
});
