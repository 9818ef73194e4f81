import type { Value } from '../model/configuration';
import type { Expression } from '../model/expression';
import type { TrainReading } from '../model/neurons';
import { UserError } from '../model/user-error';
import { conjunctsOf } from './cell-by-cell';
import { ClosureBuilder } from './closures';
import type { Closure, Configuration, Counter } from './configuration';
import { Explainer } from './explain';
import type { Explanation } from './explain';
import type { Sweep } from './invariants';
import { isLocal } from './locality';
import { resolve } from './resolve';
import type { Resolution } from './resolve';
import { CURRENT_CELL_SLOT } from './resolved';
import type { ModuleScope } from './scope';
import type { ExpressionValue, ValueType } from './vocabulary';

/** Throws the first problem as a `UserError`. */
export function compile(expression: Expression, scope: ModuleScope, expected?: ValueType): Compiled {
  return new Compiled(resolve(expression, scope, expected), scope);
}

const NO_VARIABLES: readonly number[] = [];

export class Compiled {
  readonly type: ValueType;
  readonly counters: ReadonlySet<Counter>;
  readonly usesNext: boolean;
  readonly readings: readonly TrainReading[];
  /** Whether it is quick, and has the same value whichever other cells have had their turns. */
  readonly isLocal: boolean;
  /** The most times that one evaluation may go round its innermost quantifier. */
  readonly cost: number;
  private readonly builder: ClosureBuilder;
  private readonly closure: Closure;
  private readonly slots: number[];
  private conjuncts?: readonly (Sweep & { readonly slot?: number })[];
  private cellByCell?: Sweep;

  constructor(
    private readonly resolution: Resolution,
    private readonly scope: ModuleScope,
  ) {
    const [problem] = resolution.problems;
    if (problem) throw new UserError(problem.message, problem.source);
    this.type = resolution.root.type;
    this.counters = resolution.counters;
    this.usesNext = resolution.usesNext;
    this.isLocal = isLocal(resolution.root);
    this.cost = scope.structure.cells.length ** resolution.quantifierDepth;
    this.builder = new ClosureBuilder(scope);
    this.closure = this.builder.build(resolution.root);
    this.readings = [...this.builder.readings];
    this.slots = Array.from({ length: resolution.slotCount }, () => 0);
  }

  /**
   * `cell` is the current cell, and `variables` and `values` are for the scope's variables of the two kinds. Throws a
   * `UserError` on overflow, division by zero, a distance or a least term that does not exist, and arithmetic on objects.
   */
  evaluate(
    configuration: Configuration,
    cell = 0,
    variables = NO_VARIABLES,
    values?: readonly Value[],
  ): ExpressionValue {
    return this.closure(configuration, this.bind(cell, variables, values));
  }

  /** As `evaluate`, for one current cell after another, while the configuration stays as it is. */
  sweep(configuration: Configuration, variables = NO_VARIABLES): (cell: number) => ExpressionValue {
    this.cellByCell ??= this.builder.sweep(this.resolution.root, CURRENT_CELL_SLOT);
    const { closure, forget } = this.cellByCell;
    forget?.();
    return (cell) => closure(configuration, this.bind(cell, variables));
  }

  /** For a condition that is known to hold as far as the other cells go. It throws as `evaluate` does. */
  holdsAmong(configuration: Configuration, cells: Iterable<number>, variables = NO_VARIABLES): boolean {
    const [slots, { cellCount }] = [this.bind(0, variables), this.builder];
    this.conjuncts ??= conjunctsOf(this.resolution.root).map(({ slot, body }) => ({
      slot,
      ...this.builder.sweep(body, slot),
    }));
    return this.conjuncts.every(({ slot, closure: holds, forget }) => {
      forget?.();
      if (slot === undefined) return holds(configuration, slots);
      for (slots[slot] of cells) if (slots[slot] < cellCount && !holds(configuration, slots)) return false;
      return true;
    });
  }

  explain(
    configuration: Configuration,
    cell = 0,
    variables = NO_VARIABLES,
    values?: readonly Value[],
  ): Explanation {
    const { structure, variables: names = [] } = this.scope;
    const ids = new Map(names.map((name, place) => [name, structure.cells[variables[place]]]));
    const explainer = new Explainer(this.builder, configuration, this.bind(cell, variables, values));
    return explainer.explain(this.resolution.root, ids);
  }

  private bind(cell: number, variables: readonly number[], values?: readonly Value[]): number[] {
    const { slots } = this;
    if (values) Object.assign(this.builder.values, values);
    slots[CURRENT_CELL_SLOT] = cell;
    for (let place = 0; place < variables.length; place++) slots[place + 1] = variables[place];
    return slots;
  }
}
