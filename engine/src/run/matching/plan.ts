import type { Comparison } from '../../model/rule';
import type { ObjectKind } from '../program';
import { cellScan } from './cell-scan';
import { Claim } from './claims';
import type { ClaimRole } from './claims';
import type { MatchContext } from './context';
import {
  copyStep,
  everyCellStep,
  lacking,
  lookUpStep,
  roundScanStep,
  scanStep,
  subscriptStep,
} from './object-steps';
import {
  PartMatch,
  comparisonStep,
  equalsStep,
  findStep,
  includesStep,
  pickStep,
  solveStep,
  splitStep,
} from './part-steps';
import { ANY } from './patterns';
import type { CompiledObject, PatternScope } from './patterns';
import { Search } from './search';
import type { SearchStep } from './search';

/** A comparison or an inhibitor: a test that can be made once some variables are bound. */
export interface Guard {
  readonly needs: readonly number[];
  readonly step: SearchStep;
}

export interface PlanOptions {
  /**
   * `instances` finds every instance in the default order. `any` finds some match, and `objects` some for each
   * object of the one pattern. `reasons` is like `instances`, but looks at each term and leaves the guards to the end.
   */
  readonly finds: 'instances' | 'any' | 'objects' | 'reasons';
  /** The variables that stand only once among the objects and the guards. */
  readonly loose: ReadonlySet<number>;
  /** Cells that the subscript variables must differ from, as they must from each other; undefined if they need not. */
  readonly takenCells?: readonly number[];
  /** The variables that have their values beforehand. */
  readonly given?: readonly number[];
}

/** A variable that takes whatever is left of a part. Nothing tests it, so it is worked out only for who needs it. */
export interface Leftover {
  readonly register: number;
  readonly within: PartMatch;
}

export function claimOn(
  context: MatchContext,
  scope: PatternScope,
  object: CompiledObject,
  role: ClaimRole,
): Claim {
  return new Claim(context, object, role, role === 'works' ? scope.allocate() : ANY);
}

export function comparisonGuards(
  context: MatchContext,
  scope: PatternScope,
  all: readonly Comparison[] = [],
): Guard[] {
  return all.map((written) => {
    const comparison = scope.comparison(written);
    return { needs: comparison.needs, step: comparisonStep(context, comparison) };
  });
}

export const looseVariablesOf = ({ values }: PatternScope): Set<number> =>
  new Set(values.filter(({ uses }) => uses === 1).map(({ register }) => register));

/**
 * Lays out the steps of a search. The choices come in the documented order of instances, and whatever involves no
 * choice comes as early as it can.
 */
export class Plan {
  readonly search: Search;
  readonly curlyParts: PartMatch[] = [];
  readonly leftovers: Leftover[] = [];
  /** By a variable's register: how many steps it takes to bind it. */
  readonly boundAfter = new Map<number, number>();
  private readonly steps: SearchStep[] = [];
  private readonly unbound: Set<number>;
  private readonly rivals = new Map<ObjectKind, Claim[]>();
  private readonly takenCells?: number[];
  // What is still to be laid out.
  private readonly claims: Set<Claim>;
  private readonly innerObjects = new Map<CompiledObject, PartMatch>();
  private readonly parts = new Map<PartMatch, { isTested: boolean }>();
  private readonly guards: Set<Guard>;

  constructor(
    private readonly context: MatchContext,
    scope: PatternScope,
    claims: readonly Claim[],
    guards: readonly Guard[],
    private readonly options: PlanOptions,
  ) {
    this.unbound = new Set([...scope.cells, ...scope.values].map(({ register }) => register));
    for (const register of options.given ?? []) this.unbound.delete(register);
    this.takenCells = options.takenCells && [...options.takenCells];
    this.claims = new Set(claims);
    this.guards = new Set(guards);
    this.propagate();
    for (const claim of inConnectedOrder([...this.claims])) if (this.claims.has(claim)) this.scan(claim);
    for (const { register } of scope.values) if (this.unbound.has(register)) this.split(register);
    for (const { register } of scope.cells) {
      if (!this.unbound.has(register)) continue;
      this.steps.push(everyCellStep(context, register, this.takeCell(register)));
      this.bind(register);
      this.propagate();
    }
    if (this.unbound.size > 0) throw new Error('A rule has a variable that nothing binds.');
    this.testGuards();
    this.search = new Search(context, this.steps, options.finds === 'reasons');
  }

  private readonly isBound = (register: number): boolean => register !== ANY && !this.unbound.has(register);

  private bind(register: number): void {
    this.unbound.delete(register);
    this.boundAfter.set(register, this.steps.length);
  }

  /** The cells that a variable must differ from. */
  private takeCell(register: number): number[] {
    const others = [...(this.takenCells ?? [])];
    this.takenCells?.push(register);
    return others;
  }

  private begin(claim: Claim): void {
    const rivals = this.rivals.get(claim.object.kind) ?? [];
    this.rivals.set(claim.object.kind, rivals);
    claim.joinRivals(rivals);
    this.claims.delete(claim);
  }

  private scan(claim: Claim): void {
    const { context, steps } = this;
    const { finds } = this.options;
    this.begin(claim);
    const isBound = finds === 'reasons' && claim.object.parts.length > 0 ? () => false : this.isBound;
    const scan = cellScan(context, claim.object, isBound, finds === 'instances' || finds === 'reasons');
    steps.push((finds === 'any' ? roundScanStep : scanStep)(context, claim, scan));
    if (claim.role === 'works') steps.push(copyStep(context, claim));
    this.lookInside(claim, claim.object, () => lacking(claim));
  }

  /** For an object that a step has just chosen. */
  private lookInside(claim: Claim, object: CompiledObject, blame: SearchStep['blame']): void {
    const { context, steps } = this;
    object.subscripts.forEach((register, at) => {
      if (register === ANY) return;
      const binds = this.unbound.has(register);
      steps.push(subscriptStep(context, object, at, binds ? this.takeCell(register) : undefined, blame));
      if (binds) this.bind(register);
    });
    const parts = object.parts.map((_, at) => new PartMatch(context, claim, object, at));
    for (const within of parts) {
      this.parts.set(within, { isTested: false });
      if (within.isCurly) this.curlyParts.push(within);
      for (const inner of within.part.objects) this.innerObjects.set(inner, within);
    }
    this.propagate();
    for (const within of parts) {
      for (const inner of within.part.objects) {
        if (!this.innerObjects.delete(inner)) continue;
        steps.push(pickStep(context, within, inner));
        this.lookInside(claim, inner, within.blame);
      }
    }
  }

  private split(register: number): void {
    for (const within of this.parts.keys()) {
      const variable = within.part.variables.find((it) => it.register === register);
      if (!variable || within.isCurly) continue;
      const open = this.openVariablesOf(within);
      if (this.absorbs(within, open) && this.options.loose.has(register)) return;
      this.steps.push(splitStep(this.context, within, open, register, variable.count));
      this.bind(register);
      return this.propagate();
    }
  }

  /** Adds every step that involves no choice and has become possible. */
  private propagate(): void {
    const { context, steps } = this;
    for (let before = -1; before < steps.length;) {
      before = steps.length;
      for (const [object, within] of this.innerObjects) {
        if (!object.needs.every(this.isBound)) continue;
        this.innerObjects.delete(object);
        steps.push(findStep(context, within, object));
      }
      for (const [within, progress] of this.parts) this.settle(within, progress);
      for (const claim of this.claims) {
        if (!claim.object.needs.every(this.isBound)) continue;
        this.begin(claim);
        steps.push(lookUpStep(context, claim));
      }
    }
    if (this.options.finds !== 'reasons') this.testGuards();
  }

  private testGuards(): void {
    for (const guard of this.guards) {
      if (!guard.needs.every(this.isBound)) continue;
      this.guards.delete(guard);
      this.steps.push(guard.step);
    }
  }

  private openVariablesOf({ part }: PartMatch): number[] {
    return part.variables.map(({ register }) => register).filter((register) => this.unbound.has(register));
  }

  /** Whether a loose variable can take all that the others leave, so that the part's loose ones need no values. */
  private absorbs({ part }: PartMatch, open: readonly number[]): boolean {
    const { finds, loose } = this.options;
    const needsEveryWay = finds === 'instances' || finds === 'reasons';
    if (needsEveryWay && open.length > 1) return false;
    return part.variables.some(
      ({ register, count }) => count === 1 && loose.has(register) && open.includes(register),
    );
  }

  private settle(within: PartMatch, progress: { isTested: boolean }): void {
    const { context, steps } = this;
    if (within.part.objects.some((object) => this.innerObjects.has(object))) return;
    const open = this.openVariablesOf(within);
    if (open.length === 0) {
      steps.push(within.isCurly ? includesStep(within, open) : equalsStep(within));
    } else if (within.isCurly) {
      return;
    } else if (this.absorbs(within, open) && open.every((register) => this.options.loose.has(register))) {
      steps.push(includesStep(within, open));
      for (const register of open) this.unbound.delete(register);
      this.leftovers.push({ register: open[0], within });
    } else if (open.length === 1) {
      const count = within.part.variables.find(({ register }) => register === open[0])?.count ?? 1;
      steps.push(solveStep(context, within, open[0], count));
      this.bind(open[0]);
    } else {
      if (!progress.isTested) steps.push(includesStep(within, open));
      progress.isTested = true;
      return;
    }
    this.parts.delete(within);
  }
}

/** As written, but that one which shares a variable with those before it goes ahead of those that do not. */
function inConnectedOrder(claims: Claim[]): Claim[] {
  const met = new Set<number>();
  const ordered: Claim[] = [];
  while (claims.length > 0) {
    const connected = claims.findIndex(({ object }) => object.needs.some((register) => met.has(register)));
    const [next] = claims.splice(Math.max(0, connected), 1);
    for (const register of next.object.needs) if (register !== ANY) met.add(register);
    ordered.push(next);
  }
  return ordered;
}
