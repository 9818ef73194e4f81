import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { History } from '#engine/history/history';
import { recordStep } from '#engine/history/step-record';
import { verdictText, verdictsAt } from '#engine/history/verdict-text';
import { whereFrom } from '#engine/history/where-from';
import { objectKey } from '#engine/run/application';
import { machineOf } from '#engine/run/machine';
import { configurationOf } from '../support/configuration';
import { moduleWith } from '../support/modules';
import { TooManyChoices, canonical, referenceRun, referenceSuccessors } from '../support/reference';
import { arbitraryTermModule } from '../support/term-arbitraries';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const sizes = fc.record({ spacing: fc.constantFrom(1, 10, 1e9), budgetBytes: fc.constantFrom(0, 1e9) });
const moments = fc.array(fc.record({ step: fc.nat(4), index: fc.nat(3) }), { minLength: 3, maxLength: 6 });
const UNHURRIED = { slice: 1000, isDue: false, rest: async () => true };

/** The reference interpreter is slow once a cell holds much, so a run is followed only that far. */
function stepsWhileSmall(module, seed?) {
  const machine = machineOf(module, { seed });
  const isSmall = () => JSON.stringify(configurationOf(machine)).length < 700;
  while (machine.step < 4 && isSmall() && machine.run(machine.step + 1) === 'reached');
  return isSmall() ? machine.step : Math.max(0, machine.step - 1);
}

/** Fails unless `check` finds at least a fifth of the cases to be of interest. */
async function forRuns(runs, arbitraries, check) {
  let interesting = 0;
  const property = fc.asyncProperty(fc.tuple(...arbitraries), async (given) => {
    try {
      if (await check(...given)) interesting++;
    } catch (error) {
      if (!(error instanceof TooManyChoices)) throw error;
    }
  });
  await fc.assert(property, { seed: 15, numRuns: runs * SCALE, endOnFailure: true });
  expect(interesting).toBeGreaterThan((runs * SCALE) / 5);
}

describe('with terms, on random modules', () => {
  it('every mix of moves ends in the configuration that the reference interpreter has there', () =>
    forRuns(50, [arbitraryTermModule(), sizes, moments], (module, options, moves) => {
      const { trace, steps } = referenceRun(module, stepsWhileSmall(module), undefined, false);
      const history = new History(module, options);
      for (const { step, index } of steps > 0 ? moves : []) {
        history.goTo({ step: step % steps, index });
        // It finishes the step that it stands in, so that what it restored in mid-turn counts too.
        const end = Math.min(steps, history.machine.step + 1);
        if (history.machine.step < end) history.advance(end);
        else history.seek(end);
        expect(configurationOf(history.machine)).toEqual(trace[end]);
        history.seek(step % steps);
        expect(configurationOf(history.machine)).toEqual(trace[step % steps]);
      }
      return steps > 0;
    }));

  it('a seeded run that is read backward takes only steps that the reference interpreter allows', () =>
    forRuns(
      80,
      [arbitraryTermModule({ maxCells: 2, maxObjects: 6 }), sizes, fc.nat(99)],
      (module, options, seed) => {
        const steps = Math.min(2, stepsWhileSmall(module, seed));
        const history = new History(module, { seed, ...options });
        history.seek(steps);
        for (let step = steps - 1; step >= 0; step--) {
          const after = canonical(configurationOf(history.machine));
          history.seek(step);
          expect(referenceSuccessors(module, configurationOf(history.machine), 60).map(canonical)).toContain(
            after,
          );
        }
        return steps > 0;
      },
    ));

  it('another match that is picked gives a step of the reference interpreter, and the same on a replay', () =>
    forRuns(40, [arbitraryTermModule({ maxCells: 1, maxObjects: 7 }), fc.nat(99)], (module, choice) => {
      const history = new History(module);
      const allowed = referenceSuccessors(module, configurationOf(history.machine), 60).map(canonical);
      if (!history.settle()) return false;
      const others = history.machine.otherMatches();
      const place = choice % others.length;
      if (others.length > 0) history.edit({ kind: 'instance', instance: others[place].instance, place });
      history.advance(1);
      const rebuilt = new History(module, { edits: JSON.parse(JSON.stringify(history.edits)) });
      rebuilt.seek(1);
      expect(allowed).toContain(canonical(configurationOf(history.machine)));
      expect(configurationOf(rebuilt.machine)).toEqual(configurationOf(history.machine));
      return allowed.length > 0;
    }));

  it('each rule has a verdict, and each new object an application that brought it', () =>
    forRuns(50, [arbitraryTermModule()], async (module) => {
      if (stepsWhileSmall(module) === 0) return false;
      const history = new History(module);
      for (const cell of module.structure.cells.keys()) {
        const applied = new Set(
          recordStep(history, 0)
            .get(cell)
            ?.map(({ rule }) => rule),
        );
        for (const verdict of verdictsAt(history, 0, cell)) {
          expect(verdict.kind === 'applied').toBe(applied.has(verdict.rule));
          expect(verdictText(module.structure, verdict)).not.toMatch(/^$|undefined|edit|^lost λ|to $/);
        }
        history.seek(0);
        const old = new Set(history.machine.contentsOf(cell).map(objectKey));
        history.seek(1);
        for (const object of history.machine.contentsOf(cell).filter((it) => !old.has(objectKey(it))))
          expect((await whereFrom(history, { step: 1, index: 0 }, cell, object, UNHURRIED)).kind).toBe(
            'application',
          );
      }
      return true;
    }));
});

it('keeps no term that is gone, in the run or in its checkpoints', async () => {
  const module = await moduleWith(
    'objects v(), h(); s0 v(h(X)) ->1 s0 v(h(X 1)); cells 1; cell 1: s0 v(h())',
  );
  const history = new History(module, { spacing: 1000, budgetBytes: 0 });
  const mostBytesUpTo = (step) => {
    let most = 0;
    while (history.seek(step, 1000) === 'yielded')
      most = Math.max(most, history.machine.bytes + history.checkpointBytes);
    return most;
  };
  expect(mostBytesUpTo(60_000) * 1.5).toBeGreaterThan(mostBytesUpTo(240_000));
  history.seek(200_000);
  expect(configurationOf(history.machine)[1].objects).toEqual({ 'v(h(200000))': 1 });
});
