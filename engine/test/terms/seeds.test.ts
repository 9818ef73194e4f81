import { expect, test } from 'vitest';
import { heldSource } from '#engine/notation/source';
import { machineWith } from '../support/modules';

const machineFor = (rule, contents, options) =>
  machineWith(`objects t, u(), v()\n${rule}\ncells 1\ncell 1: s0 ${contents}`, options);

// Users store seeds, so these must never change.
test.each([
  [
    's0 t ->+ s1 u(X) | v(X)',
    't^9 v(1) v(2) v(3)',
    'u(1)^4 u(2)^2 u(3)^3 v(1) v(2) v(3)',
    'u(1)^3 u(2)^2 u(3)^4 v(1) v(2) v(3)',
  ],
  [
    's0 v(X) v(Y) ->+ s1 u(X Y^10)',
    'v(1)^2 v(2) v(3)^3 v(4) v(5)',
    'u(13) u(21) u(34) u(35)',
    'u(15) u(32) u(33) u(41)',
  ],
  [
    's0 v(X) v(X 1) ->min s1 u(X)',
    'v(1) v(2) v(3) v(4) v(5) v(6) v(7) v(8)',
    'u(1) u(4) u(7) v(3) v(6)',
    'u(1) u(3) u(5) u(7)',
  ],
  [
    's0 v(X) t ->+ s1 u(X) | !v(X 1)',
    't^4 v(1) v(2)^2 v(3) v(5) v(6) v(8)',
    'u(3) u(5) u(6) u(8) v(1) v(2)^2',
    'u(2)^2 u(3) u(8) v(1) v(5) v(6)',
  ],
  [
    's0 v(X) ->max s1 u(X) | !v(X 1)',
    'v(1) v(2)^2 v(3) v(4) v(6) v(7) v(8)',
    'u(3) u(4) u(7) u(8) v(1) v(2)^2 v(6)',
    'u(3) u(4) u(8) v(1) v(2)^2 v(6) v(7)',
  ],
  [
    's0 u{X} ->+ s1 u{} v(X^10) | v(X)',
    'u(11)^2 v(2) v(3) v(7)',
    'u() u(1) v(2) v(3) v(7) v(20)^3 v(30)^5',
    'u()^2 v(2) v(3) v(7) v(20)^3 v(30)^3 v(70)',
  ],
  ['s0 v{1} t ->+ s1 v{}', 't^7 v(1)^3 v(4)^2', 'v()^3 v(2)^2', 'v()^3 v(1) v(3)'],
  [
    's0 t ->+ s1 u(X) | v(X)',
    't^5000 v(1) v(2)',
    'u(1)^2505 u(2)^2495 v(1) v(2)',
    'u(1)^2449 u(2)^2551 v(1) v(2)',
  ],
])('seeds 1 and 2 keep their runs of %s on %s', async (rule, contents, ...expected) => {
  for (const seed of [1, 2]) {
    const machine = await machineFor(rule, contents, { seed });
    machine.run();
    expect(machine.view(0).objects.map(heldSource).join(' ')).toBe(expected[seed - 1]);
  }
});

test.each([
  's0 v(X) t ->+ s1 u(X)',
  's0 t ->+ s1 u(X) | v(X)',
  's0 v(X) t ->min s1 u(X)',
  's0 v(X) t ->+ s1 u(X) | !v(X 1)',
  's0 v{1} t ->+ s1 v{}',
])('with a seed, %s tries each of its competing instances only a few times', async (rule) => {
  const terms = Array.from({ length: 2000 }, (_, at) => `v(${at})`);
  const machine = await machineFor(rule, `t^1000 ${terms.join(' ')}`, {
    seed: 1,
    maxTries: 20 * terms.length,
  });
  expect([machine.run(), machine.applications]).toEqual(['halted', 1000]);
});
