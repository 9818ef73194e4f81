import { describe, expect, test } from 'vitest';
import { heldSource } from '#engine/notation/source';
import { Machine } from '#engine/run/machine';
import { brokenProperty, systemOf, verified } from '../verify/support';

const module = (...lines) =>
  `module M { states s0, s1; objects a, done, hit, f(), k(), u(), v(), t()(); cells 1; ${lines.join('; ')} }`;

async function endOf(text) {
  const machine = new Machine(await systemOf(text));
  machine.run();
  return machine.view(0).objects.map(heldSource).join(' ');
}

describe('under min.max, instances that differ only in what their promoter leaves them', () => {
  const lines = ['s0 v(1) ->min.max s1 hit | v(X)', 'cell 1: s0 v() v(1)^2'];

  test('are both verified', async () => {
    expect(brokenProperty(await verified(module(...lines, 'finally both: #hit == 2')))).toBe('both');
  });

  test('can be picked', async () => {
    expect(await endOf(module(...lines))).toBe('hit^2 v()');
    expect(await endOf(module(...lines, 'pick step 1 cell 1: X=(1)'))).toBe('hit v() v(1)');
  });
});

describe('a copy that one pair of braces makes a match for another', () => {
  test('is verified as one', async () => {
    const lines = ['s0 t{1}{} t(){1} ->+ s1 t{}{} t(){} done', 'cell 1: s0 t(1)(1)^2 t()(1)'];
    expect(brokenProperty(await verified(module(...lines, 'finally one: #done == 1')))).toBe('one');
    expect(await endOf(module(...lines))).toBe('done^2 t()()^2 t()(1)');
  });

  test('is worked on by +, also by an instance that comes earlier', async () => {
    const lines = ['s0 t{a}() t{}{1} ->+ s1 t{}() t{}{} done', 'cell 1: s0 t(a)(1) t(1 a)() t(2)(1)'];
    expect(await endOf(module(...lines))).toBe('done^2 t()() t(1)() t(2)()');
  });

  test('may have missed its go under min, and has by default if it comes earlier', async () => {
    const lines = ['s0 t{a}() t{}{1} ->min s1 t{}() t{}{} done', 'cell 1: s0 t(a)(1) t(1 a)() t(2)(1)'];
    expect(await endOf(module(...lines))).toBe('done t(a)() t(1)() t(2)(1)');
    expect(await endOf(module(...lines, 'pick step 1 cell 1: #1, #2'))).toBe('done^2 t()() t(1)() t(2)()');
    expect((await verified(module(...lines))).haltingConfigurations).toBe(3);
  });
});
