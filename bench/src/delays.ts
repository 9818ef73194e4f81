import { join } from 'node:path';
import { medians, node, ratio, scratchFile } from './measure';
import type { Row } from './measure';
import type { LoopTime } from './timed-loop';

const ROUNDS = 5;
const [SMALL, LARGE] = [10_000, 100_000];

/** Every cell greets its neighbors and answers each greeting, so most messages are in transit at once. */
const greetings = (cells: number, line: string): string => `module Bench {
states s0, s1
objects n_j, g_j, r
s0 ->min s1 (g_i) both j | n_j
s1 g_j ->min s1 (r) both j
arcs ring(${cells})
neighbors n_j
${line}
}
`;

export function* delays(): Iterable<Row> {
  for (const line of ['asynchronous', 'asynchronous fifo']) {
    const microsecondsOf = (cells: number) => (): number => {
      const file = scratchFile('delays.pmod', greetings(cells, line));
      const { stdout } = node([join(__dirname, 'timed-loop.cjs'), 'engine', file, 'Infinity', '1']);
      return (1e6 * (JSON.parse(stdout) as LoopTime).seconds) / (4 * cells);
    };
    const [small, large] = medians(ROUNDS, microsecondsOf(SMALL), microsecondsOf(LARGE));
    yield {
      work: `a seeded run with '${line}': a message at 100,000 cells against one at 10,000`,
      figure: `${large.toFixed(1)} µs against ${small.toFixed(1)} µs: ${ratio(large / small)}`,
      target: 'at most 2×',
      met: large / small <= 2,
    };
  }
}
