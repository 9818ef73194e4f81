import assert from 'node:assert/strict';
import { commands, languages, Position, window, workspace } from 'vscode';
import {
  notification,
  openFile,
  pick,
  press,
  runFromPalette,
  screenshot,
  test,
  typeKeys,
  until,
  workbench,
  writeFile,
} from '../support';

const shownText = (language: string) =>
  until(`a ${language} document`, () =>
    workspace.textDocuments
      .find((document) => document.isUntitled && !document.isClosed && document.languageId === language)
      ?.getText(),
  );

test('finds paths in a graph with unsaved edits, and opens the search as a module', async () => {
  await writeFile('paths/roads.csv', 'from,to\nZürich,Bonn\nBonn,New York\nBonn,Bonn\n');
  const editor = await openFile('paths/roads.csv');
  await editor.edit((edit) => edit.insert(new Position(4, 0), 'Zürich,New York\n'));

  const done = commands.executeCommand('pmod.findPaths');
  for (const answer of ['Zürich', 'New York', 'Node-disjoint', 'Along the arcs', 'Depth first'])
    await pick(answer);
  await done;
  assert.match(
    await shownText('plaintext'),
    /^2 node-disjoint paths .*\nZürich -> Bonn -> "New York"\nZürich -> "New York"\nMinimum cut: Bonn, Zürich -- "New York"\n\nroads.csv: note: Dropped 1 self-loop/,
  );

  await notification(/2 node-disjoint paths/);
  await screenshot('paths-found');
  await (await workbench()).getByRole('button', { name: 'Open as a P Module' }).click();
  assert.match(await shownText('pmod'), /module Paths uses NodeDown/);
  await until('the module to be shown', () => window.activeTextEditor?.document.languageId === 'pmod');
});

test('asks for the columns that a file leaves open, and searches breadth first on Enter', async () => {
  await writeFile('paths/lines.csv', 'nummer,p,q\n1,2,1\n2,1,3\n3,2,4\n4,3,4\n5,2,1\n6,1,3\n');
  await openFile('paths/lines.csv');
  await runFromPalette('pmod: Find Disjoint Paths');
  const answer = async (question: string, keys = '') => {
    await (await workbench()).getByPlaceholder(question).waitFor();
    await screenshot(`paths-${question.split(' ').slice(0, 2).join('-').toLowerCase()}`);
    await typeKeys(keys);
    await press('Enter');
  };
  await answer('Which columns', 'p → q');
  await answer('The source', '2');
  await answer('The target', '3');
  for (const question of ['What no two', 'Which way', 'How to search']) await answer(question);
  await answer('The file joins', 'each');
  assert.match(
    await shownText('plaintext'),
    /^3 edge-disjoint paths .*\n(2 -> 1 -> 3\n){2}2 -> 4 -> 3\nMinimum cut/,
  );
  await notification(/3 edge-disjoint paths/);
  await (await workbench()).getByRole('button', { name: 'Open as a P Module' }).click();
  assert.match(await shownText('pmod'), /module Paths uses EdgeBreadth/);
});

test('asks for the encoding of a file that is not UTF-8', async () => {
  const uri = await writeFile('paths/latin.csv', Buffer.from('from,to\nKöln,Bonn\n', 'latin1'));
  const done = commands.executeCommand('pmod.findPaths', uri);
  for (const answer of ['windows-1252', 'Köln', 'Bonn', 'Edge-disjoint', 'Either way', 'Breadth first'])
    await pick(answer);
  await done;
  assert.match(await shownText('plaintext'), /\nKöln -> Bonn\n/);
});

test('lists nodes by their labels', async () => {
  const nodes = 'node [ id 0 label "Oslo" ] node [ id 1 label "Kiel" ]';
  const uri = await writeFile('paths/net.gml', `graph [ ${nodes} edge [ source 0 target 1 ] ]`);
  const done = commands.executeCommand('pmod.findPaths', uri);
  for (const answer of ['Kiel', 'Oslo', 'Edge-disjoint', 'Either way', 'Breadth first']) await pick(answer);
  await done;
  assert.match(await shownText('plaintext'), /\nKiel -> Oslo\n/);
});

test('names the line of a fault in the graph', async () => {
  const uri = await writeFile('paths/matrix.txt', Buffer.from('\uFEFF0 1 1\n1 0 0\n1 0 0\n', 'utf16le'));
  await commands.executeCommand('pmod.findPaths', uri);
  await notification(/matrix.txt:1: This looks like an adjacency matrix/);
});

test("shows a graph file's fault at `arcs from`, and follows the file", async () => {
  await writeFile('paths/net.csv', 'a,b\nb\nb,c\n');
  await writeFile('paths/net.pmod', 'module Net {\n  states s0\n  arcs from "net.csv"\n}\n');
  const { uri } = (await openFile('paths/net.pmod')).document;
  const reported = (text: RegExp) => languages.getDiagnostics(uri).find(({ message }) => text.test(message));
  const fault = await until('the fault', () => reported(/line 2: An edge needs two names/));
  assert.equal(fault.range.start.line, 2);

  await writeFile('paths/net.csv', 'a,b\nb,b\nb,c\n');
  await until('a note in its place', () => reported(/Dropped 1 self-loop/) && !reported(/two names/));
});
