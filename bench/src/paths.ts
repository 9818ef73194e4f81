// Prints the table of docs/disjoint-paths.md: the steps of both searches, and their paths' length against the least.
// Neither depends on the machine.
import { join } from 'node:path';
import type { RuleSet } from '#engine/model/rule';
import { answerOf } from '#engine/paths/answer';
import { DISJOINT, ruleSetFor, SEARCHES } from '#engine/paths/question';
import type { Method, PathQuestion } from '#engine/paths/question';
import { searchFor } from '#engine/paths/search';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { grouped } from '#engine/text/words';
import { readGraph } from '#formats/graphs/read';
import { loadFile } from '#language/node';
import { bestPaths } from '../../engine/test/paths/min-cost-flow';
import { arcsTaken, grid, roads } from '../../engine/test/paths/networks';

type Edges = readonly (readonly string[])[];

interface Figures {
  readonly steps: number;
  readonly length: number;
}

const RUNS = 20;

const NETWORKS: readonly (readonly [name: string, way: Method['way'], make: (random: Random) => Edges])[] = [
  ['roads, 200', 'both', (random) => roads(200, random)],
  ['roads, 500', 'both', (random) => roads(500, random)],
  ['roads, 500', 'down', (random) => arcsTaken(roads(500, random), 'both')],
  ['grid, 30 × 30', 'both', () => grid(30)],
  ['grid, 30 × 30', 'down', () => grid(30)],
];

const ruleSets = new Map<string, RuleSet>();

async function run(edges: Edges, question: PathQuestion): Promise<Figures> {
  const { file, name } = ruleSetFor(question);
  if (!ruleSets.has(name))
    for (const ruleSet of (await loadFile(join(__dirname, '../..', file))).ruleSets)
      ruleSets.set(ruleSet.name, ruleSet);
  const { structure, twoWay } = await readGraph(edges.map((edge) => edge.join(' ')).join('\n'), 'network');
  const ruleSet = ruleSets.get(name);
  if (!structure || !ruleSet) throw new Error(`Cannot run ${name}.`);
  const search = searchFor(question, { structure, twoWay }, ruleSet);
  const machine = machineOf(search.module);
  machine.run();
  const { steps, paths, count } = answerOf(search, machine);
  return { steps, length: paths.flat().length - count };
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

async function figuresOf(networks: readonly Edges[], { disjoint, way }: Method): Promise<string[]> {
  const runs: { depth: Figures; breadth: Figures; least: number }[] = [];
  for (const [seed, edges] of networks.entries()) {
    const [from, to] = new Random(seed, 1).shuffled(new Set(edges.flat()));
    const [depth, breadth] = await Promise.all(
      SEARCHES.map((search) => run(edges, { from, to, disjoint, way, search })),
    );
    runs.push({ depth, breadth, least: bestPaths(arcsTaken(edges, way), from, to, disjoint).length });
  }
  const [steps, lengths] = [
    SEARCHES.map((search) => mean(runs.map((one) => one[search].steps))),
    SEARCHES.map((search) => mean(runs.map((one) => one[search].length))),
  ];
  return [
    ...steps.map((value) => grouped(Math.round(value))),
    (steps[1] / steps[0]).toFixed(2),
    String(runs.filter(({ depth, breadth }) => 3 * breadth.steps > depth.steps).length),
    ...[...lengths, mean(runs.map(({ least }) => least))].map((value) => value.toFixed(1)),
    Math.max(...runs.map(({ breadth, least }) => breadth.length / least || 1)).toFixed(2),
  ];
}

async function main(): Promise<void> {
  const print = (row: readonly string[]): void => console.log(`| ${row.join(' | ')} |`);
  const figures = [
    'steps, depth',
    'steps, breadth',
    'ratio',
    'runs over ⅓',
    'length, depth',
    'length, breadth',
    'least',
    'worst ÷ least',
  ];
  print(['network', 'way', 'disjoint', ...figures]);
  print(['---', '---', '---', ...figures.map(() => '---:')]);
  for (const [name, way, make] of NETWORKS) {
    const networks = Array.from({ length: RUNS }, (_, seed) => make(new Random(seed)));
    for (const disjoint of DISJOINT)
      print([name, way, disjoint, ...(await figuresOf(networks, { disjoint, way }))]);
  }
}

void main();
