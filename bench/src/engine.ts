import { join } from 'node:path';
import { medians, node, ratio, scratchFile } from './measure';
import type { Row } from './measure';
import type { LoopTime } from './timed-loop';
import { PLAIN_WORKLOADS, paperRulesOn } from './workloads';

const ROUNDS = 5;
const CELLS = 10_000;
const STEPS: Record<string, number> = { flip: 10_000, tree: 4_000, ring: 10_000, idle: 50_000_000 };

const loop = (...args: (string | number)[]): LoopTime =>
  JSON.parse(node([join(__dirname, 'timed-loop.cjs'), ...args.map(String)]).stdout) as LoopTime;
const rateOf = ({ applications, seconds }: LoopTime): number => applications / seconds;
const engineRate = (file: string, steps = Infinity): number => rateOf(loop('engine', file, steps));
const baselineRate = (workload: string): number => rateOf(loop('baseline', workload, CELLS, STEPS[workload]));
const millions = (rate: number): string => (rate / 1e6).toFixed(1);
const nanoseconds = (rate: number): string => `${(1e9 / rate).toFixed(1)} ns`;

export function* engine(): Iterable<Row> {
  for (const [name, text] of Object.entries(PLAIN_WORKLOADS)) yield againstBaseline(name, text(CELLS));

  const rings = [100, 1_000_000].map((cells) =>
    scratchFile(`idle-${cells}.pmod`, PLAIN_WORKLOADS.idle(cells)),
  );
  const [small, large] = medians(ROUNDS, ...rings.map((file) => () => engineRate(file, STEPS.idle)));
  yield {
    work: 'idle: a step at 1,000,000 cells against one at 100',
    figure: `${nanoseconds(large)} against ${nanoseconds(small)}: ${ratio(small / large)}`,
    target: 'at most 3×',
    met: small / large <= 3,
  };

  const grid = scratchFile('grid.pmod', paperRulesOn('grid(300, 300)', 1, 90_000));
  const [paper, idle] = medians(
    ROUNDS,
    () => engineRate(grid),
    () => baselineRate('idle'),
  );
  yield {
    work: "the paper's rules on a 300×300 grid, against the baseline's idle",
    figure: `${millions(paper)} against ${millions(idle)} million applications a second: ${ratio(paper / idle)}`,
    target: 'at least 0.2×',
    met: paper / idle >= 0.2,
  };

  const stars = [10_000, 100_000].map((cells) =>
    scratchFile(`star-${cells}.pmod`, paperRulesOn(`star(${cells})`, 2, cells)),
  );
  const [fewer, more] = medians(ROUNDS, ...stars.map((file) => () => engineRate(file)));
  yield {
    work: "the paper's rules on a star of 100,000 cells against one of 10,000",
    figure: `${nanoseconds(more)} against ${nanoseconds(fewer)} an application: ${ratio(fewer / more)}`,
    target: 'at most 2×',
    met: fewer / more <= 2,
  };
}

function againstBaseline(name: string, text: string): Row {
  const file = scratchFile(`${name}.pmod`, text);
  const counts = [loop('engine', file, 100), loop('baseline', name, CELLS, 100)].map(
    (time) => time.applications,
  );
  if (counts[0] !== counts[1])
    throw new Error(`${name}: the engine and the baseline do different work: ${counts.join(' and ')}`);
  const [ours, theirs] = medians(
    ROUNDS,
    () => engineRate(file, STEPS[name]),
    () => baselineRate(name),
  );
  return {
    work: `${name} at 10,000 cells, against the baseline`,
    figure: `${millions(ours)} against ${millions(theirs)} million applications a second: ${ratio(ours / theirs)}`,
    target: 'at least 2×',
    met: ours >= 2 * theirs,
  };
}
