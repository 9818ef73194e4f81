// The common mistakes in writing a rule's guards.
import { starts } from './grammar';
import { is } from './scanner';
import type { ScanError, Token } from './scanner';
import { touch } from './source-text';
import { isArrow, isReserved } from './statements';
import { error, isInRule } from './stop';
import type { Stop } from './stop';

export const GUARD_MISTAKES = [
  guardsAlone,
  singleEquals,
  touchingComparison,
  misplacedNegation,
  comparisonWithoutBar,
  secondBar,
  bareComparison,
  objectAfterMessage,
];

const isBar = (token?: Token): boolean => is(token, '|');

function guardsAlone({ tokens: [first], line }: Stop): ScanError | undefined {
  if (line === 'Formula' || !isBar(first)) return undefined;
  return error(
    first,
    first,
    "A line that starts with '|' holds the guards of the rule just above it, but there is none.",
  );
}

function singleEquals({ rules, found }: Stop): ScanError | undefined {
  if (rules.at(-1) !== 'GuardBracket' || !found || !is(found, '=')) return undefined;
  return error(found, found, "Write '==' for '='.", '==');
}

/** `| p(X)(X < Y)`, whose comparison was taken for a second part. */
function touchingComparison({ tokens, rules, open, found }: Stop): ScanError | undefined {
  const inGuard = rules.includes('Guard') || rules.includes('GuardBracket');
  if (!inGuard || rules.at(-1) !== 'Part' || !starts(found, 'Comparator')) return undefined;
  const bracket = tokens.find(({ $start }) => $start === open.at(-1)?.$start);
  return bracket && error(bracket, bracket, 'A comparison needs a space before its bracket.', ' (');
}

/** `~a`, or `!a` with no bar before it. */
function misplacedNegation(stop: Stop): ScanError | undefined {
  const { tokens, at, rules, found } = stop;
  if (!isInRule(stop) || !found || !is(found, '~', '!', '¬')) return undefined;
  const message = "An inhibitor is written with '!', at the end of the rule after a bar: '| !a'.";
  if (!['RuleBody', 'GuardBracket', undefined].includes(rules.at(-1))) return error(found, found, message);
  const sign = is(found, '~') ? '!' : found.text;
  if (tokens.slice(0, at).some(isBar))
    return sign === found.text ? undefined : error(found, found, message, sign);
  return error(found, found, message, ...(tokens.some(isBar) ? [] : [`| ${sign}`]));
}

/** `s1 b (X < Y)`, whose comparison was taken for a message. */
function comparisonWithoutBar({ tokens, at, rules, open, found }: Stop): ScanError | undefined {
  const start = tokens.findIndex(({ $start }) => $start === open.at(-1)?.$start);
  if (rules.at(-1) !== 'Message' || !(found?.kind === 'number' || starts(found, 'Comparator')))
    return undefined;
  if (!tokens.slice(at).some((token) => starts(token, 'Comparator'))) return undefined;
  const message = "A comparison is a guard, and stands after a bar: '| (X < Y)'.";
  return error(tokens[start], tokens[start], message, ...(tokens.some(isBar) ? [] : ['| (']));
}

/** `|| a` and `| a | b`. In `| a || b`, the bars mean "or". */
function secondBar(stop: Stop): ScanError | undefined {
  const { tokens, at, previous, found, next } = stop;
  if (!isInRule(stop) || !found || !isBar(found)) return undefined;
  if (!tokens.slice(0, at).some(isArrow))
    return error(found, found, "The guards stand last in a rule: 's0 a ->min s1 b | c'.");
  if (!tokens.slice(0, at).some(isBar)) return undefined;
  if (next && isBar(next))
    return error(found, next, "All the guards of a rule must hold. For 'or', write two rules.");
  const gap = !isBar(previous) && touch(previous, found) && touch(found, next) ? ' ' : '';
  return error(found, found, "A rule has one '|', with all its guards after it.", gap);
}

function bareComparison(stop: Stop): ScanError | undefined {
  const { rules, found } = stop;
  if (!isInRule(stop) || rules.length > 0 || !found || !starts(found, 'Comparator')) return undefined;
  return error(found, found, "A comparison is a guard, and stands in brackets: '| (X < Y)'.");
}

function objectAfterMessage(stop: Stop): ScanError | undefined {
  const { tokens, at, rules, found } = stop;
  if (
    !isInRule(stop) ||
    rules.length > 0 ||
    found?.kind !== 'word' ||
    isReserved(found) ||
    !starts(tokens[at - 2], 'Way')
  )
    return undefined;
  return error(
    found,
    found,
    "Expected the end of the line. Products stand before the messages, and guards after a '|'.",
  );
}
