import { ruleCountOf, pRuleSetsOf } from '../../model/module';
import type { PRule, PRuleSet } from '../../model/rule';
import { startsOf } from '../../model/starts';
import type { WorkLimit } from '../budget';
import { remembered } from '../../collections';
import { selfInhibitionOf } from '../demand';
import { Shadowing } from '../shadowing';
import { possibleStarts } from '../system';
import type { System } from '../system';
import { copyOf, cover, presenceKey } from './bounds';
import type { Bounds } from './bounds';
import { CountedObjects, countedRule } from './counted-rule';
import type { CountedRule } from './counted-rule';
import { possibleTurns } from './possible-turns';
import { shortfallOf } from './shortfall';
import type { Shortfall } from './shortfall';

/** One state of one rule set. */
interface Place {
  readonly ruleSet: PRuleSet;
  readonly rules: Map<PRule, CountedRule>;
  /** All contents that a turn may start from here, mail included. */
  readonly turnStarts: Bounds[];
}

/** What cells may hold in each place before their mail, by `presenceKey`. */
type Holdings = Map<Place, Map<string, Bounds>>;

/** Without delays, so many steps are followed one by one, so that mail arrives only when it can. The rest are taken as one. */
const STEPS_APART = 8;
/** Past this many, a place's bounds are merged. */
const MAX_BOUNDS_OF_PLACE = 4;
/** A count that passes every need by more than this is taken to be unbounded, so that the search ends. */
const SPARE_COPIES = 2;
const MAX_RULES = 1000;

/**
 * Bounds on the copies that a cell may hold in each state, whatever the structure and the choices. It follows
 * priorities, and what rules consume. Any message that may be sent may arrive anywhere, in any number.
 */
export class PossibleContents {
  private readonly places = new Map<PRuleSet, Map<string, Place>>();
  private readonly neverApplied = new Set<CountedRule>();
  private readonly objects: CountedObjects;
  private holdings: Holdings = new Map();

  private constructor(system: System) {
    const ruleSets = pRuleSetsOf(system);
    const hasArcs = !('structure' in system) || system.structure.arcs.length > 0;
    this.objects = new CountedObjects(ruleSets.flatMap(({ rules }) => rules));
    for (const ruleSet of ruleSets) {
      for (const rule of ruleSet.rules) {
        if (Shadowing.of(ruleSet).ofRule(rule) || selfInhibitionOf(rule)) continue;
        const counted = countedRule(rule, this.objects, hasArcs);
        this.place(ruleSet, rule.from).rules.set(rule, counted);
        this.neverApplied.add(counted);
      }
    }
    for (const { ruleSet, state, contents } of possibleStarts(system))
      this.hold(this.place(ruleSet, state), this.objects.boundsOf(contents));
  }

  /** Undefined when it has nothing to tell: every rule may apply, or they are too many to settle quickly. */
  static of(system: System, limit: WorkLimit): PossibleContents | undefined {
    const ruleCount = ruleCountOf(system);
    if (ruleCount > MAX_RULES || !limit.spend(ruleCount + startsOf(system).size * ruleCount))
      return undefined;
    const contents = new PossibleContents(system);
    return contents.settle(limit, system.delays ? 0 : STEPS_APART) ? contents : undefined;
  }

  reaches(ruleSet: PRuleSet, state: string): boolean {
    return this.place(ruleSet, state).turnStarts.length > 0;
  }

  /** Why the rule never applies in a state that is reached, or undefined if it may. */
  shortfallOf(ruleSet: PRuleSet, rule: PRule): Shortfall | undefined {
    const { rules, turnStarts } = this.place(ruleSet, rule.from);
    const counted = rules.get(rule);
    return counted && this.neverApplied.has(counted)
      ? shortfallOf(counted, turnStarts, this.objects)
      : undefined;
  }

  private settle(limit: WorkLimit, stepsApart: number): boolean {
    let mail = new Set<number>();
    for (let step = 0, hasChanged = true; hasChanged; step++) {
      const isApart = step < stepsApart;
      const [before, sent] = [[...this.holdings], new Set(isApart ? [] : mail)];
      if (isApart) this.holdings = new Map();
      hasChanged = isApart;
      for (const [place, held] of before) {
        for (const bounds of [...held.values()]) {
          if (!limit.spend((place.rules.size + 1) * (bounds.most.length + 1))) return false;
          if (this.takeTurn(place, bounds, mail, sent)) hasChanged = true;
          if (this.neverApplied.size === 0) return false;
        }
      }
      hasChanged ||= sent.size > mail.size;
      mail = sent;
    }
    return true;
  }

  /** Says whether the turn may end in contents that are new. */
  private takeTurn(place: Place, held: Bounds, mail: ReadonlySet<number>, sent: Set<number>): boolean {
    const start = copyOf(held);
    for (const object of mail) start.most[object] = Infinity;
    place.turnStarts.push(start);
    const turns = possibleTurns(place.rules.values(), start, (rule) => {
      this.neverApplied.delete(rule);
      for (const { object } of rule.sends) sent.add(object);
    });
    let hasChanged = false;
    for (const { target, remaining, made } of turns) {
      const end = {
        least: remaining.least.map((count, object) => count + made.least[object]),
        most: remaining.most.map((count, object) => count + made.most[object]),
      };
      if (this.hold(target === undefined ? place : this.place(place.ruleSet, target), end)) hasChanged = true;
    }
    return hasChanged;
  }

  private hold(place: Place, bounds: Bounds): boolean {
    for (const [object, needed] of this.objects.needed.entries()) {
      if (bounds.most[object] > needed + SPARE_COPIES) bounds.most[object] = Infinity;
      bounds.least[object] = Math.min(bounds.least[object], needed + SPARE_COPIES);
    }
    const held = remembered(this.holdings, place, () => new Map<string, Bounds>());
    const presence = presenceKey(bounds);
    const key = held.has(presence) || held.size < MAX_BOUNDS_OF_PLACE ? presence : 'the rest';
    const known = held.get(key);
    if (!known) held.set(key, bounds);
    return !known || cover(known, bounds);
  }

  private place(ruleSet: PRuleSet, state: string): Place {
    const places = remembered(this.places, ruleSet, () => new Map<string, Place>());
    return remembered(places, state, () => ({ ruleSet, rules: new Map(), turnStarts: [] }));
  }
}
