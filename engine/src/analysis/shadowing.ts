import { usesTerms } from '../model/parts';
import { appliesAsOftenAsItFits, appliesOneInstanceOnly } from '../model/rule';
import type { PRule, PRuleSet } from '../model/rule';
import { WorkLimit } from './budget';
import { append, remembered } from '../collections';
import { ANYWHERE, demandOf, implies } from './demand';
import type { Demand, CellFacts } from './demand';

/** An earlier rule that always goes first, and `fixes` another target state or `takes` all the objects. */
export interface Shadow {
  readonly by: PRule;
  readonly how: 'fixes' | 'takes';
}

interface Entry {
  readonly rule: PRule;
  readonly position: number;
  readonly demand: Demand;
}

/** The rules of one state that are not shadowed themselves. */
class Contenders {
  /** By the first object that they need, or by '' when they need none. */
  private readonly byNeed = new Map<string, Entry[]>();
  private readonly firstLeadingTo = new Map<string, number>();
  private readonly firstConsuming = new Map<string, number>();

  add(entry: Entry): void {
    append(this.byNeed, entry.demand.terms.at(0)?.name ?? '', entry);
    remembered(this.firstLeadingTo, entry.rule.to, () => entry.position);
    for (const { name } of entry.rule.left) remembered(this.firstConsuming, name, () => entry.position);
  }

  shadowOf(later: Entry, setting: CellFacts, budget: WorkLimit): Shadow | undefined {
    let first: Entry | undefined;
    for (const name of new Set(['', ...later.demand.terms.map((term) => term.name)])) {
      for (const earlier of this.byNeed.get(name) ?? []) {
        if (earlier.position >= (first ?? later).position || !budget.spend()) break;
        if (this.excludes(earlier, later) && implies(later.demand, earlier.demand, setting, budget))
          first = earlier;
      }
    }
    return first && { by: first.rule, how: first.rule.to === later.rule.to ? 'takes' : 'fixes' };
  }

  /** Whether `earlier` leaves `later` no chance, given that it is applicable to whatever `later` is. */
  private excludes({ rule, position, demand }: Entry, later: Entry): boolean {
    // A still earlier rule may fix the later rule's target state, and so shut out this one.
    const fixes =
      position < (this.firstLeadingTo.get(later.rule.to) ?? Infinity) && rule.to !== later.rule.to;
    const exhausts =
      appliesAsOftenAsItFits(rule) &&
      (!appliesOneInstanceOnly(rule) || (demand.variableCount === 0 && !usesTerms(rule)));
    if (!fixes && !(exhausts && rule.to === later.rule.to && rule.left.length > 0)) return false;
    // An inhibitor that is absent at the later turn may have been there at the earlier one.
    return rule.inhibitors.every(({ name }) => (this.firstConsuming.get(name) ?? Infinity) > later.position);
  }
}

const WORK_FOR_RULE_SET = 1_000_000;
const WORK_FOR_INSTANCE = 20_000;
const known = new WeakMap<PRuleSet, Shadowing>();

/** Which rules of a rule set can never apply, whatever the contents and the order of instances. */
export class Shadowing {
  private readonly byState = new Map<string, Contenders>();
  private readonly positions = new Map<PRule, number>();
  private readonly shadows = new Map<PRule, Shadow>();

  private constructor({ rules }: PRuleSet) {
    const budget = new WorkLimit(WORK_FOR_RULE_SET);
    for (const [position, rule] of rules.entries()) {
      const contenders = remembered(this.byState, rule.from, () => new Contenders());
      const entry = { rule, position, demand: demandOf(rule) };
      const shadow = contenders.shadowOf(entry, ANYWHERE, budget);
      if (shadow) this.shadows.set(rule, shadow);
      else contenders.add(entry);
      this.positions.set(rule, position);
    }
  }

  static of(ruleSet: PRuleSet): Shadowing {
    return remembered(known, ruleSet, () => new Shadowing(ruleSet));
  }

  ofRule(rule: PRule): Shadow | undefined {
    return this.shadows.get(rule);
  }

  /** `instance` is `rule` as `instantiate` gives it for the cell of `setting`. */
  ofInstance(rule: PRule, instance: PRule, setting: CellFacts): Shadow | undefined {
    const entry = { rule, position: this.positions.get(rule) ?? 0, demand: demandOf(instance) };
    const contenders = this.byState.get(rule.from);
    return this.ofRule(rule) ?? contenders?.shadowOf(entry, setting, new WorkLimit(WORK_FOR_INSTANCE));
  }
}
