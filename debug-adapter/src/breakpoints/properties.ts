import type { Finding } from '#engine/driver/watch';
import type { PropertyWatch } from '../launch/property-watch';
import type { HitDetails, StepBreakpoint } from './breakpoint';

/** Is hit when a property becomes false, and not again while it stays so; when a `possibly` is met; or when the loop closes. */
export function propertyBreakpoint(watch: PropertyWatch): StepBreakpoint {
  const { property } = watch;
  return {
    kind: 'step',
    reason: property && property.kind !== 'possibly' ? 'exception' : 'breakpoint',
    watch,
    nextDue: (step) => watch.nextDue(step),
    follow(machine, start, isUnreported) {
      let last = isUnreported ? undefined : watch.findingIn(start, false);
      return (halted) => {
        const before = last;
        last = watch.findingIn(machine, halted);
        return last && !before ? detailsOf(last) : undefined;
      };
    },
  };
}

function detailsOf({ kind, message, cells, loop, property }: Finding): HitDetails {
  const name = property?.kind === 'halts' ? 'halts within' : (property?.name ?? 'the run');
  const focus = { title: `${name} ${kind}`, cell: cells.at(0), source: property?.source };
  if (kind === 'repeats') return { text: message, focus };
  const isWitness = kind === 'is met' || undefined;
  return {
    text: message,
    fault: isWitness ? undefined : 'property',
    focus: { ...focus, property: { cells, loopStart: loop?.start, isWitness } },
  };
}
