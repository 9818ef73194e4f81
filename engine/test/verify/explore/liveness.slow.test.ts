import { describe, expect, test } from 'vitest';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { subjectOf } from '#engine/verify/cases/case';
import { confirm, confirmWitness } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { Searcher } from '#engine/verify/explore/searcher';
import { replayed, sample } from '#engine/verify/runs/replay';
import { configurationOf } from '../../support/configuration';
import { canonical } from '../../support/reference';
import { graphOf, holdsOfRuns, stepsFrom } from '../brute-force';
import { systemOf, UNLIMITED } from '../support';
import { oneOf, tokenLines } from '../token-modules';

const count = (cells, id, name) => cells[id].objects[name] ?? 0;
const total = (cells, name) => Object.keys(cells).reduce((sum, id) => sum + count(cells, id, name), 0);

/** As written, and by hand for a configuration and the current cell. */
const CONDITIONS = [
  ['#a@1 > 0', (cells) => count(cells, 1, 'a') > 0],
  ['#a@2 == 0', (cells) => count(cells, 2, 'a') === 0],
  ['state@1 == s1', (cells) => cells[1].state === 's1'],
  ['(sum j: #a@j) == 0', (cells) => total(cells, 'a') === 0],
  ['(sum j: #b@j) > 0', (cells) => total(cells, 'b') > 0],
  ['#a > 0', (cells, id) => count(cells, id, 'a') > 0],
  ['#a == 0', (cells, id) => count(cells, id, 'a') === 0],
  ['state == s0', (cells, id) => cells[id].state === 's0'],
];
const STEP_CONDITIONS = [
  ['next(#b) >= #b', (cells, next, id) => count(next, id, 'b') >= count(cells, id, 'b')],
  ['#a > 0 implies next(#a == 0)', (cells, next, id) => !count(cells, id, 'a') || !count(next, id, 'a')],
  ['next(sum j: #a@j) == sum j: #a@j', (cells, next) => total(next, 'a') === total(cells, 'a')],
];
const SPELLINGS = {
  possibly: (goal) => `possibly p: ${goal}`,
  eventually: (goal) => `eventually p: ${goal}`,
  leadsTo: (goal, trigger) => `always p: ${trigger} leads to ${goal}`,
  alwaysEventually: (goal) => `always eventually p: ${goal}`,
  eventuallyAlways: (goal) => `eventually always p: ${goal}`,
};

const MODULES = 40 * Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

async function* randomModules(propertiesOf) {
  for (let seed = 0; seed < MODULES; seed++) {
    const claims = propertiesOf(new Random(seed, 1));
    const lines = claims.map(({ text }, at) => text.replace(' p:', ` p${at}:`));
    const module = await systemOf(`module M {\n${tokenLines(seed)}\n${lines.join('\n')}\n}`);
    const graph = graphOf(module);
    for (const [at, claim] of graph ? claims.entries() : [])
      yield { ...claim, graph, module: { ...module, properties: [module.properties[at]] } };
  }
}

const explored = (module) => new Searcher().explore(subjectOf(module), UNLIMITED, { wantsWitnesses: true });

function configurationsOf(module, { script, loop, step }) {
  const machine = machineOf({ ...module, script, loop });
  const steps = loop ? 2 * loop.end - loop.start : step;
  return Array.from({ length: steps + 1 }, (_, at) => (machine.run(at), canonical(configurationOf(machine))));
}

async function runFromFile(module, found, role?) {
  const written = await systemOf(counterexampleSource(module, found, () => undefined, role));
  return replayed(subjectOf(written), { script: written.script, loop: written.loop, steps: 1000 });
}

describe('on random modules, brute force agrees', () => {
  test('on each property of runs, fair or not, and each counterexample and witness is such a run', async () => {
    const seen = {};
    const note = (key) => (seen[key] = (seen[key] ?? 0) + 1);
    const claimsOf = (random) =>
      Object.entries(SPELLINGS).flatMap(([kind, spell]) =>
        [0, 1, 2].map(() => {
          const [goal, trigger] = [oneOf(random, CONDITIONS), oneOf(random, CONDITIONS)];
          return { kind, goal: goal[1], trigger: trigger[1], text: spell(goal[0], trigger[0]) };
        }),
      );
    for await (const { module: plain, graph, kind, goal, trigger, text } of randomModules(claimsOf)) {
      const holdsOn = (runs, isFair, asKind = kind) =>
        plain.structure.cells.every((id) =>
          holdsOfRuns(
            runs,
            asKind,
            isFair,
            ...[goal, trigger].map((it) => (key) => it(JSON.parse(key.replace(/^\d+/, '')), id)),
          ),
        );
      const verdicts = [false, true].map((isFair) => holdsOn(graph, isFair));
      note(`${kind} ${verdicts}`);
      for (const isFair of [false, true]) {
        const module = { ...plain, isFair };
        const { failure, limit, witnesses } = explored(module);
        expect([text, isFair, !failure, limit]).toEqual([text, isFair, verdicts[Number(isFair)], undefined]);
        const { fault } = sample(subjectOf(module), 1, { ...UNLIMITED, maxSteps: 40 });
        if (!failure) expect(fault).toBeUndefined();
        if (fault?.loop) note('a random run loops');
        const found = failure
          ? confirm(subjectOf(module), failure)
          : witnesses[0] && confirmWitness(subjectOf(module), witnesses[0]);
        if (!found) continue;
        const run = configurationsOf(module, found);
        expect(run.slice(1).every((key, at) => graph.get(run[at]).includes(key))).toBe(true);
        if (note(`${kind} ${isFair} ${!failure} ${found.isEndless} file`) <= 3) {
          const { fault, met } = await runFromFile(module, found, failure ? undefined : 'Witness');
          expect((failure ? fault : met[0]).step).toBe(found.step);
        }
        if (!failure) continue;
        // The run by itself, with its places numbered, breaks the property.
        const { start, end } = found.loop ?? { start: found.step, end: found.step + 1 };
        const alone = new Map(
          run
            .slice(0, end)
            .map((key, at) => [at + key, [at + 1 < end ? at + 1 + run[at + 1] : start + run[start]]]),
        );
        expect(holdsOn(alone, false, kind === 'possibly' ? 'eventually' : kind)).toBe(false);
        if (!found.loop) expect(graph.get(run.at(-1))).toEqual([]);
        if (!found.loop || !isFair || failure.claim.isSketch) continue;
        const round = run.slice(start, end + 1);
        const isTaken = (key, next) => round.some((it, at) => it === key && round[at + 1] === next);
        expect(round.every((key) => graph.get(key).every((next) => isTaken(key, next)))).toBe(true);
        note('a fair loop');
      }
    }
    const outcomes = ['true,true', 'false,false', 'false,true'];
    const wanted = Object.keys(SPELLINGS).flatMap((kind) =>
      outcomes.slice(0, kind === 'possibly' ? 2 : 3).map((it) => `${kind} ${it}`),
    );
    expect([...wanted, 'a fair loop', 'a random run loops'].filter((key) => !(seen[key] >= 2))).toEqual([]);
  });

  test('on next, and each counterexample replays', async () => {
    const verdicts = [];
    const claimsOf = () => STEP_CONDITIONS.map(([text, holds]) => ({ text: `always p: ${text}`, holds }));
    for await (const { module, graph, holds } of randomModules(claimsOf)) {
      const holdsAcross = (key, next) =>
        module.structure.cells.every((id) => holds(JSON.parse(key), JSON.parse(next), id));
      const { failure } = explored(module);
      expect(!failure).toBe(
        [...graph.keys()].every((key) => stepsFrom(graph, key).every((next) => holdsAcross(key, next))),
      );
      verdicts.push(!failure);
      if (!failure) continue;
      const run = configurationsOf(module, confirm(subjectOf(module), failure));
      const last = run.at(-1);
      expect(
        (run.length > 1 && !holdsAcross(run.at(-2), last)) ||
          (graph.get(last).length === 0 && !holdsAcross(last, last)),
      ).toBe(true);
    }
    expect(
      Math.min(...[true, false].map((verdict) => verdicts.filter((it) => it === verdict).length)),
    ).toBeGreaterThan(20);
  });
});
