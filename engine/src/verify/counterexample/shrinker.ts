import type { Check, Property } from '../../model/module';
import type { Budget } from '../runs/budget';
import { meetsAssumptions } from '../cases/assumptions';
import { ownStructureOf, subjectOf } from '../cases/case';
import type { Case, CaseModule } from '../cases/case';
import { distinctionsOf } from '../cases/distinctions';
import { casesOf } from '../cases/families';
import { record, sample, sampleRivals } from '../runs/replay';
import type { FailingRun } from '../runs/replay';
import type { Searcher } from '../explore/searcher';
import { confirm } from './counterexample';
import type { Counterexample } from './counterexample';
import {
  contracted,
  lowerNumbers,
  removeStretches,
  shrinkMultisets,
  withoutArcs,
  withoutCells,
} from './reductions';
import type { Minimum } from './reductions';
import { crashCountOf, withAtMost } from './simplest';

type OnCase = Counterexample & { readonly case: Case };

/** In cells times steps, a few seconds' worth. It is counted, not timed, so that the result is the same anywhere. */
const EFFORT = 40_000_000;
const EFFORT_OF_A_START = 5000;
const SEEDS = [undefined, 1, 2, 3, 4, 5];
/** A candidate this small is also searched under every choice, as far as this much memory goes. */
const SMALL = { cells: 7, bytes: 8 * 2 ** 20 };

/** Looks for a smaller structure on which the same property fails. */
export class Shrinker {
  private readonly check: Check;
  private readonly maxSteps?: number;
  private effort = EFFORT;

  constructor(
    private readonly whole: Check,
    private readonly property: Property | undefined,
    private best: OnCase,
    private readonly searcher: Searcher,
    private readonly budget: Budget,
  ) {
    if (property) this.check = { ...whole, properties: [property], confluent: undefined };
    else this.check = best.confluence ? { ...whole, properties: [] } : whole;
    this.maxSteps = property?.kind === 'halts' ? undefined : Math.max(1000, 4 * best.step);
  }

  /** Takes cells and arcs away, down to `leastCells`, shrinks multisets and lowers numbers, for as long as the failure stays. */
  cutDown(leastCells: number): OnCase {
    const { whole } = this;
    const { numberPicks = [] } = whole;
    this.effort = EFFORT;
    for (let before; before !== this.best;) {
      before = this.best;
      if (!ownStructureOf(whole)) {
        const root = before.case.shape === 'trees' ? [0] : [];
        this.cutOnce({
          cells: leastCells,
          namedCells: [...root, ...distinctionsOf(whole).namedCells],
          numberPicks,
        });
      }
      const [present, fails] = [() => this.best.case, (item: Case) => this.fails(item)];
      shrinkMultisets(whole.multisetPicks ?? [], present, fails);
      lowerNumbers(numberPicks, present, fails);
    }
    // A search finds the fewest steps.
    if (!this.budget.shouldStop()) this.failsInSearch(this.best.case);
    return this.best;
  }

  /** Cutting down can end in a graph that is not the smallest, so the small ones are tried in order. */
  tryEverySmaller(minCells: number): OnCase {
    this.effort = EFFORT;
    const { cellCount, arcs, shape } = this.best.case;
    const maxCells = Math.min(cellCount, SMALL.cells);
    for (const item of casesOf(this.whole, { kind: 'all', shape, minCells, maxCells }, 0)) {
      const isSmaller = item.cellCount < cellCount || item.arcs.length < arcs.length;
      if (this.isSpent || !isSmaller || (this.isAssumed(item) && this.failsInSearch(item))) break;
    }
    return this.best;
  }

  /** Other picks, or another graph of the same size, may fail with fewer crashes. */
  tryFewerCrashes(): OnCase {
    this.effort = EFFORT;
    const { cellCount, arcs, shape } = this.best.case;
    const kind = ownStructureOf(this.whole) ? 'fixed' : 'all';
    const crashes = cellCount > SMALL.cells ? 0 : crashCountOf(this.best);
    for (let most = 0; most < crashes; most++) {
      for (const item of casesOf(this.whole, { kind, shape, minCells: cellCount, maxCells: cellCount }, 0)) {
        if (this.isSpent || item.arcs.length > arcs.length) break;
        this.effort -= 10 * item.arcs.length;
        if (item.arcs.length < arcs.length || !this.isAssumed(item)) continue;
        if (this.search(withAtMost(subjectOf(this.check, item), most), item) && this.failsInSearch(item))
          return this.best;
      }
    }
    return this.best;
  }

  private get isSpent(): boolean {
    return this.effort <= 0 || this.budget.shouldStop();
  }

  private cutOnce(minimum: Minimum): void {
    const accepts = (reduce: (item: Case) => Case | undefined): boolean => {
      const candidate = this.isSpent ? undefined : reduce(this.best.case);
      this.effort -= 10 * this.best.case.arcs.length;
      return candidate !== undefined && this.fails(candidate);
    };
    removeStretches(
      () => this.best.case.cellCount,
      (start, end) => accepts((item) => withoutCells(item, start, end, minimum)),
    );
    removeStretches(
      () => this.best.case.arcs.length,
      (start, end) => accepts((item) => withoutArcs(item, start, end, minimum)),
    );
    for (let arc = 0; arc < this.best.case.arcs.length;)
      if (!accepts((item) => contracted(item, arc, minimum))) arc++;
  }

  private isAssumed(item: Case): boolean {
    if (this.check.assumptions?.length) this.effort -= EFFORT_OF_A_START;
    return meetsAssumptions(this.check, subjectOf(this.check, item));
  }

  private fails(item: Case): boolean {
    return !this.isSpent && this.isAssumed(item) && (this.failsInSample(item) || this.failsInSearch(item));
  }

  private failsInSample(item: Case): boolean {
    const subject = subjectOf(this.check, item);
    for (const seed of new Set([...SEEDS, item.seed])) {
      const budget = { ...this.budget, maxSteps: this.maxSteps };
      const end = sample(subject, seed, budget);
      const { steps, fault } = end;
      this.effort -= EFFORT_OF_A_START + (steps + 100) * item.cellCount;
      const rivals = this.best.confluence && sampleRivals(subject, seed, end, budget);
      if (rivals) return this.adopt(item, confirm(subject, rivals));
      if (fault && fault.property === this.property && !this.best.confluence)
        return this.adopt(item, confirm(subject, record(subject, seed, end)));
    }
    return false;
  }

  private failsInSearch(item: Case): boolean {
    if (item.cellCount > SMALL.cells) return false;
    const subject = subjectOf(this.check, item);
    const failure = this.search(subject, item);
    const found = failure && confirm(subject, failure);
    if (!found || !found.confluence !== !this.best.confluence) return false;
    return (found.property === undefined) === !this.property && this.adopt(item, found);
  }

  private search(subject: CaseModule, item: Case): FailingRun | undefined {
    const budget = { ...this.budget, maxBytes: SMALL.bytes, maxSteps: this.maxSteps };
    const { configurations, failure } = this.searcher.explore(subject, budget);
    this.effort -= EFFORT_OF_A_START + 10 * configurations * item.cellCount;
    return failure;
  }

  private adopt(item: Case, found: Counterexample): true {
    this.best = { ...found, case: item, property: this.best.property };
    return true;
  }
}
