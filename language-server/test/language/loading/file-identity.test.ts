import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { load, withWarnings } from '#language-server/language/loading/load';
import { fileIdentity, loadFile, sourceUriOf, toUri } from '#language/node';
import { Project } from '#language-server/server/documents/project';
import { rename } from '#language-server/server/features/rename/rename';
import { memoryFiles } from '#language-server/language/loading/file-access';
import { folderWith } from '../../../../cli/test/support/pmod';
import { eventually, sharedEditor } from '../../support/editor';
import { applied } from '../../support/marked';

const RULES = 'ruleset R { states s; objects a; s a ->min s }';
const importing = (...paths) =>
  `${paths.map((path) => `import "${path}"\n`).join('')}module M uses R { cells 1; cell 1: s a }`;

/** A junction needs no privilege on Windows, and is a symbolic link elsewhere. */
const link = (folder, name, target) => symlinkSync(target, join(folder, name), 'junction');

describe('a folder reached through a link', () => {
  const editor = sharedEditor();
  const codesOf = (document) => editor.published.get(document.uri)?.diagnostics.map(({ code }) => code);

  function linked(main) {
    const folder = folderWith({ 'real/rules.pmod': RULES, 'main.pmod': main });
    link(folder, 'link', join(folder, 'real'));
    return (name) => join(folder, name);
  }

  it('holds the same files, also ones that are not there yet', () => {
    const path = linked('');
    for (const name of ['rules.pmod', 'new/new.pmod'])
      expect(fileIdentity(path(`link/${name}`))).toBe(fileIdentity(toUri(path(`real/${name}`))));
    expect(fileIdentity(path('link/rules.pmod'))).not.toBe(fileIdentity(path('link/other.pmod')));
  });

  it('is loaded once, under its first spelling', async () => {
    const path = linked(importing('link/rules.pmod', 'real/rules.pmod'));
    const loaded = await loadFile(path('main.pmod'));
    expect(withWarnings(loaded).diagnostics).toEqual([]);
    expect([...loaded.sources.keys()]).toEqual(['main.pmod', 'link/rules.pmod'].map(path).map(toUri));
    expect(sourceUriOf(loaded, path('real/rules.pmod'))).toBe(toUri(path('link/rules.pmod')));
  });

  it('gets unsaved text in a run', async () => {
    const path = linked(importing('link/rules.pmod'));
    const overlays = [{ uri: path('real/rules.pmod'), text: RULES.replace('states s', 'states s, unsaved') }];
    expect((await loadFile(path('main.pmod'), { overlays })).modules[0].ruleSet.states).toContain('unsaved');
  });

  it('cannot hide an import cycle', async () => {
    const folder = folderWith({ 'main.pmod': 'import "self/main.pmod"' });
    link(folder, 'self', folder);
    expect((await loadFile(join(folder, 'main.pmod'))).diagnostics).toMatchObject([{ code: 'import-cycle' }]);
  });

  it('has its importers renamed, each once, also those behind a link', async () => {
    const { main, folder, nameOf } = editor.workspace({
      'real/rules.pmod': RULES.replace('objects a', 'objects ‸a'),
      'main.pmod': importing('link/rules.pmod'),
    });
    link(folder, 'link', join(folder, 'real'));
    link(folder, 'loop', folder);
    link(
      folder,
      'outside',
      folderWith({ 'far.pmod': importing(`${folder.replaceAll('\\', '/')}/link/rules.pmod`) }),
    );
    const { changes } = await main.ask('rename', { newName: 'b' });
    expect(Object.keys(changes).map(nameOf).sort()).toEqual([
      'main.pmod',
      'outside/far.pmod',
      'real/rules.pmod',
    ]);
    expect(Object.keys(changes)).toContain(main.uri);
  });

  it('follows unsaved edits and changes on disk, even when it is open twice', async () => {
    const path = linked('');
    const main = editor.open(importing('link/rules.pmod'), toUri(path('main.pmod')));
    expect(await main.codes()).toEqual([]);
    const real = editor.open(RULES, toUri(path('real/rules.pmod')));
    await real.diagnostics();
    real.change('ruleset R { states s }');
    await eventually(() => expect(codesOf(main)).toEqual(['unknown-object']));

    const twin = editor.open(`\n\n‸${RULES}`, toUri(path('link/rules.pmod')));
    expect((await twin.ask('documentSymbol'))[0].range.start.line).toBe(2);
    expect((await real.ask('documentSymbol'))[0].range.start.line).toBe(0);
    twin.close();
    real.close();
    await eventually(() => expect(codesOf(main)).toEqual([]));
    writeFileSync(path('real/rules.pmod'), 'ruleset R { states s }');
    await eventually(() => expect(codesOf(main)).toEqual(['unknown-object']));
  });
});

describe('a file system that ignores case', () => {
  function diskWith(files) {
    const exact = memoryFiles(files);
    const realUri = (uri) =>
      Object.keys(files)
        .find((file) => `${file}/`.toLowerCase().startsWith(`${uri}/`.toLowerCase()))
        ?.slice(0, uri.length);
    const list = async (folder) => {
      const start = `${realUri(folder.replace(/\/$/, ''))}/`;
      const inside = Object.keys(files).filter((file) => file.startsWith(start));
      return [...new Set(inside.map((file) => file.slice(start.length).split('/')[0]))];
    };
    return {
      realUri,
      list,
      read: (uri, most) => exact.read(realUri(uri) ?? uri, most),
      entries: async (uri) => (await list(uri)).map((name) => ({ name, isFolder: !name.includes('.') })),
      stamp: async () => '',
    };
  }
  const [MAIN, LIBRARY] = ['file:///w/main.pmod', 'file:///w/Lib/Rules.pmod'];

  it.each([
    [importing('Lib/rules.pmod'), importing('Lib/Rules.pmod')],
    [importing('./lib/Rules.pmod', 'Lib/Rules.pmod'), importing('./Lib/Rules.pmod', 'Lib/Rules.pmod')],
    ['module M { arcs from "net.CSV" }', 'module M { arcs from "Net.csv" }'],
  ])('warns of a path that would fail on Linux, and mends it (%#)', async (text, fixed) => {
    const loaded = (main) =>
      load(MAIN, diskWith({ [MAIN]: main, [LIBRARY]: RULES, 'file:///w/Net.csv': '1,2' })).then(withWarnings);
    const { diagnostics } = await loaded(text);
    expect(diagnostics).toMatchObject([{ code: 'import-case', severity: 'warning' }]);
    expect(applied(text, diagnostics[0].fixes[0].edits)).toBe(fixed);
    expect((await loaded(fixed)).diagnostics).toEqual([]);
  });

  it('lets a rename reach the importer, which sees the unsaved text', async () => {
    const project = new Project(diskWith({ [MAIN]: importing('lib/rules.pmod'), [LIBRARY]: '' }));
    project.update({ settings: { folders: ['file:///w'] }, texts: [[LIBRARY, RULES]], touched: [] });
    const position = { line: 0, character: RULES.indexOf('a;') };
    const { changes } = await rename(project, { textDocument: { uri: LIBRARY }, position, newName: 'b' });
    expect(Object.keys(changes)).toEqual([LIBRARY, MAIN]);
  });
});
