import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Applicability } from '#engine/analysis/applicability';
import { listInstances } from '#engine/analysis/instances';
import { instantiate } from '#engine/model/instance';
import { ruleSetsOf } from '#engine/model/module';
import { ruleSource } from '#engine/notation/source';
import { NOBODY } from '#engine/run/application';
import { machineOf } from '#engine/run/machine';
import { subjectOf } from '#engine/verify/cases/case';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { arbitraryModule } from '../support/arbitraries';
import { withNetwork } from '../support/network-arbitraries';
import { randomTermModule } from '../support/term-arbitraries';

/** Independent rules seldom compete, so follow each with a narrower one made of its parts and another's. */
function withRivals(module, guarded) {
  const rules = module.ruleSet.rules.flatMap((rule, at, all) => {
    const other = all[(at + 1) % all.length];
    const left = [...rule.left, ...other.left.slice(2)];
    if (left.length === 0) return [rule];
    const { from, promoters, inhibitors } = guarded ? rule : { ...other, from: rule.from };
    return [rule, { ...other, label: `${rule.label}b`, from, left, promoters, inhibitors }];
  });
  return { ...module, ruleSet: { ...module.ruleSet, rules } };
}

const modules = fc.oneof(
  arbitraryModule({ maxCells: 4, maxRules: 8, maxTerms: 2 }),
  fc
    .tuple(arbitraryModule({ maxCells: 3, maxRules: 5, maxTerms: 16 }), fc.boolean())
    .map(([module, guarded]) => withRivals(module, guarded)),
);

/** A module's lines, given to picks and to cells alike, so that a pick can fall on a cell that has its own. */
const checks = fc
  .tuple(
    arbitraryModule({ maxCells: 3, maxRules: 8, maxTerms: 3 }),
    fc.shuffledSubarray(['s', 't', '1', '2'], { minLength: 4 }),
    fc.constantFrom('1', '2'),
  )
  .map(([{ ruleSet, setups }, names, replaced]) => {
    const pick = (name) => ({ kind: 'variable', name });
    const picked = (ref) => (ref.id === replaced ? pick('s') : ref);
    const lines = [...setups.values()].map((setup, at) => ({
      cell: /\d/.test(names[at]) ? { kind: 'cell', id: names[at] } : pick(names[at]),
      setup: {
        ...setup,
        contents: setup.contents.map((object) => ({ ...object, subscripts: object.subscripts.map(picked) })),
      },
    }));
    const families = [{ kind: 'all', shape: 'lines', maxCells: 3 }];
    return { name: 'Random', ruleSet, families, picks: ['s', 't'], setups: lines, properties: [] };
  });

/** The same, with the objects of one line as the patterns of a picked multiset. */
const checksWithMultisets = fc.tuple(checks, fc.nat(2), fc.boolean()).map(([check, least, isDistinct]) => {
  const [first, ...others] = check.setups;
  if (!first?.setup.contents.length) return check;
  const patterns = first.setup.contents
    .slice(0, 2)
    .map((it) => ({ object: { ...it, count: 1 }, ranges: [] }));
  const contents = [{ name: 'V', subscripts: [], count: 1 }, ...first.setup.contents.slice(2)];
  return {
    ...check,
    multisetPicks: [{ name: 'V', least, most: 3, isDistinct, patterns }],
    setups: [{ ...first, setup: { ...first.setup, contents } }, ...others],
  };
});

/** Under the default choices and under seeded ones. */
function forEachApplication(module, after, steps = 5) {
  for (const seed of [undefined, 1, 2]) {
    const machine = machineOf(module, { seed });
    machine.observe({ after });
    machine.run(steps);
  }
}

describe('the analysis, against the engine', () => {
  it('calls no rule dead that fires, no state unreachable that is reached, and no delivered message lost', () => {
    const kinds =
      'unreachable unsupplied fixes takes misaddressed selfInhibited scarce apart inhibited overtaken unvisited';
    const claims = Object.fromEntries(kinds.split(' ').map((kind) => [kind, 0]));
    const property = fc.property(modules, (module) => {
      const applicability = new Applicability([], [module]);
      for (const rule of ruleSetsOf(module).flatMap(({ rules }) => rules)) {
        const obstacle = applicability.obstacleTo(rule);
        if (obstacle) claims[obstacle.how ?? obstacle.kind]++;
      }
      forEachApplication(module, ({ cell, rule }, deliveries) => {
        expect(applicability.obstacleTo(rule)).toBeUndefined();
        expect(applicability.neverReaching(rule.to, applicability.holdersOf(rule))).toBeUndefined();
        if (rule.messages.length === 1 && applicability.isMisaddressed(rule, rule.messages[0])) {
          claims.misaddressed++;
          expect(deliveries.filter(({ to }) => to !== cell && to !== NOBODY)).toEqual([]);
        }
      });
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
    for (const [kind, count] of Object.entries(claims)) expect(count, kind).toBeGreaterThan(10);
  });

  it('calls no rule dead that fires with known neighbors, delays or crashes', () => {
    let dead = 0;
    const property = fc.property(withNetwork(modules), (module) => {
      const applicability = new Applicability([], [module]);
      dead += module.ruleSet.rules.filter((rule) => applicability.obstacleTo(rule)).length;
      forEachApplication(module, ({ rule }) => expect(applicability.obstacleTo(rule)).toBeUndefined(), 8);
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
    expect(dead).toBeGreaterThan(100);
  });

  it('calls no rule dead that fires in some case of a check', () => {
    let dead = 0;
    const property = fc.property(fc.oneof(checks, checksWithMultisets), (check) => {
      const applicability = new Applicability([], [check]);
      dead += check.ruleSet.rules.filter((rule) => applicability.obstacleTo(rule)).length;
      const fired = new Set();
      for (const item of casesOf(check, familiesOf(check)[0], 1))
        forEachApplication(subjectOf(check, item).module, ({ rule }) => void fired.add(rule), 3);
      for (const rule of fired) expect(applicability.obstacleTo(rule)).toBeUndefined();
    });
    fc.assert(property, { seed: 5, numRuns: 400 * Number(process.env.PMOD_PROPERTY_SCALE ?? 1) });
    expect(dead).toBeGreaterThan(100);
  });

  it('calls no rule with terms dead that fires', () => {
    const claims = new Set();
    for (let seed = 0; seed < 150 * Number(process.env.PMOD_PROPERTY_SCALE ?? 1); seed++) {
      const drawn = randomTermModule(seed, { maxRules: 5, maxObjects: 3 + (seed % 5) });
      // A rule competes with its own twin, in another mode and to another state.
      const twins = drawn.ruleSet.rules.map((rule, at, all) => {
        const { to, mode } = all[(at + 1) % all.length];
        return { ...rule, label: `${rule.label}b`, to, mode: rule.left.length > 0 ? mode : rule.mode };
      });
      const module = { ...drawn, ruleSet: { ...drawn.ruleSet, rules: [...drawn.ruleSet.rules, ...twins] } };
      const applicability = new Applicability([], [module]);
      const obstacles = new Map(module.ruleSet.rules.map((rule) => [rule, applicability.obstacleTo(rule)]));
      for (const obstacle of obstacles.values()) claims.add(obstacle?.how ?? obstacle?.kind);
      forEachApplication(
        module,
        ({ rule }) => expect(obstacles.get(rule), `seed ${seed}`).toBeUndefined(),
        3,
      );
    }
    expect([...claims]).toEqual(
      expect.arrayContaining(['fixes', 'takes', 'unsupplied', 'unreachable', 'scarce']),
    );
  });

  it('lists instances in the order applied, and marks none shadowed that fires or dropped that arrives', () => {
    let compared = 0;
    const property = fc.property(modules, (module) => {
      const machine = machineOf(module);
      let previous;
      machine.observe({
        after({ step, cell, rule, instance }, deliveries) {
          const listed = listInstances(module, cell, rule, 0n, 100);
          const { cells } = module.structure;
          const applied = ruleSource(
            instantiate(
              rule,
              cells[cell],
              instance.map((index) => cells[index]),
            ),
          );
          const position = listed.findIndex((candidate) => ruleSource(candidate.rule) === applied);
          expect(listed[position].shadow).toBeUndefined();
          expect(listed[position].dropped.length > 0).toBe(deliveries.some(({ to }) => to === NOBODY));
          if (previous?.step === step && previous.cell === cell && previous.rule === rule) {
            compared++;
            expect(position).toBeGreaterThan(previous.position);
          }
          previous = { step, cell, rule, position };
        },
      });
      machine.run(4);
    });
    fc.assert(property, { seed: 4, numRuns: 600 });
    expect(compared).toBeGreaterThan(100);
  });
});
