import { expect, test } from 'vitest';
import { formatText } from '#language-server/language/formatting/format-text';
import { casesIn, check, expectErrors, loadValid, meaningOf, withTerms } from '../../support/marked';

const meaning = async (text) => meaningOf((await loadValid(text)).modules);

test.each([
  's0 x(X) ->1 s1 y(X)\n| k',
  's0 a ->min s1 |\nk !\nw',
  '1: s0 a ->min s1\n\n| k',
  's0 x(X\nY) ->1 s1 y(\nX\n)',
  's0 a ->min s1 (a\nk) up repl\n| (1\n< 2)',
  's0 x{1\n} ->+ s1 x{\n2\n}',
  's0 x{} ->+ s1 x{1\n2}',
  's0 x(X) ->+\ns1 y(X)',
  's0 x(X) ->1\ns1 y(X)',
  's0 a ->min.max\ns1',
  'arcs 1 ->\n2 -> 3',
  'cell 1:\ns0 x(1\na)',
  'pick step 1 cell 1:\nX=(1\na)',
  'finally p: #a@1 == 1 and\n#a@2 == 1',
  'finally p: (#a@1 == 0\nand #a@2 == 0)',
  'always p:\nall j:\nnot\n#n_*@j *\n2 >=\n-\n1',
  'always p: #n_* *\n2 > 0 leads to\nparent(\n1,\n2\n)',
  'eventually p: #a == 1 implies\n#k == 1 or\n#w == 1',
  'halts within 2 +\ncellCount steps',
  'states result, load, confluent; s0 a ->min\nresult k; s0 k ->min\nload a; cell 1:\nconfluent',
  'states result; objects load; result x(\nX) ->1 s1 |\nload; always p: state ==\nresult or\nresult == state',
  'states min, max, all; always p: state == min and\n(state == max or(state == all implies 1 > 0))',
])('%j is one statement, also once it is formatted', async (lines) => {
  const expected = await meaning(withTerms(lines.replaceAll('\n', ' ')));
  expect(await meaning(withTerms(lines))).toEqual(expected);
  expect(await meaning(withTerms(lines).replaceAll('\n', '\r\n'))).toEqual(expected);
  expect(await meaning(formatText(withTerms(lines)))).toEqual(expected);
});

test.each([
  'states and, or\nalways p: state == or\nand a ->min or',
  'objects and, not\nalways p: 0 < #and\ns0 not ->min s1 and\ns1 ->min s0 | not\nfair',
  'always p: 0 < #n_*\neventually q: 0 < #n_*\ns0 e_{j,\nk} ->min s1 | !n_*\ns0 ->min s0',
  'states max\ns0 a ->min max\ns0 ->1 s1',
  'arcs 2 -> 1\ncell *:\ns0 a ->min s1',
])('the statements of %j stay apart', async (lines) => {
  const apart = lines.replace(/(?<!,)\n/g, ';\n');
  expect(await meaning(withTerms(lines))).toEqual(await meaning(withTerms(apart)));
});

test.each([
  's0 a ->1 s1 x(⟦syntax-error:1⟧',
  's0 x{} ->1 s1 x{⟦syntax-error:1⟧',
  's0 x(⟦syntax-error:X⟧',
  's0 a ->⟦syntax-error:+⟧',
  's0 a ->min s1 ⟦syntax-error:|⟧',
  'cell 1: s0 x(⟦syntax-error:1⟧',
  'always p: #a > 0 ⟦syntax-error:and⟧',
  'always p: (#a > 0\n and #k > ⟦syntax-error:0⟧',
])('the unfinished %j costs one error', async (line) => {
  const after = ['s0 x(X) ->1 s1 ⟦unknown-object:z⟧', 'eventually q: #⟦unknown-object:z⟧ > 0', 'cells 9', ''];
  for (const next of after) await expectErrors(`${withTerms(`${line}\n  ${next}`)}module Next {}`);
});

// prettier-ignore
test.each(casesIn(withTerms, [
  ['contents on two lines', 'cell 1: s0 x(3) // three\n    ⟦syntax-error:x(5)⟧', 'the one above has ended', 'cell 1: s0 x(3) x(5) // three'],
  ['an operator that starts a line', 'always p: #a > 0\n    ⟦syntax-error:or #k > 0⟧', 'the one above has ended', 'always p: #a > 0 or #k > 0'],
  ['guards after no rule', 'cells 9\n  ⟦syntax-error:|⟧ k', 'there is none'],
  ['the guards of a rule that is commented out', 's0 a ->min s1\n  // s0 k ->min s1\n    ⟦syntax-error:|⟧ w', 'there is none'],
]))('%s', (_, fixture) => check(fixture));

test('a rule is described by the comment on its first line, whatever stands before its guards', async () => {
  const text = withTerms('s0 a ->min s1 // was ->max\n  // only with k\n  | k // the key');
  const [rule] = (await loadValid(text)).modules[0].ruleSet.rules;
  expect(rule).toMatchObject({ description: 'was ->max', promoters: [{ name: 'k' }] });
});

test('the lines that go on are indented', () => {
  const text = 'module M {\ns0 a->min s1\n|k\ns0 a k->min s1\nalways p: (1>0\nand 2>0)\n}\n';
  expect(formatText(text)).toBe(
    'module M {\n  s0 a   ->min s1\n    | k\n  s0 a k ->min s1\n  always p: (1 > 0\n    and 2 > 0)\n}\n',
  );
});
