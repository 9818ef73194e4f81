// Objects, terms, variables and numbers, from symbols whose brackets are folded.
import { LIMITS } from '#engine/model/limits';
import { ANONYMOUS, isCellRef, objectsWithin } from '#engine/model/rule';
import type { CountedPattern, Occurrence, Part, PartItem } from '#engine/model/rule';
import { isNamed, isSign, joined, splitSymbols, symbolsText } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { extentOf } from '../tex/tokens';
import { holdsRelation, isBracket } from './brackets';
import { Unreadable } from './findings';
import type { Doubt } from './findings';
import { nameWithPrimes } from './mentions';
import type { ProseNames } from './mentions';
import { checkedName, isEmptyMultiset, objectOf, SHORT_WORDS, unexpected, upperOf } from './names';
import { messageAt, scriptsOf } from './operators';
import type { Stated } from './operators';

/** What the reading of one rule knows, and where its guesses go. */
export interface RuleContext {
  readonly names: ProseNames;
  readonly doubt: Doubt;
  /** Beside the rule. */
  readonly stated: Stated;
  /** It is written with `->`, where blanks may be what parts the names. */
  readonly isPlainText: boolean;
}

/** `end` is the place after it. There is no item for `λ` and `0`. */
export interface ReadItem {
  readonly item?: PartItem;
  readonly end: number;
}

const MAX_WORD_LENGTH = 30;

const isLowerCase = ({ kind, text }: MathSymbol): boolean => kind === 'letter' && /^[a-z]$/.test(text);
const hasScripts = (symbol: MathSymbol): boolean => scriptsOf(symbol).length > 0;

export function isVariableSymbol(symbol: MathSymbol, { names }: RuleContext): boolean {
  return (
    isNamed(symbol) && /^[\p{Lu}\p{Lt}]/u.test(symbol.text) && !names.objects.has(nameWithPrimes(symbol))
  );
}

/** It holds what only the part of a term can. */
export const holdsValues = ({ inside = [] }: MathSymbol, context: RuleContext): boolean =>
  inside.some((it) => it.kind === 'number' || isSign(it, '_') || isVariableSymbol(it, context));

/** Whether the symbol at `at` is a part of the object before it, as opposed to a message, a comparison or a power's base. */
function isPartAt(symbols: readonly MathSymbol[], at: number, context: RuleContext): boolean {
  const bracket = symbols[at];
  if (!isBracket(bracket, '({') || holdsRelation(bracket)) return false;
  const message = messageAt(symbols, at);
  if (message) return message.length > 0 && !bracket.spaced && holdsValues(bracket, context);
  // A macro that was given the name has made the bracket.
  const isOfCall = bracket.start < symbols[at - 1].start;
  if (!bracket.upper || bracket.touches || isOfCall || bracket.text === '{' || holdsValues(bracket, context))
    return true;
  if (!bracket.spaced)
    context.doubt(`${symbolsText([bracket])} is taken for a power of objects, and not for part of a term`);
  return false;
}

/** Where the letters from `at` end if they spell the name of a term, as in `sum(X)`. Else `at + 1`. */
function endOfName(symbols: readonly MathSymbol[], at: number, context: RuleContext): number {
  let end = at + 1;
  while (
    end - at < MAX_WORD_LENGTH &&
    symbols[end - 1].kind === 'letter' &&
    !hasScripts(symbols[end - 1]) &&
    symbols[end]?.kind === 'letter' &&
    symbols[end].touches
  )
    end++;
  const letters = symbols.slice(at, end);
  const word = joined(letters, 'word').text;
  if (letters.length === 1) return end;
  const holdsName = [...context.names.declared].some((name) => name.length > 1 && word.includes(name));
  if (!isPartAt(symbols, end, context)) {
    const looksLikeWord = /^(?=.*[aeiouy])[a-z]{3,}$/.test(word) && word !== [...word].sort().join('');
    const isWord = looksLikeWord || holdsName || (context.isPlainText && /[a-z]/.test(word));
    const isMidWord =
      symbols[at].touches && at > 0 && isLowerCase(symbols[at - 1]) && !hasScripts(symbols[at - 1]);
    if (isWord && !isMidWord) context.doubt(`'${word}' is taken for ${letters.length} objects`);
    return at + 1;
  }
  // Braces around the letters, as those of a macro's argument, make them one name.
  const { file, start, end: last } = extentOf(letters);
  if (file.text[start - 1] === '{' && file.text[last] === '}') return end;
  if (holdsName) context.doubt(`'${word}' holds a name that is declared`);
  if (!letters.every(isLowerCase)) return at + 1;
  const isName = letters.length > 2 || SHORT_WORDS.has(word);
  context.doubt(`'${word}' is taken for ${isName ? 'one name' : 'two objects'}`);
  return isName ? end : at + 1;
}

function unitsOf(symbol: MathSymbol, { doubt }: RuleContext): PartItem | undefined {
  const { primes, count } = upperOf(symbol);
  if (primes || symbol.lower) throw unexpected(symbol);
  const isUnary = /^11+$/.test(symbol.text);
  if (isUnary) doubt(`${symbol.text} is taken for the unary number ${symbol.text.length}`);
  const value = isUnary ? symbol.text.length : Number(symbol.text);
  if (value > 1 && count > 1)
    throw new Unreadable(
      `${symbolsText([symbol]).trim()} is a power of a number, and not of the unary digit`,
    );
  if (value > LIMITS.count) throw new Unreadable(`the number ${symbol.text.slice(0, 40)} is out of range`);
  return value === 0 ? undefined : { kind: 'units', count: value * count };
}

/** `X1` from `X_1`. */
function variableOf(symbol: MathSymbol): PartItem {
  const { primes, count } = upperOf(symbol);
  const lower = symbol.lower ?? [];
  if (
    lower.some((it) => hasScripts(it) || !(isNamed(it) || it.kind === 'number')) ||
    (isSign(symbol, '_') && (primes || symbol.lower))
  )
    throw unexpected(symbol);
  const name = symbol.text + lower.map(({ text }) => text).join('') + primes;
  return { kind: 'variable', name: name === ANONYMOUS ? name : checkedName(name), count };
}

/** `a(X, Y)` has its parts in order, so it is `a(X)(Y)`. */
function partsOf(bracket: MathSymbol, context: RuleContext): Part[] {
  const lists = splitSymbols(bracket.inside ?? [], (it) => isSign(it, ','));
  if (lists.length > 1)
    context.doubt(`each comma in ${symbolsText([bracket]).trim()} is taken to start another part`);
  return lists.map((list) => ({
    items: readItems(list, context),
    ...(bracket.text === '{' && { braces: true }),
  }));
}

/** A capital is a variable only `inPart`. */
export function readItem(
  symbols: readonly MathSymbol[],
  at: number,
  inPart: boolean,
  context: RuleContext,
): ReadItem {
  const symbol = symbols[at];
  if (isEmptyMultiset(symbol) || isSign(symbol, '·')) return { end: at + 1 };
  if (symbol.kind === 'number' || isSign(symbol, '_')) {
    if (!inPart) throw new Unreadable(`${symbolsText([symbol]).trim().slice(0, 40)} stands outside a term`);
    const before = symbols[at - 1];
    if (
      symbol.kind === 'number' &&
      before?.kind === 'number' &&
      !before.upper &&
      !symbol.upper &&
      before.text + symbol.text !== '11'
    )
      context.doubt(`${before.text} and ${symbol.text} are added`);
    const next = symbols.at(at + 1);
    if (/^([2-9]|\d\d+)$/.test(symbol.text) && next?.touches && isNamed(next))
      context.doubt(`${symbol.text} is added to ${next.text}, and does not multiply it`);
    return { item: symbol.kind === 'number' ? unitsOf(symbol, context) : variableOf(symbol), end: at + 1 };
  }
  if (!isNamed(symbol)) throw unexpected(symbol);

  let end = endOfName(symbols, at, context);
  const name = joined(symbols.slice(at, end), symbols[end - 1].kind);
  const brackets: MathSymbol[] = [];
  while (!brackets.at(-1)?.upper && isPartAt(symbols, end, context)) brackets.push(symbols[end++]);
  if (brackets.length === 0 && inPart && isVariableSymbol(name, context))
    return { item: variableOf(name), end };
  const object = objectOf(name);
  const last = brackets.at(-1);
  if (!last) return { item: { kind: 'object', ...object }, end };
  const { primes, count } = upperOf(last);
  if (primes || object.count > 1) throw unexpected(primes ? last : name);
  return {
    item: { kind: 'object', ...object, count, parts: brackets.flatMap((it) => partsOf(it, context)) },
    end,
  };
}

/** What a part of a term or a side of a comparison holds. Units that stand together are counted together. */
export function readItems(symbols: readonly MathSymbol[], context: RuleContext): PartItem[] {
  const items: PartItem[] = [];
  for (let at = 0; at < symbols.length;) {
    const { item, end } = readItem(symbols, at, true, context);
    const last = items.at(-1);
    if (
      item?.kind === 'units' &&
      last?.kind === 'units' &&
      symbols[at].text === '1' &&
      !symbols[at].upper &&
      last.count < LIMITS.count
    )
      items[items.length - 1] = { kind: 'units', count: last.count + 1 };
    else if (item) items.push(item);
    at = end;
  }
  return items;
}

export function withoutKind({ kind, ...object }: PartItem & { kind: 'object' }): CountedPattern {
  return object;
}

export function occurrenceOf(object: CountedPattern): Occurrence {
  if (objectsWithin(object).some(({ subscripts }) => !subscripts.every(isCellRef)))
    throw new Unreadable('only an inhibitor can have the subscript *');
  return { ...object, subscripts: object.subscripts.filter(isCellRef) };
}
