// Counts the steps of the disjoint-paths rules against mn, and prints the tables of docs/disjoint-paths.md.
// Steps do not depend on the machine.
import { join } from 'node:path';
import { generateGraph } from '#engine/graphs/generators';
import type { RuleSet } from '#engine/model/rule';
import { searchFor } from '#engine/paths/search';
import { Random } from '#engine/random';
import { Machine } from '#engine/run/machine';
import { grouped } from '#engine/text/words';
import { loadFile } from '#language-server/node/files';

const RUNS = 20;
/** `random` also takes the run's number as its seed. */
const GRAPHS: readonly (readonly [string, ...number[]])[] = [
  ['line', 100],
  ['grid', 10, 10],
  ['grid', 30, 30],
  ['random', 30, 60],
  ['random', 100, 200],
  ['random', 1000, 2000],
  ['random', 100, 1000],
  ['complete', 10],
  ['complete', 40],
];

/** Each run has its own source and target, the same for every rule set. */
function measure([generator, ...values]: (typeof GRAPHS)[number], ruleSet: RuleSet) {
  const runs = Array.from({ length: RUNS }, (_, run) => {
    const { structure, twoWay } = generateGraph(
      generator,
      generator === 'random' ? [...values, run] : values,
    );
    if (!structure) throw new Error(`${generator} refuses ${values}.`);
    const [from, to] = new Random(run, 1).shuffled(structure.cells);
    const machine = new Machine(
      searchFor({ from, to, disjoint: 'edge', way: 'both' }, { structure, twoWay }, ruleSet).module,
    );
    machine.run();
    return { steps: machine.step, mn: structure.cells.length * twoWay.length };
  });
  const [{ mn }] = runs;
  const steps = runs.map((run) => run.steps);
  return { mn, mean: Math.round(steps.reduce((a, b) => a + b) / RUNS), worst: Math.max(...steps) / mn };
}

async function main(): Promise<void> {
  const { files } = await loadFile(join(__dirname, '../../samples/disjoint-paths/directed.pmod'));
  const ruleSets = files.flatMap((file) => file.ruleSets);
  for (const kind of ['Edge', 'Node']) {
    const names = ['Disjoint', 'Repaired', 'RepairedOptimized', 'Down', 'DownOptimized'].map(
      (name) => kind + name,
    );
    const compared = names.flatMap((name) => ruleSets.filter((ruleSet) => ruleSet.name === name));
    const head = ['graph', 'mn', ...names, 'most ÷ mn'];
    const rows = GRAPHS.map((graph) => {
      const results = compared.map((ruleSet) => measure(graph, ruleSet));
      const worst = Math.max(...results.slice(1).map((result) => result.worst));
      const counts = [results[0].mn, ...results.map(({ mean }) => mean)].map(grouped);
      return [`${graph[0]}(${graph.slice(1).join(', ')})`, ...counts, worst.toFixed(3)];
    });
    const rule = head.map((_, column) => (column === 0 ? '---' : '---:'));
    console.log([head, rule, ...rows].map((row) => `| ${row.join(' | ')} |\n`).join(''));
  }
}

void main();
