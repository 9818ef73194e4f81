import { describe, expect, test } from 'vitest';
import { ruleSource } from '#engine/notation/source';
import { defaultChooser } from '#engine/run/choices/default';
import { decisionFor } from '#engine/run/choices/scripted';
import { seededChooser } from '#engine/run/choices/seeded';
import { machineOf } from '#engine/run/machine';
import { configurationOf, configurationsOf, traceOf } from '../support/configuration';
import { firstStepsOf } from '../support/every-choice';
import {
  TooManyChoices,
  canonical,
  initialConfiguration,
  referenceRun,
  referenceSuccessors,
} from '../support/reference';
import { randomTermModule } from '../support/term-arbitraries';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

/** Returns how many of the modules `check` found to be of interest. */
function forModules(count, options, check) {
  let interesting = 0;
  for (let seed = 0; seed < count * SCALE; seed++) {
    const module = randomTermModule(seed, options);
    const rules = module.ruleSet.rules.map(ruleSource).join('\n');
    const story = `seed ${seed}, cells ${module.structure.cells}\n${rules}\n${canonical(initialConfiguration(module))}\n`;
    try {
      if (check(module, seed)) interesting++;
    } catch (error) {
      if (!(error instanceof TooManyChoices)) throw Object.assign(error, { message: story + error.message });
    }
  }
  return interesting;
}

/** Up to three. Some rules have very many instances after a step or two, and are followed only that far. */
function stepsWhileSmall(module, seed?) {
  const machine = machineOf(module, { seed });
  const isSmall = (_, cell) =>
    machine.packCell(cell).length < 1000 &&
    module.ruleSet.rules.every((rule) => machine.matches(cell, rule, 60).length < 60);
  let steps = 0;
  while (steps < 3 && module.structure.cells.every(isSmall)) if (machine.run(++steps) === 'halted') break;
  if (steps === 0) throw new TooManyChoices();
  return steps;
}

describe('on random modules with terms, the engine agrees with the reference interpreter', () => {
  test.each([
    ['small cells', 80, {}],
    ['crowded cells', 60, { maxCells: 1, maxObjects: 5, isCrowded: true }],
    ['cells that are large enough for indexes', 50, { maxCells: 2, maxRules: 2, maxObjects: 36 }],
  ])('in the default order, watched or not, in %s', (_, count, options) => {
    const moving = forModules(count, options, (module) => {
      const steps = stepsWhileSmall(module);
      const { trace } = referenceRun(module, steps, undefined, false);
      const watched = machineOf(module);
      watched.observe({ after() {} });
      const { instance, receiver, split } = defaultChooser;
      const asked = machineOf(module, { chooser: { instance, receiver, split } });
      for (const machine of [machineOf(module), watched, asked])
        expect(configurationsOf(machine, steps)).toEqual(trace);
      return trace.length > 1;
    });
    expect(moving).toBeGreaterThan(count / 4);
  });

  test.each([
    ['two cells', { maxCells: 2, maxRules: 3, maxObjects: 6 }],
    ['a crowded cell', { maxCells: 1, maxRules: 2, maxObjects: 4, isCrowded: true }],
  ])('on the set of next configurations under every choice, in %s', (_, options) => {
    const branching = forModules(100, options, (module) => {
      const expected = referenceSuccessors(module, initialConfiguration(module), 150).map(canonical);
      expect(new Set(firstStepsOf(module, 500))).toEqual(new Set(expected));
      return expected.length > 1;
    });
    expect(branching).toBeGreaterThan(5);
  });

  test('on whether a rule is applicable, and it has a reason when it is not', () => {
    forModules(60, { maxCells: 1, maxRules: 1 }, (module) => {
      const [rule] = module.ruleSet.rules;
      if (rule.from !== 's0') return;
      const machine = machineOf(module);
      const { halted } = referenceRun(module, 0);
      expect([
        machine.isHalted(),
        machine.matches(0, rule, 1).length === 0,
        machine.mismatch(0, rule) !== undefined,
      ]).toEqual([halted, halted, halted]);
    });
  });
});

test('a run with terms that is stopped before every application, and moved to another machine each time, is the same run', () => {
  forModules(60, { maxCells: 2, maxObjects: 14 }, (module, number) => {
    const seed = number % 2 === 0 ? undefined : number;
    const steps = stepsWhileSmall(module, seed);
    const straight = machineOf(module, { seed });
    straight.run(steps);
    let [machine, spare] = [machineOf(module, { seed }), machineOf(module, { seed })];
    for (const each of [machine, spare]) each.observe({ before: () => true });
    while (machine.run(steps) === 'stopped') {
      if (number % 3 === 0) machine.otherMatches();
      spare.restore(machine.save());
      expect(spare.pending).toEqual(machine.pending);
      if (number % 5 > 0) [machine, spare] = [spare, machine];
    }
    expect(configurationOf(machine)).toEqual(configurationOf(straight));
    const counts = ({ step, applications, messages, dropped }) => [step, applications, messages, dropped];
    expect(counts(machine)).toEqual(counts(straight));
  });
});

test('choosing another instance while stopped gives a step that the reference can take', () => {
  const steered = forModules(100, { maxCells: 1, maxRules: 3, maxObjects: 7 }, (module, seed) => {
    const expected = referenceSuccessors(module, initialConfiguration(module), 150).map(canonical);
    const machine = machineOf(module);
    machine.observe({ before: () => true });
    let choices = 0;
    while (machine.run(1) === 'stopped') {
      const others = machine.otherMatches();
      const other = others[(seed + machine.pending.index) % (others.length + 1)];
      if (!other) continue;
      machine.choose(other.instance, other);
      expect(machine.pending).toMatchObject(other);
      choices++;
    }
    if (expected.length > 0) expect(expected).toContain(canonical(configurationOf(machine)));
    return choices > 0;
  });
  expect(steered).toBeGreaterThan(3);
});

test('the decisions of a seeded step, as a script, give the same step', () => {
  const scripted = forModules(80, { maxCells: 1, maxObjects: 12 }, (module, seed) => {
    stepsWhileSmall(module);
    const random = seededChooser(seed);
    const decisions = [];
    const instance = (at, candidates, matches) => {
      const position = random.instance(at, candidates);
      decisions.push(decisionFor(at.rule, candidates, position, ['1'], matches));
      return position;
    };
    const { trace } = traceOf(machineOf(module, { chooser: { ...random, instance, repeats: undefined } }), 1);
    expect(traceOf(machineOf({ ...module, script: [{ step: 1, cell: '1', decisions }] }), 1).trace).toEqual(
      trace,
    );
    return decisions.length > 0;
  });
  expect(scripted).toBeGreaterThan(8);
});

test('a packed cell is the same text in any machine, and renumbering it twice by a swap changes nothing', () => {
  forModules(40, {}, (module) => {
    const [machine, other] = [machineOf(module), machineOf(module)];
    machine.run(Math.min(1, stepsWhileSmall(module)));
    const swap = Int32Array.from(module.structure.cells.keys()).reverse();
    other.unpackCell(0, machine.packCell(0, swap));
    expect(other.packCell(0, swap)).toBe(machine.packCell(0));
    other.unpackCell(0, machine.packCell(0));
    expect(other.view(0)).toEqual(machine.view(0));
  });
});
