import { describe, expect, test } from 'vitest';
import { contentsText } from '#engine/notation/paper';
import { machineWith } from '../support/modules';

const shown = (machine) =>
  machine.module.structure.cells.map((_, cell) => contentsText(machine.view(cell))).join(' | ');

async function afterOneStep(body, options?) {
  const machine = await machineWith(body, options);
  machine.run(1);
  return shown(machine);
}

async function stoppedAt(index, body) {
  const machine = await machineWith(body);
  machine.observe({ before: (application) => application.index === index });
  expect(machine.run(1)).toBe('stopped');
  machine.observe(undefined);
  return machine;
}

describe('one step', () => {
  test.each([
    ['min applies each instance once', 's0 n_j ->min s1 p_j', 'n_1^2 n_2', 's₁ n₁ p₁ p₂'],
    ['max applies each as often as it fits', 's0 n_j^2 ->max s1 p_j', 'n_1^5 n_2^2', 's₁ n₁ p₁² p₂'],
    [
      'min.min applies the first in cell order once',
      's0 n_j ->min.min s1 p_j',
      'n_1^2 n_2^2',
      's₁ n₁² n₂ p₂',
    ],
    ['min.max applies the first as often as it fits', 's0 n_j ->min.max s1 p_j', 'n_1^2 n_2^2', 's₁ n₁² p₂²'],
    [
      'the first application fixes the target',
      's0 a ->min s1; s0 b ->min s2; s0 c ->min s1',
      'a b c',
      's₁ b',
    ],
    ['products wait for the end', 's0 a ->min s0 b; s0 b ->min s0 c', 'a', 's₀ b'],
    ['a promoter stays, on top of the left side', 's0 a ->max s1 b | a', 'a^3', 's₁ a b²'],
    ['an inhibitor looks at what remains', 's0 n_j ->min s0; s0 a ->min s0 b | !n_*', 'a n_1', 's₀ b'],
    [
      'one star stands for both subscripts',
      's0 a ->min s1 | !e_*; s0 b ->min s2',
      'a b e_{1,2}',
      's₂ a e₁,₂',
    ],
    ['different variables get different cells', 's0 n_j p_k ->min s1 e_{j,k}', 'n_1 p_1', 's₀ n₁ p₁'],
    ['a variable may equal i', 's0 n_i n_j ->max s1 p_j', 'n_1^3', 's₁ n₁ p₁'],
    ['an unbound variable runs over all cells', 's0 ->min s1 p_j | a', 'a', 's₁ a p₁ p₂'],
  ])('%s', async (_, rules, contents, expected) => {
    expect(await afterOneStep(`cells 2, 1\ncell 1: s0 ${contents}\n${rules}`)).toBe(`s₀ | ${expected}`);
  });

  test.each([
    ['(b) both repl', 's₁ | s₀ b⁴ | s₀ b⁴ | s₀ b⁴ | s₀'],
    ['(b) up repl', 's₁ | s₀ | s₀ | s₀ b⁴ | s₀'],
    ['(b) down one', 's₁ | s₀ b⁴ | s₀ | s₀ | s₀'],
    ['(b c c) both spread', 's₁ | s₀ b² c³ | s₀ b c³ | s₀ b c² | s₀'],
    ['(b) down 3 (c) down 4 (c) both 5', 's₁ | s₀ | s₀ b⁴ | s₀ | s₀'],
  ])('%s', async (messages, expected) => {
    expect(
      await afterOneStep(`cells 1..5\narcs 1 -> 3, 4 -> 1 -> 2\ncell 1: s0 a^4\ns0 a ->max s1 ${messages}`),
    ).toBe(expected);
  });
});

test('a cell with no rules keeps its mail', async () => {
  expect(await afterOneStep('arcs line(2)\ncell 1: s0 a\ncell 2: s2\ns0 a ->min s1 (b) down 2')).toBe(
    's₁ | s₂ b',
  );
});

describe('cost', () => {
  test('sleeping cells are not visited', async () => {
    const machine = await machineWith('arcs ring(5000)\ncell 1: s0 a\ns0 a ->min s0 (a) down repl');
    machine.run(1);
    const before = machine.work;
    machine.run(1001);
    expect(machine.work - before).toBe(3 * 1000);
  });

  test('rules are not expanded over all cells', async () => {
    const machine = await machineWith(
      'cells 1..200000\ncell *: s0 a n_i\ns0 a n_k^2 ->min s1 e_{h,j}\ns0 a ->min s1 e_{h,j}',
    );
    machine.run();
    expect(contentsText(machine.view(6))).toBe('s₁ e₁,₂ n₇');
  });

  test('a rule that would go through endless instances is refused', async () => {
    await expect(machineWith('cells 1..1000\nall: s0 ->min s0 e_{h,j} n_k')).rejects.toThrow(
      'Rule all consumes nothing',
    );
  });
});

describe('counts', () => {
  const MAX = Number.MAX_SAFE_INTEGER;

  test('are exact up to the limit', async () => {
    const machine = await machineWith(`cells 1\ncell 1: s0 a^${MAX}\ns0 a^3 ->max s1 b^3`);
    machine.run();
    expect([machine.count(0, 'a'), machine.count(0, 'b')]).toEqual([1, MAX - 1]);
  });

  test.each([
    ['b', 'b'],
    ['n_2', 'n_2'],
    ['e_{1,2}', 'e_{1,2}'],
    ['(b) down repl', 'b in cell 2'],
    ['(n_2) down spread', 'n_2 in cell 2'],
  ])('past it, making %s is an error, watched or not', async (made, object) => {
    for (const observer of [undefined, {}]) {
      const machine = await machineWith(
        `arcs line(2)\ncell *: s0 c b^${MAX} n_2^${MAX} e_{1,2}^${MAX}\ns0 c ->min s1 a\n7: s1 a ->min s2 ${made}`,
      );
      machine.observe(observer);
      expect(() => machine.run()).toThrow(`In step 2, rule 7 in cell 1 takes the count of ${object} past`);
    }
  });
});

describe('inside a step', () => {
  const BODY =
    'arcs line(3)\ncell 1: s0 a\ncell 2: s0 a^2 n_1 n_2 n_3\ns0 a n_j ->min s1 p_j\ns0 a ->min s1 b (c) both repl (c) up repl';

  test('cells show what remains, and the rest is in flight', async () => {
    const machine = await stoppedAt(2, BODY);
    expect(machine.pending).toMatchObject({ step: 1, index: 2, cell: 1, instance: [1], times: 1 });
    expect(shown(machine)).toBe('s₀ | s₀ a n₂ n₃ | s₀');
    expect([0, 1, 2].map((cell) => machine.targetStateOf(cell))).toEqual(['s1', 's1', undefined]);
    expect(machine.inFlight().map(({ from, to, name }) => `${name}: ${from} to ${to}`)).toEqual([
      'b: 0 to 0',
      'c: 0 to 1',
      'c: 0 to -1',
      'p: 1 to 1',
    ]);
  });

  test('another instance can be chosen', async () => {
    const machine = await stoppedAt(1, BODY);
    expect(machine.otherMatches()).toEqual([{ instance: [1] }, { instance: [2] }]);
    machine.choose([2]);
    machine.run(1);
    expect(shown(machine)).toBe('s₁ b | s₁ c n₂ p₁ p₃ | s₀');
  });

  test('instances that all fit are no choice', async () => {
    expect((await stoppedAt(1, BODY.replace('a^2', 'a^3'))).otherMatches()).toEqual([]);
  });

  test('a changed count is seen by the rest of the turn', async () => {
    const machine = await stoppedAt(2, BODY);
    machine.setCount(1, 'n', [1], 0);
    machine.run(1);
    expect(shown(machine)).toBe('s₁ b | s₁ c p₁ p₃ | s₀');
  });

  test('a cell that was passed over gets its turn after a change', async () => {
    const machine = await stoppedAt(1, 'cells 1..3\ncell 2, 3: s0 a\ns0 a ->min s1 b');
    machine.setCount(0, 'a', [], 1);
    machine.run(1);
    expect(shown(machine)).toBe('s₁ b | s₁ b | s₁ b');
  });

  test('a state that is set overrides the target', async () => {
    const machine = await stoppedAt(2, BODY);
    machine.setState(0, 's2');
    machine.setState(1, 's2');
    machine.run(1);
    expect(shown(machine)).toBe('s₂ b | s₂ a c n₂ n₃ p₁ | s₀');
  });
});
