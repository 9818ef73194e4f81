// One timed run in a process of its own, so that no run warms up or confuses the compiler for another.
//   timed-loop engine FILE STEPS [SEED]  |  timed-loop baseline WORKLOAD CELLS STEPS
import { machineOf } from '#engine/run/machine';
import { errorsOf, selectModule } from '#language';
import { loadFile } from '#language/node';
import { baseline } from './baseline';

export interface LoopTime {
  readonly applications: number;
  readonly seconds: number;
}

async function engine(file: string, steps: number, seed?: number): Promise<LoopTime> {
  const loaded = await loadFile(file);
  for (const { message } of errorsOf(loaded)) throw new Error(message);
  const machine = machineOf(selectModule(loaded), { seed });
  const start = performance.now();
  machine.run(steps);
  return { applications: machine.applications, seconds: (performance.now() - start) / 1000 };
}

const [kind, subject, ...numbers] = process.argv.slice(2);
const [first, second] = numbers.map(Number);
void Promise.resolve(
  kind === 'engine' ? engine(subject, first, second) : baseline(subject, first, second),
).then((time) => console.log(JSON.stringify(time)));
