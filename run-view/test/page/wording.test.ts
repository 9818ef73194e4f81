import { expect, test } from 'vitest';
import { entryDescription, omissionText, fileAndLine } from '#run-view/page/wording';

test.each([
  ['file:///c%3A/my%20work/r%C3%A9seau.pmod', 'réseau.pmod:3'],
  ['untitled:Untitled-1', 'Untitled-1:3'],
])('the place in %s', (uri, text) => {
  expect(fileAndLine({ uri, start: { line: 2, character: 0 } })).toBe(text);
});

test('an entry is read aloud with its change and its rules', () => {
  const objects = { items: [{ name: 'c', subscripts: ['6'], count: 2 }], omitted: 3 };
  const rules = [{ name: '7.1' }, { name: '7.3' }];
  expect(entryDescription({ state: 's7', objects, changed: true, rules })).toBe(
    's₇ c₆², and 3 more, changed, by 7.1 and 7.3',
  );
});

test('whatever the graph leaves out is said', () => {
  const cells = new Array(120);
  expect(omissionText({ cells }, { arrows: { omitted: 0 } }, 120)).toBe('');
  expect(omissionText({ cells, around: '7' }, { arrows: { omitted: 2 } }, 5000)).toMatch(
    /neighborhood of σ7, 120 of 5,000 cells.*2 more arrows/,
  );
});
