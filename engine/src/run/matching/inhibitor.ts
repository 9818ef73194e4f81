import type { InhibitorGroup } from '../../model/rule';
import type { ObjectKind } from '../program';
import type { Claim } from './claims';
import type { MatchContext } from './context';
import type { PatternScope } from './patterns';
import { Plan, claimOn, comparisonGuards, looseVariablesOf } from './plan';
import type { Guard } from './plan';
import type { Search, SearchStep } from './search';

/** An inhibitor or a group: a search of its own, which must find nothing. */
export class Inhibitor implements Guard {
  readonly needs: readonly number[];
  readonly step: SearchStep;
  readonly claims: readonly Claim[];
  readonly search: Search;
  /** Whether the rule's own applications may take what it matches. */
  readonly isLiftable: boolean;
  /** The registers that it reads, and what they held when it last found nothing. Contents only shrink in a round. */
  private readonly inputs: readonly number[];
  private readonly clearInputs: number[] = [];
  private clearRound = -1;

  constructor(
    private readonly context: MatchContext,
    rule: PatternScope,
    guard: InhibitorGroup,
    consumed: ReadonlySet<ObjectKind>,
  ) {
    const scope = rule.inner();
    const objects = scope.objects(guard.objects);
    const comparisons = comparisonGuards(context, scope, guard.comparisons);
    const takenCells = rule.cells.map(({ register }) => register);
    const read = new Set([...objects, ...comparisons].flatMap(({ needs }) => needs));
    const cells = scope.cells.length > 0 ? takenCells : takenCells.filter((register) => read.has(register));
    const values = rule.values.map(({ register }) => register).filter((register) => read.has(register));
    this.needs = [...cells, ...values];
    this.inputs = [...this.needs, ...values.map((register) => register + 1)];
    this.claims = objects.map((object) => claimOn(context, scope, object, 'keeps'));
    const options = { finds: 'any', loose: looseVariablesOf(scope), takenCells } as const;
    this.search = new Plan(context, scope, this.claims, comparisons, options).search;
    this.isLiftable = objects.some(({ kind }) => consumed.has(kind));
    this.step = {
      start: context.js`(${this.isLiftable} && ${context}.isOptimistic) || !${this}.matches()`,
      blame: () => ({ kind: 'inhibited', guard, by: objects.map((object) => context.heldAt(object)) }),
    };
  }

  matches(): boolean {
    const { inputs, clearInputs } = this;
    const { registers, round } = this.context;
    if (this.clearRound === round && inputs.every((register, at) => registers[register] === clearInputs[at]))
      return false;
    if (this.search.first()) return true;
    this.clearRound = round;
    inputs.forEach((register, at) => (clearInputs[at] = registers[register]));
    return false;
  }
}
