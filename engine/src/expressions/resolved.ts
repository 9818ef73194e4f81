import type { BinaryOperator, Expression, Quantifier } from '../model/expression';
import type { TrainReading } from '../model/neurons';
import type { Pattern, Way } from '../model/rule';
import type { Counter } from './configuration';
import type { StructureFunction, ValueType } from './vocabulary';

/** Variables are numbered slots. This one holds `i`, and the scope's variables follow it. */
export const CURRENT_CELL_SLOT = 0;

export type ResolvedCell =
  { readonly kind: 'cell'; readonly id: string } | { readonly kind: 'variable'; readonly slot: number };

/** The terms of a cell that match a pattern. Its variables that these maps lack are its own. */
export interface Terms {
  readonly pattern: Pattern;
  /** Has every subscript of the pattern but `*`. */
  readonly cells: ReadonlyMap<string, ResolvedCell>;
  /** Multisets and picked numbers. */
  readonly values: ReadonlyMap<string, Resolved>;
  readonly at: ResolvedCell;
}

export type Meaning =
  | ResolvedCell
  /** Stands for what had a problem, and fits anywhere, so that one mistake is reported once. */
  | { readonly kind: 'invalid' }
  | { readonly kind: 'constant'; readonly value: number | string }
  | { readonly kind: Counter | 'cellCount' | 'arcCount' | 'diameter' }
  | {
      readonly kind: 'count';
      readonly name: string;
      /** Undefined for `*`. */
      readonly subscripts: readonly (ResolvedCell | undefined)[];
      readonly at: ResolvedCell;
    }
  | (Terms & { readonly kind: 'termCount' })
  | (Terms & {
      readonly kind: 'overTerms';
      readonly quantifier: Quantifier;
      /** The pattern's own, but for `_`. They have the places from `firstPlace` on. */
      readonly variables: readonly string[];
      readonly firstPlace: number;
      readonly body: Resolved;
    })
  /** A picked number that each cell has its own value of. */
  | { readonly kind: 'picked'; readonly values: readonly number[]; readonly at: ResolvedCell }
  /** A variable for a multiset, by its place: first those of the scope, then those of the quantifiers around it. */
  | { readonly kind: 'multiset'; readonly place: number; readonly isQuantified: boolean }
  | { readonly kind: 'state' | 'crashed'; readonly at: ResolvedCell }
  /** `units` takes a multiset for a number. */
  | {
      readonly kind: 'not' | 'negate' | 'units' | 'degree' | 'next' | 'initially';
      readonly operand: Resolved;
    }
  /** The operand is that of the `result` line, and has slots and places of its own. */
  | { readonly kind: 'result'; readonly operand: Resolved }
  | { readonly kind: 'power'; readonly left: Resolved; readonly right: Resolved }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Resolved;
      readonly right: Resolved;
    }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly variable: string;
      readonly slot: number;
      readonly body: Resolved;
    }
  | {
      readonly kind: 'structure';
      readonly name: StructureFunction;
      readonly from: Resolved;
      readonly to: Resolved;
      readonly way: Way;
    }
  /** `parent` or `neighbor` of membranes, whose tree changes. */
  | { readonly kind: 'tree'; readonly from: Resolved; readonly to: Resolved; readonly way: Way }
  /** `cell` is the output's index. `from` is the same all through a run. */
  | {
      readonly kind: 'train';
      readonly name: TrainReading['kind'];
      readonly cell: number;
      readonly from?: Resolved;
    }
  | { readonly kind: 'acyclic'; readonly name: string };

/** An expression whose names have been looked up and whose types fit. */
export type Resolved = Meaning & { readonly type: ValueType; readonly written: Expression };

export type Written<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };
export type Typed = Meaning & { readonly type: ValueType };

export const INVALID: Typed = { kind: 'invalid', type: 'number' };

export type ResolvedAs<Kind extends Meaning['kind']> = Resolved & { readonly kind: Kind };

export const negation = (operand: Resolved): Resolved => ({
  kind: 'not',
  type: 'boolean',
  operand,
  written: operand.written,
});

export function operandsOf(node: Resolved): readonly Resolved[] {
  switch (node.kind) {
    case 'not':
    case 'negate':
    case 'units':
    case 'degree':
    case 'next':
    case 'initially':
    case 'result':
      return [node.operand];
    case 'binary':
    case 'power':
      return [node.left, node.right];
    case 'quantified':
      return [node.body];
    case 'structure':
    case 'tree':
      return [node.from, node.to];
    case 'train':
      return node.from ? [node.from] : [];
    case 'termCount':
      return [...node.values.values()];
    case 'overTerms':
      return [...node.values.values(), node.body];
    case 'cell':
    case 'variable':
    case 'invalid':
    case 'constant':
    case 'step':
    case 'messages':
    case 'time':
    case 'diameter':
    case 'cellCount':
    case 'arcCount':
    case 'count':
    case 'picked':
    case 'multiset':
    case 'state':
    case 'crashed':
    case 'acyclic':
      return [];
  }
}

/** Whether it is arithmetic on constants, and on nodes that pass `also`. */
export const isFixed = (node: Resolved, also?: (leaf: Resolved) => boolean): boolean =>
  ['constant', 'cellCount', 'invalid', 'binary', 'negate', 'power'].includes(node.kind)
    ? operandsOf(node).every((operand) => isFixed(operand, also))
    : also?.(node) === true;

/** The cells that the node itself names, without those of its operands. */
export function cellsOf(node: Resolved): readonly ResolvedCell[] {
  switch (node.kind) {
    case 'cell':
    case 'variable':
      return [node];
    case 'count':
      return [node.at, ...node.subscripts.filter((subscript) => subscript !== undefined)];
    case 'termCount':
    case 'overTerms':
      return [node.at, ...node.cells.values()];
    case 'state':
    case 'crashed':
    case 'picked':
      return [node.at];
    case 'invalid':
    case 'constant':
    case 'step':
    case 'messages':
    case 'time':
    case 'diameter':
    case 'cellCount':
    case 'arcCount':
    case 'multiset':
    case 'not':
    case 'negate':
    case 'units':
    case 'degree':
    case 'next':
    case 'initially':
    case 'result':
    case 'binary':
    case 'power':
    case 'quantified':
    case 'structure':
    case 'tree':
    case 'train':
    case 'acyclic':
      return [];
  }
}
