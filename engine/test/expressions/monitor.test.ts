import { expect, it } from 'vitest';
import { PropertyMonitor } from '#engine/expressions/monitor';
import { machineWith } from '../support/modules';

/** Of a run of three steps, in each of which cell 2 turns an `a` into a `b`. */
async function failureOf(properties) {
  const machine = await machineWith(`s0 a ->min s0 b\ncells 1, 2\ncell 2: s0 a^3\n${properties}`);
  const monitor = new PropertyMonitor(machine.module, machine);
  let failure = monitor.check(machine);
  while (!failure && !machine.isHalted()) {
    machine.run(monitor.nextDue(machine.step));
    failure = monitor.check(machine);
  }
  return failure?.message;
}

it.each([
  ['always kept: #a@2 + #b@2 == 3; finally done: #a == 0; halts within #a@2 steps', undefined],
  ['always empty: #a@2 == 0', "'empty' fails at step 0: #a@2 is 3."],
  ['always few: #b < 2', "'few' fails at step 2: for i = 2, #b is 2."],
  ['finally quick: step < 3', "'quick' fails when the run halts at step 3: step is 3."],
  ['halts within cellCount steps', 'The run does not halt within 2 steps.'],
])('%s', async (properties, message) => expect(await failureOf(properties)).toBe(message));

it('names the property and the step of an evaluation that fails', async () => {
  await expect(failureOf('always ratio: 6 / #a@2 > 0')).rejects.toThrow(
    "'ratio' cannot be evaluated at step 3: '6 / #a@2' divides by zero.",
  );
});
