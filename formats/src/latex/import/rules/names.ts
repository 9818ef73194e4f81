// States, objects and cells from the symbols that name them.
import { LIMITS } from '#engine/model/limits';
import type { AnyCell, CellRef, CountedPattern } from '#engine/model/rule';
import { isWritable } from '../../spelling/characters';
import { bracketStep, isNamed, isSign, joined, symbolsText, symbolsWithin } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { Unreadable } from './findings';

/** Two letters in a subscript are two cells, as in `e_{jk}`, unless they are one of these words. */
export const SHORT_WORDS = new Set(['in', 'ok', 'no', 'up', 'on', 'go', 'id']);

export function isEmptyMultiset(symbol: MathSymbol): boolean {
  const isBare = !symbol.lower?.length && !symbol.upper?.length;
  return isBare && (isSign(symbol, '∅') || (symbol.kind === 'letter' && 'λεϵ'.includes(symbol.text)));
}

export function unexpected(symbol: MathSymbol): Unreadable {
  return fault(
    [symbol],
    `'${symbolsText([symbol]).trim().slice(0, 40)}' has no meaning at its place in a rule`,
  );
}

/** Says what is wrong with the symbols, giving a command that is not known the blame if there is one. */
export function fault(symbols: readonly MathSymbol[], reason: string): Unreadable {
  const culprit = symbolsWithin(symbols).find(({ kind }) => kind === 'unknown' || kind === 'fault');
  if (!culprit) return new Unreadable(reason);
  return new Unreadable(culprit.kind === 'fault' ? culprit.text : `the command ${culprit.text} is unknown`);
}

/** The primes and the power in a superscript. */
export function upperOf(symbol: MathSymbol): { primes: string; count: number } {
  const upper = symbol.upper ?? [];
  const text = upper.map((part) =>
    isSign(part, "'") ? "'".repeat(1 + (part.upper?.length ?? 0)) : symbolsText([part]),
  );
  const [, primes, digits] = /^('*)(\d*)$/.exec(text.join('')) ?? [];
  if (primes === undefined)
    throw fault(upper, `the power of ${symbolsText([symbol]).trim()} is not a number`);
  const count = digits ? Number(digits) : 1;
  if (count < 1 || count > LIMITS.count)
    throw new Unreadable(`the power ${digits.slice(0, 40)} is out of range`);
  return { primes, count };
}

export function checkedName(name: string): string {
  if (!isWritable(name)) throw new Unreadable(`'${name.slice(0, 40)}' cannot be a name in a .pmod file`);
  return name;
}

/** `out` from `a_{out}` or `a_{\mathrm{out}}`: a subscript that is part of a name. */
export function qualifierOf(lower: readonly MathSymbol[]): string | undefined {
  const isPlain = lower.every((part) => isNamed(part) && !part.lower && !part.upper);
  const text = lower.map((part) => part.text).join('');
  const isWord = lower.length === 1 ? lower[0].kind === 'upright' : lower.length > 2 || SHORT_WORDS.has(text);
  return isPlain && isWord ? text[0].toUpperCase() + text.slice(1) : undefined;
}

/** `s12` from `s_{12}`, and `qF` from `q_f`. Nothing for what cannot be a state, such as `n_j` or `a^2`. */
export function stateOf(symbol: MathSymbol | undefined): string | undefined {
  if (!symbol || !isNamed(symbol) || isEmptyMultiset(symbol)) return undefined;
  const upper = symbolsText(symbol.upper ?? []).replaceAll('^', '');
  const lower = symbolsText(symbol.lower ?? []);
  if (/[^']/.test(upper) || !/^(\d*|\p{L}+)$/u.test(lower) || /^[ijkn]$/.test(lower)) return undefined;
  const index = /^\d*$/.test(lower);
  const state = index
    ? symbol.text + upper + lower
    : symbol.text + lower[0].toUpperCase() + lower.slice(1) + upper;
  return isWritable(state) ? state : undefined;
}

/** `i`, `j'`, `3`, `\sigma_j`, `j_1`, a quoted name or `*`. */
export function cellOf(symbol: MathSymbol): CellRef | AnyCell {
  const { kind, text, lower = [] } = symbol;
  if (text === 'σ' && lower.length === 1) return cellOf(lower[0]);
  if (isSign(symbol, '*_')) return { kind: 'any' };
  const { primes, count } = upperOf(symbol);
  const index = symbolsText(lower);
  if (isNamed(symbol) && count === 1 && /^\d*$/.test(index)) {
    const name = checkedName(text + index + primes);
    return name === 'i' ? { kind: 'self' } : { kind: 'variable', name };
  }
  if (symbol.upper || symbol.lower) throw unexpected(symbol);
  if (kind === 'number') return { kind: 'cell', id: text.replace(/^0+(?=\d)/, '') };
  if (kind === 'quoted' && text) return { kind: 'cell', id: text };
  throw unexpected(symbol);
}

export function objectOf(symbol: MathSymbol): CountedPattern {
  const { primes, count } = upperOf(symbol);
  const lower = symbol.lower ?? [];
  const qualifier = qualifierOf(lower);
  const name = checkedName(symbol.text + (qualifier ?? '') + primes);
  if (qualifier) return { name, subscripts: [], count };
  const cells = lower.filter((part) => !isSign(part, ','));
  if (
    isSign(lower.at(-1), ',') ||
    cells.length > LIMITS.subscripts ||
    cells.some((part) => part.kind === 'sign' && !isSign(part, '*_'))
  )
    throw fault(cells, `the subscript of ${symbolsText([symbol]).trim()} is not one cell or two`);
  return { name, subscripts: cells.map(cellOf), count };
}

/** `s` for `s1`, `S'` and `sEnd`, and `q` likewise: the letters by which papers name states. */
export const stateLetterOf = (state: string): string | undefined =>
  /^[sSqQ](?='*$|'*\d|\p{Lu})/u.exec(state)?.[0].toLowerCase();

export const unknownCommandsIn = (symbols: readonly MathSymbol[]): string[] =>
  symbolsWithin(symbols).flatMap(({ kind, text }) => (kind === 'unknown' ? text : []));

/** `s1`, outside brackets, is `s_1`. */
export function withStatesLowered(symbols: readonly MathSymbol[]): MathSymbol[] {
  const result: MathSymbol[] = [];
  let depth = 0;
  for (const symbol of symbols) {
    const last = result.at(-1);
    depth += bracketStep(symbol);
    const isIndex =
      depth === 0 && symbol.kind === 'number' && symbol.touches && !symbol.lower && !symbol.upper;
    if (
      isIndex &&
      last?.kind === 'letter' &&
      /^[sSq]$/.test(last.text) &&
      !last.lower &&
      !last.upper &&
      !(last.touches && result.length > 1 && isNamed(result[result.length - 2]))
    )
      result[result.length - 1] = { ...last, lower: [symbol], end: symbol.end };
    else result.push(symbol);
  }
  return result;
}

/** Letters that touch are one name if it is declared, unless each of them is too. */
export function withNamesJoined(symbols: readonly MathSymbol[], declared: ReadonlySet<string>): MathSymbol[] {
  const runs: MathSymbol[][] = [];
  symbols.forEach((symbol, at) => {
    const [run, last] = [runs.at(-1), symbols[at - 1]];
    const isPart = symbol.touches && (symbol.kind === 'letter' || symbol.kind === 'number');
    if (isPart && run?.[0].kind === 'letter' && !last.lower && !last.upper) run.push(symbol);
    else runs.push([symbol]);
  });
  const isDeclared = ({ text }: MathSymbol): boolean => declared.has(text);
  return runs.flatMap((run) =>
    isDeclared(joined(run, 'word')) && !run.every(isDeclared) ? joined(run, 'word') : run,
  );
}
