import type { Stretch, TrainReading } from '../../model/neurons';

/** What an input sends, step by step. */
export class InputTrain {
  /** In steps. */
  readonly length: number = 0;
  private readonly ends: number[] = [];

  constructor(private readonly stretches: readonly Stretch[]) {
    for (const { times } of stretches) this.ends.push((this.length += times));
  }

  /** After so many steps of it. */
  spikesAfter(steps: number): number {
    let [low, high] = [0, this.ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] > steps) high = middle;
      else low = middle + 1;
    }
    return this.stretches[low].spikes;
  }
}

/**
 * What an output has got: the first `length` numbers of `log`, which are step, spikes, step, spikes, … for the steps
 * in which it got any. Snapshots share the log, since nothing in it ever changes.
 */
export interface OutputTrain {
  readonly log: number[];
  readonly length: number;
  readonly total: number;
}

export function withSpikes({ log, length, total }: OutputTrain, step: number, spikes: number): OutputTrain {
  // A replay finds its own future in the log. Any other run goes on with a copy.
  const isLogged = log.at(length) === step && log[length + 1] === spikes;
  const own = isLogged || log.length === length ? log : log.slice(0, length);
  if (!isLogged) own.push(step, spikes);
  return { log: own, length: length + 2, total: total + spikes };
}

/** What so many spikes in one step add to `binary(y, from)`. */
export const binaryValue = (from: number, step: number, spikes: number): number =>
  step < from || spikes === 0 ? 0 : spikes * 2 ** (step - from);

export function readTrain({ log, length, total }: OutputTrain, reading: TrainReading): number | undefined {
  switch (reading.kind) {
    case 'spikes':
      return total;
    case 'gap':
      return length > 2 ? log[2] - log[0] : undefined;
    case 'binary': {
      let value = 0;
      for (let at = length - 2; at >= 0 && log[at] >= reading.from && value < Infinity; at -= 2)
        value += binaryValue(reading.from, log[at], log[at + 1]);
      return value;
    }
  }
}
