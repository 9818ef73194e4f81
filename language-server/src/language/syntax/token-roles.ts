// The tokens whose terminal depends on their place, which two tokens of lookahead cannot tell. Labels are apart.
import { isName } from '#engine/notation/source';
import { starts } from './grammar';
import type { GrammarRule } from './grammar';
import { is } from './scanner';
import type { Token } from './scanner';
import { touch } from './source-text';
import { holdsFormula, isArrow, ownerOf, startsWithKeyword } from './statements';

export type Role = 'KEYWORD' | 'NAME' | 'PART_OPEN' | 'ANONYMOUS';

/** Keywords only at the end of a membrane's or a neuron's rule. */
export const PLACED_WORDS = ['dissolve', 'δ', 'after'];

/** By the token's index. Most have none. */
export function rolesOf(rule: GrammarRule, tokens: readonly Token[]): (Role | undefined)[] {
  const roles: Role[] = [];
  if (rule === 'Statement' && startsWithKeyword(tokens)) roles[0] = 'KEYWORD';
  if (is(tokens[0], 'always') && is(tokens[1], 'eventually') && !is(tokens[2], ':')) roles[1] = 'KEYWORD';
  if (is(tokens[0], 'pick') && is(tokens[1], 'each') && is(tokens[2], 'in') && tokens[3]?.kind === 'number')
    roles[1] = 'NAME';
  if (is(tokens[0], 'pick') && tokens[2]?.kind === 'number' && is(tokens[3], 'membrane', 'neuron'))
    roles[3] = 'KEYWORD';
  if (rule === 'Statement' && ownerOf(tokens)) inStatelessRule(tokens, roles);
  else if (rule === 'Formula' || holdsFormula(tokens)) inFormula(tokens, roles);
  else if (tokens.some(opens)) amongObjects(tokens, roles);
  return roles;
}

/** No object has parts here, so every bracket is a plain one. */
function inStatelessRule(tokens: readonly Token[], roles: Role[]): void {
  const arrow = tokens.findIndex(isArrow);
  const isNeuron = ownerOf(tokens) === 'neuron';
  const at = tokens.findIndex(
    (token, index) =>
      index > arrow &&
      (isNeuron ? is(token, 'after') : starts(token, 'Dissolve') && (tokens[index + 1]?.text ?? '|') === '|'),
  );
  const isGuard = tokens.slice(0, at).some((token) => is(token, '|'));
  if (arrow >= 0 && at >= 0 && !isGuard) roles[at] = 'KEYWORD';
}

const opens = (token?: Token): boolean =>
  token?.kind === 'symbol' && (token.text === '(' || token.text === '{');

/** The index of the token that closes this bracket, or the number of tokens. */
function closerOf(tokens: readonly Token[], opener: number): number {
  let [at, depth] = [opener, 0];
  for (; at < tokens.length; at++) {
    if (opens(tokens[at])) depth++;
    else if (is(tokens[at], ')', '}') && --depth === 0) break;
  }
  return at;
}

/** Marks a bracket and all that it holds. In the papers `_` stands among items, so there it may be no subscript. */
function inBracket(tokens: readonly Token[], opener: number, closer: number, roles: Role[]): void {
  for (let at = opener; at < closer; at++) {
    const [previous, token] = [tokens[at - 1], tokens[at]];
    const touches = touch(previous, token) || previous?.$start === token.$start;
    if (is(token, '(') && touches) roles[at] = 'PART_OPEN';
    if (is(token, '_') && !(touches && previous.kind === 'word')) roles[at] = 'ANONYMOUS';
  }
}

/** On a right side, a bracket before a way and a target is a message, whatever it touches. */
function amongObjects(tokens: readonly Token[], roles: Role[]): void {
  let isRightSide = false;
  let messageEnd = -1;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (isArrow(token) || is(token, '|')) isRightSide = isArrow(token);
    if (!opens(token)) continue;
    const closer = closerOf(tokens, at);
    const mayBeMessage = isRightSide && at > messageEnd && is(token, '(');
    if (
      mayBeMessage &&
      (!touch(tokens[at - 1], token) || isWayAndTarget(tokens[closer + 1], tokens[closer + 2]))
    ) {
      messageEnd = closer;
    } else {
      inBracket(tokens, at, closer, roles);
      at = closer;
    }
  }
}

function isWayAndTarget(way: Token | undefined, target: Token | undefined): boolean {
  if (!starts(way, 'Way')) return false;
  if (way?.kind === 'symbol' || target?.kind === 'number' || target?.kind === 'string') return true;
  return target?.kind === 'word' && target.text !== 'λ';
}

export const isQuantifier = (token: Token | undefined): boolean =>
  starts(token, 'Prefix') && !is(token, 'not', '-');

/** Only the object after a `#` or a quantifier has parts. That in `acyclic(c)` may have any name, `not` and `state` too. */
function inFormula(tokens: readonly Token[], roles: Role[]): void {
  for (let at = 0; at < tokens.length; at++) {
    const isAcyclic = is(tokens[at], 'acyclic') && is(tokens[at + 1], '(') && is(tokens[at + 3], ')');
    if (isAcyclic && tokens[at + 2].kind === 'word' && isName(tokens[at + 2].text)) roles[at + 2] = 'NAME';
    const mayQuantify = isQuantifier(tokens[at]) && tokens[at + 1]?.kind === 'word';
    if (!mayQuantify && !is(tokens[at], '#')) continue;
    const [first, end] = partsAfter(tokens, at + 1);
    // As in `state == min and (…)`.
    const goesOn = starts(tokens[at + 1], 'Operator') || is(tokens[at + 1], 'leads', 'steps', 'step');
    if (mayQuantify && goesOn && !is(tokens[is(tokens[end], '@') ? end + 2 : end], ':')) {
      roles[at] = 'NAME';
    } else {
      inBracket(tokens, first, end, roles);
      at = end - 1;
    }
  }
}

/** Where the parts of the object with this name start, and the index after them. */
function partsAfter(tokens: readonly Token[], name: number): [number, number] {
  let first = name + 1;
  if (is(tokens[first], '_'))
    first = (is(tokens[first + 1], '{') ? closerOf(tokens, first + 1) : first + 1) + 1;
  let end = first;
  while (opens(tokens[end])) end = Math.min(closerOf(tokens, end) + 1, tokens.length);
  return [first, end];
}
