import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { folderWith, startPmod } from '../support/pmod';

/** Trying the third step takes minutes. */
const SLOW_RULES = {
  terms: 's2 x(X Y Z) ->1 s0 | (X < Y) (Y < X)',
  subscripts: 's2 n_j n_k n_m n_p ->min s0 | !k_p',
};
const ALL = Array.from({ length: 1000 }, (_, at) => `n_${at + 1} k_${at + 1}`).join(' ');

test.each(Object.keys(SLOW_RULES))(
  'Ctrl-C breaks off a long step with %s, and gives the one before',
  async (kind) => {
    const text = `module M {
    states s0..s2; objects x(), n_j, k_j
    s0 ->min s1; s1 ->min s2; ${SLOW_RULES[kind]}
    cells 1..1000; cell 1: s0 x(5000) ${ALL}; cell *: s0 x(5000)
  }`;
    const { child, ended } = startPmod(
      ['run', 'm.pmod', '--trace', '--format', 'json'],
      folderWith({ 'm.pmod': text }),
    );
    await once(child.stdout, 'data');
    await setTimeout(2000);
    child.kill('SIGINT');
    const { status, stdout } = await ended;
    const { trace, cells, ...summary } = JSON.parse(stdout);
    expect([status, summary]).toMatchObject([130, { steps: 2, halted: false, interrupted: true }]);
    expect(summary.error).toBeUndefined();
    expect([trace.length, cells[1].state, cells]).toEqual([3, 's2', trace[2]]);
  },
);
