import { expect, test, vi } from 'vitest';
import { UserError } from '#engine/model/user-error';
import { machineOf } from '#engine/run/machine';
import { machineWith, moduleWith } from '../support/modules';

test('a state of very many rules keeps their order, its target and its products to the end of the step', async () => {
  const lines = [
    's0 a ->min s1 b',
    's0 c^2 n_j ->min s1 (b) both j',
    's0 b ->min s1 c',
    's0 a ->min s2',
    's0 a ->min s1 p_i',
  ];
  const module = await moduleWith(`${lines.join('\n')}\narcs line(2)\ncell 1: s0 a^2`);
  const [first, idle, ...last] = module.ruleSet.rules;
  const rules = [first, ...Array.from({ length: 1200 }, () => ({ ...idle })), ...last];
  for (const observer of [undefined, { watches: (rule) => rule === last[2] }]) {
    const machine = machineOf({ ...module, ruleSet: { ...module.ruleSet, rules } });
    machine.observe(observer);
    machine.run(1);
    expect([machine.view(0).objects.map(({ name }) => name), machine.applications]).toEqual([['b', 'p'], 2]);
  }
});

test('memory that the system refuses is no fault in pmod', async () => {
  const machine = await machineWith('s0 ->min s1 n_j\ncells 1..100');
  vi.stubGlobal('Int32Array', function () {
    throw new RangeError('Array buffer allocation failed');
  });
  try {
    expect(() => machine.run(1)).toThrow(
      expect.objectContaining({ message: 'There is not enough memory for this run.' }),
    );
    expect(() => machine.run(1)).toThrow(UserError);
  } finally {
    vi.unstubAllGlobals();
  }
});
