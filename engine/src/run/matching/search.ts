import type { MatchFailure } from '../../model/mismatch';
import type { MatchContext } from './context';

/** The registers of a search as they stood at one instance. */
export type Bindings = readonly number[];

/** One test or choice on the way to an instance. It reads the registers that earlier steps have set. */
export interface SearchStep {
  /** Takes its first option. */
  readonly start: () => boolean;
  /** Takes its next option. A test has none. */
  readonly next?: () => boolean;
  /** Whether its option is still good, if an application can spoil it. */
  readonly holds?: () => boolean;
  /** The order of its options. */
  readonly compare?: (a: Bindings, b: Bindings) => number;
  /** Why `start` has failed. */
  readonly blame: () => MatchFailure;
}

/** Finds the ways through its steps in order, by backtracking. It can be left between any two, and needs no stack. */
export class Search {
  /** For each place, the last choice before it, or -1. */
  private readonly choiceBefore: number[] = [-1];
  private readonly starts: (() => boolean)[];
  private readonly nexts: (() => boolean)[];
  private readonly spoilable: { readonly place: number; readonly holds: () => boolean }[] = [];
  /** The choice to go on from; -1 when there is none left, and undefined at the start. */
  private resumeAt?: number;
  /** Hears of each step that fails to start. */
  onFailure?: (place: number) => void;

  constructor(
    private readonly context: MatchContext,
    readonly steps: readonly SearchStep[],
  ) {
    this.starts = steps.map(({ start }) => start);
    this.nexts = steps.map(({ next }) => next ?? (() => false));
    steps.forEach(({ next, holds }, place) => {
      this.choiceBefore.push(next ? place : this.choiceBefore[place]);
      if (holds) this.spoilable.push({ place, holds });
    });
  }

  first(): boolean {
    this.context.table.effort.countTry();
    this.resumeAt = undefined;
    return this.next();
  }

  next(): boolean {
    const { starts, nexts, choiceBefore, context } = this;
    let place = this.resumeAt ?? 0;
    for (let isBack = this.resumeAt !== undefined; place >= 0 && (isBack || place < starts.length);) {
      if (isBack) context.countTry();
      const passes: boolean = isBack ? nexts[place]() : starts[place]();
      if (!passes && !isBack) this.onFailure?.(place);
      place = passes ? place + 1 : choiceBefore[place];
      isBack = !passes;
    }
    this.resumeAt = place < 0 ? -1 : choiceBefore[place];
    return place >= 0;
  }

  /** Whether what the registers hold is still there. */
  holds(): boolean {
    return this.spoilable.every(({ holds }) => holds());
  }

  /** After an application: passes over all the ways that need what it has used up. */
  skipSpoiled(): void {
    for (const { place, holds } of this.spoilable) if (!holds()) return this.skipAfter(place);
  }

  /** Passes over the ways that agree with the present one up to this step. */
  skipAfter(place: number): void {
    this.resumeAt = this.choiceBefore[place + 1];
  }

  compare(a: Bindings, b: Bindings): number {
    return this.steps.reduce((order, { compare }) => order || (compare?.(a, b) ?? 0), 0);
  }
}
