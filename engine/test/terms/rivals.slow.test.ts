import { expect, test } from 'vitest';
import { defaultChooser } from '#engine/run/choices/default';
import { Machine } from '#engine/run/machine';
import { CellTurns } from '#engine/verify/explore/cell-turns';
import { configurationOf } from '../support/configuration';
import { firstStepsOf } from '../support/every-choice';
import {
  TooManyChoices,
  canonical,
  initialConfiguration,
  referenceRun,
  referenceSuccessors,
} from '../support/reference';
import { rivalModules } from '../support/rival-modules';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const COUNT = 1500 * SCALE;

const stepOf = (machine) => (machine.run(1), canonical(configurationOf(machine)));

/** Each outcome that the verifier finds, as its `pick step` line replays it. */
function verifiedStepsOf(module) {
  const turns = new CellTurns(module);
  const outcomes = [...turns.all(0, turns.start[0])].filter(Boolean);
  const distinct = new Map(outcomes.map((it) => [JSON.stringify([it.after, it.mail]), it]));
  return [...distinct.values()].map(({ after, mail, answers }) => {
    const decisions = turns.decisionsOf(0, turns.start[0], answers);
    const machine = new Machine({ ...module, script: [{ step: 1, cell: '1', decisions }] });
    const step = stepOf(machine);
    const packed = (to) => machine.packCell(to);
    expect([packed(0), ...mail.map(({ to }) => packed(to))]).toEqual([after, ...mail.map((it) => it.packed)]);
    return step;
  });
}

/** Stopped before each application, moved to another machine, and there turned to another instance if it can be. */
function steeredStepOf(module, seed) {
  let [machine, spare] = [new Machine(module), new Machine(module)];
  for (const each of [machine, spare]) each.observe({ before: () => true });
  while (machine.run(1) === 'stopped') {
    spare.restore(machine.save());
    [machine, spare] = [spare, machine];
    const others = machine.otherMatches();
    const other = others[(seed + machine.pending.index) % (others.length + 1)];
    if (other) machine.choose(other.instance, other);
  }
  return canonical(configurationOf(machine));
}

function compare(module, seed) {
  const expected = referenceSuccessors(module, initialConfiguration(module), 120).map(canonical).sort();
  expect(new Machine(module).isHalted(), 'halted').toBe(expected.length === 0);
  if (expected.length === 0) return 0;

  const watched = new Machine(module);
  watched.observe({ after() {} });
  const { instance, receiver, split } = defaultChooser;
  const asked = new Machine(module, { chooser: { instance, receiver, split } });
  const usual = canonical(referenceRun(module, 1, undefined, false).trace[1]);
  expect([new Machine(module), watched, asked].map(stepOf), 'by default').toEqual([usual, usual, usual]);

  expect([...new Set(firstStepsOf(module, 3000))].sort(), 'under every choice').toEqual(expected);
  expect(verifiedStepsOf(module).sort(), 'verified').toEqual(expected);
  expect(expected, 'seeded').toContain(stepOf(new Machine(module, { seed })));
  expect(expected, 'steered').toContain(steeredStepOf(module, seed));
  return expected.length;
}

test(
  'where instances get in each other’s way, every kind of run and search has the steps of the reference interpreter',
  { timeout: 120_000 * SCALE },
  async () => {
    const branching = new Map();
    for await (const { module, text, seed } of rivalModules(COUNT)) {
      try {
        const { mode } = module.ruleSet.rules[0];
        if (compare(module, seed) > 1) branching.set(mode, (branching.get(mode) ?? 0) + 1);
      } catch (error) {
        if (!(error instanceof TooManyChoices)) throw Object.assign(error, { message: text + error.message });
      }
    }
    expect(branching.size).toBe(6);
    expect(Math.min(...branching.values())).toBeGreaterThan(COUNT / 200);
  },
);
