import { expect, test } from 'vitest';
import { normalizeUri, pathBetween, resolveUri } from '#language-server/language/loading/uris';

test('a Windows drive has one spelling', () => {
  const spellings = ['file:///C:/a b/é.pmod', 'file:///c:/a%20b/%C3%A9.pmod', 'file:///c%3A/a%20b/é.pmod'];
  expect(new Set(spellings.map(normalizeUri))).toEqual(new Set(['file:///c%3A/a%20b/%C3%A9.pmod']));
});

test.each([
  ['file:///a/b/main.pmod', '../c #1?.pmod', 'file:///a/c%20%231%3F.pmod'],
  ['file:///a/main.pmod', '\ud800😀', 'file:///a/%EF%BF%BD%F0%9F%98%80'],
  ['file:///a/main.pmod', '100%.pmod', 'file:///a/100%25.pmod'],
  ['file:///a/main.pmod', '/b/../c.pmod', 'file:///c.pmod'],
  ['file:///c%3A/a/main.pmod', 'lib\\b.pmod', 'file:///c%3A/a/lib/b.pmod'],
  ['file:///c%3A/a/main.pmod', 'D:\\lib\\b.pmod', 'file:///d%3A/lib/b.pmod'],
  ['file://server/share/main.pmod', 'b.pmod', 'file://server/share/b.pmod'],
  ['file:///c%3A/a/main.pmod', '\\\\server\\share\\b.pmod', 'file://server/share/b.pmod'],
  ['file://server/share/main.pmod', '//other/c$/a/../b.pmod', 'file://other/c%24/b.pmod'],
  ['file://server/share/a/main.pmod', '/b.pmod', 'file://server/share/b.pmod'],
  ['file://server/share/main.pmod', 'D:/b.pmod', 'file:///d%3A/b.pmod'],
  ['file:///c%3A/a/main.pmod', '\\b.pmod', 'file:///c%3A/b.pmod'],
  ['file:///c%3A/a/main.pmod', '\\\\?\\D:\\b.pmod', 'file:///d%3A/b.pmod'],
  ['file:///c%3A/a/main.pmod', '\\\\?\\UNC\\server\\share\\b.pmod', 'file://server/share/b.pmod'],
  ['untitled:Untitled-1', '//server/share/b.pmod', 'file://server/share/b.pmod'],
  ['untitled:/a/new.pmod', 'b.pmod', 'file:///a/b.pmod'],
  ['untitled:Untitled-1', '/a/b.pmod', 'file:///a/b.pmod'],
  ['untitled:Untitled-1', 'b.pmod', undefined],
])('from %s, %s is %s', (from, path, uri) => {
  expect(resolveUri(from, path)).toBe(uri);
});

test.each([
  ['file:///a/b/m.pmod', 'file:///a/c%20d/n.pmod', 'n.pmod', '../c d/n.pmod'],
  ['file:///a/b/m.pmod', 'file:///a/n.pmod', '/a/old.pmod', '/a/n.pmod'],
  ['file:///c%3A/m.pmod', 'file:///d%3A/n.pmod', 'n.pmod', 'd:/n.pmod'],
  ['file:///c%3A/m.pmod', 'file://host/share/n.pmod', 'n.pmod', '//host/share/n.pmod'],
])('the path from %s to %s, in place of %s, is %s', (from, to, model, path) => {
  expect([pathBetween(from, to, model), resolveUri(from, path)]).toEqual([path, to]);
});
