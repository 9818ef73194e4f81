// The exception filters, for membranes and neurons.
import { spikesLost } from '#engine/history/step-record';
import { cellTitle, fewOf, ruleTitle } from '#engine/history/wording';
import type { Application } from '#engine/run/application';
import type { Machine } from '#engine/run/machine';
import { counted, grouped, listed } from '#engine/text/words';
import type { LaunchedModule } from '../launch/launched-module';
import type { ApplicationBreakpoint, Qualifiers, StepBreakpoint } from './breakpoint';
import { conditionIn } from './qualifiers';

/** Is hit after the step, since whether a spike is lost is known only when its receiver has had its turn. */
export function lossBreakpoint(program: LaunchedModule, qualifiers: Qualifiers): StepBreakpoint {
  const condition = conditionIn(program, { cell: 0 }, qualifiers.condition);
  return {
    kind: 'step',
    reason: 'exception',
    nextDue: (step) => step + 1,
    follow(machine, start) {
      let losses = spikesLost(start);
      return () => {
        const before = losses;
        losses = spikesLost(machine);
        for (const { cell, count, rule } of machine.drops()) {
          const lost = count - (before.get(cell) ?? 0);
          if (lost === 0 || condition?.evaluate(machine, cell) === false) continue;
          const title = `${cellTitle(program, cell)} is closed, and has lost ${counted(lost, 'spike')}`;
          const { source } = (machine.kind === 'neurons' && machine.waitingOf(cell)?.rule) || rule;
          return {
            text: `${title} in step ${grouped(machine.step)}.`,
            fault: 'dropped',
            focus: { title, cell, source },
          };
        }
        return undefined;
      };
    },
  };
}

export function ruleChoiceBreakpoint(program: LaunchedModule): ApplicationBreakpoint {
  const choiceAt = (machine: Machine, { cell, rule }: Application): string | undefined => {
    const who = cellTitle(program, cell);
    const others = machine.kind === 'p' ? [] : machine.otherRules();
    if (others.length > 0)
      return `${who} takes rule ${ruleTitle(rule)}. It would go another way with ${listed(fewOf(others, ruleTitle), 'or')} first.`;
    const sendsIn = rule.kind === 'membranes' && rule.sends.some(({ to }) => to === 'in');
    const children = sendsIn && machine.kind === 'membranes' ? machine.childrenOf(cell).length : 0;
    return children > 1
      ? `Rule ${ruleTitle(rule)} in ${who} spreads objects over ${grouped(children)} children.`
      : undefined;
  };
  return {
    kind: 'application',
    reason: 'exception',
    rules: new Set(program.rules),
    test: (machine, next) => choiceAt(machine, next) !== undefined,
    details: (machine, next) => ({ text: choiceAt(machine, next), fault: 'choice' }),
  };
}
