import fc from 'fast-check';
import { expect, it } from 'vitest';
import { History } from '#engine/history/history';
import { whereFrom } from '#engine/history/where-from';
import { machineOf } from '#engine/run/machine';
import { arbitraryModule } from '../support/arbitraries';
import { moduleWith } from '../support/modules';

const pacer = (goesOn) => ({ slice: 5, isDue: true, rest: async () => goesOn });

it('finds the last delivery of a straight run, across checkpoints', async () => {
  const property = fc.asyncProperty(arbitraryModule(), fc.nat(99), async (module, seed) => {
    const machine = machineOf(module, { seed });
    const last = new Map();
    machine.observe({
      after(application, deliveries) {
        for (const { to, name, subscripts } of deliveries)
          last.set(`${to} ${name} ${subscripts}`, application);
      },
    });
    machine.run(6);
    const history = new History(module, { seed, spacing: 8 });
    history.seek(6);
    const now = history.moment;
    for (const object of machine.contentsOf(0)) {
      const application = last.get(`0 ${object.name} ${object.subscripts}`);
      expect(await whereFrom(history, now, 0, object, pacer(true))).toEqual(
        application ? { kind: 'application', application } : { kind: 'start' },
      );
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

it('can be called off', async () => {
  const history = new History(await moduleWith('s0 a ->min s0 a\ncells 1\ncell 1: s0 a b'));
  history.seek(100);
  expect(
    await whereFrom(history, history.moment, 0, { name: 'b', subscripts: [] }, pacer(false)),
  ).toBeUndefined();
});
