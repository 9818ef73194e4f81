// Expressions as `.pmod` text.
import { givesCondition } from '../model/expression';
import type { BinaryOperator, Expression, Quantifier } from '../model/expression';
import type { Property } from '../model/module';
import { mapCellRefs } from '../model/parts';
import type { CellRef, PartItem, Pattern } from '../model/rule';
import { patternShown, quoted, refSource } from '../notation/source';

/** Cell IDs to write in place of variables, and digits in place of picked numbers. */
type Replacements = ReadonlyMap<string, string>;

const [QUANTIFIER, IMPLIES, OR, AND, NOT, COMPARISON, SUM, PRODUCT, NEGATION, ATOM] = Array(10).keys();

// prettier-ignore
const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  implies: IMPLIES, or: OR, and: AND,
  '==': COMPARISON, '!=': COMPARISON, '<': COMPARISON, '<=': COMPARISON, '>': COMPARISON, '>=': COMPARISON,
  '+': SUM, '-': SUM, '*': PRODUCT, '/': PRODUCT, '%': PRODUCT,
};

export function propertySource(property: Property, cells?: Replacements): string {
  const { name, expression } = property;
  const text = expressionSource(expression, cells);
  switch (property.kind) {
    case 'halts':
      return `halts within ${text} steps`;
    case 'always':
    case 'finally':
    case 'eventually':
    case 'possibly':
      return `${property.kind} ${name}: ${text}`;
    case 'alwaysEventually':
      return `always eventually ${name}: ${text}`;
    case 'eventuallyAlways':
      return `eventually always ${name}: ${text}`;
    case 'leadsTo':
      return `always ${name}: ${text} leads to ${expressionSource(property.consequence, cells)}`;
  }
}

export function expressionSource(expression: Expression, cells: Replacements = new Map()): string {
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
    case 'count':
      return `#${patternShown(withDigits(mapCellRefs(expression.object, ground), cells))}${place(expression.at)}`;
    case 'picked':
      return expression.name + place(expression.at);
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
      return `${quantifier} ${variable}: ${bodySource(quantifier, body, outer)}`;
    }
    case 'overTerms': {
      const { quantifier, terms, body } = expression;
      return `${quantifier} ${expressionSource(terms, cells).slice(1)}: ${bodySource(quantifier, body, cells)}`;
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

/** That of one that gives a number ends where the arithmetic does. */
function bodySource(quantifier: Quantifier, body: Expression, cells: Replacements): string {
  const isArithmetic = 'quantifier' in body ? !givesCondition(body.quantifier) : precedenceOf(body) >= SUM;
  const text = expressionSource(body, cells);
  return givesCondition(quantifier) || isArithmetic ? text : `(${text})`;
}

/** Fills in the picked numbers of a term pattern. */
function withDigits<Written extends Pattern>(object: Written, digits: Replacements): Written {
  const filled = (item: PartItem): PartItem => {
    if (item.kind === 'units') return item;
    const isBare = item.kind === 'variable' || (item.subscripts.length === 0 && !item.parts);
    if (isBare && digits.has(item.name))
      return { kind: 'units', count: item.count * Number(digits.get(item.name)) };
    if (item.kind === 'variable') return item;
    const factor = digits.get(item.countName ?? '');
    return withDigits(
      factor ? { ...item, count: item.count * Number(factor), countName: undefined } : item,
      digits,
    );
  };
  return { ...object, parts: object.parts?.map((part) => ({ ...part, items: part.items.map(filled) })) };
}

function precedenceOf(expression: Expression): number {
  if (expression.kind === 'binary') return PRECEDENCE[expression.operator];
  if (expression.kind === 'unary') return expression.operator === 'not' ? NOT : NEGATION;
  return 'quantifier' in expression ? QUANTIFIER : ATOM;
}
