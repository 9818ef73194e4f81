import type { Expression } from '../model/expression';
import { Topology } from '../model/topology';
import { UserError } from '../model/user-error';
import { ClosureBuilder } from './closures';
import type { Closure } from './closures';
import type { Configuration } from './configuration';
import { Explainer } from './explain';
import type { Explanation } from './explain';
import { isLocal } from './locality';
import { resolve } from './resolve';
import type { Resolution } from './resolve';
import { CURRENT_CELL_SLOT } from './resolved';
import type { ModuleScope } from './scope';
import type { Value, ValueType } from './vocabulary';

/** Throws the first problem as a `UserError`. */
export function compile(expression: Expression, scope: ModuleScope, expected?: ValueType): Compiled {
  return new Compiled(resolve(expression, scope, expected), scope);
}

const NO_VARIABLES: readonly number[] = [];

export class Compiled {
  readonly type: ValueType;
  readonly usesStep: boolean;
  /** Whether it is quick, and has the same value whichever other cells have had their turns. */
  readonly isLocal: boolean;
  /** The most times that one evaluation may go round its innermost quantifier. */
  readonly cost: number;
  private readonly builder: ClosureBuilder;
  private readonly closure: Closure;
  private readonly slots: number[];

  constructor(
    private readonly resolution: Resolution,
    private readonly scope: ModuleScope,
  ) {
    const [problem] = resolution.problems;
    if (problem) throw new UserError(problem.message, problem.source);
    this.type = resolution.root.type;
    this.usesStep = resolution.usesStep;
    this.isLocal = isLocal(resolution.root);
    this.cost = scope.structure.cells.length ** resolution.quantifierDepth;
    this.builder = new ClosureBuilder(Topology.of(scope.structure));
    this.closure = this.builder.build(resolution.root);
    this.slots = Array.from({ length: resolution.slotCount }, () => 0);
  }

  /**
   * `cell` is the current cell, and `variables` has a cell for each of the scope's variables. Throws a `UserError`
   * on overflow, division by zero, and a distance that does not exist.
   */
  evaluate(configuration: Configuration, cell = 0, variables = NO_VARIABLES): Value {
    return this.closure(configuration, this.bind(cell, variables));
  }

  explain(configuration: Configuration, cell = 0, variables = NO_VARIABLES): Explanation {
    const { structure, variables: names = [] } = this.scope;
    const ids = new Map(names.map((name, place) => [name, structure.cells[variables[place]]]));
    const explainer = new Explainer(this.builder, configuration, this.bind(cell, variables));
    return explainer.explain(this.resolution.root, ids);
  }

  private bind(cell: number, variables: readonly number[]): number[] {
    const { slots } = this;
    slots[CURRENT_CELL_SLOT] = cell;
    for (let place = 0; place < variables.length; place++) slots[place + 1] = variables[place];
    return slots;
  }
}
