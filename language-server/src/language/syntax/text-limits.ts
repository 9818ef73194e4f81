// Judged before parsing, so that a refusal is quick and the parser never runs out of stack or memory.
import { LIMITS } from '#engine/model/limits';
import { grouped } from '#engine/text/words';
import { starts } from './grammar';
import { is, Scanner } from './scanner';
import type { ScanError, Token } from './scanner';
import type { Extent } from './source-text';
import { holdsFormula } from './statements';

/** An expression's tree is about this deep at most, so whatever walks it may recurse. */
const MAX_OPERATORS = 500;
const MAX_TOKENS = 2_000_000;
export const MAX_BLOCKS = 10_000;

export const refusal = ({ $start, $end }: Extent, message: string): ScanError => ({
  code: 'limit-exceeded',
  message,
  $start,
  $end,
});

export function exceededFileLimit(text: string): ScanError | undefined {
  const advice = 'A large structure belongs in a graph file: \'arcs from "file"\'.';
  const start = { $start: 0, $end: 0 };
  if (text.length > LIMITS.sourceBytes)
    return refusal(start, `A .pmod file can have at most ${LIMITS.sourceBytes / 2 ** 20} MB. ${advice}`);
  if (text.length <= MAX_TOKENS) return undefined;
  const scanner = new Scanner(text);
  let count = 0;
  for (let token = scanner.next(); token; token = scanner.next())
    if (token.kind !== 'newline' && ++count > MAX_TOKENS)
      return refusal(
        start,
        `A .pmod file can have at most ${grouped(MAX_TOKENS)} words and symbols. ${advice}`,
      );
  return undefined;
}

/** Of one statement or expression. */
export function exceededNestingLimit(
  tokens: readonly Token[],
  isFormula = holdsFormula(tokens),
): ScanError | undefined {
  if (tokens.length <= LIMITS.nesting) return undefined;
  // The depth inside each open bracket. The braces of subscripts and counts hold no further ones.
  const depths: number[] = [];
  let operators = 0;
  for (const [index, token] of tokens.entries()) {
    if (is(token, ')', '}', ']')) depths.pop();
    if (is(token, '(', '{', '[')) {
      const isFlat = is(token, '{') && is(tokens[index - 1], '_', '^') && is(tokens[index + 2], ',', '}');
      const depth = (depths.at(-1) ?? 0) + Number(!isFlat);
      if (depth > LIMITS.nesting)
        return refusal(token, `Brackets can be nested at most ${LIMITS.nesting} deep.`);
      depths.push(depth);
    }
    const isOperator = isFormula && (starts(token, 'Operator') || starts(token, 'Prefix'));
    if (isOperator && !is(tokens[index - 1], '_') && ++operators > MAX_OPERATORS)
      return refusal(token, `An expression can have at most ${MAX_OPERATORS} operators.`);
  }
  return undefined;
}
