import { ownCellCount } from '../model/membranes';
import { ruleSetsOf } from '../model/module';
import type { Check, Module, ResultLine, Structure } from '../model/module';
import type { RuleSet } from '../model/rule';
import { machineOf } from '../run/machine';
import type { Machine } from '../run/machine';
import type { Configuration, Counter } from './configuration';
import type { Resolved } from './resolved';

/** What the names in an expression may mean. */
export interface NameScope {
  readonly ruleSets: readonly RuleSet[];
  /** Absent in a check of graph families, whose cells are 1..n for some n. */
  readonly structure?: Structure;
  /** A check's picks, or a rule's variables. */
  readonly variables?: readonly string[];
  /** A rule's variables for multisets. */
  readonly valueVariables?: readonly string[];
  /** Picked numbers. A list is by cell index. In a check, only which of them are lists matters. */
  readonly numbers?: ReadonlyMap<string, number | readonly number[]>;
  readonly allowsNext?: boolean;
  /** Whether `spikes`, `binary` and `gap` may stand. */
  readonly allowsTrains?: boolean;
  readonly isAsynchronous?: boolean;
  readonly resultLine?: ResultLine;
  /** What `result` stands for, where it may stand. */
  readonly result?: {
    readonly root: Resolved;
    readonly counters: ReadonlySet<Counter>;
    readonly hasProblems: boolean;
  };
  /** Whether `i`, `state` and `#a` have a cell to refer to. */
  readonly currentCell?: boolean;
}

export type ModuleScope = NameScope &
  Pick<Module, 'structure' | 'standsForEveryOrder'> & {
    /** Of the `result` line, which has no value if it reads a dissolved membrane. */
    readonly isResult?: boolean;
    /** For `initially`. It is asked for when that is compiled, and whenever it is evaluated. */
    readonly first: () => Configuration;
  };

/** The cells that a quantifier goes over, which are the first so many. */
export const cellCountIn = ({ ruleSets, structure }: Pick<ModuleScope, 'ruleSets' | 'structure'>): number =>
  ownCellCount({ ruleSet: ruleSets[0], structure });

/** The module's start, made when it is first asked for. */
export function firstOf(module: Module): ModuleScope['first'] {
  let start: Machine | undefined;
  return () => (start ??= machineOf(module));
}

export function scopeOf(system: Module): ModuleScope;
export function scopeOf(system: Module | Check): NameScope;
export function scopeOf(system: Module | Check): NameScope | ModuleScope {
  const common = { ruleSets: ruleSetsOf(system), resultLine: system.result, isAsynchronous: !!system.delays };
  if ('structure' in system) {
    const { structure, numbers, standsForEveryOrder } = system;
    return { ...common, structure, numbers, standsForEveryOrder, first: firstOf(system) };
  }
  return {
    ...common,
    structure: system.families.find((family) => family.kind === 'fixed')?.structure,
    variables: system.picks,
    numbers: new Map(system.numberPicks?.map(({ name, kind }) => [name, kind === 'one' ? 0 : []])),
  };
}
