import { earlyResultOf, Run } from '#engine/driver/run';
import { sourceOf } from '#engine/driver/watch';
import type { LaunchedModule } from '../launch/launched-module';
import type { Stop } from '../launch/stop';
import type { MoveContext } from './run-navigator';

/** Run Without Debugging, which ends where `pmod run` does. */
export async function runToEnd(
  { history, options }: LaunchedModule,
  { pacer, log }: MoveContext,
): Promise<Stop> {
  const run = new Run(history, options);
  let awaitsGap = history.machine.kind === 'neurons';
  for (let told = 0; ; run.proceed(Infinity, pacer.slice)) {
    for (; told < run.met.length; told++) log?.(run.met[told].message, sourceOf(run.met[told]));
    const gap = awaitsGap && !run.ending && earlyResultOf(history);
    if (typeof gap === 'number') log?.(`The result is ${gap}, and the run goes on.`);
    awaitsGap &&= gap === undefined;
    if (run.ending || (pacer.isDue && !(await pacer.rest()))) break;
  }
  if (run.error) throw run.error;
  if (run.ending !== 'failed') return { reason: 'step', text: run.repetition?.message };
  const text = run.failures.map(({ message }) => message).join('\n');
  return {
    reason: 'exception',
    fault: 'property',
    text,
    focus: { title: text, source: sourceOf(run.failures[0]) },
  };
}
