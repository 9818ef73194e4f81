export interface SavedSchedule {
  readonly awake: Int32Array;
  readonly targets: Int32Array;
  readonly position: number;
  readonly step: number;
  readonly applications: number;
  readonly appliedInStep: number;
}

/**
 * The cells that are awake, and how far the step has got through them. In a step, `awake` holds the cells that
 * have moved (up to `moved`), a gap left by those that fell asleep, and from `position` those still to move.
 */
export class Schedule {
  readonly awake: Int32Array;
  readonly isAwake: Uint8Array;
  /** The blocks that the cells which have moved enter at the end of the step. */
  readonly targets: Int32Array;
  size: number;
  moved = 0;
  position = 0;
  /** Completed steps. */
  step = 0;
  /** An instance that is applied five times counts five here, and one in `appliedInStep`. */
  applications = 0;
  appliedInStep = 0;
  /** Turns taken and letters delivered, ever. Going back in time does not undo it. */
  work = 0;

  constructor(cellCount: number) {
    this.size = cellCount;
    this.awake = new Int32Array(cellCount).map((_, cell) => cell);
    this.isAwake = new Uint8Array(cellCount).fill(1);
    this.targets = new Int32Array(cellCount);
  }

  /** Puts the cells in cell order, for whoever watches them move. */
  sort(): void {
    const { awake, size } = this;
    let shifts = 0;
    // Most lists are short or nearly in order, where an insertion sort is far quicker than the built-in one.
    for (let next = 1; next < size; next++) {
      const cell = awake[next];
      let at = next;
      for (; at > 0 && awake[at - 1] > cell; at--) awake[at] = awake[at - 1];
      awake[at] = cell;
      if ((shifts += next - at) > 4 * size + 64) return void awake.subarray(0, size).sort();
    }
  }

  /** Gives a sleeping cell a turn, after those before `earliest` in the list. */
  wake(cell: number, earliest = 0): void {
    if (this.isAwake[cell] === 1) return;
    this.isAwake[cell] = 1;
    let at = this.size++;
    for (; at > earliest && this.awake[at - 1] > cell; at--) this.awake[at] = this.awake[at - 1];
    this.awake[at] = cell;
  }

  sleep(): void {
    for (let at = 0; at < this.size; at++) this.isAwake[this.awake[at]] = 0;
    this.size = 0;
  }

  closeGap(): void {
    this.awake.copyWithin(this.moved, this.position, this.size);
    this.size -= this.position - this.moved;
    this.position = this.moved;
  }

  /** Where the cell is among those that have moved in this step, or -1. */
  placeAmongMoved(cell: number): number {
    return this.awake.subarray(0, this.moved).indexOf(cell);
  }

  save(): SavedSchedule {
    this.closeGap();
    const { position, step, applications, appliedInStep } = this;
    const [awake, targets] = [this.awake.slice(0, this.size), this.targets.slice(0, position)];
    return { awake, targets, position, step, applications, appliedInStep };
  }

  restore({ awake, targets, ...counters }: SavedSchedule): void {
    this.awake.set(awake);
    this.targets.set(targets);
    this.isAwake.fill(0);
    for (const cell of awake) this.isAwake[cell] = 1;
    Object.assign(this, counters, { size: awake.length, moved: counters.position });
  }
}
