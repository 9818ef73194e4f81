import type { Snapshot } from '../run/machine';

/** A run as it arrives at a step, before any edit that was made there. */
export interface Checkpoint {
  readonly step: number;
  /** What it takes to get here from step 0, in the machine's unit. */
  readonly work: number;
  readonly snapshot: Snapshot;
}

export interface CheckpointOptions {
  /** The most memory that checkpoints may hold. The first and the newest are kept whatever their size. */
  readonly budgetBytes?: number;
  /** The least work between two checkpoints. */
  readonly spacing?: number;
}

const DEFAULT_BUDGET_BYTES = 128 * 2 ** 20;
/** A few milliseconds of replay. */
const DEFAULT_SPACING = 100_000;
/** Copying this many bytes takes a small part of the time of one unit of work. */
const BYTES_SAVED_FOR_EACH_WORK = 2;
const MOST_CHECKPOINTS = 512;

/** Saved configurations, in order of step: close together near the newest, and ever wider apart away from it. */
export class Checkpoints {
  private readonly kept: Checkpoint[];

  constructor(
    start: Snapshot,
    private readonly options: CheckpointOptions,
  ) {
    this.kept = [{ step: 0, work: 0, snapshot: start }];
  }

  get bytes(): number {
    return this.kept.reduce((sum, { snapshot }) => sum + snapshot.bytes, 0);
  }

  /** The last one at or before the step. */
  latest(step: number): Checkpoint {
    return this.kept[this.placeOf(step)];
  }

  /** The work at which a run that has got to this step should be saved again. */
  nextDue(step: number): number {
    const { work, snapshot } = this.latest(step);
    return (
      work + (this.options.spacing ?? Math.max(DEFAULT_SPACING, snapshot.bytes / BYTES_SAVED_FOR_EACH_WORK))
    );
  }

  add(checkpoint: Checkpoint): void {
    const { kept } = this;
    kept.splice(this.placeOf(checkpoint.step) + 1, 0, checkpoint);
    const budget = this.options.budgetBytes ?? DEFAULT_BUDGET_BYTES;
    while (kept.length > 2 && (kept.length > MOST_CHECKPOINTS || this.bytes > budget))
      kept.splice(this.leastMissed(checkpoint), 1);
  }

  discardAfter(step: number): void {
    this.kept.length = this.placeOf(step) + 1;
  }

  /** The place of the one that leaves the smallest gap for its distance from the present. */
  private leastMissed(present: Checkpoint): number {
    const { kept } = this;
    let [best, smallest] = [0, Infinity];
    for (let place = 1; place < kept.length; place++) {
      if (kept[place] === present) continue;
      const gap = (kept[place + 1] ?? kept[place]).work - kept[place - 1].work;
      const loss = gap / (Math.abs(kept[place].work - present.work) + 1);
      if (loss < smallest) [best, smallest] = [place, loss];
    }
    return best;
  }

  private placeOf(step: number): number {
    let [low, high] = [0, this.kept.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.kept[middle].step <= step) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
