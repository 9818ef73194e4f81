import type { Message, Rule, RuleSet, Term } from '../model/rule';
import { append, remembered } from './collections';
import { merged } from './demand';
import { Reachability, startsOf } from './reachability';
import type { System } from './reachability';
import { isNeighborOfAny } from './receivers';
import { Shadowing } from './shadowing';
import type { Shadow } from './shadowing';

/** Why a rule never applies. `systems` are those in which this is the reason. */
export type Obstacle =
  | { readonly kind: 'unreachable'; readonly systems: readonly System[] }
  | ({ readonly kind: 'shadowed' } & Shadow)
  | {
      readonly kind: 'unsupplied';
      readonly term: Term;
      /** Cells in other states may hold the object. */
      readonly elsewhere: boolean;
      readonly systems: readonly System[];
    };

/** Some cell of `system` has `ruleSet`. */
interface Use {
  readonly system: System;
  readonly ruleSet: RuleSet;
}

const systemsOf = (uses: readonly Use[]): System[] => [...new Set(uses.map(({ system }) => system))];

/** What can never happen in any of the given modules and checks. Every claim is sound; none is complete. */
export class Applicability {
  private readonly holders = new Map<Rule, RuleSet[]>();
  private readonly uses = new Map<RuleSet, Use[]>();
  private readonly reachabilities = new Map<System, Reachability | undefined>();

  /** Nothing is concluded from the contents or the arcs of a system that `isWhole` denies. */
  constructor(
    ruleSets: Iterable<RuleSet>,
    systems: Iterable<System>,
    private readonly isWhole: (system: System) => boolean = () => true,
  ) {
    for (const system of systems) {
      const had = new Set([...startsOf(system)].map(({ ruleSet = system.ruleSet }) => ruleSet));
      for (const ruleSet of had) append(this.uses, ruleSet, { system, ruleSet });
    }
    for (const ruleSet of new Set([...ruleSets, ...this.uses.keys()]))
      for (const rule of ruleSet.rules) append(this.holders, rule, ruleSet);
  }

  /** The rule sets that have the rule, as their own or by inheritance. */
  holdersOf(rule: Rule): readonly RuleSet[] {
    return this.holders.get(rule) ?? [];
  }

  usersOf(ruleSets: readonly RuleSet[]): System[] {
    return systemsOf(this.usesOf(ruleSets));
  }

  /** The systems that were searched in vain, if no cell with one of these rule sets ever gets to the state. */
  neverReaching(state: string, ruleSets: readonly RuleSet[]): System[] | undefined {
    const uses = this.usesOf(ruleSets);
    return uses.length > 0 && !uses.some((use) => this.reaches(use, state)) ? systemsOf(uses) : undefined;
  }

  obstacleTo(rule: Rule): Obstacle | undefined {
    const holders = this.holdersOf(rule);
    const uses = this.usesOf(holders);
    if (uses.length === 0) return shadowInAll(rule, holders);
    const reaching = uses.filter((use) => this.reaches(use, rule.from));
    if (reaching.length === 0) return { kind: 'unreachable', systems: systemsOf(uses) };
    const unshadowed = reaching.filter(({ ruleSet }) => !Shadowing.of(ruleSet).ofRule(rule));
    if (unshadowed.length === 0) return shadowInAll(rule, [reaching[0].ruleSet]);
    return this.lackInAll(rule, unshadowed);
  }

  /** Whether the message, in every cell that has the rule, goes to one very cell that is not its neighbor. */
  isMisaddressed(rule: Rule, { way, target }: Message): boolean {
    if (target.kind !== 'cell') return target.kind === 'self';
    const uses = this.usesOf(this.holdersOf(rule));
    const misses = ({ system, ruleSet }: Use): boolean =>
      'structure' in system && this.isWhole(system) && !isNeighborOfAny(system, ruleSet, target.id, way);
    return uses.length > 0 && uses.every(misses);
  }

  private lackInAll(rule: Rule, uses: readonly Use[]): Obstacle | undefined {
    const lacking = ({ system, ruleSet }: Use): Term[] =>
      this.reachability(system)?.lacking(ruleSet, rule) ?? [];
    if (uses.some((use) => lacking(use).length === 0)) return undefined;
    const lacks = uses.map(lacking);
    const term = lacks[0].find((lack) => lacks.every((terms) => terms.includes(lack))) ?? lacks[0][0];
    const systems = systemsOf(uses.filter((_, at) => lacks[at].includes(term)));
    const elsewhere = systems.some((system) => this.reachability(system)?.supplies(term));
    return { kind: 'unsupplied', term, elsewhere, systems };
  }

  private usesOf(ruleSets: readonly RuleSet[]): Use[] {
    return [...new Set(ruleSets)].flatMap((ruleSet) => this.uses.get(ruleSet) ?? []);
  }

  private reaches({ system, ruleSet }: Use, state: string): boolean {
    return this.reachability(system)?.reaches(ruleSet, state) ?? true;
  }

  private reachability(system: System): Reachability | undefined {
    return remembered(this.reachabilities, system, () =>
      this.isWhole(system) ? Reachability.of(system) : undefined,
    );
  }
}

function shadowInAll(rule: Rule, ruleSets: readonly RuleSet[]): Obstacle | undefined {
  const shadows = ruleSets.map((ruleSet) => Shadowing.of(ruleSet).ofRule(rule));
  return shadows[0] && shadows.every(Boolean) ? { kind: 'shadowed', ...shadows[0] } : undefined;
}

export function changesNothing({ from, to, left, right, messages }: Rule): boolean {
  if (from !== to || messages.some(({ objects }) => objects.length > 0)) return false;
  const [taken, given] = [merged(left), merged(right)];
  return taken.size === given.size && [...taken].every(([key, { count }]) => given.get(key)?.count === count);
}
