// The commas and signs that other notations put between the items of a multiset.
import type { Term } from '../../generated/ast';
import { is } from './scanner';
import type { ScanError, Token } from './scanner';
import { between, touch } from './source-text';
import { depthOf, isArrow } from './statements';
import { error, isInRule } from './stop';
import type { Stop } from './stop';

export const MULTISET_MISTAKES = [commaInPart, needlessComma, plus, times, minus];

function isAmongObjects(stop: Stop): boolean {
  const { tokens, line, rules } = stop;
  if (['Part', 'Multiset'].includes(rules.at(-1) ?? '')) return true;
  return line === 'CellLine' ? rules.length === 0 : isInRule(stop) && tokens.some(isArrow);
}

/** `e(X, Y)`. Only the declaration can tell if it means `e(X Y)`, so the file keeps a note. */
function commaInPart(stop: Stop): ScanError | undefined {
  const { file, tokens, at, rules, open, found } = stop;
  if (rules.at(-1) !== 'Part' || !found || !is(found, ',')) return undefined;
  const commas: Token[] = [];
  let end = at;
  for (let depth = 0; end < tokens.length && (depth += depthOf([tokens[end]])) >= 0; end++)
    if (depth === 0 && is(tokens[end], ',')) commas.push(tokens[end]);
  if (end === tokens.length) return undefined;
  const { name, $start } = open.at(-2) as Term;
  const repaired = { $start, $end: tokens[end].$end };
  const pieces = [...commas, tokens[end]].map((comma, index) =>
    file.text.slice(commas[index - 1]?.$end ?? $start, comma.$start).replace(/^ +| +$/g, ''),
  );
  const { text: closer } = tokens[end];
  const repairs = [closer === ')' ? ')(' : '}{', ' '].map((gap) => pieces.join(gap) + closer);
  file.commaParts.set(found.$start, { name: name.text, commas: commas.length });
  const message =
    "Each part has its own brackets, 'e(X)(Y)', and one part holds items with spaces, not commas: 'e(X Y)'.";
  return { ...error(found, found, message, ...repairs), repaired };
}

function needlessComma(stop: Stop): ScanError | undefined {
  const { found, next } = stop;
  if (!found || !is(found, ',') || !isAmongObjects(stop)) return undefined;
  return error(found, found, 'Objects are separated by spaces, not commas.', touch(found, next) ? ' ' : '');
}

const isOperand = (token?: Token): token is Token => token?.kind === 'word' || token?.kind === 'number';
const startsItem = (token: Token): boolean => isOperand(token) || is(token, '_', '!', '(');
const endsItem = (token: Token): boolean => isOperand(token) || is(token, '_', ')', '}');

/** `X+1`, `a + b`, or `a && b` among the guards. */
function plus(stop: Stop): ScanError | undefined {
  const { tokens, at, previous, found, next } = stop;
  if (!found || !is(found, '+', '&') || !isAmongObjects(stop)) return undefined;
  const last = is(found, '&') && next && is(next, '&') ? next : found;
  const after = tokens.at(at + (last === found ? 1 : 2));
  const message = is(found, '+')
    ? "A sum is written with a space: 'X 1' is X plus one, and 'a b' is both objects."
    : 'Objects and guards are separated by spaces.';
  if (!previous || !after || !endsItem(previous) || !startsItem(after)) return error(found, last, message);
  const repair = `${previous.image} ${after.image}`;
  return { ...error(found, last, message, repair), repaired: between(previous, after) };
}

/** `2*X` or `X*2`. */
function times(stop: Stop): ScanError | undefined {
  const { tokens } = stop;
  // Outside a part, the parser stops at the number.
  const at = stop.at + Number(stop.found?.kind === 'number');
  const [previous, found, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!is(found, '*') || !isAmongObjects(stop)) return undefined;
  const message = "A multiple is written with a count, which is a number: 'X^2' is twice X.";
  const isPlain =
    !is(tokens[at - 2], '_', '^', '*') &&
    !is(tokens[at + 2], '_', '^', '*') &&
    !(is(tokens[at + 2], '(', '{') && touch(next, tokens[at + 2]));
  if (!isPlain || !isOperand(previous) || !isOperand(next)) return error(found, found, message);
  const [item, count] = next.kind === 'number' ? [previous, next] : [next, previous];
  return count.kind === 'number'
    ? error(previous, next, message, `${item.image}^${count.image}`)
    : error(found, found, message);
}

/** `X-1` and `X/2`, which have to be matched. */
function minus(stop: Stop): ScanError | undefined {
  const { rules, found } = stop;
  if (!found || !is(found, '-', '/') || !['Part', 'GuardBracket'].includes(rules.at(-1) ?? ''))
    return undefined;
  const message = is(found, '-')
    ? "A multiset has no '-'. To take one away, match it on the left: 'a(X 1) ->1 s1 a(X)'."
    : "A multiset has no '/'. To halve, match two halves on the left: 'a(X^2) ->1 s1 a(X)'.";
  return error(found, found, message);
}
