import { describe, expect, test } from 'vitest';
import { instantiate } from '#engine/model/instance';
import { abridged, compareHeld } from '#engine/model/value';
import { mismatchText } from '#engine/notation/mismatch';
import { contentsText, multisetText, ruleText } from '#engine/notation/paper';
import { heldSource, objectSource, valueSource } from '#engine/notation/source';
import { machineOf } from '#engine/run/machine';
import { patternCounter } from '#engine/run/pattern-counter';
import { AllowanceUsedUp } from '#engine/run/run-error';
import { machineWith } from '../support/modules';
import { firstStepsOf } from '../support/every-choice';
import { moduleWith } from '../support/modules';

const OBJECTS = 'objects v(), w(), x(), y(), r()(), m_j()';
const moduleOf = (rules, contents, cells = 'cells 1') =>
  moduleWith(`${OBJECTS}\n${rules}\n${cells}\ncell 1: s0 ${contents}`);
const startOf = async (rules, contents, options?) => machineOf(await moduleOf(rules, contents), options);
const objectsIn = (machine, cell = 0) => machine.view(cell).objects.map(heldSource).join(' ');
const ruleOf = (machine) => machine.module.ruleSet.rules[0];
const many = (count, object) => Array.from({ length: count }, (_, at) => object(at)).join(' ');

async function after(rules, contents, steps = 1, options?) {
  const machine = await startOf(rules, contents, options);
  machine.run(steps);
  return objectsIn(machine);
}

test.each([
  [
    'the least object',
    's0 v(X) ->1 s1 w(X)',
    'v(2) v(1 a) v(b) v(a^2) v(a b)',
    'v(a^2) v(b) v(1 a) v(2) w(a b)',
  ],
  ['the least value of the first variable', 's0 x(Y X) ->1 s1 r(X)(Y)', 'x(3 a)', 'r(3 a)()'],
  [
    'an object that shares a variable first',
    's0 v(X) w(Y) ->1 s1 y(Y) | r(X)(Y Z)',
    'v(1) w(1) w(a) r(1)(a) r(1)(1)',
    'r(1)(a) r(1)(1) w(1) y(a)',
  ],
  ['the first of equal copies', 's0 a x{} ->+ s1 x{1}', 'a^2 x()^2', 'x() x(2)'],
  [
    'an earlier instance once its inhibitor is gone',
    's0 v(X) a ->+ s1 w(X) | !v(X 1)',
    'a^2 v(1) v(2) v(5)',
    'v(5) w(1) w(2)',
  ],
])('the default order takes %s', async (_, rule, contents, result) => {
  expect(await after(rule, contents)).toBe(result);
});

test('a seed always gives the same run', async () => {
  const results = [1, 2, 3].map((seed) => after('s0 a ->+ s1 w(X) | x(X _)', 'a^3 x(3 b)', 1, { seed }));
  expect(await Promise.all(results)).toMatchInlineSnapshot(`
    [
      "w() w(1 b) w(3) x(3 b)",
      "w(b) w(1) w(3) x(3 b)",
      "w(1) w(2) w(2 b) x(3 b)",
    ]
  `);
});

describe('numbers near 10^15', () => {
  test.each([
    [
      's0 x(X Y 1) ->1 s1 w(Y) | y(X)',
      'x(4000000000000001) y(1000000000000000)',
      'w(3000000000000000) y(1000000000000000)',
    ],
    ['s0 x{Y} v{} ->+ s1 x{} v{1} | y(Y)', 'x(9007199254740991) v() y(3)', 'v(3002399751580330) x(1) y(3)'],
    ['s0 x(X Y) ->min s1 r(X)(Y)', 'x(1000000000000000)', 'r()(1000000000000000)'],
    ['s0 x{1} ->1 s1 x{a}', 'x(1)^1000000000000000', 'x(a) x(1)^999999999999999'],
  ])('are matched at once by %s', async (rule, contents, result) => {
    expect(await after(rule, contents)).toBe(result);
  });

  test('are shared among instances by a seed', async () => {
    const machine = await startOf('s0 a ->+ s1 w(X) | v(X)', 'a^1000000000000000 v(1) v(2)', { seed: 1 });
    machine.run(1);
    const [first, second] = machine
      .view(0)
      .objects.slice(2)
      .map(({ count }) => count);
    expect(first + second).toBe(10 ** 15);
    expect(Math.min(first, second)).toBeGreaterThan(3 * 10 ** 14);
  });
});

describe('the ways that are tried grow with the terms, not with their pairs', () => {
  const SIZE = 1000;
  test.each([
    ['s0 ->+ s1 w(X Z) | r(X)(Y) r(Y)(Z)', (at) => `r(${at})(${at + 1})`, SIZE - 1],
    ['s0 ->+ s1 w(Y) | v(X) x(w(X) y(Y))', (at) => `v(${at}) x(w(${at}) y(a))`, SIZE],
    ['s0 v(X) w(Y) ->+ s1 | r(X)(Y)', (at) => `v(${at}) w(${at}) r(${at})(${(7 * at) % SIZE})`, SIZE],
    ['s0 v(X) v(Y) ->+ s1 v(X Y)', (at) => `v(${at})`, SIZE / 2],
    ['s0 ->+ s1 w(X) | v(X) !v(X 1 _)', (at) => `v(${at})`, 1],
    ['s0 ->+ s1 w(P) | r(P)(X) !(r(_)(Y) (Y < X))', (at) => `r(${at})(${at % 2})`, SIZE / 2],
  ])('for %s', async (rule, object, applications) => {
    const machine = await startOf(rule, many(SIZE, object));
    machine.run(1);
    expect(machine.applications).toBe(applications);
    expect(machine.work).toBeLessThan(12 * SIZE);
  });
});

test.each([
  ['s0 v(X) ->+ s1 w(X) w(Y) | r(X)(Y)', many(12, (at) => `v(${at}) r(${at})(a)`)],
  ['s0 a v(X) ->+ s1 w(X)', `a^12 ${many(12, (at) => `v(${at})`)}`],
  ['s0 v(X) ->+ s1 | v(X)', many(12, (at) => `v(${at})^3`)],
  ['s0 x{v(X)} ->+ s1 x{w(X)}', `x(${many(6, (at) => `v(${at})`)})^2`],
  ['s0 v(X) ->+ s1 w(X) | !v(X 1)', many(12, (at) => `v(${at + (at >> 1)})`)],
  ['s0 v(X) ->+ s1 w(X) | y(_)', `y(1) y(2) ${many(12, (at) => `v(${at})`)}`],
])('instances of %s that cannot affect each other are no choice', async (rule, contents) => {
  expect(firstStepsOf(await moduleOf(rule, contents), 100)).toHaveLength(1);
});

test('a list 100,000 deep is built, saved, packed, compared, printed and taken apart', async () => {
  const rules = 's0 a x(X) ->1 s0 x(v(X))\ns0 ->1 s1\ns1 x(v(X)) ->1 s1 x(X)';
  const machine = await startOf(rules, 'a^100000 x()');
  machine.run(100_000);
  const [list] = machine.view(0).objects;
  expect(objectSource(list)).toBe(`x(${'v('.repeat(100_000)}${')'.repeat(100_001)}`);
  expect(objectSource(abridged(list, 2))).toBe('x(v(v(…)))');

  const other = machineOf(machine.module);
  other.unpackCell(0, machine.packCell(0));
  expect(compareHeld(other.view(0).objects[0], list)).toBe(0);
  expect(other.count(0, 'x', [], list.parts)).toBe(1);
  other.restore(machine.save());
  expect([other.run(), contentsText(other.view(0))]).toEqual(['halted', 's₁ x(λ)']);
});

test('a long run does not keep the terms that are gone, and keeps those that are not', async () => {
  const kept = many(20, (at) => `r(${at})(v(${at} a))`);
  const machine = await startOf('s0 x(X) y(Y) ->1 s0 x(X 1) y(v(X) Z) | r(3)(Z)', `x() y() ${kept}`);
  machine.run(1000);
  const early = machine.save();
  machine.run(100_000);
  expect(machine.save().bytes).toBeLessThan(600_000);
  expect(objectsIn(machine)).toBe(
    `r()(v(a)) ${kept.split(' ').slice(2).join(' ')} x(100000) y(v(3 a) v(99999))`,
  );
  machine.restore(early);
  machine.run(1001);
  expect(objectsIn(machine)).toContain('x(1001) y(v(3 a) v(1000))');
});

describe('a limit names the step, rule and cell:', () => {
  test.each([
    [
      's0 x(X) ->1 s0 x(X X)',
      'x(1)',
      'In step 53, rule big in cell 1 takes a count inside a term past 9,007,199,254,740,991',
    ],
    [
      's0 x{1} ->+ s1 x{2}',
      'x(9007199254740991)',
      'In step 1, rule big in cell 1 takes a count inside a term past',
    ],
    [
      's0 x(X) ->1 s0 x(v(X) w(X))',
      'x()',
      'In step 23, rule big in cell 1 makes a term of more than 10,000,000 objects',
    ],
    [
      's0 ->+ s1 | a a',
      'a^100000000',
      'In step 1, rule big in cell 1 applies more than 9,007,199,254,740,991',
    ],
  ])('%s', async (rule, contents, message) => {
    await expect(after(`big: ${rule}`, contents, 100)).rejects.toThrow(message);
  });

  test('the tries that only a seed or the verifier needs are no fault of the module', async () => {
    const rule = 's0 x(X Y) ->1 s1 w(Y) | (X == 0)';
    expect(await after(rule, 'x(1000000)', 1, { maxTries: 1000 })).toBe('w(1000000)');
    await expect(after(rule, 'x(1000000)', 1, { maxTries: 1000, seed: 1 })).rejects.toThrow(AllowanceUsedUp);
  });

  test.each([
    ['many cells that each try a little', 's0 x(X Y) ->1 s1 | (X == Y 1)\ncells 1..100\ncell *: s0 x(100)'],
    ['subscripts', 's0 ->min s1 e_{j,k}\ncells 1..100'],
    ['a term that grows', 's0 x(X) w(N) ->1 s0 x(X w(N)) w(N 1)\ncells 1\ncell 1: s0 x() w()'],
  ])('the tries that a run is given are for all of it: %s', async (_, body) => {
    const machine = await machineWith(`objects x(), w()\n${body}`, { maxTries: 1000 });
    expect(() => machine.run(200)).toThrow(AllowanceUsedUp);
  });

  test('a search that is given few tries neither ends nor claims that the run has halted', async () => {
    const machine = await startOf('big: s0 x(X Y) ->1 s1 | (X == Y 1)', 'x(1000000)', { maxTries: 1000 });
    expect(machine.isHalted()).toBe(false);
    expect(() => machine.run()).toThrow('In step 1, rule big in cell 1 tries more than 1,000 ways to match');
  });

  test.each([
    ['s0 x(X Y) ->1 s1 w(X)', { seed: 1 }],
    ['s0 ->+ s1 w(X) | x(X _)', {}],
  ])('%s stops within the memory that it is given', async (rule, options) => {
    const machine = await startOf(rule, 'x(1000000000)', { ...options, maxBytes: 2 ** 20 });
    expect(() => machine.run(1)).toThrow(AllowanceUsedUp);
    expect(machine.bytes).toBeLessThan(2 ** 20);
  });
});

test.each([
  ['s0 v(X) w(X 1) ->1 s1', 'v(3) w(3)', 'lacks w(4)'],
  ['s0 v(X) v(X) ->1 s1', 'v(3) v(4)', 'needs more of v(3): the cell has 1'],
  [
    's0 v(X) x(w(X a _) _) ->1 s1',
    'v(3) x(w(2 a))',
    'x(w(2 a)) is no x(w(X a _) _): (2 a) does not match (3 a _)',
  ],
  ['s0 x{3} ->1 s1 x{}', 'x(2)', 'x(2) is no x{3}: (2) does not hold {3}'],
  ['s0 v(X) ->1 s1 | (X < 3)', 'v(3)', '(X ⊂ 3) does not hold of 3 and 3'],
  ['s0 v(X) ->1 s1 | !(w(Y) (X < Y))', 'v(3) w(1) w(5)', 'inhibited by w(5)'],
])('%s on %s %s', async (rule, contents, reason) => {
  const machine = await startOf(rule, contents);
  expect(mismatchText(machine.mismatch(0, ruleOf(machine)))).toBe(reason);
});

test('a match gives the values of its variables, and the objects that it stands for', async () => {
  const machine = await startOf('s0 m_j(X a _) ->+ s1 w(X 1) | v(X)', 'm_1(2 a b)^3 v(2)');
  const rule = ruleOf(machine);
  const [match, ...others] = machine.matches(0, rule);
  expect([match.instance, match.values.map(valueSource), match.times, others]).toEqual([
    [0],
    ['2', 'b'],
    3,
    [],
  ]);
  expect(ruleText(instantiate(rule, '1', ['1'], match.values))).toBe('s₀ m₁(2 a b) →+ s₁ w(3) | v(2)');
  const objects = machine.objectsOf(0, rule, match, [...rule.left, ...rule.right]);
  expect(objects.map((it) => [it.name, it.subscripts, valueSource(it.parts[0])])).toEqual([
    ['m', [0], '2 a b'],
    ['w', [], '3'],
  ]);
});

test('a copy that braces work on can be looked at in mid-turn, and is posted at its end', async () => {
  const machine = await startOf('s0 x{v(X)} ->+ s1 x{X}', 'x(v(1) v(2))');
  const finished = [];
  machine.observe({
    before: ({ index }) => index === 1,
    finished: ({ index }, { parts }) => finished.push([index, valueSource(parts[0])]),
  });
  machine.run(1);
  const [{ remaining, arriving }] = machine.workedOn(0);
  expect([objectsIn(machine), valueSource(remaining[0]), valueSource(arriving[0])]).toEqual([
    '',
    'v(2)',
    '1',
  ]);
  machine.run(1);
  expect(finished).toEqual([[1, '3']]);
});

test('a term that is put into a cell in mid-step is matched in that step', async () => {
  const machine = await startOf(
    's0 v(X) ->+ s1 w(X)',
    many(12, (at) => `v(${2 * at + 1})`),
  );
  machine.observe({ before: ({ index }) => index === 2 });
  machine.run(1);
  machine.setCount(0, 'v', [], 2, [{ units: 8, objects: [] }]);
  machine.observe(undefined);
  machine.run(1);
  expect(objectsIn(machine)).toContain('w(1) w(3) w(5) w(7) w(8)^2 w(9)');
});

test('a pattern counts each copy once, in a machine or in plain contents', async () => {
  const module = await moduleOf('s0 r(X Y)(1 _) ->1 s1', 'r(5)(2)^3 r(1)(1 a) r(7)() v(1)');
  const machine = machineOf(module);
  const count = patternCounter([module.ruleSet], module.structure, ruleOf(machine).left[0]);
  const given = { values: new Map([['X', { units: 2, objects: [] }]]) };
  for (const source of [machine, { contentsOf: (cell) => machine.contentsOf(cell) }])
    expect([count(source, 0), count(source, 0, given)]).toEqual([4, 3]);
});

test.each([
  ['numbers', (at) => `v(${(at * 7919) % 1500})`],
  ['large numbers', (at) => `v(${9007199254740991 - ((at * 7919) % 1500) ** 3})`],
  [
    'sets',
    (at) =>
      `v(${at % 2} ${['a', 'b', 'c', 'w(1)', 'w(a)', 'n_1'].map((it, place) => `${it}^${(at >> (2 * place)) & 3}`).join(' ')})`,
  ],
  [
    'long sets',
    (at) =>
      `v(${Array.from({ length: 25 }, (_, place) => `w(${place})^${1 + ((at >> (place >> 1)) & (place & 1))}`).join(' ')})`,
  ],
  [
    'nested terms',
    (at) =>
      `v(${at % 2} ${['a', 'm_1(2)', 'm_1(1)', `w(${60 + (at % 7)} v(${at % 5} x(${at})))`][at % 4]} x(${at}) x(${at} a) x(${at} b))`,
  ],
])('many %s are listed in canonical order', async (_, object) => {
  const machine = await startOf('', many(1500, object));
  const objects = [...machine.listing(0).objects];
  expect(objects).toHaveLength(1500);
  expect(objects.findIndex((held, at) => at > 0 && compareHeld(objects[at - 1], held) >= 0)).toBe(-1);
  expect(multisetText(objects)).toBe(objects.map((held) => multisetText([held])).join(' '));
});
