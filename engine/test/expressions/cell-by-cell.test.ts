import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { PropertyMonitor } from '#engine/expressions/monitor';
import { machineOf } from '#engine/run/machine';
import { subjectOf } from '#engine/verify/cases/case';
import { Searcher } from '#engine/verify/explore/searcher';
import { View } from '#engine/verify/explore/view';
import { arbitraryModule } from '../support/arbitraries';
import { machineWith } from '../support/modules';
import { systemOf, UNLIMITED } from '../verify/support';

const RUNS = 300 * Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const CLAIMS = [
  'always p: #a + #b + #c < 5',
  'always p: (all j: #n_*@j < 4) and (not some j: state@j == s2 and #b@j > 1) and #c@1 < 4',
  'always p: all j: all k: #p_k@j < 3',
  'always p: all j: all k: #a@j < #b@k + 4',
  'always p: 12 / (4 - #b) > 0',
  'always p: next(#a) <= #a + 1',
  'always p: state == s0 or #c == 0 or next(state) != state or next(#c) != #c',
  'always p: #a > 0 leads to state != s0',
  'eventually always p: #a + #c > 0',
  'possibly p: #b > 0',
];

async function modulesThatClaim(line) {
  const { properties } = await systemOf(
    `module M { states s0..s2; objects a, b, c, n_j, p_j; cells 1; ${line} }`,
  );
  return arbitraryModule({ maxRules: 10, maxTerms: 5 }).map((module) => ({ ...module, properties }));
}

/** All that the monitor says of a run, in which someone may add objects by hand. */
function findings(module, seed, editAt, isScanned) {
  const machine = machineOf(module, { seed });
  if (isScanned) machine.changedCells = () => undefined;
  const monitor = new PropertyMonitor(module, machine);
  const found = [];
  try {
    for (let round = 0; round < 7; round++) {
      found.push(monitor.check(machine), monitor.failureAt(machine));
      if (round === editAt) machine.setCount(0, 'c', [], 6);
      machine.run(machine.step + (round === 4 ? 2 : 1));
    }
  } catch (error) {
    found.push(error.message);
  }
  return [found, monitor.met];
}

it.each(CLAIMS)('a run gives what a scan of all cells gives: %s', async (line) => {
  const [seeds, edits] = [fc.option(fc.nat(9), { nil: undefined }), fc.nat(12)];
  const property = fc.property(await modulesThatClaim(line), seeds, edits, (module, seed, editAt) => {
    expect(findings(module, seed, editAt, false)).toEqual(findings(module, seed, editAt, true));
  });
  fc.assert(property, { seed: 1, numRuns: RUNS / 5 });
});

it.each(CLAIMS.slice(0, 5))('a search gives what a scan of all cells gives: %s', async (line) => {
  const never = await systemOf('module M { states s0; objects a; cells 1; always p: #a@1 < 0 }');
  const left = never.properties[0].expression;
  const budget = { ...UNLIMITED, maxBytes: 200_000, maxSteps: 4 };
  const property = fc.property(await modulesThatClaim(line), (module) => {
    // No part of `#a@1 < 0 or …` is taken for a claim about each cell.
    const [written] = module.properties;
    const scanned = {
      ...written,
      expression: { kind: 'binary', operator: 'or', left, right: written.expression },
    };
    const [quick, slow] = [written, scanned].map((it) =>
      new Searcher().explore(subjectOf({ ...module, properties: [it] }), budget),
    );
    expect(quick).toEqual(slow);
  });
  fc.assert(property, { seed: 2, numRuns: RUNS / 10 });
});

const wave = (line) => `s0 a ->min s1 (a) down repl\narcs line(300)\ncell 1: s0 a\n${line}`;

it.each(['always p: #a <= 1', 'always p: next(#a) <= 1', 'always p: #a > 0 leads to #a == 0'])(
  'a run reads only the cells that change: %s',
  async (line) => {
    const machine = await machineWith(wave(line));
    const monitor = new PropertyMonitor(machine.module, machine);
    const reads = [vi.spyOn(machine, 'count'), vi.spyOn(machine, 'contentsOf')];
    while (!monitor.check(machine) && machine.run(machine.step + 1) !== 'halted');
    expect(machine.step).toBe(300);
    expect(reads.flatMap(({ mock }) => mock.calls).length).toBeLessThan(10 * 300);
  },
);

it('a search reads only the cells that change', async () => {
  const module = await systemOf(`module M { states s0, s1; objects a\n${wave('always p: #a <= 1')} }`);
  const reads = vi.spyOn(View.prototype, 'count');
  const { configurations } = new Searcher().explore(subjectOf(module), UNLIMITED);
  const { length } = reads.mock.calls;
  reads.mockRestore();
  expect([configurations, length < 10 * 300]).toEqual([301, true]);
});
