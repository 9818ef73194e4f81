import type { Module } from '#engine/model/module';
import { machineOf } from '#engine/run/machine';
import { errorsOf, selectModule } from '#language';
import { loadFile } from '#language/node';
import { medians, ratio, scratchFile } from './measure';
import type { Row } from './measure';
import { lines } from './workloads';

const ROUNDS = 5;
const NEURONS = 100_000;
const NEURON_STEPS = 300;
const MEMBRANE_STEPS = 20_000;

/** A ring in which each fires in every step. */
const busyNeurons = (): string =>
  lines(NEURONS, (id) => `neuron ${id}: a\na -> a\nsynapses ${id} -> ${(id % NEURONS) + 1}`);

/** Two rules compete for all the copies, which go down to two children and come back. */
const competing = (copies: number): string => `objects a
membranes [1 [2] [3]]
membrane 1: a^${copies}\na a -> a a\na -> (a) in
membrane 2\na -> (a) out
membrane 3\na -> (a) out`;

async function moduleOf(name: string, body: string): Promise<Module> {
  const loaded = await loadFile(scratchFile(`${name}.pmod`, `module Bench {\n${body}\n}\n`));
  for (const { message } of errorsOf(loaded)) throw new Error(message);
  return selectModule(loaded);
}

function msForStep(steps: number, run: () => void): number {
  const start = performance.now();
  run();
  return (performance.now() - start) / steps;
}

function engineMs(module: Module, steps: number, seed?: number): number {
  const machine = machineOf(module, { seed });
  const ms = msForStep(steps, () => machine.run(steps));
  if (machine.step < steps) throw new Error('The workload halts.');
  return ms;
}

/** The same neurons in a bare loop over typed arrays, which knows no delays, weights, limits or choices. */
function bareMs(): number {
  // A rule is the least spikes, the period, what it takes and what it sends.
  const rules = new Int32Array(4 * NEURONS).map((_, at) => [1, 0, 1, 1][at % 4]);
  const starts = new Int32Array(NEURONS + 1).map((_, cell) => cell);
  const receivers = new Int32Array(NEURONS).map((_, cell) => (cell + 1) % NEURONS);
  const [spikes, mail] = [new Int32Array(NEURONS).fill(1), new Int32Array(NEURONS)];
  const step = (): void => {
    for (let cell = 0; cell < NEURONS; cell++) {
      for (let rule = 4 * starts[cell]; rule < 4 * starts[cell + 1]; rule += 4) {
        const more = spikes[cell] - rules[rule];
        if (more !== 0 && (more < 0 || rules[rule + 1] === 0 || more % rules[rule + 1] !== 0)) continue;
        spikes[cell] -= rules[rule + 2];
        for (let at = starts[cell]; at < starts[cell + 1]; at++) mail[receivers[at]] += rules[rule + 3];
        break;
      }
    }
    for (let cell = 0; cell < NEURONS; cell++) spikes[cell] += mail[cell];
    mail.fill(0);
  };
  return msForStep(NEURON_STEPS, () => {
    for (let done = 0; done < NEURON_STEPS; done++) step();
  });
}

export async function* kinds(): AsyncIterable<Row> {
  const neurons = await moduleOf('neurons', busyNeurons());
  const [ours, bare] = medians(ROUNDS, () => engineMs(neurons, NEURON_STEPS), bareMs);
  yield {
    work: 'a step of 100,000 busy neurons, against a bare loop',
    figure: `${ours.toFixed(2)} ms against ${bare.toFixed(2)} ms: ${ratio(bare / ours)} its speed`,
    target: 'at least 0.5×',
    met: bare / ours >= 0.5,
  };

  const sizes = [await moduleOf('few', competing(10)), await moduleOf('many', competing(10 ** 12))];
  for (const seed of [undefined, 1]) {
    const [few, many] = medians(
      ROUNDS,
      ...sizes.map((module) => () => 1000 * engineMs(module, MEMBRANE_STEPS, seed)),
    );
    yield {
      work: `a ${seed ? 'seeded' : 'default'} step of membranes with 10^12 copies, against one with 10`,
      figure: `${many.toFixed(1)} µs against ${few.toFixed(1)} µs: ${ratio(many / few)}`,
      target: 'at most 1.5×',
      met: many / few <= 1.5,
    };
  }
}
