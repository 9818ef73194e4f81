import { describe, expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { subjectOf } from '#engine/verify/cases/case';
import { distinctionsOf } from '#engine/verify/cases/distinctions';
import { confirm } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { Explorer } from '#engine/verify/explore/explorer';
import { LocalCache } from '#engine/verify/explore/local-cache';
import { Searcher } from '#engine/verify/explore/searcher';
import { configurationOf, traceOf } from '../support/configuration';
import { canonical } from '../support/reference';
import { randomTermModule } from '../support/term-arbitraries';
import { graphOf, longestRunOf } from './brute-force';
import { plainConfiguration, systemOf, UNLIMITED, verified } from './support';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

test('on random modules with terms it finds what brute force finds, and a run to one of their ends replays from a file', async () => {
  const seen = { compared: 0, branching: 0, scripted: 0 };
  for (let seed = 0; seed < 400 * SCALE; seed++) {
    const module = randomTermModule(seed, { maxCells: 2, maxRules: 3, maxObjects: 6 });
    // The reference is slow, so it gets the modules that the search finds small, and mostly those that branch.
    const glance = new Searcher().explore(subjectOf(module), { ...UNLIMITED, maxBytes: 60_000, maxSteps: 4 });
    const isWanted = !glance.limit && (glance.configurations > glance.most?.steps + 1 || seed % 8 === 0);
    const graph = isWanted && graphOf(module, 25);
    if (!graph) continue;
    const halting = [];
    const explorer = new Explorer(subjectOf(module), new LocalCache(module), UNLIMITED);
    const found = explorer.explore((view) => halting.push(canonical(plainConfiguration(module, view))));
    const longest = longestRunOf(graph);
    expect([seed, halting.sort()]).toEqual([
      seed,
      [...graph.keys()].filter((key) => graph.get(key).length === 0).sort(),
    ]);
    expect(found).toMatchObject({ configurations: graph.size, most: { steps: longest } });
    seen.compared++;
    if (![...graph.values()].some((successors) => successors.length > 1)) continue;
    seen.branching++;
    const end = halting.at(-1);
    if (!end) continue;
    const counts = Object.entries(JSON.parse(end)).flatMap(([id, { state, objects }]) => [
      `state@${id} == ${state}`,
      ...Object.entries(objects).map(([object, count]) => `#${object}@${id} == ${count}`),
    ]);
    const text = counterexampleSource(module, { script: [], message: '' }, () => undefined);
    const claiming = await systemOf(text.replace('\n}', `\nfinally p: not (${counts.join(' and ')})\n}`));
    const subject = subjectOf(claiming);
    const counterexample = confirm(subject, new Searcher().explore(subject, UNLIMITED).failure);
    const written = await systemOf(counterexampleSource(claiming, counterexample, () => undefined));
    const { trace, halted } = traceOf(machineOf(written), 25);
    expect(
      trace.slice(1).every((next, at) => graph.get(canonical(trace[at])).includes(canonical(next))),
    ).toBe(true);
    expect([halted, trace.at(-1)]).toMatchObject([true, JSON.parse(end)]);
    seen.scripted += Number(written.script.length > 0);
  }
  expect(seen).toSatisfy(
    ({ compared, branching, scripted }) => compared > 40 && branching > 20 && scripted > 10,
  );
});

const module = (lines) => `module M { states s0, s1; objects a, b, n_j, t(), u(); ${lines} }`;

describe('instances', () => {
  const terms = (count) => Array.from({ length: count }, (_, at) => `t(${at})`).join(' ');

  test.each(['min', 'max', '+'])('that cannot affect each other are no choice under %s', async (mode) => {
    const text = module(`s0 t(X) ->${mode} s1 u(X 1); cells 1; cell 1: s0 ${terms(300)}`);
    let turns = 0;
    const budget = { ...UNLIMITED, shouldStop: () => ++turns > 0 };
    // It first asks whether to stop after 256 ways to take one turn.
    expect(new Searcher().explore(subjectOf(await systemOf(text)), budget)).toMatchObject({
      configurations: 2,
      limit: undefined,
    });
  });

  test('that share copies under + end in each split', async () => {
    const text = module('s0 a ->+ s1 u(X) | t(X); cells 1; cell 1: s0 a^6 t(1) t(2) t(3)');
    expect((await verified(text)).haltingConfigurations).toBe((7 * 8) / 2);
  });

  test('are named by their values in a counterexample', async () => {
    const { system, failure } = await verified(
      module('s0 t(X Y) ->1 s1 u(X) | b; cells 1, 2; cell 1: s0 b t(2 a n_2); finally p: #u(1 n_2) == 0'),
    );
    const source = counterexampleSource(system, failure.smallest, () => undefined);
    expect(source).toContain('pick step 1 cell 1: X=(1 n_2) Y=(1 a)');
    const machine = machineOf(await systemOf(source));
    machine.run();
    expect(configurationOf(machine)[1].objects).toEqual({ b: 1, 'u(1 n_2)': 1 });
  });
});

test.each([
  ['s0 t(u(n_3)) ->1 s0', [2]],
  ['s0 a ->1 s0 | !(t(X) u(n_2 X))', [1]],
  ['s0 t(X) ->1 s0 | (n_4 <= X)', [3]],
  ['cell *: s0 t(u(n_2))', [1]],
  ['always p: #t(n_3 _) == 0', [2]],
  ['assume #a@2 == 0; always p: #a == 0 leads to #a@3 == 0', [1, 2]],
])('a cell is named wherever it stands: %s', async (lines, namedCells) => {
  const check = await systemOf(module(`graphs up to 4 cells; ${lines}`).replace('module', 'check'));
  expect(distinctionsOf(check).namedCells).toEqual(namedCells);
});

test('symmetry renumbers the cells inside terms', async () => {
  const subject = subjectOf(
    await systemOf(
      module(`s0 t(X) u(1 Y) ->1 s0 (t(X n_i) u(Y)) both one; s0 t(n_j X) ->1 s1 (u(t(n_j))) both j
        arcs complete(4); cell 1: s0 t() u(4)`),
    ),
  );
  const [plain, reduced] = [false, true].map((isUsed) =>
    new Searcher().explore(subject, UNLIMITED, { outgrows: () => isUsed }),
  );
  expect(reduced).toEqual(plain);
  expect(plain.configurations).toBeGreaterThan(50);
});
