// Questions about a system of spiking neurons. Its cells are the neurons, inputs and outputs, and it has no arcs.
import type { Module } from './module';
import type { InputRule, NeuronRule, ObjectDeclaration, PickedCount } from './rule';

export const SPIKE: ObjectDeclaration = { name: 'a', parameters: [] };

/** `least` spikes, and with a `period` above 0, also that many more again and again. */
export interface SpikeCounts {
  readonly least: number;
  readonly period: number;
}

/** The numbers of spikes that a rule is applicable to. Undefined if there is none, as for `a / a^2 -> a`. */
export function spikeCountsOf({ expression, takes }: NeuronRule): SpikeCounts | undefined {
  const { fixed = takes, group } = expression ?? {};
  const period = group?.size ?? 0;
  const least = fixed + (group?.repeat === '+' ? period : 0);
  if (least >= takes) return { least, period };
  return period > 0 ? { least: takes + ((period - ((takes - least) % period)) % period), period } : undefined;
}

/** Of `SpikeCounts`. It divides, since `%` is slow on numbers that may be large. */
export const isAmong = (spikes: number, least: number, period: number): boolean =>
  spikes === least ||
  (period > 0 && spikes > least && Math.floor((spikes - least) / period) * period === spikes - least);

export function appliesTo(rule: NeuronRule, spikes: number): boolean {
  const counts = spikeCountsOf(rule);
  return counts !== undefined && isAmong(spikes, counts.least, counts.period);
}

/** So many spikes in each of so many steps. */
export interface Stretch {
  readonly spikes: number;
  readonly times: number;
}

/** What an input sends, with the picked numbers filled in. No stretch is empty. */
export function trainOf({ train }: InputRule, numbers: Module['numbers']): Stretch[] {
  const valueOf = (count: PickedCount): number =>
    typeof count === 'number' ? count : Number(numbers?.get(count));
  const bitsOf = (value: number): Stretch[] =>
    Array.from(value.toString(2), (bit) => ({ spikes: Number(bit), times: 1 })).reverse();
  return train
    .flatMap((item) =>
      'binary' in item
        ? bitsOf(valueOf(item.binary))
        : { spikes: valueOf(item.spikes), times: valueOf(item.times) },
    )
    .filter(({ times }) => times > 0);
}

/** `spikes(y)`, `gap(y)` or `binary(y, from)`, of the output with this index. */
export type TrainReading = { readonly cell: number } & (
  { readonly kind: 'spikes' | 'gap' } | { readonly kind: 'binary'; readonly from: number }
);
