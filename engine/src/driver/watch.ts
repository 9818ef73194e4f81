import { resolveProperty } from '../expressions/check';
import { countersOf } from '../expressions/claims';
import { PropertyMonitor } from '../expressions/monitor';
import { scopeOf } from '../expressions/scope';
import type { Loop, Module, Property } from '../model/module';
import type { SourceSpan } from '../model/source';
import { UserError } from '../model/user-error';
import { machineOf } from '../run/machine';
import type { Machine } from '../run/machine';

/** What a property, or the module's loop, has to say of one configuration. */
export interface Finding {
  readonly kind: 'fails' | 'is met' | 'repeats';
  readonly property?: Property;
  readonly step: number;
  readonly message: string;
  /** The cells that the message is about, as indices. */
  readonly cells: readonly number[];
  readonly loop?: Loop;
  /** If the property fails because it cannot be evaluated. */
  readonly error?: UserError;
}

export const sourceOf = ({ error, property }: Finding): SourceSpan | undefined =>
  error?.source ?? property?.source;

/**
 * Monitors one property, so that one that is false hides no other. With none it monitors the module's loop, which
 * repeats unless a property can tell its rounds apart.
 */
export class Watch {
  readonly monitor?: PropertyMonitor;
  private readonly unreadable?: Finding;

  /** `start` stands at step 0. `picks` gives cell indices. The loop's watch is given those of the properties. */
  constructor(
    start: Machine,
    readonly property?: Property,
    picks?: ReadonlyMap<string, number>,
    readonly others: readonly Watch[] = [],
  ) {
    const module = { ...start.module, properties: property ? [property] : [] };
    // `start` may have been edited, and will move on. Whatever needs the copy asks for it at once.
    let first: Machine | undefined;
    try {
      this.monitor = new PropertyMonitor(module, start, picks, () => (first ??= copyOf(start)));
    } catch (error) {
      this.unreadable = this.failureFor(error, 0);
    }
  }

  /** The next step after `step` that it has to see, unless the run halts sooner. */
  nextDue(step: number): number {
    return this.monitor?.nextDue(step) ?? Infinity;
  }

  /** For a machine that stands between steps. Pass `halted` when it is known, to spare the test. */
  findingIn(machine: Machine, halted?: boolean): Finding | undefined {
    const { monitor } = this;
    if (!monitor) return this.unreadable;
    const { step } = machine;
    try {
      const failure = monitor.check(machine, halted);
      if (failure) return { ...failure, kind: 'fails' };
    } catch (error) {
      return this.failureFor(error, step);
    }
    const { met, repetition } = monitor;
    if (met.length > 0 && met[0].step === step) return { ...met[0], kind: 'is met' };
    if (this.property || repetition?.loop.end !== step) return undefined;
    const counters = countersOf(this.others.flatMap((other) => other.monitor ?? []));
    if (monitor.roundsDiffer(repetition.loop, counters)) return undefined;
    return { ...repetition, kind: 'repeats', step, cells: [] };
  }

  private failureFor(error: unknown, step: number): Finding {
    if (!(error instanceof UserError)) throw error;
    return { kind: 'fails', property: this.property, step, message: error.message, cells: [], error };
  }
}

function copyOf(machine: Machine): Machine {
  const copy = machineOf(machine.module);
  copy.restore(machine.save());
  return copy;
}

/** One for each property, and one for the loop. */
export function watchesOf(start: Machine, picks?: ReadonlyMap<string, number>): Watch[] {
  const { properties, loop } = start.module;
  const watches = properties.map((property) => new Watch(start, property, picks));
  return loop ? [...watches, new Watch(start, undefined, picks, watches)] : watches;
}

export const isAcrossStep = (module: Module, property: Property): boolean =>
  property.kind === 'always' && resolveProperty(property, scopeOf(module)).usesNext;

/** Of one step's failures, those that take less of the run to see come first. */
export function inOrder(module: Module, failures: readonly Finding[]): Finding[] {
  const rankOf = ({ property, loop }: Finding): number => {
    if (property?.kind === 'always') return isAcrossStep(module, property) ? 1 : 0;
    if (property?.kind === 'halts') return 3;
    if (property?.kind === 'finally') return 4;
    return loop ? 2 : 5;
  };
  return failures.toSorted((a, b) => rankOf(a) - rankOf(b));
}
