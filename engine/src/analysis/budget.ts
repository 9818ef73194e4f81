/**
 * Bounds the work of a search that runs while the user types. It counts steps, not time, so that every machine
 * finds the same. A search that runs out says nothing, which is always sound.
 */
export class WorkLimit {
  constructor(private left: number) {}

  /** False once the budget is used up. */
  spend(steps = 1): boolean {
    return (this.left -= steps) >= 0;
  }
}

/** The ways to match that a machine may try in all, when it runs while the user types. */
export const MAX_TRIES_WHILE_EDITING = 100_000;
