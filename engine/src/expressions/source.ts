// Expressions as `.pmod` text.
import type { BinaryOperator, Expression } from '../model/expression';
import type { Property } from '../model/module';
import { isCellRef } from '../model/rule';
import type { CellRef } from '../model/rule';
import { patternSource, quoted, refSource } from '../notation/source';

/** Cell IDs to write in place of variables. */
type Substitution = ReadonlyMap<string, string>;

const [QUANTIFIER, IMPLIES, OR, AND, NOT, COMPARISON, SUM, PRODUCT, NEGATION, ATOM] = Array(10).keys();

// prettier-ignore
const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  implies: IMPLIES, or: OR, and: AND,
  '==': COMPARISON, '!=': COMPARISON, '<': COMPARISON, '<=': COMPARISON, '>': COMPARISON, '>=': COMPARISON,
  '+': SUM, '-': SUM, '*': PRODUCT, '/': PRODUCT, '%': PRODUCT,
};

export function propertySource({ kind, name, expression }: Property, cells?: Substitution): string {
  const text = expressionSource(expression, cells);
  return kind === 'halts' ? `halts within ${text} steps` : `${kind} ${name}: ${text}`;
}

export function expressionSource(expression: Expression, cells: Substitution = new Map()): string {
  const ground = (ref: CellRef): CellRef => {
    const id = ref.kind === 'variable' ? cells.get(ref.name) : undefined;
    return id === undefined ? ref : { kind: 'cell', id };
  };
  const place = (at?: CellRef): string => (at ? `@${refSource(ground(at))}` : '');
  const part = (inner: Expression, weakest: number): string => {
    const text = expressionSource(inner, cells);
    return precedenceOf(inner) < weakest ? `(${text})` : text;
  };
  switch (expression.kind) {
    case 'number':
      return String(expression.value);
    case 'name':
      return refSource(ground({ kind: 'variable', name: expression.name }));
    case 'quoted':
      return quoted(expression.id);
    case 'count': {
      const subscripts = expression.object.subscripts.map((ref) => (isCellRef(ref) ? ground(ref) : ref));
      return `#${patternSource({ ...expression.object, subscripts })}${place(expression.at)}`;
    }
    case 'state':
      return `state${place(expression.at)}`;
    case 'unary':
      return expression.operator === 'not'
        ? `not ${part(expression.operand, NOT)}`
        : `-${part(expression.operand, ATOM)}`;
    case 'binary': {
      const { left, operator, right } = expression;
      const level = PRECEDENCE[operator];
      const groupsLeft = level !== IMPLIES && level !== COMPARISON;
      return `${part(left, groupsLeft ? level : level + 1)} ${operator} ${part(right, level === IMPLIES ? level : level + 1)}`;
    }
    case 'quantified': {
      const { quantifier, variable, body } = expression;
      const outer = new Map([...cells].filter(([name]) => name !== variable));
      const text = expressionSource(body, outer);
      // The body of a sum ends where the arithmetic does.
      const isSum = body.kind === 'quantified' && body.quantifier === 'sum';
      const needsBrackets = quantifier === 'sum' && !isSum && precedenceOf(body) < SUM;
      return `${quantifier} ${variable}: ${needsBrackets ? `(${text})` : text}`;
    }
    case 'call': {
      // The object of `acyclic` and a way are not cells, though a variable may have the same name.
      const cellArguments = expression.name === 'acyclic' ? 0 : 2;
      const texts = expression.arguments.map((it, at) =>
        expressionSource(it, at < cellArguments ? cells : undefined),
      );
      return `${expression.name}(${texts.join(', ')})`;
    }
  }
}

function precedenceOf(expression: Expression): number {
  if (expression.kind === 'binary') return PRECEDENCE[expression.operator];
  if (expression.kind === 'unary') return expression.operator === 'not' ? NOT : NEGATION;
  return expression.kind === 'quantified' ? QUANTIFIER : ATOM;
}
