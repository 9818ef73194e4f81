import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expressionSource, propertySource } from '#engine/expressions/source';
import { parsed } from './support';

const bare = (expression) =>
  JSON.stringify(expression, (key, value) => (key === 'source' ? undefined : value));

it('writes text that reads back as the same expression', () => {
  const operators = '+ - * / % == != < <= > >= and or implies'.split(' ');
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('1', 'j', '"a b"', '#e_{i,*}@"x"', 'state@j', 'distance(j, 2)'),
      fc
        .tuple(tie('text'), fc.constantFrom(...operators), tie('text'))
        .map(([a, op, b]) => `(${a}) ${op} (${b})`),
      fc
        .tuple(
          fc.constantFrom('not', '-', 'all j:', 'sum k:', 'some r(X)(1 _)@j:', 'min m_*(X):', 'initially'),
          tie('text'),
        )
        .map(([op, a]) => `${op} (${a})`),
    ),
  }));
  const property = fc.property(text.map(parsed), (expression) => {
    expect(bare(parsed(expressionSource(expression)))).toBe(bare(expression));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

it('puts cells in place of the free variables alone', () => {
  const expression = parsed('#n_s@c == edgeConnectivity(s, down, down) and acyclic(c) and (all s: s != c)');
  const picks = new Map([
    ['s', '1'],
    ['c', 'hub'],
    ['down', '2'],
  ]);
  expect(propertySource({ kind: 'finally', name: 'p', expression }, picks)).toBe(
    'finally p: #n_1@"hub" == edgeConnectivity(1, 2, down) and acyclic(c) and (all s: s != "hub")',
  );
});
