import type { Message, Pattern, PRule, PRuleSet, Occurrence } from '../model/rule';
import { startsOf } from '../model/starts';
import { WorkLimit } from './budget';
import { append, remembered } from '../collections';
import { PossibleContents } from './counts/possible-contents';
import type { Shortfall } from './counts/shortfall';
import { merged, selfInhibitionOf } from './demand';
import { Reachability } from './reachability';
import { isNeighborOfAny } from './receivers';
import { Shadowing } from './shadowing';
import type { Shadow } from './shadowing';
import type { System } from './system';
import { isSmallModule, VisitedStates } from './visited-states';

/** Why a rule never applies. `systems` are those in which this is the reason. */
export type DeadReason =
  | { readonly kind: 'unreachable'; readonly systems: readonly System[] }
  /** Other inputs or structures may get to its state, but no run of these modules does. */
  | { readonly kind: 'unvisited'; readonly systems: readonly System[] }
  | ({ readonly kind: 'shadowed' } & Shadow)
  | { readonly kind: 'selfInhibited'; readonly inhibitor: Pattern; readonly needed: Occurrence }
  | (Shortfall & { readonly systems: readonly System[] })
  | {
      readonly kind: 'unsupplied';
      readonly term: Occurrence;
      /** Cells in other states may hold the object. */
      readonly elsewhere: boolean;
      readonly systems: readonly System[];
    };

/** Some cell of `system` has `ruleSet`. */
interface Use {
  readonly system: System;
  readonly ruleSet: PRuleSet;
}

/** For all systems together. */
const WORK = 4_000_000;
const WORK_FOR_COUNTS = 1_000_000;
const MAX_MODULES_RUN = 2;

const systemsOf = (uses: readonly Use[]): System[] => [...new Set(uses.map(({ system }) => system))];

/** What can never happen in any of the given modules and checks. Every claim is sound; none is complete. */
export class Applicability {
  private readonly holders = new Map<PRule, PRuleSet[]>();
  private readonly uses = new Map<PRuleSet, Use[]>();
  private readonly budget = new WorkLimit(WORK);
  private readonly budgetForCounts = new WorkLimit(WORK_FOR_COUNTS);
  private readonly possibleContents = new Map<System, PossibleContents | undefined>();
  private readonly visitedStates = new Map<System, VisitedStates | undefined>();
  private readonly modulesToRun = new WorkLimit(MAX_MODULES_RUN);
  private readonly reachabilities = new Map<System, Reachability | undefined>();

  /** Nothing is concluded from the contents or the arcs of a system that `isWhole` denies. */
  constructor(
    ruleSets: Iterable<PRuleSet>,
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
  holdersOf(rule: PRule): readonly PRuleSet[] {
    return this.holders.get(rule) ?? [];
  }

  usersOf(ruleSets: readonly PRuleSet[]): System[] {
    return systemsOf(this.usesOf(ruleSets));
  }

  /** The systems that were searched in vain, if no cell with one of these rule sets ever gets to the state. */
  neverReaching(state: string, ruleSets: readonly PRuleSet[]): System[] | undefined {
    if (this.inSomeUse(ruleSets, (use) => this.reaches(use, state))) return undefined;
    const systems = this.usersOf(ruleSets);
    return systems.length > 0 ? systems : undefined;
  }

  obstacleTo(rule: PRule): DeadReason | undefined {
    const selfInhibition = selfInhibitionOf(rule);
    if (selfInhibition) return { kind: 'selfInhibited', ...selfInhibition };
    const holders = this.holdersOf(rule);
    if (this.inSomeUse(holders, (use) => this.mayApply(use, rule))) return this.unvisited(rule, holders);
    const uses = this.usesOf(holders);
    if (uses.length === 0) return shadowInAll(rule, holders);
    const reaching = uses.filter((use) => this.reaches(use, rule.from));
    if (reaching.length === 0) return { kind: 'unreachable', systems: systemsOf(uses) };
    const unshadowed = reaching.filter(({ ruleSet }) => !Shadowing.of(ruleSet).ofRule(rule));
    if (unshadowed.length === 0) return shadowInAll(rule, [reaching[0].ruleSet]);
    const supplied = unshadowed.filter((use) => this.lacking(use, rule).length === 0);
    return supplied.length > 0 ? this.shortfallIn(supplied, rule) : this.lackIn(unshadowed, rule);
  }

  /** Whether the message, in every cell that has the rule, goes to one very cell that is not its neighbor. */
  isMisaddressed(rule: PRule, { way, target }: Message): boolean {
    if (target.kind !== 'cell') return target.kind === 'self';
    const holders = this.holdersOf(rule);
    const mayArrive = ({ system, ruleSet }: Use): boolean =>
      !('structure' in system) || !this.isWhole(system) || isNeighborOfAny(system, ruleSet, target.id, way);
    return holders.some((ruleSet) => this.uses.has(ruleSet)) && !this.inSomeUse(holders, mayArrive);
  }

  private unvisited({ from }: PRule, holders: readonly PRuleSet[]): DeadReason | undefined {
    if (this.inSomeUse(holders, ({ system }) => !('structure' in system))) return undefined;
    const mayVisit = ({ system }: Use): boolean =>
      !this.isWhole(system) || (this.visits(system)?.mayVisit(from) ?? true);
    return this.inSomeUse(holders, mayVisit)
      ? undefined
      : { kind: 'unvisited', systems: this.usersOf(holders) };
  }

  private visits(system: System): VisitedStates | undefined {
    return remembered(this.visitedStates, system, () =>
      'structure' in system && isSmallModule(system) && this.modulesToRun.spend()
        ? new VisitedStates(system)
        : undefined,
    );
  }

  private mayApply(use: Use, rule: PRule): boolean {
    const isShadowed = Shadowing.of(use.ruleSet).ofRule(rule) !== undefined;
    if (isShadowed || this.lacking(use, rule).length > 0) return false;
    return this.reaches(use, rule.from) && !this.shortfall(use, rule);
  }

  /** Each of the uses falls short. The reason to give is the first one's. */
  private shortfallIn(uses: readonly Use[], rule: PRule): DeadReason | undefined {
    const shortfalls = uses.map((use) => this.shortfall(use, rule));
    const isSame = (at: number): boolean => JSON.stringify(shortfalls[at]) === JSON.stringify(shortfalls[0]);
    return shortfalls[0] && { ...shortfalls[0], systems: systemsOf(uses.filter((_, at) => isSame(at))) };
  }

  private shortfall({ system, ruleSet }: Use, rule: PRule): Shortfall | undefined {
    return this.counts(system)?.shortfallOf(ruleSet, rule);
  }

  /** Each of the uses lacks something. The object to name is one that all lack, if there is one. */
  private lackIn(uses: readonly Use[], rule: PRule): DeadReason {
    const lacks = uses.map((use) => this.lacking(use, rule));
    const term = lacks[0].find((lack) => lacks.every((terms) => terms.includes(lack))) ?? lacks[0][0];
    const systems = systemsOf(uses.filter((_, at) => lacks[at].includes(term)));
    const elsewhere = systems.some((system) => this.reachability(system)?.supplies(term));
    return { kind: 'unsupplied', term, elsewhere, systems };
  }

  private inSomeUse(ruleSets: readonly PRuleSet[], holds: (use: Use) => boolean): boolean {
    return ruleSets.some((ruleSet) => this.uses.get(ruleSet)?.some(holds));
  }

  private lacking({ system, ruleSet }: Use, rule: PRule): Occurrence[] {
    return this.reachability(system)?.lacking(ruleSet, rule) ?? [];
  }

  private usesOf(ruleSets: readonly PRuleSet[]): Use[] {
    return ruleSets.flatMap((ruleSet) => this.uses.get(ruleSet) ?? []);
  }

  private reaches({ system, ruleSet }: Use, state: string): boolean {
    if (this.reachability(system)?.reaches(ruleSet, state) === false) return false;
    return this.counts(system)?.reaches(ruleSet, state) ?? true;
  }

  private counts(system: System): PossibleContents | undefined {
    return remembered(this.possibleContents, system, () =>
      this.isWhole(system) ? PossibleContents.of(system, this.budgetForCounts) : undefined,
    );
  }

  private reachability(system: System): Reachability | undefined {
    return remembered(this.reachabilities, system, () =>
      this.isWhole(system) ? Reachability.of(system, this.budget) : undefined,
    );
  }
}

function shadowInAll(rule: PRule, ruleSets: readonly PRuleSet[]): DeadReason | undefined {
  const shadows = ruleSets.map((ruleSet) => Shadowing.of(ruleSet).ofRule(rule));
  return shadows[0] && shadows.every(Boolean) ? { kind: 'shadowed', ...shadows[0] } : undefined;
}

export function changesNothing({ from, to, left, right, messages }: PRule): boolean {
  if (from !== to || messages.some(({ objects }) => objects.length > 0)) return false;
  const [taken, given] = [merged(left), merged(right)];
  return taken.size === given.size && [...taken].every(([key, { count }]) => given.get(key)?.count === count);
}
