import type { Value } from './configuration';
import type { Expression } from './expression';
import type { Load } from './load';
import type { MultisetPick } from './multiset-pick';
import { statesOf } from './rule';
import type { CellRef, Occurrence, PRuleSet, RuleSet, Way } from './rule';
import type { Written } from './source';

/** The engine knows a cell by its index in `cells`, which is its place in the cell order. */
export interface Structure {
  readonly cells: readonly string[];
  /** Parent, child, parent, child, … with no reflexive, symmetric or repeated arc. */
  readonly arcs: Int32Array;
}

/** What a `cell` line gives. A subscript is `i` or a cell; in a check it may also be a pick (a variable). */
export interface CellSetup extends Written {
  /** Default: the module's. */
  readonly ruleSet?: PRuleSet;
  /** Default: the initial state of the cell's rule set. */
  readonly state?: string;
  readonly contents: readonly Occurrence[];
}

export type Property = Written & {
  /** `halts` for `halts within E steps`. */
  readonly name: string;
  readonly expression: Expression;
} & (
    | {
        readonly kind:
          | 'always'
          | 'finally'
          | 'halts'
          | 'eventually'
          | 'possibly'
          | 'alwaysEventually'
          | 'eventuallyAlways';
      }
    /** `always NAME: expression leads to consequence`. */
    | { readonly kind: 'leadsTo'; readonly consequence: Expression }
  );

/** What a halting run computes: `result E`, or `result objects …`. Without such a line, its whole configuration. */
export type ResultLine = Written &
  (
    | { readonly kind: 'number'; readonly expression: Expression }
    /** Each pattern as the expression that counts it. */
    | { readonly kind: 'objects'; readonly counts: readonly Expression[] }
  );

/** Step `end` ends in the configuration of the earlier step `start`. */
export interface Loop {
  readonly start: number;
  readonly end: number;
}

/** One choice: `j=4 X=(2 a)` is the instance to take next; `to 5` a receiver; `to 5^3` a share of a `spread`. */
export type Decision =
  | {
      readonly kind: 'instance';
      readonly bindings: readonly { readonly variable: string; readonly id: string }[];
      readonly values?: readonly { readonly variable: string; readonly value: Value }[];
      /** `#2`: the second of the candidates that fit. Default: the first. */
      readonly nth?: number;
    }
  | { readonly kind: 'receiver'; readonly id: string; readonly copies?: number }
  /** `rule halve^2` or `rule #3`: how often a membrane or neuron applies the rule of that label, or place from 1. */
  | { readonly kind: 'rule'; readonly rule: string | number; readonly times: number }
  /** It follows the turn's own choices. The receivers after it still get their messages. */
  | { readonly kind: 'crash' };

/** `pick step 7 cell 3: j=4, to 5`: the choices of one cell in one step (the first step is 1), in order. */
export interface ScriptedChoices extends Written {
  readonly step: number;
  readonly cell: string;
  readonly decisions: readonly Decision[];
}

/** `pick step 4 deliver 2 -> 3, 1 -> 3 #2`: the packets that arrive in one step. */
export interface ScriptedDelivery extends Written {
  readonly step: number;
  /** `#2`: the second oldest in transit from the one cell to the other. Default: the oldest. */
  readonly packets: readonly { readonly from: string; readonly to: string; readonly nth?: number }[];
}

/** `neighbors n_j`, `parents p_j` or `children c_j`: each cell starts with one such object for each cell that way. */
export interface KnownCells extends Written {
  readonly way: Way;
  readonly name: string;
}

/** What a module or a check says of its network. */
export interface Network {
  readonly known?: readonly KnownCells[];
  /** The `asynchronous` line. */
  readonly delays?: Written & { readonly isFifo: boolean };
  /** `crashes up to K`. In a check K may be a picked number, and `most` is then its greatest value. */
  readonly crashes?: Written & { readonly most: number; readonly pick?: string };
}

/** Plain data, so that it can be handed to a worker. */
export interface Module extends Written, Network {
  readonly name: string;
  readonly ruleSet: RuleSet;
  readonly structure: Structure;
  /** By cell index, with a cell's `uses` line and its contents line merged. */
  readonly setups: ReadonlyMap<number, CellSetup>;
  /** `cell *`: for the cells that `setups` lacks. */
  readonly defaultSetup?: CellSetup;
  readonly properties: readonly Property[];
  readonly result?: ResultLine;
  /** The `confluent` line. It is no `Property`, since no one run can meet or break it. */
  readonly confluent?: Written;
  readonly script: readonly ScriptedChoices[];
  readonly deliveries?: readonly ScriptedDelivery[];
  readonly isFair?: boolean;
  /** The script's choices for these steps are made again and again. */
  readonly loop?: Loop;
  /** The values of picked numbers. A list is by cell index. */
  readonly numbers?: ReadonlyMap<string, number | readonly number[]>;
  /** In a search that uses symmetry: its expressions must have their values whatever the cell order. */
  readonly standsForEveryOrder?: boolean;
}

export type GraphShape = 'trees' | 'dags' | 'lines' | 'rings' | 'complete';

/** Without a shape, connected graphs. */
export type GraphFamily = Written &
  (
    | { readonly kind: 'all'; readonly shape?: GraphShape; readonly maxCells: number }
    | {
        readonly kind: 'random';
        readonly shape?: GraphShape;
        readonly count: number;
        readonly minCells: number;
        readonly maxCells: number;
      }
    /** `cells` and `arcs` in a check, which then has no other family. */
    | { readonly kind: 'fixed'; readonly structure: Structure }
  );

export const mostCellsOf = (family: GraphFamily): number =>
  family.kind === 'fixed' ? family.structure.cells.length : family.maxCells;

/** `pick x in 0..5`, `pick each v in 0..1` or `pick each r distinct`. */
export type NumberPick = Written & { readonly name: string } & (
    | { readonly kind: 'one' | 'each'; readonly least: number; readonly most: number }
    | { readonly kind: 'distinct' }
  );

export interface Assumption extends Written {
  readonly expression: Expression;
}

/** Properties claimed of whole families of structures, whose cells are 1..n. */
export interface Check extends Written, Network {
  readonly name: string;
  readonly ruleSet: RuleSet;
  readonly families: readonly GraphFamily[];
  readonly picks: readonly string[];
  readonly numberPicks?: readonly NumberPick[];
  readonly multisetPicks?: readonly MultisetPick[];
  /** Only with a structure of its own. */
  readonly loads?: readonly Load[];
  readonly assumptions?: readonly Assumption[];
  readonly isFair?: boolean;
  readonly setups: readonly { readonly cell: CellRef; readonly setup: CellSetup }[];
  readonly defaultSetup?: CellSetup;
  readonly properties: readonly Property[];
  readonly result?: ResultLine;
  /** The `confluent` line. It is no `Property`, since no one run can meet or break it. */
  readonly confluent?: Written;
}

export const claimsSomething = ({ properties, confluent }: Module | Check): boolean =>
  properties.length > 0 || confluent !== undefined;

/** The rule sets that a module's or a check's cells may have, its own first. */
export function ruleSetsOf(system: Module | Check): RuleSet[] {
  const setups = 'structure' in system ? system.setups.values() : system.setups.map(({ setup }) => setup);
  const ruleSets = new Set([system.ruleSet, system.defaultSetup?.ruleSet ?? system.ruleSet]);
  for (const setup of setups) ruleSets.add(setup.ruleSet ?? system.ruleSet);
  return [...ruleSets];
}

/** The same, but none for membranes or neurons. */
export const pRuleSetsOf = (system: Module | Check): PRuleSet[] =>
  ruleSetsOf(system).filter((ruleSet) => ruleSet.kind === 'p');

/** A rule that several of its rule sets inherit counts in each. */
export const ruleCountOf = (system: Module | Check): number =>
  ruleSetsOf(system).reduce((count, { rules }) => count + rules.length, 0);

/** How a cell starts, with the defaults filled in. */
export function startOf(
  module: Module,
  cell: number,
): { ruleSet: RuleSet; state: string; contents: readonly Occurrence[] } {
  const setup = module.setups.get(cell) ?? module.defaultSetup;
  const ruleSet = setup?.ruleSet ?? module.ruleSet;
  return { ruleSet, state: setup?.state ?? statesOf(ruleSet)[0] ?? 's0', contents: setup?.contents ?? [] };
}
