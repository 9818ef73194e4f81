import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../cli/test/support/pmod';
import { atEntry, launched, lineOf } from '../support/client';
import { moduleFile } from '../support/modules';

const RULES = 'first: s0 ->min s1 a\nsecond: s1 a ->min s2 b\nthird: s2 b ->min s0\ncells 1';

/** Stopped at `first`, which is on line 4, with a way to edit the file as an editor does that has not saved it. */
async function paused() {
  const client = await atEntry(moduleFile(RULES));
  const uri = pathToFileURL(client.program).href;
  const launchedText = readFileSync(client.program, 'utf8');
  const edit = async (old, now) => {
    const text = launchedText.replace(old, now);
    await client.ask('pmod/textChanged', { uri, text });
    return text;
  };
  const hover = async (line) => {
    const { expression } = await client.ask('pmod/hover', {
      uri,
      position: { line: line - 1, character: 9 },
    });
    return expression && (await client.value(expression, 'hover')).split(' ')[0];
  };
  const isStale = async () => (await client.ask('pmod/describeRun')).position.isStale;
  return { client, uri, edit, hover, isStale };
}

describe('an edit while paused', () => {
  it('is followed by frames, inline values, hovers and links, and comments make no run stale', async () => {
    const { client, edit, hover, isStale } = await paused();
    const { source } = await client.ask('pmod/inlineValue');
    await edit('first:', '/\nfirst:');
    await edit('first: s0', '// One.\n\n    first:   s0');
    expect((await client.frames())[0]).toMatchObject({ name: 'σ1 · first', line: 6, column: 5 });
    expect((await client.ask('pmod/inlineValue')).source.end).toEqual({ line: 5, character: 26 });
    expect(await Promise.all([4, 6, 7].map(hover))).toEqual([undefined, 'first', 'second']);
    expect((await client.ask('pmod/locate', { source })).source.start.line).toBe(5);
    expect([await isStale(), client.printed]).toEqual([undefined, '']);
  });

  it('says that the run is stale once a rule differs, and shows nothing on that rule', async () => {
    const { client, edit, hover, isStale } = await paused();
    const { source } = await client.ask('pmod/inlineValue');
    const [position] = await Promise.all([
      client.nextEvent('pmod/position'),
      edit('s1 a\n', 's2 a\nnew: s0 ->min s0\n'),
    ]);
    expect([position.isStale, client.printed]).toEqual([
      true,
      expect.stringContaining('still uses main.pmod'),
    ]);
    expect((await client.frames())[0]).toMatchObject({ name: 'σ1 · first · line since edited', line: 4 });
    expect([await client.ask('pmod/inlineValue'), await client.ask('pmod/locate', { source })]).toEqual([
      {},
      {},
    ]);
    expect(await Promise.all([4, 5, 6].map(hover))).toEqual([undefined, undefined, 'second']);
    await Promise.all([client.nextEvent('pmod/position'), edit('', '')]);
    expect(await isStale()).toBeUndefined();
  });

  it('keeps a breakpoint on its rule, set before or after, and through a restart', async () => {
    const { client, uri, edit } = await paused();
    const text = await edit('first:', '\n\nfirst:');
    const source = { path: client.program };
    const { breakpoints } = await client.ask('setBreakpoints', { source, breakpoints: [{ line: 7 }] });
    expect(breakpoints).toMatchObject([{ verified: true, line: 7 }]);
    await client.go('continue');
    expect((await client.frames())[0]).toMatchObject({ name: 'σ1 · second', line: 7 });
    const overlays = [{ uri, text: text.replace('first:', '\nfirst:') }];
    const [{ breakpoint }] = await Promise.all([
      client.nextEvent('breakpoint'),
      client.go('restart', { arguments: { program: client.program, overlays } }),
    ]);
    expect([breakpoint.line, await client.top()]).toEqual([8, 'σ1 · second']);
  });

  it('is marked in the call stack each time, and only while it lasts', async () => {
    const { client, edit } = await paused();
    const marks = async (old, now) => {
      const [{ files }] = await Promise.all([client.nextEvent('pmod/stale'), edit(old, now)]);
      return [files, (await client.frames()).at(-1).name];
    };
    const stale = [['main.pmod'], '⚠ Stale run: main.pmod changed'];
    expect(await marks('third', 'xthird')).toEqual(stale);
    expect(await marks('a, b', 'a ,b')).toEqual([[], 'M · after 0 steps']);
    expect(await marks('second', '// second')).toEqual(stale);
  });

  it.each([
    ['rewritten', 'second: s1 a ->min s2 b^2', 5],
    ['rewritten below a new rule', 'new: s0 c ->min s0\nsecond: s1 a ->min s2 b^2', 6],
    ['commented out, and so still in the run', '// second: s1 a ->min s2 b', 5],
  ])('keeps the breakpoint of a rule that is %s', async (_, now, line) => {
    const { client, edit } = await paused();
    await edit('second: s1 a ->min s2 b', now);
    const source = { path: client.program };
    const { breakpoints } = await client.ask('setBreakpoints', { source, breakpoints: [{ line }] });
    expect(breakpoints).toMatchObject([{ verified: true, line }]);
    await client.go('continue');
    expect((await client.frames())[0]).toMatchObject({ name: 'σ1 · second · line since edited', line });
  });

  it('binds no breakpoint on a new rule until the restart', async () => {
    const { client, uri, edit } = await paused();
    const text = await edit('second: s1 a ->min s2 b', 'new: s1 a ->min s0\nsecond: s1 a ->min s2');
    const source = { path: client.program };
    const { breakpoints } = await client.ask('setBreakpoints', { source, breakpoints: [{ line: 5 }] });
    expect(breakpoints).toMatchObject([{ verified: false }]);
    await client.go('restart', { arguments: { program: client.program, overlays: [{ uri, text }] } });
    expect(await client.top()).toBe('σ1 · new');
  });

  it('is noticed on disk, in a graph file and in a file that is gone', async () => {
    const folder = folderWith({
      'main.pmod': 'import "rules.pmod"\nmodule M uses R { arcs from "net.edges" }',
      'rules.pmod': 'ruleset R {\nstates s0, s1\ns0 ->min s1\n}',
      'net.edges': '1 2\n',
    });
    const client = await atEntry(join(folder, 'main.pmod'));
    await client.frames();
    const lastFrameAfter = async (change) => {
      await Promise.all([client.nextEvent('invalidated'), change()]);
      return (await client.frames()).at(-1).name;
    };
    const graph = (text) => () => writeFileSync(join(folder, 'net.edges'), text);
    expect(await lastFrameAfter(graph('1 2\n2 3\n'))).toBe('⚠ Stale run: net.edges changed');
    expect(await lastFrameAfter(graph('1 2\n'))).toBe('M · after 0 steps');
    expect(await lastFrameAfter(() => rmSync(join(folder, 'rules.pmod')))).toContain('rules.pmod changed');
  });

  it('is read from the disk for a client that tells of none', async () => {
    const { client } = await paused();
    writeFileSync(client.program, `\n${readFileSync(client.program, 'utf8')}`);
    await client.go('next');
    expect((await client.frames())[0].line).toBe(lineOf(client.program, 'second:'));
  });
});

it('runs a counterexample to its failure past any breakpoint, and names the witnesses', async () => {
  const path = moduleFile('go: s0 ->min s0 a\ncells 1, hub\ncell hub: s0 a\nalways few: #a < 3');
  const client = await launched(path, { runToProperty: true });
  await client.breakAt([{ at: 'go:' }]);
  await client.ask('setExceptionBreakpoints', { filters: [] });
  const [{ step, failure }] = await Promise.all([
    client.nextEvent('pmod/position'),
    client.go('configurationDone'),
  ]);
  expect([step, failure]).toEqual([2, { cells: ['hub'], message: expect.stringContaining("'few' fails") }]);
  expect((await client.go('continue')).reason).toBe('breakpoint');
});

it('gives each property that fails in a step a frame', async () => {
  const properties = 'always keepsA: #a@1 == 1\nalways noB: #b@2 == 0';
  const client = await launched(moduleFile(`s0 a ->min s0 b\ncells 1, 2\ncell *: s0 a\n${properties}`));
  await client.breakAt([{ at: 'noB' }]);
  const links = {};
  client.on('output', ({ body }) => (links[body.output.split("'")[1]] = body.line));
  const [{ failure }] = await Promise.all([
    client.nextEvent('pmod/position'),
    client.go('configurationDone'),
  ]);
  const names = (await client.frames()).map(({ name }) => name);
  expect(names.slice(0, -1).sort()).toEqual(['keepsA fails', 'noB fails']);
  expect(links).toEqual({ keepsA: 7, noB: 8 });
  expect(failure.cells.sort()).toEqual(['1', '2']);
});

it("shows a what-if edit in the cell's row, and not among the changes of the last step", async () => {
  const rules = 's0 ->min s1 a b\ns1 a ->min s2\ns1 b ->min s2\ncells 1';
  const client = await atEntry(moduleFile(rules));
  const seen = async () => [
    (await client.see('Cells')).σ1,
    (await client.see('Changed in the last step')).σ1,
  ];
  await client.go('next');
  await client.value('set #c = 2');
  expect(await seen()).toEqual(['s₁ a b c²', 's₀ ⇒ s₁ a b']);
  await client.go('stepIn');
  expect(await seen()).toEqual(['s₁ a b c²', 's₀ ⇒ s₁ a b']);
  await client.value('set #c = 5');
  expect(await seen()).toEqual(['s₁ b c⁵ · edited; what remains', 's₀ ⇒ s₁ a b']);
  await client.go('next');
  expect((await seen())[0]).toBe('s₂ c⁵');
});
