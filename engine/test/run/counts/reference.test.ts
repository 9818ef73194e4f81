import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { WholeSteps } from '#engine/verify/counts/whole-steps';
import { arbitraryContest, keyOf, KINDS, wholeConfigurationOf } from '../../support/kinds';
import { TooManyChoices } from '../../support/reference';
import { initialMembranes, membraneStep, membraneSuccessors } from '../../support/reference-membranes';
import { referenceReading } from '../../support/reference-neurons';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const distinctKeys = (items) => [...new Set(items.map(keyOf))].sort();

function holds(numRuns, ...property) {
  const check = property.pop();
  const withinBudget = (...drawn) => {
    try {
      check(...drawn);
    } catch (error) {
      fc.pre(!(error instanceof TooManyChoices));
      throw error;
    }
  };
  fc.assert(fc.property(...property, withinBudget), { seed: 2000, numRuns: numRuns * SCALE });
}

const stateOf = (machine) => ({
  configuration: wholeConfigurationOf(machine),
  ...{ step: machine.step, messages: machine.messages, drops: machine.drops(), done: machine.applications },
  trains: machine.module.ruleSet.outputs?.map((cell) => machine.trainOf(cell)),
});

describe.each(KINDS)('on random $kind', ({ kind, arbitrary, initial, step, successors }) => {
  test('the default run is that of the reference', () => {
    holds(200, arbitrary(), (module) => {
      const machine = machineOf(module);
      let [configuration, messages, dropped] = [initial(module), 0, 0];
      while (machine.step < (kind === 'neurons' ? 8 : 3)) {
        const next = step(module, configuration);
        expect(machine.isHalted()).toBe(!next);
        expect(machine.run(machine.step + 1)).toBe(next ? 'reached' : 'halted');
        ({ configuration } = next ?? { configuration });
        [messages, dropped] = [messages + (next?.messages ?? 0), dropped + (next?.dropped ?? 0)];
        expect([wholeConfigurationOf(machine), machine.messages, machine.dropped]).toEqual([
          configuration,
          messages,
          dropped,
        ]);
        if (!next) break;
      }
    });
  });

  test('the search has the successors of the reference, and the choices of each replay to it', () => {
    holds(200, arbitrary(3), fc.array(fc.nat(), { minLength: 3, maxLength: 3 }), (module, path) => {
      const steps = new WholeSteps(module);
      let [cells, configuration, script] = [steps.start, initial(module), []];
      for (const [done, taken] of path.entries()) {
        const expected = successors(module, configuration, 300);
        expect(steps.halts(cells)).toBe(expected.length === 0);
        if (expected.length === 0) return;
        const found = [];
        for (const way of steps.from(cells)) {
          if (!way) continue;
          const lines = [...script, ...way.choices().map((line) => ({ ...line, step: done + 1 }))];
          const replay = machineOf({ ...module, script: lines });
          replay.run(done + 1);
          expect(way.after).toEqual(cells.map((_, cell) => replay.packCell(cell)));
          found.push({
            cells: way.after,
            script: lines,
            configuration: wholeConfigurationOf(replay),
            messages: way.messages,
          });
        }
        const keys = (all) => distinctKeys(all.map((it) => [it.configuration, it.messages]));
        expect(keys(found)).toEqual(keys(expected));
        ({ cells, configuration, script } = found[taken % found.length]);
      }
    });
  });

  test('a cell is asked just if it has a choice, and the seeds give each choice and no other', () => {
    holds(150, arbitrary(2), (module) => {
      const machine = machineOf(module);
      for (const cell of module.structure.cells.keys()) {
        const choice = machine.choiceOf(cell);
        if (!choice) continue;
        const all = [...choice.every()].filter(Boolean);
        expect(choice.isOpen).toBe(all.length > 1);
        const unseen = new Set(all.map(String));
        for (let seed = 0; seed < 20 || (unseen.size > 0 && seed < 100_000); seed++) {
          const drawn = choice.drawn(new Random(seed));
          expect(all).toContainEqual(drawn);
          unseen.delete(String(drawn));
        }
        expect([...unseen]).toEqual([]);
      }
    });
  });

  test('a run that is stopped before every application, and moved to another machine each time, is the same run', () => {
    holds(100, arbitrary(), fc.option(fc.nat(), { nil: undefined }), (module, seed) => {
      const alone = machineOf(module, { seed });
      alone.run(5);
      let machine = machineOf(module, { seed });
      for (;;) {
        machine.observe({ before: () => true });
        if (machine.run(5) !== 'stopped') break;
        const snapshot = machine.save();
        (machine = machineOf(module, { seed })).restore(snapshot);
      }
      expect(stateOf(machine)).toEqual(stateOf(alone));
    });
  });

  test('what an observer is told adds up to the step, and the verdicts foretell it', () => {
    holds(100, arbitrary(), fc.nat(), (module, seed) => {
      const machine = machineOf(module, { seed });
      const cells = [...module.structure.cells.keys()];
      const totals = () => cells.map((cell) => ['a', 'b', 'c'].map((name) => machine.count(cell, name)));
      while (machine.step < 4 && !machine.isHalted()) {
        const counts = totals();
        const add = (cell, name, count) => cell >= 0 && (counts[cell]['abc'.indexOf(name)] += count);
        for (const cell of module.ruleSet.outputs ?? []) counts[cell][0] = 0;
        const verdicts = cells.flatMap((cell) => machine.verdicts(cell));
        const applied = new Set();
        machine.observe({
          after({ cell, rule, times, phase = 'fires' }, deliveries) {
            if (rule.kind !== 'input') applied.add(rule);
            if (rule.takes && phase === 'fires') add(cell, 'a', -rule.takes);
            for (const { name, count } of rule.left ?? []) add(cell, name, -count * times);
            for (const { to, name, count } of deliveries) add(to, name, count);
          },
          finished({ rule }, { from, to, name, count }) {
            add(to, name, count);
            if (rule.dissolves) add(from, name, -count);
          },
        });
        machine.run(machine.step + 1);
        expect(counts).toEqual(totals());
        expect(verdicts.map(({ kind }) => kind === 'applied')).toEqual(
          verdicts.map(({ rule }) => applied.has(rule)),
        );
        for (const { kind, by } of verdicts)
          if (['lost', 'outranked', 'waiting'].includes(kind)) expect(by).not.toEqual([]);
      }
    });
  });
});

test('under priorities, the maximal choices are those of the reference', () => {
  holds(1000, arbitraryContest(), (module) => {
    const choice = machineOf(module).choiceOf(0);
    fc.pre(choice !== undefined);
    const countsIn = ({ configuration }) =>
      choice.rules.map((_, at) => configuration[1].objects[`r${at}`] ?? 0);
    const expected = distinctKeys(membraneSuccessors(module, initialMembranes(module), 300).map(countsIn));
    expect([...choice.every()].filter(Boolean).map(keyOf).sort()).toEqual(expected);
    expect(choice.isOpen).toBe(expected.length > 1);
    expect(choice.byDefault).toEqual(countsIn(membraneStep(module, initialMembranes(module))));
    for (const seed of [1, 2, 3]) expect(expected).toContain(keyOf(choice.drawn(new Random(seed))));
  });
});

test('the machine and the search read a train as the reference does', () => {
  holds(150, KINDS[1].arbitrary(), fc.integer({ min: 1, max: 4 }), (module, from) => {
    const [cell] = module.ruleSet.outputs;
    const readings = ['gap', 'spikes', 'binary'].map((kind) => ({ kind, cell, from }));
    const [machine, steps, train] = [machineOf(module), new WholeSteps(module, readings), []];
    for (let cells = steps.start; machine.step < 8 && machine.run(machine.step + 1) === 'reached';) {
      [{ after: cells }] = steps.from(cells);
      train.push(machine.count(cell, 'a'));
      const expected = readings.map((reading) => referenceReading(reading, train));
      expect(readings.map((reading) => machine.read(reading))).toEqual(expected);
      expect(readings.map(steps.read(cell, cells[cell]).read)).toEqual(expected);
      expect(machine.trainOf(cell)).toEqual(train);
    }
  });
});
