import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { networkOf } from '../support/configuration';
import { stepsFrom } from '../support/every-choice';
import { arbitraryNetworkModule } from '../support/network-arbitraries';
import { TooManyChoices, canonical } from '../support/reference';
import { initialNetwork, networkStep, networkSuccessors } from '../support/reference-network';

const STEPS = 7;
const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

/** A run that outgrows the reference is compared as far as it gets. */
function holds(numRuns, check) {
  const property = fc.property(arbitraryNetworkModule(), fc.nat(), (module, seed) => {
    try {
      check(module, seed);
    } catch (error) {
      if (!(error instanceof TooManyChoices)) throw error;
    }
  });
  fc.assert(property, { seed: 25, numRuns: numRuns * SCALE });
}

describe('with delays and crashes, the engine agrees with the reference interpreter', () => {
  test('on the default run', () => {
    let deliveries = 0;
    holds(100, (module) => {
      const machine = machineOf(module);
      for (let now = initialNetwork(module); now && machine.step < STEPS;) {
        expect(networkOf(machine)).toEqual(now);
        now = networkStep(module, now);
        expect(machine.isHalted()).toBe(!now);
        const isDelivery = machine.isDeliveryNext();
        expect(machine.run(machine.step + 1)).toBe(now ? 'reached' : 'halted');
        if (now) expect(Boolean(machine.network?.delivered.length)).toBe(isDelivery);
        if (isDelivery) deliveries++;
      }
    });
    expect(deliveries).toBeGreaterThan(20 * SCALE);
  });

  test('on all that can follow each moment of a seeded run', () => {
    const seen = { deliveries: 0, crashes: 0 };
    holds(120, (module, seed) => {
      const machine = machineOf(module, { seed });
      while (machine.step < STEPS) {
        const expected = networkSuccessors(module, networkOf(machine), 300).map(canonical);
        expect(new Set(stepsFrom(module, machine.save(), networkOf, 300))).toEqual(new Set(expected));
        if (machine.run(machine.step + 1) === 'halted') return expect(expected).toEqual([]);
        expect(expected).toContain(canonical(networkOf(machine)));
        if (expected.length > 1 && machine.network?.delivered.length) seen.deliveries++;
        if (machine.network?.lastCrashes.length) seen.crashes++;
      }
    });
    expect(Math.min(seen.deliveries, seen.crashes)).toBeGreaterThan(8 * SCALE);
  });
});

test('a seeded run with a network is the same if it is moved to another machine at every stop', () => {
  holds(60, (module, seed) => {
    const straight = machineOf(module, { seed });
    straight.run(STEPS);
    let [machine, spare] = [machineOf(module, { seed }), machineOf(module, { seed })];
    for (const each of [machine, spare]) each.observe({ before: () => true });
    while (machine.step < STEPS && machine.run(machine.step + 1) !== 'halted') {
      spare.restore(machine.save());
      [machine, spare] = [spare, machine];
    }
    const outcomeOf = (it) => [networkOf(it), it.step, it.applications, it.dropped, it.network?.crashes];
    expect(outcomeOf(machine)).toEqual(outcomeOf(straight));
  });
});
