import type { Value } from '../../model/configuration';
import { LIMITS } from '../../model/limits';
import type { Mismatch } from '../../model/mismatch';
import { hasBraces } from '../../model/parts';
import { ANONYMOUS, appliesAsOftenAsItFits } from '../../model/rule';
import type { Occurrence } from '../../model/rule';
import { grouped } from '../../text/words';
import type { Copies, Instance, Match } from '../application';
import type { InternedRule } from '../program';
import type { Runtime } from '../runtime';
import { quotient } from '../terms/multiset';
import { PastLimit } from '../past-limit';
import type { Claim } from './claims';
import { inTurn } from './code';
import type { Code } from './code';
import { build } from './contents';
import { MatchContext } from './context';
import { Effects } from './effects';
import type { Sending } from './effects';
import { Inhibitor } from './inhibitor';
import { solveStep } from './part-steps';
import { PatternScope } from './patterns';
import type { CompiledObject } from './patterns';
import { Plan, claimOn, comparisonGuards, looseVariablesOf } from './plan';
import type { Leftover } from './plan';
import type { Bindings } from './search';

const MAX_TRIES_FOR_REASON = 1_000_000;

/** One object of the cell, or the units or one object of a curly part of one copy. */
export type SupplyKey = number | string;

type NeedVisitor = (key: SupplyKey, held: number, needed: number) => void;

/**
 * A rule with terms, bound to one machine: which instances are applicable, in what order, and how often. It stands
 * at one instance at a time, which is in its registers.
 */
export class TermRule {
  readonly context: MatchContext;
  readonly claims: readonly Claim[];
  readonly plan: Plan;
  /** The inhibitors that its own applications may lift. */
  readonly liftable: readonly Inhibitor[];
  readonly repeats: boolean;
  private readonly scope: PatternScope;
  private readonly effects: Effects;
  private readonly bindLeftovers: () => void;
  private readonly applyHere: (times: number) => void;
  private readonly builders = new Map<CompiledObject, () => void>();
  /** The registers that settle what an application does. */
  private readonly effectRegisters: readonly number[];

  constructor(
    runtime: Runtime,
    readonly interned: InternedRule,
    finds: 'instances' | 'reasons' = 'instances',
  ) {
    const { rule, variables } = interned;
    const scope = (this.scope = new PatternScope(runtime.store));
    const context = (this.context = new MatchContext(runtime.store, scope.registers));
    for (const name of variables) scope.cell({ kind: 'variable', name });
    const left = scope.objects(rule.left);
    this.claims = [
      ...left.map((object) => claimOn(context, scope, object, hasBraces(object.written) ? 'works' : 'takes')),
      ...scope.objects(rule.promoters).map((object) => claimOn(context, scope, object, 'keeps')),
    ];
    const consumed = new Set(left.map(({ kind }) => kind));
    const lone = rule.inhibitors.map((object) => ({ objects: [{ ...object, count: 1 }], comparisons: [] }));
    const inhibitors = [...lone, ...(rule.groups ?? [])].map(
      (it) => new Inhibitor(context, scope, it, consumed),
    );
    const guards = [...comparisonGuards(context, scope, rule.comparisons), ...inhibitors];
    const loose = finds === 'instances' ? looseVariablesOf(scope) : new Set<number>();
    scope.reuse(this.claims.map(({ object }) => object));
    this.effects = new Effects(runtime, context, interned, scope, this.claims);
    this.plan = new Plan(context, scope, this.claims, guards, { finds, loose, takenCells: [] });
    this.liftable = inhibitors.filter(({ isLiftable }) => isLiftable);
    this.repeats = appliesAsOftenAsItFits(rule);
    const { leftovers } = this.plan;
    const bind = ({ within, register }: Leftover): Code => solveStep(context, within, register, 1).start;
    const needed = leftovers.filter(({ register }) => this.effects.needs.has(register));
    this.bindLeftovers = context.coder.lazily(() => inTurn(leftovers.map(bind)));
    this.applyHere = context.coder.compile(`(times) => ${inTurn([...needed.map(bind), this.effects.code])}`);

    const curly = this.plan.curlyParts.map(({ part }) => part);
    const read = new Set([
      ...this.effects.needs,
      ...curly.flatMap((it) => it.variables.map(({ register }) => register)),
    ]);
    this.effectRegisters = [
      ...[...left, ...curly.flatMap(({ objects }) => objects)].map(({ register }) => register),
      ...scope.cells.flatMap(({ register }) => (read.has(register) ? [register] : [])),
      ...scope.values.flatMap(({ register }) => (read.has(register) ? [register, register + 1] : [])),
    ];
  }

  first(): boolean {
    return this.counted(this.plan.search.first());
  }

  next(): boolean {
    return this.counted(this.plan.search.next());
  }

  save(): Bindings {
    return this.context.registers.slice();
  }

  load(bindings: Bindings): void {
    const { registers } = this.context;
    for (let at = 0; at < bindings.length; at++) registers[at] = bindings[at];
  }

  /** Goes to an instance, and tells whether its objects are still there. */
  stillHolds(bindings: Bindings): boolean {
    this.context.countTry();
    this.load(bindings);
    return this.plan.search.holds();
  }

  /** One that matches, of those that are `liftable`. */
  inhibitor(): Inhibitor | undefined {
    return this.liftable.find((inhibitor) => inhibitor.matches());
  }

  /** All that must be there for one application, and how much is. */
  forEachNeed(visit: NeedVisitor): void {
    for (const claim of this.claims)
      if (claim.addUp()) visit(claim.term, claim.held, claim.taken + claim.kept + claim.opened);
    this.forEachNeedInBraces(visit);
  }

  forEachNeedInBraces(visit: NeedVisitor): void {
    for (const within of this.plan.curlyParts) {
      const { claim, at, units, list, gone } = within;
      const place = `${claim.term} ${claim.copy} ${at}`;
      const taken = within.known();
      if (taken.units > 0) visit(place, units, taken.units);
      for (let index = 0; index < taken.size; index++) {
        const term = taken.termAt(index);
        const held = this.context.table.countIn(list, term) - (gone?.get(term) ?? 0);
        visit(`${place} ${term}`, held, taken.countAt(index));
      }
    }
  }

  /** How often what it takes is there. Infinity if it takes nothing. */
  fits(): number {
    let fits = Infinity;
    for (const claim of this.claims) {
      if (!claim.addUp() || claim.taken === 0) continue;
      fits = Math.min(fits, quotient(claim.held - claim.kept - claim.opened, claim.taken));
    }
    for (const part of this.plan.curlyParts) fits = Math.min(fits, part.fits());
    return fits;
  }

  /** How often it is applied if nothing comes between. */
  times(): number {
    if (!this.repeats) return 1;
    const fits = this.fits();
    if (fits < Infinity) return fits;
    return this.interned.rule.mode === '+' ? this.waysToPromote() : 1;
  }

  apply(times: number, sent: Sending): Sending {
    this.applyHere(times);
    return this.interned.rule.messages.length === 0 ? sent : this.effects.sendAll(times, sent);
  }

  /** Equal for instances that take the same and make the same, whichever equal copies their braces work on. */
  effectKey(): string {
    this.bindLeftovers();
    return this.effectRegisters.map((register) => this.context.registers[register]).join();
  }

  /** The numbers of the copies that its braces work on. */
  copies(): number[] {
    return this.claims.filter(({ role }) => role === 'works').map(({ copy }) => copy);
  }

  sendsTo(kind: 'one' | 'spread'): boolean {
    return this.interned.rule.messages.some(({ target }) => target.kind === kind);
  }

  cells(): Instance {
    return this.scope.cells.map(({ register }) => this.context.registers[register]);
  }

  /** As plain data. */
  match(): Match {
    const { context } = this;
    this.bindLeftovers();
    const values = this.scope.values.map(({ name, register }) =>
      context.store.terms.values.ofVariable(this.interned.rule, name, context.valueAt(register)),
    );
    const targets = this.claims
      .filter(({ role }) => role === 'works')
      .map(({ object, term, copy }) => ({ object: context.store.copiesOf(object.kind, term, 1), copy }));
    return { instance: this.cells(), values, ...(targets.length > 0 && { targets }) };
  }

  /** Some of the rule's objects, as they are in an instance. */
  objectsIn({ instance, values = [], targets = [] }: Match, objects: readonly Occurrence[]): Copies[] {
    const { context, scope } = this;
    const { store, registers } = context;
    scope.cells.forEach(({ register }, at) => (registers[register] = instance[at]));
    scope.values.forEach(({ register }, at) => {
      registers[register] = values[at].units;
      registers[register + 1] = store.terms.values.listOf(values[at]);
    });
    for (const { object, role } of this.claims) if (role !== 'works') this.built(object);
    const { left, right } = this.interned.rule;
    return objects
      .filter(({ count }) => count > 0)
      .map((written) => {
        if (hasBraces(written)) {
          const side = left.includes(written) ? left : right;
          return targets[side.filter(hasBraces).indexOf(written)].object;
        }
        const object = scope.compiledFrom(written);
        const { kind, count } = object;
        return store.copiesOf(kind, store.keyOfTerm(kind, this.built(object)), count);
      });
  }

  /** For one that finds `reasons`: the furthest that any attempt gets, or undefined if there is an instance. */
  mismatch(): Mismatch | undefined {
    const { context, scope } = this;
    const { search, boundAfter } = this.plan;
    let [furthest, mismatch]: [number, Mismatch | undefined] = [-1, undefined];
    search.onFailure = (place) => {
      if (place <= furthest) return;
      furthest = place;
      const bound = (variables: PatternScope['cells']) =>
        variables.filter(
          ({ name, register }) => name !== ANONYMOUS && (boundAfter.get(register) ?? Infinity) <= place,
        );
      mismatch = {
        ...search.steps[place].blame(),
        cells: new Map(bound(scope.cells).map(({ name, register }) => [name, context.registers[register]])),
        values: new Map<string, Value>(
          bound(scope.values).map(({ name, register }) => [
            name,
            context.store.terms.values.ofVariable(this.interned.rule, name, context.valueAt(register)),
          ]),
        ),
      };
    };
    // It goes without indexes, so it settles for the best of its first tries.
    context.maxTries = Math.min(context.maxTries, MAX_TRIES_FOR_REASON);
    try {
      return this.first() ? undefined : mismatch;
    } catch (error) {
      if (error instanceof PastLimit && mismatch) return mismatch;
      throw error;
    }
  }

  private counted(isFound: boolean): boolean {
    if (isFound) this.context.found++;
    return isFound;
  }

  private built(object: CompiledObject): number {
    const { context, builders } = this;
    const builder = builders.get(object) ?? context.coder.lazily(() => build(context, object, true));
    builders.set(object, builder);
    builder();
    return context.registers[object.register];
  }

  /** The ways to give every promoter its own copies. */
  private waysToPromote(): number {
    let ways = 1;
    for (const claim of this.claims) {
      if (!claim.addUp()) continue;
      const spare = claim.held - claim.opened;
      for (let given = 0; given < claim.kept; given++) {
        if ((ways *= spare - given) <= LIMITS.count) continue;
        throw new PastLimit(`applies more than ${grouped(LIMITS.count)} (2^53 − 1) times, the limit`);
      }
    }
    return ways;
  }
}
