// Counts the steps of the disjoint-paths rules against mn, and prints the tables of docs/disjoint-paths.md.
// Steps do not depend on the machine.
import { join } from 'node:path';
import { generateGraph } from '#engine/generators/generators';
import type { Graph, GraphResult } from '#engine/model/graph';
import { readGraph } from '#formats/graphs/read';
import type { RuleSet } from '#engine/model/rule';
import { searchFor } from '#engine/paths/search';
import { Random } from '#engine/random';
import { machineOf } from '#engine/run/machine';
import { grouped } from '#engine/text/words';
import { loadFile } from '#language/node';

interface Case {
  readonly graph: Graph;
  readonly from: string;
  readonly to: string;
}

const RUNS = 20;

/** Each run has its own source and target. `random` also takes the run's number as its seed. */
function generated(generator: string, ...values: number[]): [string, Case[]] {
  const cases = Array.from({ length: RUNS }, (_, run) => {
    const graph = intact(generateGraph(generator, generator === 'random' ? [...values, run] : values));
    const [from, to] = new Random(run, 1).shuffled(graph.structure.cells);
    return { graph, from, to };
  });
  return [`${generator}(${values.join(', ')})`, cases];
}

/** What the optimization is for: the source's first neighbor starts a dead end, and the others lead to the target. */
async function deadEnd(length: number, paths: number): Promise<[string, Case[]]> {
  const lines = [
    's d0',
    ...Array.from({ length: length - 1 }, (_, at) => `d${at} d${at + 1}`),
    ...Array.from({ length: paths }, (_, at) => `s v${at}\nv${at} t`),
  ];
  return ['dead end', [{ graph: intact(await readGraph(lines.join('\n'), 'dead-end')), from: 's', to: 't' }]];
}

function intact({ structure, twoWay, problems }: GraphResult): Graph {
  if (!structure) throw new Error(problems[0].message);
  return { structure, twoWay };
}

function stepsOf({ graph, from, to }: Case, ruleSet: RuleSet): number {
  const machine = machineOf(searchFor({ from, to, disjoint: 'edge', way: 'both' }, graph, ruleSet).module);
  machine.run();
  return machine.step;
}

function rowOf([name, cases]: [string, Case[]], ruleSets: readonly RuleSet[]): string[] {
  const { structure, twoWay } = cases[0].graph;
  const mn = structure.cells.length * twoWay.length;
  const steps = ruleSets.map((ruleSet) => cases.map((one) => stepsOf(one, ruleSet)));
  const means = steps.map((runs) => Math.round(runs.reduce((a, b) => a + b) / runs.length));
  const mostOfRepaired = Math.max(...steps.slice(1).flat());
  return [name, ...[mn, ...means].map(grouped), (mostOfRepaired / mn).toFixed(2)];
}

async function main(): Promise<void> {
  const families = [
    generated('line', 100),
    generated('grid', 10, 10),
    generated('grid', 30, 30),
    generated('random', 30, 60),
    generated('random', 1000, 2000),
    generated('random', 100, 1000),
    generated('complete', 10),
    generated('complete', 40),
    await deadEnd(100, 20),
  ];
  const { files } = await loadFile(join(__dirname, '../../samples/disjoint-paths/directed.pmod'));
  const ruleSets = files.flatMap((file) => file.ruleSets);
  const variants = ['Disjoint', 'Repaired', 'RepairedOptimized', 'Down', 'DownOptimized'];
  for (const kind of ['Edge', 'Node']) {
    const compared = variants.flatMap((variant) => ruleSets.filter(({ name }) => name === kind + variant));
    const head = [
      `${kind.toLowerCase()}-disjoint`,
      'mn',
      'printed',
      'repaired',
      'optimized',
      'down',
      'down, optimized',
      'most ÷ mn',
    ];
    const rule = head.map((_, column) => (column === 0 ? '---' : '---:'));
    const rows = families.map((family) => rowOf(family, compared));
    console.log([head, rule, ...rows].map((row) => `| ${row.join(' | ')} |\n`).join(''));
  }
}

void main();
