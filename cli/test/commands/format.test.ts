import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, pmod } from '../support/pmod';

const UNTIDY = 'ruleset R{\r\nstates  é\r\n}';
const TIDY = 'ruleset R {\r\n  states é\r\n}\r\n';

describe('pmod format', () => {
  it('keeps each encoding and the line ends, and lists the files that changed', () => {
    const encodings = {
      plain: (text) => Buffer.from(text),
      marked: (text) => Buffer.from(`\uFEFF${text}`),
      little: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      big: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    };
    const names = Object.keys(encodings);
    const folder = folderWith({
      ...Object.fromEntries(names.map((name) => [name, encodings[name](UNTIDY)])),
      tidy: TIDY,
    });
    const { ino } = statSync(join(folder, 'tidy'));
    expect(pmod(['format', ...names, 'tidy'], folder)).toEqual({
      status: 0,
      stdout: `${names.join('\n')}\n`,
      stderr: '',
    });
    for (const name of names) expect(readFileSync(join(folder, name)), name).toEqual(encodings[name](TIDY));
    expect(statSync(join(folder, 'tidy')).ino).toBe(ino);
  });

  it('converts a stored file to UTF-8, which every command refuses until then', () => {
    const text = '// “Œuf” – 5 €\r\nmodule M {\r\n  cells "Zoë"\r\n}\r\n';
    const stored = Buffer.from(
      '// \x93\x8Cuf\x94 \x96 5 \x80\r\nmodule M {\r\n  cells "Zo\xEB"\r\n}\r\n',
      'latin1',
    );
    const folder = folderWith({ old: stored, new: text, wide: Buffer.from(text, 'utf16le') });
    const convert = (...args) => pmod(['format', '--encoding', ...args], folder);
    for (const command of ['check', 'format'])
      expect(pmod([command, 'old'], folder).stderr).toMatch(/not UTF-8 at line 1.*--encoding windows-1252/);
    expect(convert('windows-1252', '--check', 'old')).toMatchObject({ status: 1, stdout: 'old\n' });
    expect(convert('utf-8', 'old').status).toBe(1);
    expect(convert('klingon', 'old')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no encoding 'klingon'"),
    });
    expect(readFileSync(join(folder, 'old'))).toEqual(stored);

    expect(convert('windows-1252', 'old', 'new')).toEqual({ status: 0, stdout: 'old\n', stderr: '' });
    expect(convert('windows-1252', 'old').stdout).toBe('');
    expect(convert('utf-16le', 'wide').stdout).toBe('wide\n');
    for (const name of ['old', 'new', 'wide']) expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
  });

  it('with --check changes nothing, and fails only if it would', () => {
    const folder = folderWith({ a: UNTIDY, b: TIDY });
    expect(pmod(['format', '--check', 'a', 'b'], folder)).toMatchObject({ status: 1, stdout: 'a\n' });
    expect(readFileSync(join(folder, 'a'), 'utf8')).toBe(UNTIDY);
    expect(pmod(['format', '--check', 'b'], folder)).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  it('leaves a file with a syntax error untouched, names each fault, and goes on', () => {
    const broken = 'ruleset R{\ns0  a -> s0\n}';
    const folder = folderWith({ broken, 'folder/x': '', unknown: 'ruleset R{s0 ->min s0}' });
    const { status, stdout, stderr } = pmod(['format', 'broken', 'missing', 'folder', 'unknown'], folder);
    expect([status, stdout]).toEqual([1, 'unknown\n']);
    expect(stderr).toMatch(/^broken:2:\d+: error: /);
    expect(stderr.split('\n').slice(-4)).toEqual([
      'error: broken is left as it is: it has 1 syntax error.',
      "error: Cannot read 'missing': there is no such file.",
      "error: Cannot read 'folder': it is a folder, not a file.",
      '',
    ]);
    expect(readFileSync(join(folder, 'broken'), 'utf8')).toBe(broken);
  });

  it('replaces a file in one move, with its permissions', () => {
    const folder = folderWith({ real: UNTIDY });
    const real = join(folder, 'real');
    chmodSync(real, 0o640);
    const { mode, ino } = statSync(real, { bigint: true });
    expect(pmod(['format', 'real'], folder).status).toBe(0);
    const after = statSync(real, { bigint: true });
    expect([readFileSync(real, 'utf8'), after.mode, after.ino === ino]).toEqual([TIDY, mode, false]);
    expect(readdirSync(folder)).toEqual(['real']);
  });

  it('expands a wildcard that the shell did not', () => {
    const folder = folderWith({ 'a.pmod': UNTIDY, 'b.pmod': UNTIDY, 'c.txt': UNTIDY });
    expect(pmod(['format', '*.pmod'], folder)).toEqual({ status: 0, stdout: 'a.pmod\nb.pmod\n', stderr: '' });
  });
});
