import { expect, test } from 'vitest';
import { defaultChooser } from '#engine/run/choices/default';
import { machineOf } from '#engine/run/machine';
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
import { rivalModules, rivalText } from '../support/rival-modules';
import { systemOf } from '../verify/support';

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
    const machine = machineOf({ ...module, script: [{ step: 1, cell: '1', decisions }] });
    const step = stepOf(machine);
    const packed = (to) => machine.packCell(to);
    expect([packed(0), ...mail.map(({ to }) => packed(to))]).toEqual([after, ...mail.map((it) => it.packed)]);
    return step;
  });
}

/** Stopped before each application, moved to another machine, and there turned to another instance if it can be. */
function steeredStepOf(module, seed) {
  let [machine, spare] = [machineOf(module), machineOf(module)];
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

/** Undefined if there are too many choices to go through. */
function ifFew(steps) {
  try {
    return [...new Set(steps())].sort();
  } catch (error) {
    if (error instanceof TooManyChoices) return undefined;
    throw error;
  }
}

/** Returns how many different steps there are. */
function compare(module, seed, budget = 300) {
  const usual = referenceRun(module, 1, undefined, false).trace.map(canonical).at(1);
  expect(machineOf(module).isHalted(), 'halted').toBe(!usual);
  if (!usual) return 0;
  const watched = machineOf(module);
  watched.observe({ after() {} });
  const { instance, receiver, split } = defaultChooser;
  const asked = machineOf(module, { chooser: { instance, receiver, split } });
  expect([machineOf(module), watched, asked].map(stepOf), 'by default').toEqual([usual, usual, usual]);

  // The machine leaves out the orders that cannot matter, and the verifier far more. So each is held to the one before.
  const steps = ifFew(() => firstStepsOf(module, budget));
  if (!steps) return 0;
  const literal = ifFew(() => referenceSuccessors(module, initialConfiguration(module), 40).map(canonical));
  if (literal) expect(steps, 'under every choice').toEqual(literal);
  expect(verifiedStepsOf(module).sort(), 'verified').toEqual(steps);
  expect(steps, 'by default').toContain(usual);
  expect(steps, 'seeded').toContain(stepOf(machineOf(module, { seed })));
  expect(steps, 'steered').toContain(steeredStepOf(module, seed));
  return steps.length;
}

test(
  'where instances get in each other’s way, every kind of run and search has the steps of the reference interpreter',
  { timeout: 600_000 * SCALE },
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

// Random turns are mostly too short for two orders to meet that differ only in what the rule remembers.
test.each([
  ['v(X) ->min s1 hit(X) | !(v(4) (X < 4))', 'v() v(1) v(2) v(3) v(4)'],
  ['a v(X) ->+ s1 hit(X)', 'a^4 v()^2 v(1)^2 v(2)^2 v(3)^2 v(4)^2'],
  ['a v{1} ->+ s1 v{b}', 'a^5 v(3)^3'],
  ['a v{1} ->min s1 v{} | n_j', 'a^4 v(3)^3 n_2 n_3'],
  ['v(X) ->+ s1 (b) down one | !v(X 1)', 'v()^4 v(1)^3 v(2)^2'],
  ['v(X) ->+ s1 (b) down one | v(Y)', 'v()^4 v(1)^2'],
  ['a v(X) ->+ s1 (b) down one | !v(X 1)', 'a^6 v()^3 v(1) v(3)^3'],
  ['v{1} ->+ s1 v{} (b) down one | v(_)', 'v(3) v(2) v()'],
  ['r{1}{} r(){1} ->min s1 r{}{} r(){} hit()', 'r(1)(1)^2 r(2)(1) r()(2)'],
  ['r{1}{} r(X){1} ->max s1 r{}{} r(X){} hit(X)', 'r(1)(2) r(2)(1) r(1)(1)'],
])('the verifier has every step of %s on %s', async (rule, contents) => {
  expect(compare(await systemOf(rivalText([`s0 ${rule}`], contents)), 1, 20_000)).toBeGreaterThan(1);
});
