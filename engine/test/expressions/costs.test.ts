import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { Topology } from '#engine/model/topology';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { arbitraryModule } from '../support/arbitraries';
import { configurationOf } from '../support/configuration';
import { machineWith, moduleWith } from '../support/modules';
import { withNetwork } from '../support/network-arbitraries';
import { NoValue, randomClaim } from '../verify/random-claims';
import { systemOf } from '../verify/support';
import { compiledFor, parsed } from './support';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

const machine = await machineWith(`s0 a ->min s1 (b) both repl
  cells 1..5; arcs 1 -> 2, 2 -> 3, 4 -> 2, 4 -> 5; cell 2: s0 a; cell 4: s0 a c^3
  asynchronous; crashes up to 1; pick step 1 cell 4: crash, to 5`);
machine.run();

it.each([
  ['messages', 4],
  ['time', 1],
  ['step', 2],
  ['diameter', 3],
  ['degree(2) * 10 + degree(i)', 31],
  ['crashed or not crashed@4', false],
  ['min j: degree(j) - #c@j', -1],
  ['max j: #b@j + 1', 2],
  ['count j: (#b@j > 0)', 3],
  ['count j: crashed@j == 1', true],
])('%s is %s', (text, value) => expect(compiledFor(machine, text).evaluate(machine, 0, [0])).toBe(value));

it.each([
  ['messages + time < degree(2)', 'messages is 4, time is 1 and degree(2) is 3'],
  ['all j: not crashed@j', 'for j = 4, crashed@4 is true'],
  ['(max j: #c@j) < diameter', '(max j: #c@j) is 3 (at j = 4) and diameter is 3'],
])('explains %s', (text, why) => expect(compiledFor(machine, text).explain(machine, 0, [0]).text).toBe(why));

it('says what is wrong with a diameter and with a count', async () => {
  const apart = await machineWith('cells 1..3; arcs 1 -> 2');
  expect(() => compiledFor(apart, 'diameter').evaluate(apart)).toThrow('no path joins σ1 and σ3');
  expect(() => compiledFor(apart, 'count j: #a@j > 0')).toThrow('Put a comparison in brackets');
});

it('leaves a name to the state, cell or pick that has it', async () => {
  const module = await systemOf(`module M { states crashed; objects a; cells time, 2; arcs time -> 2 }`);
  const numbers = new Map([['messages', 7]]).set('diameter', [8, 9]);
  const named = machineOf({ ...module, numbers });
  const text = 'state == crashed and i == time and time != 2 and messages == 7 and diameter@2 == 9';
  expect(compiledFor(named, text).evaluate(named, 0, [0])).toBe(true);
});

function ended(module, settings?) {
  const run = new Run(bareStepper(module), settings);
  while (!run.ending && run.machine.step < 50) run.proceed(50);
  return run;
}

const PING = 's0 a ->min s0 (a) both repl; arcs line(2); cell 1: s0 a; loop from step 0 to step 2';
const SPIN = 's0 ->min s1 (b) both repl; s1 a ->min s1 a; arcs line(2); cell 1: s0 a; cell 2: s2';

it.each([
  [`${PING}; always few: #a <= 1`, 'loops', 2],
  [`${PING}; always few: messages < 9`, 'failed', 9],
  [`${PING}; eventually many: time > 60`, undefined, 50],
  [`${SPIN}; loop from step 1 to step 2; eventually many: messages > 1`, 'failed', 2],
  [`${SPIN}; loop from step 1 to step 2; always few: messages < 2`, 'loops', 2],
  [`${SPIN}; loop from step 1 to step 2; eventually late: time > 60`, undefined, 50],
  [`${SPIN}; loop from step 1 to step 2; asynchronous; eventually late: time > 0`, 'failed', 2],
])('a loop repeats only if what the claims count stays the same: %s', async (body, ending, step) => {
  const run = ended(await moduleWith(body));
  expect([run.ending, run.machine.step]).toEqual([ending, step]);
});

function holdsAt(of, at) {
  try {
    return of({ ...at, bound: { v: at.ids[0] } });
  } catch (error) {
    if (error instanceof NoValue) return false;
    throw error;
  }
}

it('a run stops at the first step in which the reference finds a claim false or without a value', () => {
  const seen = [0, 0, 0];
  const modules = withNetwork(arbitraryModule({ maxCells: 3, maxRules: 10, maxTerms: 8 }));
  const property = fc.property(modules, fc.nat(), (module, seed) => {
    const { cells: ids } = module.structure;
    const topology = Topology.of(module.structure);
    const isArc = (from, to) => topology.isNeighbor(ids.indexOf(from), ids.indexOf(to), 'down');
    const plain = machineOf(module, { seed });
    const moments = [];
    do {
      const crashed = ids.filter((_, cell) => plain.isCrashed(cell));
      const { messages, time } = plain;
      moments.push({ configuration: configurationOf(plain), ids, isArc, crashed, messages, time });
    } while (plain.step < 6 && plain.run(plain.step + 1) === 'reached');
    const [random, picks] = [new Random(seed), new Map([['v', 0]])];
    for (let round = 0; round < 30; round++) {
      const [text, of] = randomClaim(random, ['v'], ['messages', 'time']);
      if (/#[ct]/.test(text)) continue;
      const properties = [{ kind: 'always', name: 'p', expression: parsed(text) }];
      const run = new Run(bareStepper({ ...module, properties }, { seed }), { maxSteps: 6, picks });
      while (!run.ending) run.proceed();
      const expected = moments.findIndex((at) => !holdsAt(of, at));
      expect(run.failures.at(0)?.step ?? -1, text).toBe(expected);
      seen[Math.min(expected, 1) + 1]++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 80 * SCALE });
  expect(Math.min(...seen), String(seen)).toBeGreaterThan(15 * SCALE);
});
