import { expect, it, vi } from 'vitest';
import { PropertyMonitor } from '#engine/expressions/monitor';
import { Random } from '#engine/random';
import { machineWith } from '../support/modules';
import { compiledFor } from './support';

const CELLS = 50;

const start = (claim = '') =>
  machineWith(`
    objects x()
    s0 a ->min s1 a a
    s1 a ->min s2 a a
    arcs line(${CELLS})
    cell *: s0 a x(1) x(2) x(3)
    ${claim}`);

it.each([
  ['sum j: #a@j + (max k: #a@k)', 100, 200],
  ['sum j: sum k: #a@k + (min m: #a@m)', 5000, 10_000],
  ['sum j: sum x(X)@j: X + (max k: #a@k)', 450, 600],
  ['sum j: (max k: #a@k) - initially(max k: #a@k)', 0, 50],
])('%s works out the inner value once in each configuration', async (text, before, after) => {
  const machine = await start();
  const compiled = compiledFor(machine, text);
  expect(compiled.evaluate(machine)).toBe(before);
  machine.run(1);
  const reads = vi.spyOn(machine, 'count');
  expect(compiled.evaluate(machine)).toBe(after);
  expect(reads.mock.calls.length).toBeLessThanOrEqual(2 * CELLS);
});

it.each([
  ['sum j: count k: neighbor(j, k)', 2 * (CELLS - 1)],
  ['sum j: max k: count m: neighbor(j, m)', 2 * (CELLS - 1)],
  ['sum x(X): max x(Y): X * Y', 18],
  ['sum x(X): max j: sum x(Y)@j: X', 18],
  ['sum x(X): max j: #x(X 1 _)@j', 3],
  ['count j: (#a@j == 0 and (max k: 1 / #b@k) > 0)', 0],
])('%s is %s', async (text, value) => {
  const machine = await start();
  expect(compiledFor(machine, text).evaluate(machine)).toBe(value);
});

it.each([
  ['always p: #a <= 2 * initially(max j: #a@j)', 'p'],
  ['always p: #a <= 3 * initially(max j: #a@j)', undefined],
  ['eventually always p: #a == (max j: #a@j)', undefined],
  ['eventually always p: #a > (max j: #a@j) - 1 and (min j: #a@j) < 3', 'p'],
  ['always p: (max j: #a@j) == #a + 1 leads to #b > 0', undefined],
])('a run reads each cell a few times a step for %s', async (claim, failing) => {
  const machine = await start(claim);
  const monitor = new PropertyMonitor(machine.module, machine);
  const reads = vi.spyOn(Object.getPrototypeOf(machine), 'count');
  let failure;
  while (!(failure = monitor.check(machine)) && machine.run(machine.step + 1) !== 'halted');
  const { length } = reads.mock.calls;
  reads.mockRestore();
  expect([machine.step, failure?.property.name]).toEqual([2, failing]);
  expect(length).toBeLessThan(20 * CELLS);
});

/** A random number as text, with a plain function for its value in `{ cells, i, … }`. */
function numberOver(random, cellNames, valueNames, depth) {
  const oneOf = (items) => items[random.below(items.length)];
  const cell = oneOf(cellNames);
  const inner = (cells = cellNames, values = valueNames) => numberOver(random, cells, values, depth - 1);
  const [fold, over] = oneOf([
    ['sum', (all) => all.reduce((sum, it) => sum + it)],
    ['max', (all) => Math.max(...all)],
    ['min', (all) => Math.min(...all)],
  ]);
  const kind = depth === 0 ? random.below(3) : 3 + random.below(4);
  if (kind < 3) {
    const name = oneOf(valueNames);
    if (kind === 0 || !name) return [`#a@${cell}`, (at) => at.cells[at[cell]].a];
    if (kind === 1) return [`(${name} + 0)`, (at) => at[name]];
    return [`#x(${name})@${cell}`, (at) => Number(at.cells[at[cell]].xs.includes(at[name]))];
  }
  if (kind === 3) {
    const [[left, leftIn], [right, rightIn]] = [inner(), inner()];
    return [`(${left} - 2 * ${right})`, (at) => leftIn(at) - 2 * rightIn(at)];
  }
  const name = kind === 4 ? 'XYZW'[valueNames.length] : 'jkmn'[cellNames.length - 1];
  const [body, bodyIn] = kind === 4 ? inner(cellNames, [...valueNames, name]) : inner([...cellNames, name]);
  const range = (at) => (kind === 4 ? at.cells[at[cell]].xs : [...at.cells.keys()]);
  return [
    `(${fold} ${kind === 4 ? `x(${name})@${cell}` : name}: ${body})`,
    (at) => over(range(at).map((value) => bodyIn({ ...at, [name]: value }))),
  ];
}

it('gives random nested quantifiers the values that they have with nothing kept', async () => {
  const machine = await machineWith(`
    objects x()
    s0 a ->min s0 a a a
    cells 1..3
    cell 1: s0 a x(1) x(4); cell 2: s0 a^5 x(2); cell 3: s0 x(2) x(3) x(4)`);
  const first = machine.save();
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const [text, valueIn] = numberOver(random, ['i'], [], 4);
    const compiled = compiledFor(machine, text);
    machine.restore(first);
    for (const step of [0, 1]) {
      machine.run(step);
      const cells = [[1, 4], [2], [2, 3, 4]].map((xs, cell) => ({ xs, a: machine.count(cell, 'a', []) }));
      const expected = cells.map((_, i) => valueIn({ cells, i }));
      const sweep = compiled.sweep(machine);
      expect(
        cells.map((_, i) => sweep(i)),
        text,
      ).toEqual(expected);
      expect(
        cells.map((_, i) => compiled.evaluate(machine, i)),
        text,
      ).toEqual(expected);
    }
  }
});
