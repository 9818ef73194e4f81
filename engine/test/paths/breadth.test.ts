// What the breadth-first search is for: short paths, in few steps.
import { expect, test } from 'vitest';
import { usesTerms } from '../../src/model/parts';
import { answerOf } from '../../src/paths/answer';
import { DISJOINT, WAYS } from '../../src/paths/question';
import { Random } from '../../src/random';
import { machineOf } from '../../src/run/machine';
import { bestPaths } from './min-cost-flow';
import { arcsTaken, grid, roads } from './networks';
import { searchIn } from './support';

async function answer(edges, question) {
  const search = await searchIn(edges.map((edge) => edge.join(' ')).join('\n'), question);
  const machine = machineOf(search.module);
  machine.run();
  const { count, paths, steps } = answerOf(search, machine);
  return { count, steps, length: paths.flat().length - count };
}

const ROADS = [0, 1, 2].map((seed) => roads(300, new Random(seed)));
const twoWay = (edges) => arcsTaken(edges, 'both');

test.each([
  ['roads', 'edge', 'both', 3, ROADS],
  ['roads', 'node', 'both', 3, ROADS],
  ['two-way roads', 'edge', 'down', 3, ROADS.map(twoWay)],
  ['two-way roads', 'node', 'up', 3, ROADS.map(twoWay)],
  ['a grid', 'edge', 'both', 10, [grid(30), grid(30)]],
  ['a grid', 'node', 'both', 10, [grid(30), grid(30)]],
])(
  'on %s, %s-disjoint paths (way %s) are short, and take 1/%i of the steps',
  async (_, disjoint, way, share, networks) => {
    const steps = { depth: 0, breadth: 0 };
    for (const [seed, edges] of networks.entries()) {
      const [from, to] = new Random(seed, 1).shuffled(new Set(edges.flat()));
      const best = bestPaths(arcsTaken(edges, way), from, to, disjoint);
      const breadth = await answer(edges, { from, to, disjoint, way, search: 'breadth' });
      expect(breadth.count).toBe(best.count);
      expect(breadth.length).toBeGreaterThanOrEqual(best.length);
      expect(breadth.length).toBeLessThanOrEqual(1.2 * best.length);
      steps.breadth += breadth.steps;
      steps.depth += (await answer(edges, { from, to, disjoint, way })).steps;
    }
    expect(steps.breadth * share).toBeLessThanOrEqual(steps.depth);
  },
);

test.each(['edge', 'node'])(
  'a helper cell makes no %s-disjoint path seem longer than it is',
  async (disjoint) => {
    // After the bridge from s, three arcs that each come second of a pair compete with four plain ones.
    const edges = 's a, b a, a b, c b, b c, t c, c t, a x, x y, y z, z t'
      .split(', ')
      .map((edge) => edge.split(' '));
    expect(
      await answer(edges, { from: 's', to: 't', disjoint, way: 'down', search: 'breadth' }),
    ).toMatchObject({ count: 1, length: 4 });
  },
);

test('the min-cost flow gives up the shortest path where two others are better', () => {
  const edges = 's a, a b, b t, s x, x y, y b, a u, u v, v t'.split(', ').map((edge) => edge.split(' '));
  expect(bestPaths(edges, 's', 't', 'node')).toEqual({ count: 2, length: 8 });
});

test.each(DISJOINT.flatMap((disjoint) => WAYS.map((way) => [disjoint, way])))(
  "the %s rules for the way %s stay inside the paper's model",
  async (disjoint, way) => {
    const { module } = await searchIn('s t', { from: 's', to: 't', disjoint, way, search: 'breadth' });
    const outside = module.ruleSet.rules.filter(
      (rule) =>
        !['min', 'max'].includes(rule.mode) ||
        rule.messages.length > 1 ||
        rule.promoters.length + rule.inhibitors.length > 0 ||
        usesTerms(rule),
    );
    expect(outside).toEqual([]);
  },
);
