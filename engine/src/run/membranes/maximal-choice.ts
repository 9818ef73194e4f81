import type { MembraneRule } from '../../model/rule';
import type { Random } from '../../random';
import type { Counts, RuleChoice } from '../rule-choice';

/** So many copies of the object at this place of a membrane's counts. */
export interface Need {
  readonly object: number;
  readonly count: number;
}

/** A rule as it competes with the others of its membrane. */
export interface Contender {
  readonly place: number;
  /** Each object once, and at least one. */
  readonly left: readonly Need[];
  /** The places of the rules above it, however far. */
  readonly above: readonly number[];
}

/** How often it fits. Rounding cannot lift a quotient of safe integers to the next whole number. */
function fits({ left }: Contender, held: readonly number[]): number {
  let most = Infinity;
  for (const { object, count } of left) most = Math.min(most, Math.floor(held[object] / count));
  return most;
}

function take({ left }: Contender, times: number, held: number[]): void {
  for (const { object, count } of left) held[object] -= times * count;
}

/**
 * The ways to apply rules until none fits, where a rule waits until none above it does. What no longer fits never
 * fits again, so any such way can apply each rule in one go, and none of this depends on the size of the counts.
 */
export class MaximalChoice implements RuleChoice {
  readonly byDefault: Counts;
  private readonly byPlace = new Map<number, Contender>();

  /** `contenders` are the rules that may be applied in this step, in written order. */
  constructor(
    readonly rules: readonly MembraneRule[],
    private readonly contenders: readonly Contender[],
    private readonly held: readonly number[],
  ) {
    for (const rule of contenders) this.byPlace.set(rule.place, rule);
    this.byDefault = this.completed(this.none(), [...held]);
  }

  /** There is another choice just if some rule could have had more, had only those above it gone first. */
  get isOpen(): boolean {
    const { byDefault } = this;
    return this.contenders.some((rule) => {
      const higher = rule.above.flatMap((place) => this.byPlace.get(place) ?? []);
      if (higher.length === 0) return fits(rule, this.held) > byDefault[rule.place];
      const rest = [...this.held];
      for (const other of higher) take(other, byDefault[other.place], rest);
      return fits(rule, rest) > byDefault[rule.place];
    });
  }

  /** In a random order, each rule gets any count that fits. Then, in a random order, each gets all that still does. */
  drawn(random: Random): Counts {
    const [counts, rest] = [this.none(), [...this.held]];
    const [first, second] = [random.shuffled(this.contenders), random.shuffled(this.contenders)];
    this.takeEach(counts, rest, first, (rule) => random.below(fits(rule, rest) + 1));
    return this.completed(counts, rest, second);
  }

  allows(wanted: Counts): boolean {
    const [counts, rest] = [this.none(), [...this.held]];
    // A rule that is not wanted, or not often enough, still fits, and so holds back those below it.
    this.takeEach(counts, rest, this.contenders, (rule) => Math.min(wanted[rule.place], fits(rule, rest)));
    const isMaximal = this.contenders.every((rule) => fits(rule, rest) === 0);
    return isMaximal && counts.every((count, place) => count === wanted[place]);
  }

  startingWith(place: number): Counts | undefined {
    const rule = this.byPlace.get(place);
    const [counts, rest] = [this.none(), [...this.held]];
    if (!rule || !this.isReady(rule, rest)) return undefined;
    take(rule, (counts[place] = fits(rule, rest)), rest);
    return this.completed(counts, rest);
  }

  *every(): Generator<Counts | undefined> {
    const order = this.contenders.toSorted((a, b) => a.above.length - b.above.length);
    const [counts, rest] = [this.none(), [...this.held]];
    /** For each rule of `order` that has a count, the least that it may come down to. */
    const leasts: number[] = [];
    for (;;) {
      while (leasts.length < order.length) {
        const rule = order[leasts.length];
        leasts.push(leastCount(rule, order.slice(leasts.length + 1), rest));
        take(rule, (counts[rule.place] = fits(rule, rest)), rest);
      }
      yield this.allows(counts) ? [...counts] : undefined;
      for (; ; leasts.pop()) {
        if (leasts.length === 0) return;
        const rule = order[leasts.length - 1];
        const isSpent = counts[rule.place] <= leasts[leasts.length - 1];
        const fewer = isSpent ? counts[rule.place] : 1;
        counts[rule.place] -= fewer;
        take(rule, -fewer, rest);
        if (!isSpent) break;
      }
    }
  }

  private none(): number[] {
    return this.rules.map(() => 0);
  }

  private isReady(rule: Contender, rest: readonly number[]): boolean {
    return fits(rule, rest) > 0 && !rule.above.some((place) => this.fitsAt(place, rest));
  }

  private fitsAt(place: number, rest: readonly number[]): boolean {
    const rule = this.byPlace.get(place);
    return rule !== undefined && fits(rule, rest) > 0;
  }

  private completed(counts: number[], rest: number[], order = this.contenders): Counts {
    this.takeEach(counts, rest, order, (rule) => fits(rule, rest));
    return counts;
  }

  /** Gives each rule one go. The next is always the first in `order` that is ready. */
  private takeEach(
    counts: number[],
    rest: number[],
    [...order]: readonly Contender[],
    timesOf: (rule: Contender) => number,
  ): void {
    for (let next; (next = order.findIndex((rule) => this.isReady(rule, rest))) >= 0;) {
      const [rule] = order.splice(next, 1);
      const times = timesOf(rule);
      counts[rule.place] += times;
      take(rule, times, rest);
    }
  }
}

/** With fewer, a rule would still fit after the later ones had taken all they could. Those below it must wait for that. */
function leastCount(rule: Contender, later: readonly Contender[], held: readonly number[]): number {
  const rest = [...held];
  for (const other of later) if (!other.above.includes(rule.place)) take(other, fits(other, held), rest);
  return Math.max(0, fits(rule, rest));
}
