import type { CellRef, Pattern } from './rule';
import type { SourceSpan } from './source';

export type BinaryOperator =
  '+' | '-' | '*' | '/' | '%' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or' | 'implies';

export type Quantifier = 'all' | 'some' | 'sum' | 'min' | 'max' | 'count';

/** The others give numbers. */
export const givesCondition = (quantifier: Quantifier): quantifier is 'all' | 'some' =>
  quantifier === 'all' || quantifier === 'some';

export interface Count {
  readonly kind: 'count';
  readonly object: Pattern;
  readonly at?: CellRef;
  readonly source?: SourceSpan;
}

/**
 * An expression as written. Names are resolved when it is compiled: to a variable or a picked number, or else to
 * a state or a cell. A `variable` reference that nothing binds is likewise the cell of that name.
 */
export type Expression = { readonly source?: SourceSpan } & (
  | { readonly kind: 'number'; readonly value: number }
  /** Also `i`, `result` and the built-in names, such as `step`. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'quoted'; readonly id: string }
  | Count
  | { readonly kind: 'state'; readonly at?: CellRef }
  /** `v@j`: a cell's picked number. Also `crashed@j`. */
  | { readonly kind: 'picked'; readonly name: string; readonly at: CellRef }
  | { readonly kind: 'unary'; readonly operator: 'not' | '-'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly variable: string;
      readonly body: Expression;
    }
  /** `all r(X)@j: E` goes over the terms that `#r(X)@j` counts. */
  | {
      readonly kind: 'overTerms';
      readonly quantifier: Quantifier;
      readonly terms: Count;
      readonly body: Expression;
    }
  | { readonly kind: 'call'; readonly name: string; readonly arguments: readonly Expression[] }
);

export function subexpressionsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'binary':
      return [expression.left, expression.right];
    case 'unary':
      return [expression.operand];
    case 'quantified':
      return [expression.body];
    case 'overTerms':
      return [expression.terms, expression.body];
    case 'call':
      return expression.arguments;
    case 'number':
    case 'name':
    case 'quoted':
    case 'count':
    case 'state':
    case 'picked':
      return [];
  }
}
