import type { NeuronRule } from '../../model/rule';
import type { Random } from '../../random';
import { sameCounts } from '../rule-choice';
import type { Counts, RuleChoice } from '../rule-choice';

/** Exactly one of the applicable rules. */
export class NeuronChoice implements RuleChoice {
  /** `places` are those of the applicable rules, in written order. There is at least one. */
  constructor(
    readonly rules: readonly NeuronRule[],
    private readonly places: readonly number[],
  ) {}

  get byDefault(): Counts {
    return this.only(this.places[0]);
  }

  get isOpen(): boolean {
    return this.places.length > 1;
  }

  drawn(random: Random): Counts {
    return this.only(this.places[random.below(this.places.length)]);
  }

  allows(counts: Counts): boolean {
    return this.every().some((allowed) => sameCounts(allowed, counts));
  }

  every(): Counts[] {
    return this.places.map((place) => this.only(place));
  }

  startingWith(place: number): Counts | undefined {
    return this.places.includes(place) ? this.only(place) : undefined;
  }

  private only(place: number): Counts {
    return this.rules.map((_, at) => Number(at === place));
  }
}
