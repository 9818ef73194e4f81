import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { quoted } from '#engine/notation/source';
import {
  COMMAND,
  ROOT,
  duration,
  median,
  medians,
  node,
  ratio,
  scratchFile,
  scratchPath,
  secondsFor,
} from './measure';
import type { Row } from './measure';
import { spinRows } from './spin';

const CHECKS = join(ROOT, 'samples/disjoint-paths/checks');
const RANDOM_RUNS = `import ${quoted(join(CHECKS, '../repaired.pmod'))}
check Long uses NodeRepaired {
  graphs random 40000 of 10..30 cells
  pick s, t
  cell s: s0 g_t
  finally onlyPaths: acyclic(c)
  halts within 40 * cellCount * arcCount steps
}`;

const call = (file: string, name: string, ...flags: string[]): string[] => [
  COMMAND,
  'verify',
  file,
  '--check',
  name,
  '--out',
  scratchPath('out'),
  ...flags,
];

export async function* verify(): AsyncIterable<Row> {
  yield faultRow('node-disjointness', 'node-disjoint-fails.pmod', 'PrintedNodeDisjoint');
  yield faultRow('"only paths"', 'only-paths-fails.pmod', 'PrintedEdgeOnlyPaths');
  yield* spinRows();
  yield await workersRow('40,000 random runs', scratchFile('random.pmod', RANDOM_RUNS), 'Long');
  yield await workersRow(
    'every graph of up to 6 cells',
    join(CHECKS, 'repaired-full.pmod'),
    'EdgeRepairedFull',
  );
}

export function* proof(): Iterable<Row> {
  const { seconds, stdout } = node(
    call(join(CHECKS, 'seven-cells.pmod'), 'EdgeRepairedSeven', '--jobs', '2'),
  );
  if (!stdout.includes('EdgeRepairedSeven: holds')) throw new Error(`No proof:\n${stdout}`);
  yield {
    work: '`pmod verify` on two threads: the repaired edge rules on every graph of up to 7 cells',
    figure: duration(seconds),
    target: 'under 10 minutes',
    met: seconds < 600,
  };
}

function faultRow(fault: string, file: string, name: string): Row {
  const [time] = medians(3, () => node(call(join(CHECKS, file), name), 1).seconds);
  return {
    work: `\`pmod verify\` finds the printed rules' ${fault} fault`,
    figure: duration(time),
    target: 'under 10 s',
    met: time < 10,
  };
}

/** Two processes with half of the cases each share nothing, so they show what the machine's second core can give. */
async function workersRow(work: string, file: string, name: string): Promise<Row> {
  const half = (shard: string): Promise<unknown> =>
    promisify(execFile)(process.execPath, call(file, name, '--jobs', '1', '--shard', shard));
  const [ones, twos, halves]: number[][] = [[], [], []];
  for (let round = 0; round < 3; round++) {
    ones.push(node(call(file, name, '--jobs', '1')).seconds);
    twos.push(node(call(file, name, '--jobs', '2')).seconds);
    halves.push(await secondsFor(() => Promise.all([half('1/2'), half('2/2')])));
  }
  const [one, two, apart] = [ones, twos, halves].map(median);
  return {
    work: `\`pmod verify\`, two workers against one: ${work}`,
    figure: `${duration(two)} against ${duration(one)}: ${ratio(one / two)}; two separate processes, ${ratio(one / apart)}`,
    target: 'at least 1.7×',
    met: one / two >= 1.7,
  };
}
