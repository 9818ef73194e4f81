import { describe, expect, it } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { expressionSource } from '#engine/expressions/source';
import { History } from '#engine/history/history';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { machineWith } from '../support/modules';
import { brokenProperty, systemOf, verified } from '../verify/support';
import { compiledFor, parsed } from './support';

/** After one step, in which cell 1 has lost its x(7). */
async function afterStep() {
  const machine = await machineWith(`
    objects x(), y(), r()()
    s0 x(7) ->1 s0 y(7)
    cells 1, 2
    cell 1: s0 x(2)^3 x(5) x(7) r(a)(a) r(1 b)(2)
    cell 2: s0 x(0) x(5)`);
  machine.run(1);
  return machine;
}

it.each([
  ['sum x(A): A', 11],
  ['sum x(_ _): 1', 3 * 3 + 6],
  ['sum x(A B): A', 3 * 3 + 15],
  ['max x(A): A - 10', -5],
  ['min x(A)@2: A + 1 == 1', true],
  ['sum y(A)@2: A', 0],
  ['(all y(A)@2: 1 < 0) and not (some y(A)@2: 0 < 1)', true],
  ['sum x(A): #x(A)@2', 1],
  ['sum x(A): sum x(A)@2: A', 5],
  ['(sum x(A): A) + (sum y(A): A)', 18],
  ['some r(A)(B): A == B', true],
  ['all r(A)(B): A != 1', true],
  ['all y(A): initially(#x(A)) == 1 and #x(A) == 0 and initially(A) == 7', true],
  ['initially(sum j: sum x(A)@j: A) + initially(step)', 23],
  ['pow(3, 33)', 5559060566555523],
  ['pow(-2, 3) + pow(0, 0) + pow(0, 5) + pow(-1, 9007199254740991)', -8],
])('%s is %s', async (text, value) => {
  const machine = await afterStep();
  expect(compiledFor(machine, text).evaluate(machine)).toBe(value);
});

it.each([
  ['min y(A)@2: A', "'min y(A)@2: A' has no value, since no term matches."],
  ['pow(2, 0 - 1)', "'pow(2, 0 - 1)' has the negative exponent -1."],
  ['pow(2, 53)', "'pow(2, 53)' is past 9,007,199,254,740,991"],
  ['pow(2, 9007199254740991)', 'is past'],
  ['sum r(A)(_): A', "'A' is not a number, since it holds objects: a."],
  ['all r(A)(B): A <= B', "'A' is not a number"],
  ['some x(A): 6 / (5 - A) == 2', 'divides by zero'],
])('%s has no value', async (text, message) => {
  const machine = await afterStep();
  expect(() => compiledFor(machine, text).evaluate(machine)).toThrow(message);
});

it.each([
  ['all x(A): A < 4', 'for A = 5'],
  ['all r(A)(B): A == B', 'for A = (1 b) and B = 2'],
  ['all j: all x(A)@j: A >= initially(min x(B): B)', 'for j = 2 and A = 0, initially(min x(B): B) is 2'],
  ['some x(A): #y(A) > 0', '(some x(A): #y(A) > 0) is false'],
])('the failure of %s is explained', async (text, explanation) => {
  const machine = await afterStep();
  expect(compiledFor(machine, text).explain(machine).text).toBe(explanation);
});

const system = (kind, lines) => `${kind} M { states s0, s1; objects a, x(), y()
  s0 x(A) ->+ s1 y(A A); cells 1\n${lines}\n}`;

describe('a mistake is an error at its place', () => {
  it.each([
    ['finally p: all x(A): B > 0', 'B', "'B' is not a variable"],
    ['finally p: (all x(A): A > 0) and A > 0', 'A', "'A' is not a variable"],
    ['finally p: all z(A): A > 0', 'z', "The object 'z' is not declared."],
    ['finally p: all x(A)@7: A > 0', '7', 'There is no cell 7.'],
    ['finally p: all x(A): A', 'A', 'a condition is needed'],
    ['finally p: (sum x(A): (A > 0)) > 0', 'A > 0', 'a number is needed'],
    ['finally p: all J: all x(J)@J: 1 > 0', 'x(J)@J', "'J' is a cell here."],
    ['finally p: count j: #a@j > 0', '#a@j', "'count' needs a condition"],
    ['finally p: pow(2) > 0', 'pow(2)', 'takes 2 arguments'],
    ['always p: initially(next(#a)) > 0', 'next', "'next' cannot stand inside 'initially'."],
    ['halts within sum x(A): A steps', 'x(A)', 'no current cell'],
    ['finally p: result > 0', 'result', "'result' needs a line that names a number"],
    ['result objects a; finally p: result > 0', 'result', "'result' needs a line that names a number"],
    ['result #a; always p: result > 0', 'result', "only in a 'finally'"],
    ['result #a; finally p: initially(result) > 0', 'result', "cannot stand inside 'initially'"],
    ['result result + 1; finally p: result > 0', 'result', "only in a 'finally'"],
    ['result objects x(z(A))', 'z', "The object 'z' is not declared."],
    ['finally p: #x(1..3) > 0', '1..3', 'range'],
  ])('%s', async (line, place, message) => {
    const errors = errorsOf(await loadText(system('module', line), {}, { warnings: false }));
    const found = errors.map(({ source: { start, end }, message }) => [
      line.slice(start.character, end.character),
      message,
    ]);
    expect(found).toEqual([[place, expect.stringContaining(message)]]);
  });
});

it('leaves the new words to the states, cells and picks that have them', async () => {
  const { failure } = await verified(`check M { states min, max, result; objects pow, initially, of, load()
    min pow ->min result load(2); cells confluent, into; pick column; pick distinct in 1..2
    cell column: min pow initially^distinct
    finally p: state@column == result and min != state@column and max != min or(into == confluent)
    finally q: #initially@column == distinct and #load(2)@column == 1 and #of == 0 }`);
  expect(failure).toBeUndefined();
  const picked =
    'pick result, min in 2..2; result 5; finally p: result + min == 4 and min == 2; halts within min steps';
  expect((await verified(system('check', picked))).failure).toBeUndefined();
});

it('tells the least of every small input from a number that is merely one of them', async () => {
  const least = (guard) => `check Right { states s0, s1; objects x(), low(); s0 ->1 s1 low(A) | x(A) ${guard}
    cells 1; pick V: 1..3 of x(1..3); cell 1: s0 V; result objects low(_)
    finally one: #low(_) == 1
    finally least: all low(A): A == initially(min x(B): B) }`;
  expect((await verified(least('!(x(B) (B < A)); confluent'))).failure).toBeUndefined();
  const { system, failure } = await verified(least(''));
  expect(failure.smallest.message).toContain('A = 2, initially(min x(B): B) is 1');
  expect(counterexampleSource(system, failure.smallest, () => undefined)).toContain('s0 x(1) x(2)\n');
});

it.each([
  ['finally p: (sum y(A): A) == 2 * initially(sum x(A): A)', false],
  ['always p: initially(sum x(A): A) < 6', true],
  ['result #y(_) / (6 - initially(sum x(A): A)); confluent', true],
])('gives each case its own first configuration: %s', async (line, fails) => {
  const { failure } = await verified(system('check', `pick V: 1..2 of x(1..3); cell 1: s0 V; ${line}`));
  expect(failure !== undefined).toBe(fails);
});

it('writes a counterexample that fails as the check does', async () => {
  const found = await verified(
    system(
      'check',
      `pick n in 0..4; cell 1: s0 x(1) x(n)\nresult sum y(A): A
      finally p: all y(A n): result < pow(n, 2) + initially(sum x(B): 2 * B) + A or n != 3 or A < 3 implies A < 3`,
    ),
  );
  expect(brokenProperty(found)).toBe('p');
  const text = counterexampleSource(found.system, found.failure.smallest, () => undefined);
  const run = new Run(bareStepper(await systemOf(text)));
  Array.from(run.frames());
  expect(run.failures.map(({ message }) => message)).toEqual([
    expect.stringContaining('for i = 1 and A = 3'),
  ]);
});

it('reads an edited start in a property and in the result alike', async () => {
  const history = new History(
    await systemOf(system('module', 'cell 1: s0 x(1); result initially(#x(_)); finally p: result == 3')),
  );
  history.edit({
    kind: 'count',
    cell: 0,
    name: 'x',
    subscripts: [],
    parts: [{ units: 5, objects: [] }],
    count: 2,
  });
  history.seek(0);
  const run = new Run(history);
  Array.from(run.frames());
  expect([run.failures, run.result]).toEqual([[], 3]);
});

it('fills in picks in the pattern of a quantifier', () => {
  const filledIn = new Map(Object.entries({ s: '2', n: '7' }));
  expect(expressionSource(parsed('all m_s(n A)@s: pow(n, A) > 0'), filledIn)).toBe(
    'all m_2(7 A)@2: pow(7, A) > 0',
  );
});
