import type { BinaryOperator, Count, Expression, Quantifier } from '#engine/model/expression';
import type { CellRef } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import { Binder } from '../binding/binder';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { parseFormula } from '../syntax/parse';
import { between } from '../syntax/source-text';
import type { Extent } from '../syntax/source-text';
import { cellIdOfNode, isCapitalized, isSelf, stateName } from '../binding/scope';
import type { WrittenObject } from '../binding/scope';
import { ANY_CELL, SELF } from './objects';
import { lowerPattern } from './parts';

/** Higher binds tighter. A prefix takes all that binds tighter than itself. */
const PRECEDENCE: Record<BinaryOperator | Quantifier | 'not' | 'sign', number> = {
  all: 0,
  some: 0,
  implies: 1,
  or: 2,
  and: 3,
  not: 4,
  '==': 5,
  '!=': 5,
  '<': 5,
  '<=': 5,
  '>': 5,
  '>=': 5,
  sum: 6,
  min: 6,
  max: 6,
  count: 6,
  '+': 7,
  '-': 7,
  '*': 8,
  '/': 8,
  '%': 8,
  sign: 9,
};

/** Hears of the names in a formula, in text order. */
export interface FormulaListener {
  within<Result>(variable: ast.Name, read: () => Result): Result;
  /** After the pattern has been read. */
  withinMatches<Result>(pattern: ast.Matching, read: () => Result): Result;
  name(node: ast.State | ast.Quoted): void;
  cell(node: ast.Cell): void;
  picked(node: ast.Name): void;
  object(node: WrittenObject): void;
  /** Of a bare name in a part. */
  isVariable(node: ast.Term): boolean;
  call(node: ast.Name): void;
}

export function lowerFormula(binder: Binder, formula: ast.Formula, listener?: FormulaListener): Expression {
  return new FormulaReader(binder, formula, listener).above(0);
}

export function lowerCount(binder: Binder, node: WrittenObject, listener?: FormulaListener): Count {
  const object = lowerPattern(binder, node, {
    object(it) {
      listener?.object(it);
      return it.subscripts.map((cell) => (cell.$type === 'Star' ? ANY_CELL : lowerCell(cell, listener)));
    },
    // Without declarations this is a guess, which the engine makes again when it resolves the names.
    isVariable: (it) => it.$type === 'Anonymous' || (listener?.isVariable(it) ?? isCapitalized(it.name.text)),
  });
  const at = 'at' in node && node.at && { at: lowerCell(node.at, listener) };
  return { kind: 'count', object, ...at, source: binder.syntax.spanOf(node) };
}

function lowerCell(node: ast.Cell, listener?: FormulaListener): CellRef {
  if (isSelf(node)) return SELF;
  listener?.cell(node);
  return node.$type === 'Name'
    ? { kind: 'variable', name: node.text }
    : { kind: 'cell', id: cellIdOfNode(node) };
}

/** Finds only the errors of form: names are resolved when the expression is compiled. Never throws. */
export function parseExpression(text: string): {
  expression?: Expression;
  diagnostics: readonly Diagnostic[];
} {
  const { file, formula } = parseFormula(text);
  if (!formula || file.diagnostics.length > 0) return { diagnostics: file.diagnostics };
  const binder = new Binder(file);
  const expression = lowerFormula(binder, formula);
  const diagnostics = binder.diagnostics.items;
  return diagnostics.length === 0 ? { expression, diagnostics } : { diagnostics };
}

/** Gives a flat formula its tree, by precedence climbing. */
class FormulaReader {
  private operand = 0;
  private prefix = 0;

  constructor(
    private readonly binder: Binder,
    private readonly formula: ast.Formula,
    private readonly listener?: FormulaListener,
  ) {}

  above(precedence: number): Expression {
    const { prefixes, value } = this.formula.operands[this.operand];
    const first = prefixes[this.prefix] ?? value;
    let left = this.prefix < prefixes.length ? this.prefixed(prefixes[this.prefix++]) : this.primary(value);
    for (;;) {
      const written = this.formula.operators.at(this.operand)?.text;
      const operator = written === '≠' ? '!=' : written;
      if (operator === undefined || PRECEDENCE[operator] <= precedence) return left;
      [this.operand, this.prefix] = [this.operand + 1, 0];
      const right = this.above(PRECEDENCE[operator] - (operator === 'implies' ? 1 : 0));
      left = { kind: 'binary', operator, left, right, source: this.spanFrom(first) };
    }
  }

  private prefixed(prefix: ast.Prefix): Expression {
    const { text, variable, terms } = prefix;
    // In `count j: not crashed@j > 1` the comparison is of the count.
    const isCounted = text === 'not' && prefix.$container.prefixes[this.prefix - 2]?.text === 'count';
    const read = (): Expression => this.above(PRECEDENCE[isCounted ? 'count' : text === '-' ? 'sign' : text]);
    const { listener } = this;
    if (text === 'not' || text === '-')
      return { kind: 'unary', operator: text, operand: read(), source: this.spanFrom(prefix) };
    if (terms) {
      const count = lowerCount(this.binder, terms, listener);
      const body = listener ? listener.withinMatches(terms, read) : read();
      return { kind: 'overTerms', quantifier: text, terms: count, body, source: this.spanFrom(prefix) };
    }
    const body = variable && listener ? listener.within(variable, read) : read();
    return {
      kind: 'quantified',
      quantifier: text,
      variable: variable?.text ?? '',
      body,
      source: this.spanFrom(prefix),
    };
  }

  private primary(node: ast.Primary): Expression {
    const source = this.binder.syntax.spanOf(node);
    switch (node.$type) {
      case 'Numeral':
        return { kind: 'number', value: Number(node.text), source };
      case 'Quoted':
        this.listener?.name(node);
        return { kind: 'quoted', id: cellIdOfNode(node), source };
      case 'State':
        this.listener?.name(node);
        return { kind: 'name', name: stateName(node), source };
      case 'StateOf':
        return { kind: 'state', ...(node.at && { at: lowerCell(node.at, this.listener) }), source };
      case 'Count':
        return lowerCount(this.binder, node, this.listener);
      case 'Picked':
        this.listener?.picked(node.name);
        return { kind: 'picked', name: node.name.text, at: lowerCell(node.at, this.listener), source };
      case 'Bracketed':
        return lowerFormula(this.binder, node.formula, this.listener);
      case 'Call': {
        this.listener?.call(node.name);
        const given = node.arguments.map((formula) => lowerFormula(this.binder, formula, this.listener));
        return { kind: 'call', name: node.name.text, arguments: given, source };
      }
    }
  }

  private spanFrom(first: Extent): Expression['source'] {
    return this.binder.syntax.spanOf(between(first, this.formula.operands[this.operand]));
  }
}
