import { OutOfMemory } from '../../run/memory';
import { AllowanceUsedUp, TooManyCandidates, TooManyWays } from '../../run/run-error';

/** Why a search ended before it could decide. */
export type Limit = 'time' | 'memory' | 'steps' | 'instances' | 'matches' | 'choices' | 'interrupted';

export interface Budget {
  /** For the search of one structure. It is counted, not measured, so every machine reaches the same verdict. */
  readonly maxBytes: number;
  /** The length at which a run is given up, if the user set one. */
  readonly maxSteps?: number;
  /** Called often. True ends the work. */
  shouldStop(): boolean;
  /** Told now and then of the configurations found since the last call. */
  onFound?(configurations: number): void;
}

export class OutOfBudget extends Error {
  constructor(readonly limit: Limit) {
    super(`The search was ended (${limit}).`);
  }
}

/** The limit of a search that an error stands for, if it is no fault of the model's. */
export function limitOf(error: unknown): Limit | undefined {
  if (error instanceof OutOfBudget) return error.limit;
  if (error instanceof TooManyCandidates) return 'instances';
  if (error instanceof TooManyWays) return 'matches';
  return error instanceof AllowanceUsedUp || error instanceof OutOfMemory ? 'memory' : undefined;
}

/** A search knows only that it was stopped, and the signal why. */
export const limitUnder = <Cause>({ reason }: { readonly reason: unknown }, limit: Cause): Cause | 'time' =>
  limit === 'interrupted' && reason === 'time' ? 'time' : limit;

const WORK_BETWEEN_CHECKS = 20_000;

/** Holds one search to its budget. Its methods throw `OutOfBudget`. */
export class BudgetMeter {
  private bytes = 0;
  private work = 0;
  private reported = 0;

  constructor(
    private budget: Budget,
    private readonly found: () => number,
  ) {}

  /** `work` is about the number of cells gone through. */
  spend(work: number): void {
    this.work += work;
    if (this.work < WORK_BETWEEN_CHECKS) return;
    this.work = 0;
    this.checkStop();
  }

  /** Before memory is taken for the rest of the search. `freed` is what it replaces, once that has been copied. */
  allocate(bytes: number, freed = 0): void {
    this.checkMemory(bytes);
    this.bytes += bytes - freed;
  }

  /** Before memory is taken for a while. */
  checkMemory(extraBytes: number): void {
    if (this.bytes + extraBytes > this.budget.maxBytes) throw new OutOfBudget('memory');
  }

  checkStop(): void {
    this.report();
    if (this.budget.shouldStop()) throw new OutOfBudget('interrupted');
  }

  report(): void {
    const found = this.found();
    this.budget.onFound?.(found - this.reported);
    this.reported = found;
  }

  /** For tracing a run, which must not be lost to the budget once it is found. */
  release(): void {
    this.budget = { ...this.budget, maxBytes: Infinity, shouldStop: () => false };
  }
}
