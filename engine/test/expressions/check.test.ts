import { expect, it } from 'vitest';
import { checkProperties } from '#engine/expressions/check';
import { moduleWith } from '../support/modules';
import { parsed } from './support';

const module = await moduleWith('cells 1, 2, center');
const check = { name: 'C', ruleSet: module.ruleSet, families: [], picks: ['s'], setups: [], properties: [] };

const checkOne = (property, system) => checkProperties({ ...system, properties: [property] });

/** Each problem's code, the text that it marks, and its suggestion. */
function problemsOf(text, system = module, kind = 'always') {
  return checkOne({ kind, name: 'p', expression: parsed(text) }, system).map(({ code, source, suggestion }) =>
    [code, text.slice(source.start.character, source.end.character), suggestion].filter(Boolean),
  );
}

it.each([
  ['#zz@1 > 0', ['unknown-object', '#zz@1']],
  ['#n@1 > 0', ['wrong-subscript-count', '#n@1']],
  ['acyclic(a)', ['wrong-subscript-count', 'a']],
  ['#a@7 > 0', ['unknown-cell', '#a@7']],
  ['all j: j == centre', ['unknown-cell', 'centre', 'center']],
  ['state@1 == S1', ['unknown-state', 'S1', 's1']],
  ['cellcount > 0', ['unknown-name', 'cellcount', 'cellCount']],
  ['n > 0', ['unknown-name', 'n', '#n_*']],
  ['constructor == 1', ['unknown-name', 'constructor']],
  ['neighbour(1, 2)', ['unknown-function', 'neighbour(1, 2)', 'neighbor']],
  ['neighbor(1)', ['wrong-argument-count', 'neighbor(1)']],
  ['edgeConnectivity(1, 2, left) > 0', ['type-mismatch', 'left']],
  ['#a@1', ['type-mismatch', '#a@1']],
  ['all j: j < 2', ['type-mismatch', 'j']],
  ['state@1 == 1', ['type-mismatch', '1']],
  ['some j: #a > 0', ['no-current-cell', 'some j: #a > 0']],
])('finds one problem in %s', (text, problem) => expect(problemsOf(text)).toEqual([problem]));

it('takes picks and numbered cells in a check, and no other cells', () => {
  expect(problemsOf('all j: j == s or #n_s@j <= distance(j, 9)', check)).toEqual([]);
  expect(problemsOf('#a@t > 0', check)).toEqual([['unknown-cell', '#a@t']]);
});

it('wants a number, and gives no current cell, for a bound', () => {
  expect(problemsOf('2 * cellCount + #a@1', module, 'halts')).toEqual([]);
  expect(problemsOf('1 > 0', module, 'halts')).toEqual([['type-mismatch', '1 > 0']]);
  expect(problemsOf('#a', module, 'halts')).toEqual([['no-current-cell', '#a']]);
});

it('refuses an expression that would overflow the stack', () => {
  let expression = { kind: 'number', value: 1 };
  for (let depth = 0; depth < 50_000; depth++)
    expression = { kind: 'unary', operator: '-', operand: expression };
  expect(checkOne({ kind: 'halts', name: 'halts', expression }, module)).toMatchObject([
    { code: 'expression-too-long' },
  ]);
});
