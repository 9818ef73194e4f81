// The common mistakes between a property's keyword and its claim.
import { starts } from './grammar';
import { is } from './scanner';
import type { ScanError, Token } from './scanner';
import { touch } from './source-text';
import { isArrow, isReserved } from './statements';
import { error } from './stop';
import type { Stop } from './stop';
import { isQuantifier } from './token-roles';

/** `always #a > 0`, `always: #a > 0`, `always few #a > 0` or `always at_most: #a > 0`. */
export function propertyName({ file, tokens, at, line }: Stop): ScanError | undefined {
  const start = is(tokens[1], 'always', 'eventually') && !is(tokens[2], ':') ? 2 : 1;
  // `eventually:` is read as a rule's label.
  const isLabel =
    starts(tokens[0], 'PropertyLine') && line === 'RuleLine' && is(tokens[1], ':') && !tokens.some(isArrow);
  if (!isLabel && (line !== 'PropertyLine' || at > start + 1)) return undefined;
  const [keyword, first, second] = [tokens[start - 1], tokens.at(start), tokens.at(start + 1)];
  if (!first || !second || isReserved(first)) return undefined;
  const colon = tokens.findIndex((token) => is(token, ':'));
  const quantifies = (token: Token, index: number): boolean =>
    isQuantifier(token) && tokens[start + index + 1].kind === 'word';
  if (colon > start && !tokens.slice(start, colon - 1).some(quantifies))
    return error(first, tokens[colon - 1], "A property's name is one word, such as 'atMostOne'.");
  if (first.kind === 'word' && !starts(first, 'Prefix') && startsClaim(second, first))
    return error(first, first, "A property's name ends in ':'.", `${first.image}:`);
  const named = `${keyword.text} ${freeName(file.text)}:`;
  const last = is(first, ':') ? first : keyword;
  return error(keyword, last, `A property needs a name, as in '${named} …'.`, named);
}

/** As opposed to going on with one that starts at `previous`. */
function startsClaim(token: Token, previous: Token): boolean {
  if (token.kind !== 'symbol') return !starts(token, 'Operator') && !is(token, 'leads');
  return is(token, '#') || (is(token, '(') && !touch(previous, token));
}

function freeName(text: string): string {
  const taken = new Set(text.match(/claim\d*/g));
  let name = 'claim';
  for (let count = 2; taken.has(name); count++) name = `claim${count}`;
  return name;
}
