import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { subjectOf } from '#engine/verify/cases/case';
import { Explorer } from '#engine/verify/explore/explorer';
import { LocalCache } from '#engine/verify/explore/local-cache';
import { arbitraryModule } from '../../support/arbitraries';
import { configurationOf } from '../../support/configuration';
import { canonical } from '../../support/reference';
import { graphOf, longestRunOf } from '../brute-force';
import { MEGABYTE, plainConfiguration, systemOf, UNLIMITED } from '../support';

function explored(module, budget = UNLIMITED, onHalt?) {
  return new Explorer(subjectOf(module), new LocalCache(module), budget).explore(onHalt);
}

const numeral = (value) => ({ kind: 'number', value });

test('finds just what brute force finds on random modules, and its longest runs replay', () => {
  const seen = { compared: 0, severalEnds: 0, endless: 0 };
  for (const module of fc.sample(arbitraryModule({ maxCells: 4, maxRules: 7, maxTerms: 6 }), {
    seed: 5,
    numRuns: 500,
  })) {
    const graph = graphOf(module);
    if (!graph) continue;
    const halting = [];
    const found = explored(module, UNLIMITED, (view) =>
      halting.push(canonical(plainConfiguration(module, view))),
    );
    const longest = longestRunOf(graph);
    expect(halting.sort()).toEqual([...graph.keys()].filter((key) => graph.get(key).length === 0).sort());
    expect(found).toMatchObject({
      configurations: graph.size,
      haltingConfigurations: halting.length,
      most: { steps: longest },
    });
    seen.compared++;
    seen.severalEnds += Number(halting.length > 1);
    seen.endless += Number(longest === Infinity);
    if (longest === 0) continue;

    const halts = {
      kind: 'halts',
      name: 'halts',
      expression: numeral(longest === Infinity ? 1000 : longest - 1),
    };
    const { script, steps, loop } = explored({ ...module, properties: [halts] }).failure;
    const machine = machineOf({ ...module, script });
    const after = (step) => (expect(machine.run(step)).toBe('reached'), configurationOf(machine));
    if (loop) expect(after(loop.start)).toEqual(after(loop.end));
    else expect(graph.get(canonical(after(steps)))).not.toEqual([]);
  }
  expect(seen.compared).toBeGreaterThan(250);
  expect(seen.severalEnds).toBeGreaterThan(25);
  expect(seen.endless).toBeGreaterThan(10);
});

describe('choices', () => {
  test('of 6 among 12 instances end in each subset, without going through each order', async () => {
    const held = Array.from({ length: 12 }, (_, at) => `n_${at + 1}`).join(' ');
    const module = await systemOf(
      `module M { states s0; objects a, n_j; s0 a n_j ->min s0; cells 1..12; cell 1: s0 a^6 ${held} }`,
    );
    let looks = 0;
    // It looks up once in 256 turns, and there are 665,280 orders.
    expect(
      explored(module, { maxBytes: Infinity, shouldStop: () => ++looks > 100 }).haltingConfigurations,
    ).toBe(924);
  });

  test('of a spread end in each split', async () => {
    const module = await systemOf(
      'module M { states s0; objects a, b; s0 a ->max s0 (b) down spread; arcs star(4); cell 1: s0 a^5 }',
    );
    expect(explored(module).haltingConfigurations).toBe(21);
  });

  test('of many senders are merged before they multiply', async () => {
    const module = await systemOf(
      'module M { states s0; objects a, b; s0 a ->min s0 (b) both one; arcs complete(9); cell *: s0 a }',
    );
    let looks = 0;
    // Nine copies in nine cells in every way, but all in one. Unmerged, there are 134 million ways to send them.
    expect(
      explored(module, { maxBytes: Infinity, shouldStop: () => ++looks > 1000 }).haltingConfigurations,
    ).toBe(24310 - 9);
  });

  test('ignore the pick lines of the module', async () => {
    const module = await systemOf(
      'module M { states s0; objects a, b; s0 a ->min s0 (b) down one; arcs star(4); cell 1: s0 a; pick step 1 cell 1: to 3 }',
    );
    expect(explored(module).haltingConfigurations).toBe(3);
  });
});

describe('a budget', () => {
  const counter = () =>
    systemOf('module M { states s0; objects a, b; s0 a ->min s0 a b; cells 1; cell 1: s0 a }');

  test('of memory ends a search that has no end', async () => {
    expect(explored(await counter(), { ...UNLIMITED, maxBytes: MEGABYTE })).toMatchObject({
      limit: 'memory',
      most: undefined,
    });
  });

  test('of steps does too', async () => {
    expect(explored(await counter(), { ...UNLIMITED, maxSteps: 50 })).toMatchObject({
      limit: 'steps',
      configurations: 51,
    });
  });

  test('holds inside one turn with billions of choices', async () => {
    const module = await systemOf(
      'module M { states s0; objects a; s0 a ->max s0 (a) down spread; arcs star(5); cell 1: s0 a^1000000 }',
    );
    expect(explored(module, { ...UNLIMITED, maxBytes: MEGABYTE }).limit).toBe('memory');
    expect(explored(module, { ...UNLIMITED, shouldStop: () => true }).limit).toBe('interrupted');
  });

  test('is reached at the same place whatever is remembered', async () => {
    const module = await counter();
    const locals = new LocalCache(module);
    const search = (maxBytes) =>
      new Explorer(subjectOf(module), locals, { ...UNLIMITED, maxBytes }).explore();
    const first = search(MEGABYTE);
    search(2 * MEGABYTE);
    expect(search(MEGABYTE)).toEqual(first);
  });
});
