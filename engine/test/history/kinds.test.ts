import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { History } from '#engine/history/history';
import { recordStep } from '#engine/history/step-record';
import { verdictsAt } from '#engine/history/verdict-text';
import { whereFrom } from '#engine/history/where-from';
import { KINDS, keyOf, wholeConfigurationOf } from '../support/kinds';
import { expectTurnsAsRecorded } from './support';

const STEPS = 4;
const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const spacings = fc.constantFrom(1, 10, 1e9);
const runs = (numRuns) => ({ seed: 28, numRuns: numRuns * SCALE });
const stepInto = (history) => history.goTo({ ...history.moment, index: history.moment.index + 1 });

function configurationAt(history, step) {
  history.seek(step);
  return wholeConfigurationOf(history.machine);
}

describe.each(KINDS)('a history of $kind', ({ arbitrary, initial, step: stepOf, successors }) => {
  it("goes to the reference's configurations from any moment, in any order", () => {
    const moves = fc.array(fc.tuple(fc.nat(STEPS), fc.nat(3)), { minLength: 3, maxLength: 8 });
    const property = fc.property(arbitrary(), spacings, moves, (module, spacing, moments) => {
      const trace = [initial(module)];
      for (let next; trace.length <= STEPS && (next = stepOf(module, trace.at(-1)));)
        trace.push(next.configuration);
      const history = new History(module, { spacing });
      for (const [step, index] of moments) {
        expect(configurationAt(history, step)).toEqual(trace[step] ?? trace.at(-1));
        history.goTo({ step, index });
      }
    });
    fc.assert(property, runs(80));
  });

  it('makes of other rules going first a step that the reference allows, with verdicts to match', () => {
    let edits = 0;
    const property = fc.property(arbitrary(3), spacings, fc.nat(), (module, spacing, seed) => {
      const history = new History(module, { seed, spacing });
      const { machine } = history;
      for (; history.settle() && machine.step < 2; stepInto(history)) {
        const [{ cell }, other] = [machine.pending, machine.otherRules().at(-1)];
        if (other) history.edit({ kind: 'rule', cell, place: machine.rulesOf(cell).indexOf(other) });
      }
      edits += history.edits.length;
      const [end, expected] = [machine.step, wholeConfigurationOf(machine)];
      expectTurnsAsRecorded(history);
      const rebuilt = new History(module, { seed, edits: JSON.parse(JSON.stringify(history.edits)) });
      expect(configurationAt(rebuilt, end)).toEqual(expected);
      if (end === 0) return;
      expect(successors(module, initial(module)).map((it) => keyOf(it.configuration))).toContain(
        keyOf(configurationAt(history, 1)),
      );
      for (const cell of module.structure.cells.keys()) {
        const applied = (recordStep(history, 0).get(cell) ?? []).filter(({ rule }) => rule.kind !== 'input');
        const said = verdictsAt(history, 0, cell).filter(({ kind }) => kind === 'applied');
        expect(new Set(said.map(({ rule }) => rule))).toEqual(new Set(applied.map(({ rule }) => rule)));
      }
    });
    fc.assert(property, runs(80));
    expect(edits).toBeGreaterThan(10 * SCALE);
  });

  it('replays edits of counts as they were made', () => {
    const changes = fc.array(fc.tuple(fc.nat(3), fc.nat(9), fc.nat(4)), { minLength: 1, maxLength: 6 });
    const property = fc.property(
      arbitrary(),
      spacings,
      fc.nat(),
      changes,
      (module, spacing, seed, script) => {
        const history = new History(module, { seed, spacing });
        history.settle();
        for (const [applications, place, count] of script) {
          for (let done = 0; done < applications; done++) stepInto(history);
          const cell = place % module.structure.cells.length;
          try {
            history.edit({ kind: 'count', cell, name: 'a', subscripts: [], count });
          } catch (error) {
            expect(error.message).toMatch(/^Cell \w+ (is|has|waits) /);
          }
        }
        history.advance(history.machine.step + 2);
        const [end, expected] = [history.machine.step, wholeConfigurationOf(history.machine)];
        expectTurnsAsRecorded(history);
        history.seek(0);
        for (const other of [history, history.fork(), new History(module, { seed, edits: history.edits })])
          expect(configurationAt(other, end)).toEqual(expected);
      },
    );
    fc.assert(property, runs(100));
  });

  it('traces every object to a rule that makes it, or to a cell that started with it', async () => {
    const property = fc.asyncProperty(arbitrary(), fc.nat(), async (module, seed) => {
      const history = new History(module, { seed, spacing: 8 });
      history.seek(STEPS);
      const [now, replayer] = [history.moment, history.fork()];
      for (const cell of module.structure.cells.keys()) {
        for (const object of history.machine.contentsOf(cell)) {
          const origin = await whereFrom(replayer, now, cell, object, { slice: 5, isDue: false });
          const holder = origin.dissolvings?.[0].cell ?? cell;
          const { rule, cell: maker } = origin.application ?? {};
          if (!rule) expect(history.first.count(holder, object.name)).toBeGreaterThan(0);
          else if (rule.kind !== 'membranes')
            expect(module.ruleSet.synapses).toContainEqual(
              expect.objectContaining({ from: maker, to: cell }),
            );
          else {
            const made = maker === holder ? rule.right : rule.sends.flatMap(({ objects }) => objects);
            expect(made.map(({ name }) => name)).toContain(object.name);
          }
        }
      }
    });
    await fc.assert(property, runs(100));
  });
});
