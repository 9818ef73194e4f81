import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, pmod } from '../support/pmod';

const moduleWith = (body) => `import "rules.pmod"\nmodule M uses R {\narcs from "net.csv"\n${body}\n}`;
const FILES = {
  'rules.pmod': 'ruleset R { states s0; objects a, b; s0 a ->max s0 a a | b }',
  'net.csv': '1,東京\n',
  'm.pmod': moduleWith('cell 1: s0 a'),
  'fails.pmod': moduleWith('cell 1: s0 a; always none: #a == 0'),
  'overflows.pmod': moduleWith('cell 1: s0 a b'),
  'wrong.pmod': moduleWith('cell 1: s0 z'),
  'paper.tex': '\\input{part.tex}',
  'part.tex': '$s_0~a \\rightarrow_{\\min} s_1~b$',
  'prose.tex': 'No rules here.',
  'old.txt': 'old',
};
const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test.each([
  ['run m.pmod --trace', 'new.txt'],
  ['run fails.pmod --format json', 'old.txt'],
  ['export m.pmod --format dot', 'old.txt'],
  ['import paper.tex', 'new.txt'],
])('pmod %s --out %s writes what it would print', (command, name) => {
  const folder = folderWith(FILES);
  const printed = pmod(command.split(' '), folder);
  expect(pmod([...command.split(' '), '--out', name], folder)).toEqual({ ...printed, stdout: '' });
  expect(contentsOf(folder)).toEqual({ ...FILES, [name]: printed.stdout });
});

test.each([
  ['run wrong.pmod --out old.txt', 1, /1 error/],
  ['run overflows.pmod --out old.txt', 1, /In step 53/],
  ['export m.pmod --module None --out old.txt', 1, /no module 'None'/],
  ['import prose.tex --out old.txt', 1, /rule/],
  ['run m.pmod --out none/new.txt', 1, /Cannot write 'none\/new.txt': no such file or directory\.\n/],
  ['run m.pmod --out ./m.pmod', 2, /would overwrite/],
  ['run m.pmod --out net.csv', 2, /would overwrite/],
  ['export m.pmod --out rules.pmod', 2, /would overwrite/],
  ['import paper.tex --out part.tex', 2, /would overwrite/],
])('pmod %s changes no file', (command, status, cause) => {
  const folder = folderWith(FILES);
  expect(pmod(command.split(' '), folder)).toMatchObject({ status, stderr: expect.stringMatching(cause) });
  expect(contentsOf(folder)).toEqual(FILES);
});
