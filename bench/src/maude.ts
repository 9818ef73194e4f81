// Rewriting with terms, beside Maude on the same work.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { COMMAND, ROOT, duration, medians, node, ratio } from './measure';
import type { Row } from './measure';

const ROUNDS = 3;
const WORKLOADS = [
  { name: 'collatz', work: 'arithmetic: the Collatz runs from 1 to 20,000', answer: '1834634' },
  { name: 'reach', work: 'a join: the nodes that one reaches, by 300,000 arcs', answer: '99993' },
  { name: 'sort', work: 'nested terms: insertion sort on a list of 4,000', answer: '5342026332' },
];

export function* maudeRows(): Iterable<Row> {
  const hasMaude = !spawnSync('maude', ['--version']).error;
  for (const { name, work, answer } of WORKLOADS) {
    const model = join(ROOT, 'bench/models', name);
    const checked = (run: (model: string) => { seconds: number; stdout: string }) => (): number => {
      const { seconds, stdout } = run(model);
      if (!stdout.includes(answer)) throw new Error(`${name} does not give ${answer}:\n${stdout}`);
      return seconds;
    };
    const [ours, theirs] = medians(ROUNDS, checked(pmod), hasMaude ? checked(maude) : () => NaN);
    yield {
      work: `\`pmod run\` against Maude, on ${work}`,
      figure: hasMaude
        ? `${duration(ours)} against ${duration(theirs)}: ${ratio(theirs / ours)} the speed`
        : `${duration(ours)}; \`maude\` is not installed`,
      target: 'at least 3×',
      met: theirs / ours >= 3,
    };
  }
}

const pmod = (model: string) =>
  node([COMMAND, 'run', `${model}.pmod`, '--max-steps', '100000000', '--format', 'json']);

function maude(model: string): { seconds: number; stdout: string } {
  const start = performance.now();
  const { stdout } = spawnSync('maude', ['-no-banner', `${model}.maude`], { encoding: 'utf8' });
  return { seconds: (performance.now() - start) / 1000, stdout };
}
