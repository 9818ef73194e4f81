import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Pacer } from '#engine/history/pacer';

/** The longest that a request has to wait to be read. */
const BREATH_MS = 15;

export class ClockPacer implements Pacer {
  readonly slice = 10_000;
  isCalledOff = false;
  private due = performance.now() + BREATH_MS;

  get isDue(): boolean {
    return performance.now() >= this.due;
  }

  async rest(): Promise<boolean> {
    await nextTurn();
    this.due = performance.now() + BREATH_MS;
    return !this.isCalledOff;
  }
}
