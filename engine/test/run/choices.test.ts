import { describe, expect, test } from 'vitest';
import { contentsText } from '#engine/notation/paper';
import { machineWith } from '../support/modules';

const HUB = `arcs star(4)
cell 1: s0 a n_2 n_3 n_4 b c^5
s0 a n_j ->min s1 p_j
s0 b ->min s1 (b) down one
s0 c ->max s1 (c) down spread`;

async function outcome(body, seed?) {
  const machine = await machineWith(body, { seed });
  machine.run(1);
  return [0, 1, 2, 3].map((cell) => contentsText(machine.view(cell))).join(' | ');
}

describe('a seed', () => {
  // Users store seeds: these values may never change.
  test.each([
    [0, 's₁ n₃ n₄ p₂ | s₀ c³ | s₀ c² | s₀ b'],
    [1, 's₁ n₂ n₄ p₃ | s₀ b c² | s₀ c | s₀ c²'],
    [2 ** 40 + 1, 's₁ n₂ n₄ p₃ | s₀ c³ | s₀ | s₀ b c²'],
  ])('%i always gives the same run', async (seed, expected) => {
    expect(await outcome(HUB, seed)).toBe(expected);
  });

  test('splits a huge count at once, exactly and always alike', async () => {
    const machine = await machineWith(
      'arcs star(4)\ncell 1: s1 c^3000000000000\ns1 c ->max s0 (c) down spread',
      { seed: 7 },
    );
    machine.run();
    const shares = [1, 2, 3].map((cell) => machine.count(cell, 'c'));
    expect(shares[0] + shares[1] + shares[2]).toBe(3e12);
    expect(shares).toEqual([999_999_648_767, 999_999_740_789, 1_000_000_610_444]);
  });

  test('treats the neighbors alike', async () => {
    const machine = await machineWith(
      'arcs star(4)\ncell 1: s1\ns1 ->min s1 (b) down one (c^2) down spread',
      { seed: 3 },
    );
    machine.run(9000);
    for (const cell of [1, 2, 3]) {
      expect(Math.abs(machine.count(cell, 'b') - 3000)).toBeLessThan(200);
      expect(Math.abs(machine.count(cell, 'c') - 6000)).toBeLessThan(300);
    }
  });
});

describe('a pick line', () => {
  test('replays an instance, a receiver and a split, whatever the seed', async () => {
    const body = `${HUB}\npick step 1 cell 1: j=4, to 3, to 2^4, to 4`;
    for (const seed of [undefined, 1])
      expect(await outcome(body, seed)).toBe('s₁ n₂ n₃ p₄ | s₀ c⁴ | s₀ b | s₀ c');
  });

  test('gives way to the default where it no longer fits', async () => {
    expect(await outcome(`${HUB}\npick step 1 cell 1: j=1, to 3, to 2^9`)).toBe(
      's₁ n₃ n₄ p₂ | s₀ c² | s₀ b c² | s₀ c',
    );
  });
});
