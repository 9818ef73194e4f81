import { cellTitle, packetsLine } from '#engine/history/wording';
import { counted, grouped } from '#engine/text/words';
import type { LaunchedModule } from '../launch/launched-module';
import type { BreakReason } from '../launch/stop';
import type { ApplicationBreakpoint, Qualifiers, StepBreakpoint } from './breakpoint';
import { conditionIn, qualified, qualifiedStep } from './qualifiers';

/** Is hit before a delivery. Its condition has to hold of one receiver. With `isChoice`, two packets must wait. */
export function deliveryBreakpoint(
  program: LaunchedModule,
  reason: BreakReason,
  { condition: conditionText, ...qualifiers }: Qualifiers,
  isChoice = false,
): StepBreakpoint {
  const condition = conditionIn(program, { cell: 0 }, conditionText);
  const { maxSteps = Infinity } = program.options;
  const fault = reason === 'exception' ? (isChoice ? 'choice' : 'delivery') : undefined;
  const plain: StepBreakpoint = {
    kind: 'step',
    reason,
    nextDue: (step) => step + 1,
    follow: (machine) => () => {
      const { network, step } = machine;
      if (!network || step >= maxSteps || !machine.isDeliveryNext()) return undefined;
      const [packets, all] = [network.nextDelivery(), network.packetCount];
      if (isChoice && all === 1) return undefined;
      if (condition && packets.every(({ to }) => condition.evaluate(machine, to) === false)) return undefined;
      const share = packets.length < all ? `${grouped(packets.length)} of ` : '';
      return {
        text: `Step ${grouped(step + 1)} delivers ${share}${counted(all, 'packet')}: ${packetsLine(program, packets)}.`,
        fault,
      };
    },
  };
  return qualifiedStep(program, plain, qualifiers);
}

/** Is hit before the first application of a turn that ends in a crash. */
export function crashBreakpoint(
  program: LaunchedModule,
  reason: BreakReason,
  qualifiers: Qualifiers,
): ApplicationBreakpoint {
  const plain: ApplicationBreakpoint = {
    kind: 'application',
    reason,
    rules: new Set(program.rules),
    test: (machine, { crashes, cell }) => crashes === true && !machine.hasMoved(cell),
    details: (_, { cell, step }) => ({
      text: `${cellTitle(program, cell)} crashes in step ${grouped(step)}.`,
      fault: reason === 'exception' ? 'crash' : undefined,
    }),
  };
  return qualified(program, plain, qualifiers);
}
