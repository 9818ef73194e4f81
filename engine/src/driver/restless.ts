// Nothing is delivered while a rule applies, so a cell that never rests keeps every packet from arriving.
import { Round } from '../expressions/round';
import type { Loop } from '../model/module';
import { statesOf } from '../model/rule';
import { UserError } from '../model/user-error';
import { cellSource } from '../notation/source';
import type { Machine } from '../run/machine';
import { counted } from '../text/words';

export interface Restless {
  readonly cell: number;
  readonly message: string;
}

const STEPS_BETWEEN_LOOKS = 100;

/** Between steps: a cell that holds up the packets all round the `loop`, or for longer than it has states. */
export function restlessIn(machine: Machine, loop?: Loop): Restless | undefined {
  const { network, step, module } = machine;
  const cell = network?.packetCount ? machine.busyCell() : undefined;
  if (!network || cell === undefined) return undefined;
  const name = `Cell ${cellSource(module.structure.cells[cell])}`;
  const packets = `the ${network.packetCount > 1 ? counted(network.packetCount, 'packet') : 'packet'} in transit`;
  if (loop && network.deliveryStep <= loop.start)
    return { cell, message: `${name} never rests, so ${packets} can never arrive.` };
  const steps = step - network.deliveryStep;
  if (steps <= statesOf(machine.ruleSetOf(cell)).length) return undefined;
  const message = `${name} has not rested for ${counted(steps, 'step')}, and ${packets} cannot arrive until it does.`;
  return { cell, message };
}

/** For a run with the default choices, which goes on for ever once it is back in a configuration. */
export class RestlessWatch {
  private round?: Round;

  nextDue(step: number): number {
    return step + STEPS_BETWEEN_LOOKS - (step % STEPS_BETWEEN_LOOKS);
  }

  /** It compares the run with a configuration that is kept for twice as long each time. */
  errorIn(machine: Machine): UserError | undefined {
    const { network, step, module } = machine;
    const since = network?.packetCount ? network.deliveryStep : step;
    if (step % STEPS_BETWEEN_LOOKS > 0 || step - since < STEPS_BETWEEN_LOOKS) return undefined;
    const round = this.round && this.round.start > since ? this.round : undefined;
    if (round && round.start < step && round.isClosedBy(machine)) {
      const restless = restlessIn(machine, { start: round.start, end: step });
      return restless && new UserError(restless.message, module.delays?.source);
    }
    if (!round || step - since >= 2 * (round.start - since)) this.round = new Round(machine);
    return undefined;
  }
}
