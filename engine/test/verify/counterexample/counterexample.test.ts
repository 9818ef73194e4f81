import { describe, expect, test } from 'vitest';
import { subjectOf } from '#engine/verify/cases/case';
import { confirm, withFewestChoices } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { replay } from '#engine/verify/runs/replay';
import { systemOf, verified } from '../support';

/** Writes the counterexample, reads it again, and runs it as `pmod run` would. */
async function written(text, options = {}) {
  const { system, failure } = await verified(text, options);
  const source = counterexampleSource(system, failure.smallest, options.importPath ?? (() => undefined));
  const module = await systemOf(source, options.others);
  const fault = replay(subjectOf(module), { script: module.script, steps: 10_000 });
  expect(fault?.step).toBe(failure.smallest.step);
  expect(fault.hasStalePick).toBe(false);
  return { source, fault, ...failure };
}

describe('a counterexample file', () => {
  test('keeps a choice that it does not need, if a later line would not fit without it', async () => {
    const module = await systemOf(`module M {
      states s0; objects a, t, x, y
      s0 x ->min s0 (y) down one; s0 a ->min s0 (a) down one; s0 t ->min s0 x
      cells 1..5; arcs 1 -> 2, 1 -> 3, 3 -> 4, 3 -> 5; cell 1: s0 a; cell 3: s0 t
      always p: #y@5 == 0
      pick step 1 cell 1: to 3; pick step 2 cell 3: to 5, to 5
    }`);
    const subject = subjectOf(module);
    const found = confirm(subject, { script: module.script, steps: 2 });
    expect(withFewestChoices(subject, found, { shouldStop: () => false }).script).toEqual(module.script);
  });

  test('imports its rules, and has the picks filled in and only the choices that matter', async () => {
    const others = { 'walk.pmod': 'ruleset Walk { states s0; objects a, b; s0 a ->min s0 (b) both one }' };
    const { source } = await written(
      `import "walk.pmod"
      check Lonely uses Walk {
        graphs up to 4 cells; pick s, t; cell s: s0 a
        finally near: neighbor(s, t) implies #b@t == 1
        halts within 1 steps
      }`,
      { others, importPath: () => 'walk.pmod' },
    );
    expect(source).toBe(`// A counterexample to Lonely, found by pmod verify. Run or debug it to see it fail.
// 'near' fails when the run halts at step 1: neighbor(1, 2) is true and #b@2 is 0.
// Here s is cell 1 and t is cell 2.

import "walk.pmod"

module LonelyCounterexample uses Walk {
  cells 1..3
  arcs 1 -> 2, 1 -> 3
  cell 1: s0 a

  finally near: neighbor(1, 2) implies #b@2 == 1

  // The choices that differ from the defaults.
  pick step 1 cell 1: to 3
}
`);
  });

  test('replays instances, receivers and splits, with awkward names and several rule sets', async () => {
    const { source, fault } = await written(`
      ruleset Sink { states rest; objects b, c }
      module M {
        states s0; objects a, b, c, e_{j,k}
        s0 a e_{j,k} ->min s0 (b) down one (c^3) down spread // the */ rule
        cells "New\\nYork", "__proto__", hub, "i"
        arcs hub -> "New\\nYork", hub -> "__proto__", hub -> "i"
        cell hub: s0 a e_{hub,"i"} e_{"i",hub}
        cell * uses Sink
        finally p: not (#e_{"hub","i"}@hub == 1 and #b@"__proto__" == 1 and #c@"New\\nYork" == 1 and #c@"i" == 2)
      }`);
    expect(source).toContain(
      'pick step 1 cell hub: j="i" k=hub, to "__proto__", to "New\\nYork", to "i"^2\n',
    );
    expect(fault.property.name).toBe('p');
  });

  test('leaves out choices that play no part', async () => {
    const { smallest } = await written(`check C {
      states s0, s1; objects a, b
      s0 a ->min s1 (b) both one
      graphs random 1 of 12 cells; cell 12: s0 a; cell *: s0 a
      finally never: #a > 0
    }`);
    expect(smallest.script).toEqual([]);
  });

  const avoider = (bound) => `module M {
    states s0; objects a, z
    s0 a z ->min s0
    s0 a ->min s0 (a) both one
    arcs line(3); cell 1: s0 z; cell 2: s0 a
    halts within ${bound} steps
  }`;

  test('repeats the choices of a loop up to the bound', async () => {
    const { source } = await written(avoider(6));
    expect(source.match(/pick step .*/g)).toEqual([1, 3, 5].map((step) => `pick step ${step} cell 2: to 3`));
  });

  test('lowers a bound that would take too many lines, and says so', async () => {
    const { source } = await written(avoider(100_000));
    expect(source).toContain(
      "// In place of 'halts within 100000 steps': one round of the loop.\n  halts within 2 steps",
    );
  });
});

describe('a failure on a random graph', () => {
  const cyclic = (graphs, lines = '') => `check C {
    states s0; objects a
    ${graphs}; pick s, t; ${lines}
    always bridge: edgeConnectivity(s, t) < 3
  }`;

  test('is shrunk to the smallest graph, and also to the smallest of the sizes that the check names', async () => {
    const { smallest, claimed } = await written(cyclic('graphs random 50 of 15..20 cells'));
    expect(smallest.case).toMatchObject({ cellCount: 4, arcs: { length: 5 } });
    expect(claimed.case).toMatchObject({ cellCount: 15 });
  });

  test('keeps the cells that the check names', async () => {
    const { smallest, claimed } = await written(cyclic('graphs random 50 of 9..20 cells', 'cell 9: s0 a'));
    expect([smallest.case.cellCount, smallest.case.arcs.length, claimed]).toEqual([9, 10, undefined]);
  });

  test('is shrunk past the size that can be searched', async () => {
    const { smallest } = await written(`check C {
      states s0, s1; objects a
      s0 a ->min s1 (a) both repl
      graphs random 40 of 100..120 cells; pick s; cell s: s0 a
      halts within 8 steps
    }`);
    expect(smallest.case).toMatchObject({ cellCount: 9, arcs: { length: 8 } });
  });

  test('is not traded for the failure of another property', async () => {
    const { fault } = await written(`check C {
      states s0; objects a
      graphs random 1 of 8 cells
      always large: cellCount > 3
      always small: cellCount < 6
    }`);
    expect([fault.property.name, fault.message]).toEqual(['small', expect.stringContaining('is 6')]);
  });
});
