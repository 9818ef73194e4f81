import { describe, expect, test } from 'vitest';
import { heldSource } from '#engine/notation/source';
import { machineOf } from '#engine/run/machine';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { CellTurns } from '#engine/verify/explore/cell-turns';
import { brokenProperty, systemOf, verified } from '../verify/support';

const module = (...lines) =>
  `module M { states s0, s1; objects a, done, hit, f(), k(), u(), v(), t()(); arcs star(3); ${lines.join('; ')} }`;

async function endOf(text) {
  const machine = machineOf(await systemOf(text));
  machine.run();
  return machine.view(0).objects.map(heldSource).join(' ');
}

describe('under min.max, instances that differ only in what their promoter leaves them', () => {
  const lines = ['s0 v(1) ->min.max s1 hit | v(X)', 'cell 1: s0 v() v(1)^2'];

  test('are both verified', async () => {
    expect(brokenProperty(await verified(module(...lines, 'finally both: #hit@1 == 2')))).toBe('both');
  });

  test('can be picked', async () => {
    expect(await endOf(module(...lines))).toBe('hit^2 v()');
    expect(await endOf(module(...lines, 'pick step 1 cell 1: X=(1)'))).toBe('hit v() v(1)');
  });
});

describe('a copy that one pair of braces makes a match for another', () => {
  test('is verified as one', async () => {
    const lines = ['s0 t{1}{} t(){1} ->+ s1 t{}{} t(){} done', 'cell 1: s0 t(1)(1)^2 t()(1)'];
    expect(brokenProperty(await verified(module(...lines, 'finally one: #done@1 == 1')))).toBe('one');
    expect(await endOf(module(...lines))).toBe('done^2 t()()^2 t()(1)');
  });

  test('is worked on by +, also by an instance that comes earlier', async () => {
    const lines = ['s0 t{a}() t{}{1} ->+ s1 t{}() t{}{} done', 'cell 1: s0 t(a)(1) t(1 a)() t(2)(1)'];
    expect(await endOf(module(...lines))).toBe('done^2 t()() t(1)() t(2)()');
  });

  test('is found among counts near 10^15', async () => {
    const lines = [
      's0 t{1}{} t(a){1} ->+ s1 t{}{} t(a){} done',
      `cell 1: s0 t(${1e15} a)(1) t(a)(${1e15}) t(${2e15})()`,
    ];
    expect(await endOf(module(...lines))).toBe(`done^${1e15 + 1} t(a)()^2 t(${2e15 - 1})()`);
  });

  test('may have missed its go under min, and has by default if it comes earlier', async () => {
    const lines = ['s0 t{a}() t{}{1} ->min s1 t{}() t{}{} done', 'cell 1: s0 t(a)(1) t(1 a)() t(2)(1)'];
    expect(await endOf(module(...lines))).toBe('done t(a)() t(1)() t(2)(1)');
    expect(await endOf(module(...lines, 'pick step 1 cell 1: #1, #2'))).toBe('done^2 t()() t(1)() t(2)()');
    expect((await verified(module(...lines))).haltingConfigurations).toBe(3);
  });
});

test('a copy that braces begin to work on no longer inhibits, from the next application of + on', async () => {
  const lines = ['s0 f{1} ->+ s1 f{} u(X) | k(X) !f(X)', 'cell 1: s0 f(5) k(5) k(9)'];
  expect(await endOf(module(...lines))).toBe('f() k(5) k(9) u(5)^4 u(9)');
  expect((await verified(module(...lines))).haltingConfigurations).toBe(5);
});

describe('a search goes by counts, and not by orders', () => {
  test.each([
    ['s0 f{1} ->+ s1 f{} hit | f(_)', 'f(1)^9 f()', 1, 1],
    ['s0 f{1} ->+ s1 f{} hit | f(_)', 'f(1)^30 f()', 1, 1],
    ['s0 f{1} ->max s1 f{} hit | f(_)', 'f(2)^30 f()', 1, 1],
    ['s0 a f{1} ->min s1 f{hit}', 'a^15 f(2)^30', 1, 1],
    ['s0 a f{1} ->+ s1 f{hit}', 'a^20 f(2)^30', 11, 200],
    ['s0 f{1} f{1} ->+ s1 f{} f{hit}', 'f(1)^30', 1, 1],
    ['s0 f{1} ->+ s1 f{X} | k(X)', 'f(1)^30 k(1) k(2)', 31, 500],
    ['s0 f{1} ->+ s1 f{} (hit) down one', 'f(1)^30', 31, 500],
    ['s0 a ->+ s1 u(X) | k(X)', 'a^80 k(1) k(2) k(3)', 3321, 3321],
    ['s0 a ->+ s1 u(X) | k(X) a', 'a^21 k(1) k(2) k(3)', 231, 231],
    ['s0 f{1} ->+ s1 f{u(X)} | k(X) v(_)', 'f(20) k(1) k(2) k(3) v(1) v(2)', 231, 231],
  ])('%s on %s has %i outcomes, found in at most %i turns', async (rule, contents, outcomes, turnCount) => {
    const turns = new CellTurns(await systemOf(module(rule, `cell 1: s0 ${contents}`)));
    const [found, taken] = [new Set(), []];
    for (const turn of turns.all(0, turns.start[0])) {
      expect(taken.push(turn)).toBeLessThanOrEqual(turnCount);
      if (turn) found.add(JSON.stringify([turn.after, turn.mail]));
    }
    expect(found.size).toBe(outcomes);
  });

  test.each([
    ['s0 f{1} ->+ s1 f{} hit | f(_)', 'f(1)^30 f()', '#hit@1 == 30'],
    ['s0 a ->+ s1 u(X) | k(X)', 'a^80 k(1) k(2) k(3)', '#a == 0'],
  ])('%s on %s holds', async (rule, contents, claim) => {
    expect((await verified(module(rule, `cell 1: s0 ${contents}`, `finally p: ${claim}`))).verdict).toBe(
      'holds',
    );
  });

  test('and its counterexample replays the split', async () => {
    const lines = ['s0 a ->+ s1 u(X) | k(X)', 'cell 1: s0 a^40 k(1) k(2) k(3)'];
    const { system, failure } = await verified(module(...lines, 'finally p: #u(1) != 7 or #u(2) != 22'));
    expect(await endOf(counterexampleSource(system, failure.smallest, () => undefined))).toBe(
      'k(1) k(2) k(3) u(1)^7 u(2)^22 u(3)^11',
    );
  });
});
