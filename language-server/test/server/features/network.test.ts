// The editor on costs, delays and crashes.
import { expect, it } from 'vitest';
import { edited, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const TEXT = `module M {
  states s0, s1
  objects go, n_j
  s0 go ->min s1 (go) both j | n_j
  cells hub, leaf
  arcs hub -> leaf
  neighbors n_j
  cell hub: s0 go
  asynchronous fifo
  pick most = 1
  crashes up to most
  pick step 2 deliver hub -> leaf
  pick step 3 cell leaf: crash, to hub
  finally cost: messages <= 2 or count j: crashed@j > 0
}
`;
const at = (needle) => editor.open(TEXT.replace(needle.replace('‸', ''), () => needle));

it('has nothing to report', async () => {
  expect(await editor.open(TEXT).diagnostics()).toEqual([]);
});

it.each([
  ['neigh‸bors', 'for each of its neighbors'],
  ['fi‸fo', 'never arrives before'],
  ['deli‸ver', 'second oldest'],
  [': cra‸sh,', 'crashes in this step'],
  ['mess‸ages', 'sent to a neighbor'],
  ['cou‸nt', 'the number of cells'],
  ['cras‸hed@', 'has crashed'],
  ['cell h‸ub', 'n for each neighbor'],
])('a hover at %s', async (needle, words) => {
  expect((await at(needle).ask('hover')).contents.value).toContain(words);
});

it.each([
  ['parents ‸', ['n_j']],
  ['asynchronous ‸', ['fifo']],
  ['crashes ‸', ['up to']],
  ['crashes up to ‸', ['most']],
  ['pick step 5 ‸', ['cell', 'deliver']],
  ['pick step 5 deliver hub -> ‸', ['hub', 'leaf']],
  ['pick step 5 cell hub: ‸', ['j', 'to', 'crash']],
  ['always p: ‸', expect.arrayContaining(['messages', 'time', 'diameter', 'crashed', 'degree', 'count'])],
])('completion at %s', async (line, labels) => {
  const { items } = await editor.open(TEXT.replace(/}\n$/, `  ${line}\n}`)).ask('completion');
  expect(items.map(({ label }) => label)).toEqual(labels);
});

it.each([
  ['cells h‸ub', 'root', /hub/g],
  ['go, ‸n_j', 'near', /n(?=_j)/g],
  ['s0, s‸1', 'time', /s1/g],
  ['pick mo‸st', 'f', /most/g],
])('a rename at %s to %s reaches every line', async (needle, newName, old) => {
  const document = at(needle);
  const { changes } = await document.ask('rename', { newName });
  expect(edited(TEXT, changes[document.uri])).toBe(TEXT.replace(old, newName));
});

it.each([
  ['s0, s‸1', 'messages'],
  ['cells h‸ub', 'crashed'],
  ['count ‸j', 'messages'],
])('a rename at %s cannot take over the word %s', async (needle, newName) => {
  await expect(at(needle).ask('rename', { newName })).rejects.toThrow('already');
});
