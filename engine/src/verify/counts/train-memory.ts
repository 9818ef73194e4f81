// What a search must remember of an output's train, which is no part of a configuration: two numbers for a reading.
import type { TrainReading } from '../../model/neurons';
import { binaryValue } from '../../run/neurons/trains';

/** For a `gap`, the clock is the steps since the first spikes, plus one; for `binary`, the steps so far. */
export type TrainMemory = readonly [value: number, clock: number];

export const NO_SPIKES: TrainMemory = [0, 0];

/** From this bit on, any spike takes a number past the limit of a count, so the clock can stop. */
const BITS = 53;

/** After one more step, in which the output got so many spikes. */
export function remembered(reading: TrainReading, [value, clock]: TrainMemory, spikes: number): TrainMemory {
  switch (reading.kind) {
    case 'spikes':
      return [value + spikes, 0];
    case 'gap':
      if (value > 0) return [value, 0];
      if (clock === 0) return [0, Number(spikes > 0)];
      return spikes > 0 ? [clock, 0] : [0, clock + 1];
    case 'binary': {
      const step = Math.min(clock + 1, reading.from + BITS);
      return [value + binaryValue(reading.from, step, spikes), step];
    }
  }
}

export const recalled = ({ kind }: TrainReading, [value]: TrainMemory): number | undefined =>
  kind === 'gap' && value === 0 ? undefined : value;
