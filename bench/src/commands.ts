import { readFileSync } from 'node:fs';
import { COMMAND, duration, medians, node, peakProbe, ratio, scratchFile } from './measure';
import type { Row } from './measure';
import { PAPER_RULES, lines } from './workloads';

export function* start(): Iterable<Row> {
  const [run, bare] = medians(
    31,
    () => node([COMMAND, 'run', PAPER_RULES]).seconds,
    () => node(['-e', '0']).seconds,
  );
  yield {
    work: "`pmod run` on the paper's example, against `node -e 0`",
    figure: `${duration(run)} against ${duration(bare)}: ${ratio(run / bare)}`,
    target: 'at most 6×',
    met: run / bare <= 6,
  };
}

export function* check(): Iterable<Row> {
  const rule = (n: number): string =>
    `  // what rule ${n} is for\n  ${n}: s${n >> 2} ${'abcd'[n % 4]} n_j ->min s${(n >> 2) + 1} ${'abcd'[n % 4]} (n_i) both j // and why`;
  const rules = (count: number): string =>
    `module Rules {\n  states s0..s${(count >> 2) + 1}\n  objects a, b, c, d, n_j\n${lines(count, rule)}\n  arcs ring(5)\n  cell *: s0 a b c d n_1\n}\n`;
  const arcs = (count: number): string =>
    `module Arcs {\n  states s0\n  cells 1..${count + 1}\n${lines(count, (n) => `  arcs ${n} -> ${n + 1}`)}\n}\n`;
  yield checkRow('10,000 commented rules', rules(10_000), rules(1000), 3);
  yield checkRow('100,000 lines of arcs', arcs(100_000), arcs(10_000), 5);
}

function checkRow(name: string, whole: string, tenth: string, limit: number): Row {
  const files = [scratchFile('whole.pmod', whole), scratchFile('tenth.pmod', tenth)];
  const [large, small] = medians(3, ...files.map((file) => () => node([COMMAND, 'check', file]).seconds));
  return {
    work: `\`pmod check\` on ${name}`,
    figure: `${duration(large)}, ${ratio(large / small)} a tenth the size`,
    target: `under ${limit} s, at most 12×`,
    met: large < limit && large / small <= 12,
  };
}

export function* paths(): Iterable<Row> {
  const side = 1000;
  const edges = (cell: number): string =>
    (cell % side > 0 ? `${cell},${cell + 1}\n` : '') +
    (cell + side <= side * side ? `${cell},${cell + side}\n` : '');
  const file = scratchFile(
    'grid.csv',
    Array.from({ length: side * side }, (_, index) => edges(index + 1)).join(''),
  );
  const probe = peakProbe();
  for (const disjoint of ['edge', 'node']) {
    const flags = ['--from', '1', '--to', `${side * side}`, '--disjoint', disjoint, '--format', 'json'];
    const { seconds, stdout } = node([...probe.options, COMMAND, 'paths', file, ...flags]);
    if ((JSON.parse(stdout) as { count: number }).count !== 2)
      throw new Error('Two corners of a grid have two disjoint paths.');
    const megabytes = Number(readFileSync(probe.file, 'utf8')) / 1024;
    yield {
      work: `\`pmod paths --disjoint ${disjoint}\` across a 1000×1000 grid read from a file`,
      figure: `${duration(seconds)}, ${megabytes.toFixed(0)} MB`,
      target: 'under 60 s and 2 GB',
      met: seconds < 60 && megabytes < 2048,
    };
  }
}
