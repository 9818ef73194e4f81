import { ruleCountOf, pRuleSetsOf } from '../model/module';
import type { PRule, PRuleSet, Occurrence } from '../model/rule';
import type { WorkLimit } from './budget';
import { remembered } from '../collections';
import { neededBy, selfInhibitionOf } from './demand';
import { ObjectBits } from './object-bits';
import { Shadowing } from './shadowing';
import { possibleStarts } from './system';
import type { System } from './system';

/** One state of one rule set. */
interface Place {
  /** What a cell may hold there, beside mail. Undefined: no cell gets there. */
  held?: bigint;
  readonly moves: Move[];
}

interface Move {
  readonly needs: bigint;
  readonly makes: bigint;
  readonly sends: bigint;
  readonly to: Place;
}

/** In steps of the search. */
const COST_OF_READING_RULE = 20;

/**
 * The states that cells may reach and the objects that they may hold in each, as a least fixpoint. It never
 * forgets an object and lets mail arrive anywhere, so it covers every run.
 */
export class Reachability {
  private readonly places = new Map<PRuleSet, Map<string, Place>>();
  private readonly reached: Place[] = [];
  private readonly pending = new Set<Place>();
  private readonly bits: ObjectBits;
  private mail = 0n;
  private supplied = 0n;

  private constructor(system: System) {
    const ruleSets = pRuleSetsOf(system);
    const hasArcs = !('structure' in system) || system.structure.arcs.length > 0;
    this.bits = new ObjectBits(ruleSets.flatMap(({ rules }) => rules.flatMap(neededBy)));
    for (const ruleSet of ruleSets) {
      const shadowing = Shadowing.of(ruleSet);
      for (const rule of ruleSet.rules)
        if (!shadowing.ofRule(rule) && !selfInhibitionOf(rule)) this.addMove(ruleSet, rule, hasArcs);
    }
    for (const { ruleSet, state, contents } of possibleStarts(system))
      this.arrive(this.place(ruleSet, state), this.bits.supplied(contents));
  }

  /** Undefined when the rules are too many to settle quickly. */
  static of(system: System, budget: WorkLimit): Reachability | undefined {
    const ruleCount = ruleCountOf(system);
    if (!budget.spend(ruleCount * COST_OF_READING_RULE)) return undefined;
    const reachability = new Reachability(system);
    return reachability.settle(budget) ? reachability : undefined;
  }

  reaches(ruleSet: PRuleSet, state: string): boolean {
    return this.place(ruleSet, state).held !== undefined;
  }

  /** What the rule needs and a cell in its state never holds. */
  lacking(ruleSet: PRuleSet, rule: PRule): Occurrence[] {
    const held = (this.place(ruleSet, rule.from).held ?? 0n) | this.mail;
    return neededBy(rule).filter((term) => (this.bits.needed([term]) & ~held) !== 0n);
  }

  /** Whether some cell, in some state, may hold an object that a rule needs. */
  supplies(term: Occurrence): boolean {
    return (this.bits.needed([term]) & (this.supplied | this.mail)) !== 0n;
  }

  private place(ruleSet: PRuleSet, state: string): Place {
    const places = remembered(this.places, ruleSet, () => new Map<string, Place>());
    return remembered(places, state, () => ({ moves: [] }));
  }

  private addMove(ruleSet: PRuleSet, rule: PRule, hasArcs: boolean): void {
    this.place(ruleSet, rule.from).moves.push({
      needs: this.bits.needed(neededBy(rule)),
      makes: this.bits.supplied(rule.right),
      sends: hasArcs ? this.bits.supplied(rule.messages.flatMap(({ objects }) => objects)) : 0n,
      to: this.place(ruleSet, rule.to),
    });
  }

  private arrive(place: Place, objects: bigint): void {
    const held = (place.held ?? 0n) | objects;
    if (held === place.held) return;
    if (place.held === undefined) this.reached.push(place);
    place.held = held;
    this.supplied |= held;
    this.pending.add(place);
  }

  private settle(budget: WorkLimit): boolean {
    while (this.pending.size > 0) {
      const mailBefore = this.mail;
      // A set's iterator also visits what is added on the way.
      for (const place of this.pending) {
        this.pending.delete(place);
        if (!budget.spend()) return false;
        for (const { needs, makes, sends, to } of place.moves) {
          if (!budget.spend()) return false;
          const held = place.held ?? 0n;
          if (((held | this.mail) & needs) !== needs) continue;
          this.mail |= sends;
          this.arrive(to, held | makes);
        }
      }
      if (this.mail !== mailBefore) for (const place of this.reached) this.pending.add(place);
    }
    return true;
  }
}
