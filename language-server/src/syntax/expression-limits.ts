import { LIMITS } from '#engine/model/limits';
import { grouped } from '#engine/text/words';
import { is } from './scanner';
import type { Fault, Token } from './scanner';

/** An expression's tree is at most this deep, so whatever walks it may recurse. */
export const MOST_OPERATORS = 500;

const PREFIXES = ['not', 'all', 'some', 'sum'];
const OPERATORS = [
  'implies',
  'or',
  'and',
  '==',
  '!=',
  '<',
  '<=',
  '>',
  '>=',
  '+',
  '-',
  '*',
  '/',
  '%',
  ...PREFIXES,
];

/** Judged on the tokens, before the parser could run out of stack. */
export function exceededExpressionLimit(tokens: readonly Token[]): Fault | undefined {
  let [depth, operators] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    const fault = (message: string): Fault => ({
      code: 'limit-exceeded',
      message,
      $start: token.$start,
      $end: token.$end,
    });
    if (is(token, ')')) depth--;
    if (is(token, '(') && ++depth > LIMITS.nesting)
      return fault(`Brackets can be nested at most ${LIMITS.nesting} deep.`);
    if (is(token, ...OPERATORS) && !is(tokens[index - 1], '_') && ++operators > MOST_OPERATORS)
      return fault(`An expression can have at most ${grouped(MOST_OPERATORS)} operators.`);
  }
  return undefined;
}
