import fc from 'fast-check';
import { expect, it } from 'vitest';
import { History } from '#engine/history/history';
import { whereFrom } from '#engine/history/where-from';
import { objectKey } from '#engine/run/application';
import { machineOf } from '#engine/run/machine';
import { networkOf } from '../support/configuration';
import { arbitraryNetworkModule } from '../support/network-arbitraries';
import { TooManyChoices, canonical } from '../support/reference';
import { initialNetwork, networkStep, networkSuccessors } from '../support/reference-network';
import { expectTurnsAsRecorded } from './support';

const STEPS = 7;
const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const spacings = fc.constantFrom(1, 10, 1e9);
const runs = (numRuns) => ({ seed: 25, numRuns: numRuns * SCALE });

it("goes to the reference's configurations from any moment, in any order", () => {
  const moves = fc.array(fc.tuple(fc.nat(STEPS), fc.nat(3)), { minLength: 3, maxLength: 8 });
  const property = fc.property(arbitraryNetworkModule(), spacings, moves, (module, spacing, moments) => {
    const trace = [initialNetwork(module)];
    for (let next; trace.length <= STEPS && (next = networkStep(module, trace.at(-1)));) trace.push(next);
    const history = new History(module, { spacing });
    for (const [step, index] of moments) {
      history.seek(step);
      expect(networkOf(history.machine)).toEqual(trace[step] ?? trace.at(-1));
      history.goTo({ step, index });
      expect(history.machine.step).toBeLessThanOrEqual(step + Math.sign(index));
    }
  });
  fc.assert(property, runs(60));
});

it('makes of other deliveries and crashes a run that the reference allows, and replays it', () => {
  const made = { delivery: 0, crash: 0 };
  const choices = fc.array(fc.nat(), { minLength: 12, maxLength: 12 });
  const property = fc.property(arbitraryNetworkModule(), spacings, choices, (module, spacing, draws) => {
    const history = new History(module, { seed: draws[0], spacing });
    const { machine } = history;
    for (const draw of draws) {
      const next = history.settle();
      const some = (all) => all.filter((_, at) => at === draw % all.length || (draw >> at) % 3 === 0);
      if (machine.isDeliveryNext())
        history.edit({ kind: 'delivery', packets: some(machine.network.inTransit()).map(({ id }) => id) });
      else if (next && machine.network?.crashesLeft && !machine.targetStateOf(next.cell))
        history.edit({ kind: 'crash', reached: draw % 4 === 0 ? some([0, 1, 2]) : undefined });
      history.goTo({ step: machine.step, index: history.moment.index + 1 });
    }
    for (const { kind } of history.edits) made[kind]++;
    history.advance(machine.step + 1);
    const [end, expected] = [machine.step, networkOf(machine)];
    expectTurnsAsRecorded(history);
    const rebuilt = new History(module, { seed: draws[0], edits: JSON.parse(JSON.stringify(history.edits)) });
    const at = (step) => (rebuilt.seek(step), networkOf(rebuilt.machine));
    expect(at(end)).toEqual(expected);
    try {
      for (let step = Math.min(end, STEPS); step > 0; step--)
        expect(networkSuccessors(module, at(step - 1), 200).map(canonical)).toContain(canonical(at(step)));
    } catch (error) {
      if (!(error instanceof TooManyChoices)) throw error;
    }
  });
  fc.assert(property, runs(60));
  expect(Math.min(made.delivery, made.crash)).toBeGreaterThan(10 * SCALE);
});

it('traces an object to the last step that can have brought it', async () => {
  let delayed = 0;
  const pacer = { slice: 5, isDue: false };
  const property = fc.asyncProperty(arbitraryNetworkModule(), fc.nat(), async (module, seed) => {
    const machine = machineOf(module, { seed });
    const countsOf = (cell) => new Map(machine.contentsOf(cell).map((it) => [objectKey(it), it.count]));
    const grew = new Map();
    for (let before = countsOf(0); machine.step < STEPS && machine.run(machine.step + 1) === 'reached';) {
      for (const [key, count] of countsOf(0)) if (count > (before.get(key) ?? 0)) grew.set(key, machine.step);
      before = countsOf(0);
    }
    const history = new History(module, { seed, spacing: 8 });
    for (const object of machine.contentsOf(0)) {
      const { application, arrival } = await whereFrom(
        history,
        { step: machine.step, index: 0 },
        0,
        object,
        pacer,
      );
      const step = arrival ?? application?.step ?? 0;
      // A step may also bring as many copies as it takes, but a delivery takes none.
      if (arrival) expect(step).toBe(grew.get(objectKey(object)));
      else expect(step).toBeGreaterThanOrEqual(grew.get(objectKey(object)) ?? 0);
      expect(step).toBeLessThan(machine.network?.crashOf(0)?.step ?? Infinity);
      if (arrival)
        expect([application.cell > 0, application.step < arrival, ++delayed > 0]).not.toContain(false);
    }
  });
  await fc.assert(property, runs(150));
  expect(delayed).toBeGreaterThan(5 * SCALE);
});
