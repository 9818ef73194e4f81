// The search of single modules, beside Spin's of the same models.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COMMAND, ROOT, duration, median, medians, node, peakProbe, ratio, scratchFile } from './measure';
import type { Row } from './measure';

const modelFile = (name: string): string => join(ROOT, 'bench/models', name);
const CONFIGURATIONS = 31 ** 4;
const ECHO = { trees: 125, statesInSpin: 676_263 };
const ROUNDS = 3;
/** Large enough that starting takes little of the time. */
const LARGE_RING = 41;

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

interface SpinCost extends Cost {
  /** Not among its `seconds`. */
  readonly compiling: number;
}

export function* spinRows(): Iterable<Row> {
  if (spawnSync('spin', ['-V']).error) throw new Error('The group verify needs spin and gcc.');
  const walkers = modelFile('walkers.pmod');
  const [ours, theirs] = sideBySide(
    () => pmod(walkers, 1, 'configurations', CONFIGURATIONS),
    // Spin also has a state before the walkers are placed.
    () => spin('walkers.pml', CONFIGURATIONS + 1),
  );
  yield speedRow('four walkers on a ring of 31', ours, theirs, 1);
  yield {
    work: "the same: the whole process's peak memory, against Spin's for its states and hash table",
    figure: `${ours.megabytes.toFixed(0)} MB against ${theirs.megabytes.toFixed(0)} MB`,
    target: 'less',
    met: ours.megabytes < theirs.megabytes,
  };
  const text = readFileSync(walkers, 'utf8').replace('ring(31)', `ring(${LARGE_RING})`);
  const large = scratchFile('walkers.pmod', text);
  const [one, two] = medians(
    ROUNDS,
    ...[1, 2].map((jobs) => () => pmod(large, jobs, 'configurations', LARGE_RING ** 4).seconds),
  );
  yield {
    work: `\`pmod verify\`, two threads against one: one module, four walkers on a ring of ${LARGE_RING}`,
    figure: `${duration(two)} against ${duration(one)}: ${ratio(one / two)}`,
    target: 'at least 1.5×',
    met: one / two >= 1.5,
  };
  const echoes = sideBySide(
    () => pmod(modelFile('echo.pmod'), 1, 'haltingConfigurations', ECHO.trees),
    () => spin('echo.pml', ECHO.statesInSpin),
  );
  yield speedRow('Echo with delays on `complete(5)`', ...echoes, 2);
}

function sideBySide(ours: () => Cost, theirs: () => SpinCost): [Cost, SpinCost] {
  const rounds = Array.from({ length: ROUNDS }, () => [ours(), theirs()] as const);
  const middle = (side: 0 | 1): Cost => ({
    seconds: median(rounds.map((round) => round[side].seconds)),
    megabytes: median(rounds.map((round) => round[side].megabytes)),
  });
  return [middle(0), { ...middle(1), compiling: median(rounds.map(([, { compiling }]) => compiling)) }];
}

function speedRow(work: string, ours: Cost, theirs: SpinCost, target: number): Row {
  const speed = theirs.seconds / ours.seconds;
  return {
    work: `\`pmod verify\` on one thread, against Spin's search: ${work}`,
    figure: `${duration(ours.seconds)} against ${duration(theirs.seconds)}: ${ratio(speed)} the speed; Spin first compiles for ${duration(theirs.compiling)}`,
    target: `at least ${target}×`,
    met: speed >= target,
  };
}

function pmod(
  file: string,
  jobs: number,
  counted: 'configurations' | 'haltingConfigurations',
  count: number,
): Cost {
  const probe = peakProbe();
  const { seconds, stdout } = node([
    ...probe.options,
    COMMAND,
    'verify',
    file,
    '--jobs',
    `${jobs}`,
    '--format',
    'json',
  ]);
  const { checks } = JSON.parse(stdout) as { checks: Record<string, unknown>[] };
  if (checks[0].verdict !== 'holds' || checks[0][counted] !== count)
    throw new Error(`pmod verify miscounts:\n${stdout}`);
  return { seconds, megabytes: Number(readFileSync(probe.file, 'utf8')) / 1024 };
}

/** Its memory is what it reports itself, without its stack, whose size is an option. */
function spin(model: string, states: number): SpinCost {
  const cwd = dirname(scratchFile(model, readFileSync(modelFile(model), 'utf8')));
  const timed = (script: string): { seconds: number; output: string } => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(script, { cwd, shell: true, encoding: 'utf8' });
    return { seconds: (performance.now() - start) / 1000, output: stdout + stderr };
  };
  const compiled = timed(`spin -a ${model} && gcc -O2 -DSAFETY -DNOREDUCE -o pan pan.c`);
  const { seconds, output } = timed('./pan -E -m8000000 -w22');
  const figure = (label: string): number => Number(new RegExp(`([\\d.]+)\\s+${label}`).exec(output)?.[1]);
  if (figure('states, stored') !== states) throw new Error(`Spin miscounts:\n${compiled.output}${output}`);
  return {
    seconds,
    compiling: compiled.seconds,
    megabytes: figure('actual memory usage for states') + figure('memory used for hash table'),
  };
}
