// The listed instances of a rule that still wait for their go. An application costs only the instances that it affects.
import type { Candidate } from './candidates';
import { RankedSet } from './ranked-set';
import type { SupplyKey, TermRule } from './term-rule';

/** The candidates that must be looked at again when less than `most` is left of something. */
interface Watch {
  most: number;
  readonly places: Set<number>;
}

/** In one go, contents only shrink. So what is gone stays gone, and a candidate that is free stays free. */
export class Contest {
  /** By their places among `all`: those that are not known to be gone, and of those the ones not known to be inhibited. */
  private readonly waiting: RankedSet;
  private readonly free: RankedSet;
  /** Those that may have changed since they were looked at. */
  private readonly unsure = new Set<number>();
  /** Only from the first application on, which is often the last. */
  private watches?: Map<SupplyKey, Watch>;
  private places?: Map<Candidate, number>;

  constructor(
    private readonly rule: TermRule,
    private readonly all: readonly Candidate[],
    private readonly hasInhibited: boolean,
  ) {
    this.waiting = new RankedSet(all.length);
    this.free = new RankedSet(all.length);
    for (const place of all.keys()) this.unsure.add(place);
  }

  /** Some of them may turn out to be gone. */
  remaining(): Candidate[] {
    return this.all.filter((_, place) => this.waiting.has(place));
  }

  /** The first that is applicable. */
  first(): Candidate | undefined {
    while (this.free.size > 0) {
      const place = this.free.at(0);
      if (!this.unsure.has(place)) return this.all[place];
      this.lookAt(place);
    }
    return undefined;
  }

  /** Those that have their objects, in order. They last until the next change. */
  options(mustBeFree: boolean): { readonly length: number; at(rank: number): Candidate; all(): Candidate[] } {
    for (const place of this.unsure) this.lookAt(place);
    const set = mustBeFree ? this.free : this.waiting;
    return {
      length: set.size,
      at: (rank) => this.all[set.at(rank)],
      all: () => this.all.filter((_, place) => set.has(place)),
    };
  }

  /** For one of the `options`. */
  isFree(candidate: Candidate): boolean {
    return this.free.has(this.placeOf(candidate));
  }

  remove(candidate: Candidate): void {
    this.drop(this.placeOf(candidate));
  }

  removeAllBefore(candidate: Candidate): void {
    while (this.all[this.waiting.at(0)] !== candidate) this.drop(this.waiting.at(0));
  }

  /** After the application of the instance that the rule stands at. */
  noteApplication(): void {
    const { watches } = this;
    if (!watches) {
      this.watches = new Map();
      return this.all.forEach((_, place) => this.doubt(place));
    }
    this.rule.forEachNeed((key, held) => {
      const watch = watches.get(key);
      if (!watch || held >= watch.most) return;
      watches.delete(key);
      for (const place of watch.places) this.doubt(place);
    });
  }

  private placeOf(candidate: Candidate): number {
    return (this.places ??= new Map(this.all.map((it, place) => [it, place]))).get(candidate) as number;
  }

  private doubt(place: number): void {
    if (!this.waiting.has(place)) return;
    this.unsure.add(place);
    this.free.set(place, true);
  }

  private drop(place: number): void {
    this.unsure.delete(place);
    this.waiting.set(place, false);
    this.free.set(place, false);
  }

  private lookAt(place: number): void {
    const { rule, watches } = this;
    if (!rule.stillHolds(this.all[place].bindings)) return this.drop(place);
    this.unsure.delete(place);
    const inhibitor = this.hasInhibited ? rule.inhibitor() : undefined;
    this.free.set(place, !inhibitor);
    if (!watches) return;
    const watch = (key: SupplyKey, needed: number): void => {
      const known = watches.get(key) ?? { most: 0, places: new Set() };
      known.most = Math.max(known.most, needed);
      known.places.add(place);
      watches.set(key, known);
    };
    rule.forEachNeed((key, _, needed) => watch(key, needed));
    // It stays inhibited for as long as this match is there.
    for (const claim of inhibitor?.claims ?? []) if (claim.addUp()) watch(claim.term, claim.kept);
  }
}
