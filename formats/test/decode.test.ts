import { expect, test } from 'vitest';
import { COMMON_ENCODINGS, decodeText, unknownEncoding } from '#formats/decode';

const TEXT = 'cells "Zoë", “Œuf” // 5 €\r\n';
const utf16le = (text) => Buffer.from(text, 'utf16le');
const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT), undefined],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`), undefined],
  ['UTF-16LE with a mark', utf16le(`\uFEFF${TEXT}`), undefined],
  ['UTF-16BE with a mark', utf16le(`\uFEFF${TEXT}`).swap16(), undefined],
  ['named UTF-16', utf16le(TEXT), 'utf-16le'],
  ['named Windows-1252', bytes('cells "Zo\xEB", \x93\x8Cuf\x94 // 5 \x80\r\n'), 'Windows-1252'],
  ['a marked file, whatever is named,', Buffer.from(`\uFEFF${TEXT}`), 'windows-1251'],
])('%s is read', (_, content, encoding) => expect(decodeText(content, encoding)).toBe(TEXT));

test('an encoding of several bytes is read', () =>
  expect(decodeText(bytes('\x93\x8C\x8B\x9E'), 'shift_jis')).toBe('東京'));

test('an empty file is empty text', () => expect(decodeText(new Uint8Array())).toBe(''));

test.each([
  ['PK\x03\x04\x14\0', /ZIP archive.*\.xlsx/],
  ['\x1F\x8B\x08\0', /gzip/],
  ['\xFF\xFE\0\0a\0\0\0', /UTF-32/],
  ['\x89PNG\r\n\x1A\n\0\0\0\rIHDR', /binary/],
  ['a\0 \0b\0', /UTF-16 without a byte-order mark/],
  ['a\r\nb\rZo\xEB\n', /not UTF-8 at line 3/],
  ['\xEF\xBB\xBFa\nb\xE9\n', /marked as UTF-8, but line 2 is not/],
  ['\xFF\xFEa\0\n\0b', /marked as UTF-16LE, but line 2 is not/],
])('%j is refused', (content, cause) => expect(() => decodeText(bytes(content))).toThrow(cause));

test('bytes that the named encoding lacks are refused', () =>
  expect(() => decodeText(bytes('a\n\x93'), 'sjis')).toThrow('not Shift_JIS at line 2'));

test('only the names of encodings are taken', () => {
  expect([...COMMON_ENCODINGS.keys()].filter(unknownEncoding)).toEqual([]);
  for (const name of ['klingon', '', 'iso-2022-kr'])
    expect(() => decodeText(bytes('a'), name)).toThrow(`There is no encoding '${name}'`);
});
