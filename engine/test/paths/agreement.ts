// Holds the rule sets of `pmod paths` to an independent max-flow, and to the paper's output constraints.
import { expect, test } from 'vitest';
import { readGraph } from '#formats/graphs/read';
import { answerOf, hasMoreInParallel, pathsOf } from '#engine/paths/answer';
import { DISJOINT, WAYS } from '#engine/paths/question';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { mostPaths } from './max-flow';
import { arcsTaken } from './networks';
import { searchIn } from './support';

/** From a few stray edges to dense. Half have only short edges, which makes for bottlenecks and long pushbacks. */
function randomEdges(random) {
  const n = 2 + random.below(59);
  const reach = random.below(2) ? n : 2 + random.below(5);
  const count = 1 + random.below(n * (random.below(20) ? 4 : n / 2));
  const names = random.shuffled(Array(n).keys()).map((cell) => `v${cell}`);
  return Array.from({ length: count }, () => {
    const a = random.below(n);
    const ends = [names[a], names[(a + 1 + random.below(Math.min(reach, n - 1))) % n]];
    return random.below(3) ? ends : ends.reverse();
  });
}

/** What the paths may use. Without `parallel`, all the edges between two nodes are one link, or one in each direction. */
function linksOf(edges, { way, parallel }) {
  const keyOf = (edge) => String(way === 'both' ? edge.toSorted() : edge);
  return parallel ? edges : [...new Map(edges.map((edge) => [keyOf(edge), edge])).values()];
}

/** What is left of the links once each hop has taken one; nothing, if a hop finds none. */
function without(links, hops, way) {
  const left = [...links];
  for (const hop of hops) {
    const isHop = (a, b) => a === hop[0] && b === hop[1];
    const at = left.findIndex(([a, b]) => (way !== 'up' && isHop(a, b)) || (way !== 'down' && isHop(b, a)));
    if (at < 0) return undefined;
    left.splice(at, 1);
  }
  return left;
}

const hopsOf = (path) => path.slice(1).map((cell, at) => [path[at], cell]);

function pathFaults(paths, links, { from, to, disjoint, way }) {
  const repeats = (items) => new Set(items).size < items.length;
  return [
    paths.some((path) => path[0] !== from || path.at(-1) !== to) && 'a path has the wrong ends',
    paths.some(repeats) && 'a path is not simple',
    !without(links, paths.flatMap(hopsOf), way) && 'paths share a link, or take one that is not there',
    disjoint === 'node' && repeats(paths.flatMap((path) => path.slice(1, -1))) && 'paths share a node',
  ];
}

function cutFaults({ cut, paths }, links, { from, to, disjoint, way }) {
  const [cutLinks, cutNodes] = [cut.filter(Array.isArray), cut.filter((part) => !Array.isArray(part))];
  const left = without(links, cutLinks, way)?.filter((link) => !link.some((node) => cutNodes.includes(node)));
  const partsOf = (path) => (disjoint === 'edge' || path.length === 2 ? hopsOf(path) : path.slice(1, -1));
  return [
    cut.length !== paths.length && 'the cut has the wrong size',
    paths.some((path, at) => !partsOf(path).map(String).includes(String(cut[at]))) &&
      'a part of the cut is not on its path',
    (!left || mostPaths(arcsTaken(left, way), from, to, 'edge') > 0) && 'the cut leaves a path',
  ];
}

function outputFaults(machine, { module, source, target, question }) {
  const { cells, arcs } = module.structure;
  const contents = cells.map((_, cell) => machine.contentsOf(cell));
  const [out, into] = ['c', 'p'].map((wanted) =>
    contents.map((held) => held.flatMap(({ name, subscripts }) => (name === wanted ? subscripts : []))),
  );
  // Peeling off the cells that nothing enters leaves nothing just when there is no cycle.
  const entering = into.map(({ length }) => length);
  const peeled = [...cells.keys()].filter((cell) => entering[cell] === 0);
  for (const cell of peeled) for (const next of out[cell]) if (--entering[next] === 0) peeled.push(next);
  const [n, m] = [cells.length, arcs.length / 2];
  const someCell = (isWrong) => cells.some((_, cell) => isWrong(cell));
  return [
    someCell((cell) => machine.stateOf(cell) !== 's0') && 'a cell is stuck',
    contents.flat().some(({ name, count }) => !['c', 'p'].includes(name) || count > 1) &&
      'objects are left over',
    someCell((cell) => out[cell].some((next) => !into[next].includes(cell))) && 'a c has no p',
    out.flat().length !== into.flat().length && 'a p has no c',
    into[source].length + out[target].length > 0 && 'flow enters the source or leaves the target',
    someCell((cell) => cell !== source && cell !== target && out[cell].length !== into[cell].length) &&
      'flow is lost',
    peeled.length < cells.length && 'the flow has a cycle',
    machine.step > (question.search === 'breadth' ? 20 + 5 * n * n + 2 * m : 10 + 6 * m * n) &&
      'too many steps',
  ];
}

async function caseOf(seed) {
  const random = new Random(seed);
  const edges = randomEdges(random);
  const graph = await readGraph(edges.map((edge) => edge.join(' ')).join('\n'), 'graph.txt');
  const [from, to] = random.shuffled(graph.structure.cells);
  return { edges, graph, from, to };
}

const methods = DISJOINT.flatMap((disjoint) => WAYS.map((way) => ({ disjoint, way })));
const SEARCHES = [{}, { optimized: true }, { search: 'breadth' }];

export function testAgreement(graphs: number) {
  const title = `$disjoint-disjoint paths, way $way, on ${graphs} graphs`;
  test.each(methods)(title, { timeout: 120_000 + graphs * 1000 }, async (method) => {
    for (let seed = 0; seed < graphs; seed++) {
      const { edges, graph, from, to } = await caseOf(seed);
      const most = (parallel) =>
        mostPaths(arcsTaken(linksOf(edges, { ...method, parallel }), method.way), from, to, method.disjoint);
      // Most of the graphs repeat some edges. Half of them are taken as multigraphs.
      const parallel = seed % 4 > 1;
      const links = linksOf(edges, { ...method, parallel });
      const expected = { count: most(parallel), hasMore: most(true) > most(parallel), faults: [] };
      for (const variant of SEARCHES) {
        const search = await searchIn(graph, { ...method, ...variant, from, to, parallel });
        // The command takes instances in cell order; every other graph takes them at random.
        const machine = machineOf(search.module, seed % 2 ? { seed } : {});
        machine.run(1e6);
        const answer = answerOf(search, machine);
        const faults = [
          ...outputFaults(machine, search),
          ...pathFaults(answer.paths, links, search.question),
          ...cutFaults(answer, links, search.question),
        ].filter(Boolean);
        const found = { count: answer.count, hasMore: hasMoreInParallel(search, machine), faults };
        expect({ seed, variant, ...found }).toEqual({ seed, variant, ...expected });
      }
    }
  });
}

/** What the same checks say of another rule set on one graph. */
export async function faultsOf(ruleSet: string, disjoint: string, seed: number) {
  const { edges, graph, from, to } = await caseOf(seed);
  const search = await searchIn(graph, { from, to, disjoint, way: 'both' }, ruleSet);
  const machine = machineOf(search.module);
  machine.run(1e6);
  const paths = pathsOf(search, machine).map((path) => path.map((cell) => graph.structure.cells[cell]));
  return [
    ...outputFaults(machine, search),
    ...pathFaults(paths, linksOf(edges, search.question), search.question),
  ];
}
