import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { quoted } from '#engine/notation/source';
import { Random } from '#engine/random';
import { inspectionRows } from './inspection';
import { maudeRows } from './maude';
import { COMMAND, ROOT, duration, medians, node, peakProbe, ratio, scratchFile } from './measure';
import type { Row } from './measure';
import type { LoopTime } from './timed-loop';

const ROUNDS = 3;
const numbers = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1);

function moduleUsing(sample: string, ruleSet: string, contents: readonly string[]): string {
  const path = quoted(join(ROOT, 'samples/terms', sample));
  return `import ${path}\nmodule Bench uses ${ruleSet} {\ncells 1\ncell 1: ${contents.join(' ')}\n}\n`;
}

function salesman(cities: number): string {
  const random = new Random(cities);
  const all = numbers(cities);
  const roads = all.flatMap((from) =>
    all.filter((to) => to !== from).map((to) => `road(${from})(${to})(${1 + random.below(99)})`),
  );
  const others = all.slice(1).map((city) => `city(${city})`);
  return moduleUsing('salesman.pmod', 'Salesman', [
    'extending',
    `path(1 via())(${others.join(' ')})()`,
    ...roads,
  ]);
}

/** The weights are even and the target is odd and above their sum, so no subset is spared. */
function subsetSums(items: number): string {
  const random = new Random(items);
  const weights = numbers(items).map((item) => `item(${item})(${2 + 2 * random.below(10 ** 6)})`);
  return moduleUsing('subset-sum.pmod', 'SubsetSum', [
    'searching turn(1) subset()() target(1000000001)',
    ...weights,
  ]);
}

/** Makes that many arcs, joins them into paths of two, and then adds up their ends pair by pair. */
const joining = (arcs: number): string => `module Bench {
states making, joining, adding
objects size(), arc()(), two()(), n()
making ->+ joining arc(X)(Y) | size(X Y 1)
joining ->+ adding two(A)(C) n(C) | arc(A)(B) arc(B)(C)
adding n(X) n(Y) ->+ adding n(X Y)
cells 1
cell 1: making size(${arcs})
}
`;

const counting = (unit: number): string => `module Bench {
states s0
objects x(), y(), by()
s0 x(X Z) y(Y) ->1 s0 x(Y X) y(Z) | by(X)
cells 1
cell 1: s0 x(${3 * unit}) y(${2 * unit}) by(${unit})
}
`;

/** Makes that many terms, which then compete for half as many tokens. */
const competing = (instances: number): string => `module Bench {
states making, competing, done
objects size(), v(), u(), t
making ->+ competing v(X) | size(X Y 1)
competing v(X) t ->+ done u(X)
cells 1
cell 1: making size(${instances}) t^${instances / 2}
}
`;

function engineSeconds(file: string, steps = Infinity, ...seed: string[]): number {
  const { stdout } = node([join(__dirname, 'timed-loop.cjs'), 'engine', file, String(steps), ...seed]);
  return (JSON.parse(stdout) as LoopTime).seconds;
}

/** The whole command, with its output. */
function wholeRun(
  name: string,
  text: string,
  wanted: string,
  count: number,
): { seconds: number; megabytes: number } {
  const probe = peakProbe();
  const { seconds, stdout } = node([
    ...probe.options,
    COMMAND,
    'run',
    scratchFile(name, text),
    '--format',
    'json',
  ]);
  const found = stdout.split(wanted).length - 1;
  if (found !== count) throw new Error(`${name}: ${found} of ${wanted}, not ${count}`);
  return { seconds, megabytes: Number(readFileSync(probe.file, 'utf8')) / 1024 };
}

export async function* terms(): AsyncIterable<Row> {
  yield* maudeRows();

  const [tours] = medians(ROUNDS, () => wholeRun('salesman.pmod', salesman(9), '"best(', 1).seconds);
  yield {
    work: '`pmod run`: all tours of 9 cities (109,601 paths), and the cheapest',
    figure: duration(tours),
    target: 'under 3 s',
    met: tours < 3,
  };

  yield* inspectionRows('those tours', scratchFile('salesman.pmod', salesman(9)));

  const { seconds, megabytes } = wholeRun('subsets.pmod', subsetSums(20), '"subset(', 2 ** 20);
  yield {
    work: '`pmod run`: all 2^20 subset sums, each with its items, printed as JSON',
    figure: `${duration(seconds)}, ${megabytes.toFixed(0)} MB`,
    target: 'under 8 s and 1 GB',
    met: seconds < 8 && megabytes < 1024,
  };

  const joins = [50_000, 500_000].map((arcs) => scratchFile(`join-${arcs}.pmod`, joining(arcs)));
  const [fewer, more] = medians(ROUNDS, ...joins.map((file) => () => engineSeconds(file)));
  yield {
    work: 'a join and a sum by pairs, of 500,000 terms against 50,000',
    figure: `${duration(more)} against ${duration(fewer)}: ${ratio(more / fewer)}`,
    target: 'at most 15×',
    met: more / fewer <= 15,
  };

  const rivals = [30_000, 300_000].map((count) => scratchFile(`rivals-${count}.pmod`, competing(count)));
  const [few, many] = medians(ROUNDS, ...rivals.map((file) => () => engineSeconds(file, Infinity, '1')));
  yield {
    work: 'a seeded rule with 300,000 competing instances against 30,000',
    figure: `${duration(many)} against ${duration(few)}: ${ratio(many / few)}`,
    target: 'at most 15×',
    met: many / few <= 15,
  };

  const sums = [10, 10 ** 15].map((unit) => scratchFile(`count-${unit}.pmod`, counting(unit)));
  const [small, large] = medians(ROUNDS, ...sums.map((file) => () => engineSeconds(file, 500_000)));
  yield {
    work: '500,000 steps of arithmetic near 10^15 against near 10',
    figure: `${duration(large)} against ${duration(small)}: ${ratio(large / small)}`,
    target: 'the same: at most 1.5×',
    met: large / small <= 1.5,
  };
}
