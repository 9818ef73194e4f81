// Whole numbers that are exact, or an error that names the expression.
import { LIMITS } from '../model/limits';
import { UserError } from '../model/user-error';
import { grouped } from '../text/words';
import type { Resolved, ResolvedAs } from './resolved';
import { expressionSource } from './source';

export function divide(dividend: number, divisor: number, node: ResolvedAs<'binary'>): number {
  if (divisor === 0) throw failure(node, 'divides by zero');
  // JavaScript's `%` is exact but rounds toward zero; the quotient here rounds down.
  const rest = dividend % divisor;
  const overshot = rest !== 0 && rest < 0 !== divisor < 0;
  if (node.operator === '/') return exact((dividend - rest) / divisor - Number(overshot), node);
  return exact(overshot ? rest + divisor : rest, node);
}

export function power(base: number, exponent: number, node: Resolved): number {
  if (exponent < 0) throw failure(node, `has the negative exponent ${grouped(exponent)}`);
  if (Math.abs(base) <= 1) return exponent === 0 ? 1 : exponent % 2 === 0 ? Math.abs(base) : base;
  // `**` may round. This passes the limit within 53 rounds.
  let product = 1;
  for (let left = exponent; left > 0; left--) product = exact(product * base, node);
  return product;
}

/** Adding 0 turns -0 into 0. */
export function exact(value: number, node: Resolved): number {
  if (value <= LIMITS.count && value >= -LIMITS.count) return value + 0;
  throw failure(node, `is past ${grouped(LIMITS.count)}, the largest exact number`);
}

/** The run has no result, as the model has it, which is no fault of the module. */
export class NoResult extends UserError {}

/** The run has no `gap`, or none yet. */
export class NoGap extends NoResult {}

export function failure({ written }: Resolved, what: string, Kind = UserError): UserError {
  return new Kind(`'${expressionSource(written)}' ${what}.`, written.source);
}
