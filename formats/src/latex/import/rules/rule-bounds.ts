// Where on its row a rule starts and ends.
import { splitState } from '#engine/notation/paper';
import { labelFrom } from '../layout/numbering';
import {
  bracketStep,
  hasWords,
  isColumn,
  isNamed,
  isSeparator,
  isSign,
  isSpacing,
  symbolsText,
  trimmed,
  wordsOf,
} from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { LATEX_LIMITS } from '../tex/limits';
import { stateLetterOf, stateOf } from './names';
import { scriptsOf } from './operators';

export interface RuleStart {
  readonly at: number;
  /** Whether both sides start with a state. A rule of a classical P system has none. */
  readonly states: 'sure' | 'likely' | 'none';
}

function nextVisible(symbols: readonly MathSymbol[], from: number): number {
  while (from < symbols.length && isSeparator(symbols[from])) from++;
  return from;
}

/** The state that starts at `at`, also in `(s_0, a)`. The `s` of the term `s(X)` is none. */
export function stateAt(symbols: readonly MathSymbol[], at: number): string | undefined {
  const place = isSign(symbols[at], '(') ? at + 1 : at;
  const state = stateOf(symbols[place]);
  const next = symbols[place + 1];
  const isTerm = state !== undefined && !/\d/.test(state) && isSign(next, '({') && !next.spaced;
  return isTerm ? undefined : state;
}

/** The places after `floor` and outside brackets where the left side could start, nearest first. */
function possibleStarts(symbols: readonly MathSymbol[], floor: number, arrow: number): number[] {
  const starts: number[] = [];
  const isTuple = isSign(symbols[nextVisible(symbols, arrow + 1)], '(');
  const lowest = Math.max(floor, arrow - LATEX_LIMITS.symbolsInRule);
  let afterBracket: number | undefined;
  for (let at = arrow - 1, depth = 0; at >= lowest && symbols[at].kind !== 'prose'; at--) {
    const [symbol, before] = [symbols[at], at > floor ? symbols[at - 1] : undefined];
    depth = Math.max(0, depth - bracketStep(symbol));
    if (depth > 0) continue;
    const standsFree = !before || !(isNamed(before) || bracketStep(before) < 0);
    // A bracket that belongs to no name is a label.
    if (bracketStep(symbol) > 0 && afterBracket !== undefined && standsFree) starts.push(afterBracket);
    if (isNamed(symbol)) afterBracket = before && bracketStep(before) < 0 ? at : undefined;
    if (standsFree && (isNamed(symbol) || (isTuple && isSign(symbol, '(')))) {
      if (!(isTuple && isSign(before, '('))) starts.push(at);
    }
  }
  return starts;
}

export const isIndexed = (state: string): boolean => /^.'*[^']/u.test(state);

/** Both are states by their names: `s_1` and `s_2`. */
export const areKin = (one: string, other: string): boolean =>
  stateLetterOf(one) !== undefined &&
  stateLetterOf(one) === stateLetterOf(other) &&
  isIndexed(one) === isIndexed(other);

/** The farthest start from which only objects and guards lead to the arrow. */
function startOfRun(
  symbols: readonly MathSymbol[],
  starts: readonly number[],
  arrow: number,
): number | undefined {
  const isPartOfSide = (it: MathSymbol): boolean => it.kind !== 'sign' || !isSign(it, ':;.=•');
  let farthest: number | undefined;
  for (const start of starts) {
    const stretch = symbols.slice(start, farthest ?? arrow);
    const isLabel = farthest !== undefined && /^[rRρ]\d/.test(labelOf(trimmed(stretch)) ?? '');
    if (isLabel || !stretch.every(isPartOfSide)) break;
    farthest = start;
  }
  return farthest;
}

/** For states that are not named as usual, and that the text does not call states. */
function certaintyOf(symbols: readonly MathSymbol[], at: number, arrow: number): RuleStart['states'] {
  const after = nextVisible(symbols, arrow + 1);
  const [from, to] = [stateAt(symbols, at), stateAt(symbols, after)];
  if (from === undefined || to === undefined) return 'none';
  const isLetter = (state: string): boolean => /^\p{Ll}'*$/u.test(state);
  const isUsual = (state: string): boolean => stateLetterOf(state) !== undefined && isIndexed(state);
  if ((isUsual(from) && isLetter(to)) || (isUsual(to) && isLetter(from))) return 'none';
  const endsColumn = (place: number): boolean =>
    symbols.slice(place + 1, place + 3).find(({ kind }) => kind !== 'edge')?.kind === 'column';
  const columns = symbols.slice(at, arrow).filter(isColumn).length;
  if (scriptsOf(symbols[arrow]).length === 0) return 'none';
  if (endsColumn(at) && endsColumn(after) && columns === 2) return 'sure';
  const standsApart = symbols[at + 1].spaced || isSeparator(symbols[at + 1]) || at + 1 === arrow;
  if (standsApart && [at, after].every((place) => /^\p{L}{2}/u.test(symbols[place].text))) return 'sure';
  const [one, two] = [splitState(from), splitState(to)];
  const looksNamed = /^\p{Lu}|\p{L}{2}/u.test(from) || (one.index !== '' && one.stem === two.stem);
  return looksNamed || standsApart || isSign(symbols[at], '(') ? 'likely' : 'none';
}

/** `named` are the states that the text names as such: "Rules for state $p$". */
export function ruleStartOf(
  symbols: readonly MathSymbol[],
  floor: number,
  arrow: number,
  named: ReadonlySet<string>,
): RuleStart {
  const starts = possibleStarts(symbols, floor, arrow);
  const after = nextVisible(symbols, arrow + 1);
  const to = stateAt(symbols, after);
  const hasMode = scriptsOf(symbols[arrow]).length > 0;
  const tests: ((from: string, to: string) => boolean)[] = [
    areKin,
    (from, other) => named.has(from) && named.has(other),
    (from, other) => stateLetterOf(from) !== undefined && stateLetterOf(from) === stateLetterOf(other),
  ];
  const startWhere = (test: (from: string) => boolean): number | undefined =>
    starts.find((start) => [stateAt(symbols, start)].some((from) => from !== undefined && test(from)));
  for (const test of tests) {
    const at = to === undefined ? undefined : startWhere((from) => test(from, to));
    if (at !== undefined) return { at, states: 'sure' };
  }
  const usual = startWhere(
    (from) => (hasMode && named.has(from)) || (stateLetterOf(from) !== undefined && isIndexed(from)),
  );
  const at = usual ?? (floor === 0 ? startOfRun(symbols, starts, arrow) : starts.at(0));
  if (at === undefined)
    return {
      at: floor === 0 && !hasWords(symbols.slice(0, arrow)) ? nextVisible(symbols, 0) : arrow,
      states: 'none',
    };
  return { at, states: certaintyOf(symbols, at, arrow) };
}

const NUMBER_IN_BRACKETS = /^[rRρ]?\d+(\.\d+)*[a-z']*$/;

/** Where the rule's number that starts at `at` ends: `(3)`, `[5b]`, `(r_2)`, or `3` in the last column. Nothing if there is none. */
export function endOfNumber(symbols: readonly MathSymbol[], at: number): number | undefined {
  const isLastColumn = symbols.length - at < 8 && symbols.slice(Math.max(0, at - 2), at).some(isColumn);
  if (isLastColumn && !isSpacing(symbols[at]) && /^R?\d+(\.\d+)*\.?$/.test(wordsOf(symbols.slice(at))))
    return symbols.length;
  if (!isSign(symbols[at], '([')) return undefined;
  const end = at + 1 + symbols.slice(at, at + 12).findIndex((it) => isSign(it, ')]'));
  if (end === at || scriptsOf(symbols[end - 1]).length > 0) return undefined;
  const next = symbols[end];
  const isLast = !next || isSpacing(next) || next.kind === 'prose' || isSign(next, ',.;');
  return isLast && NUMBER_IN_BRACKETS.test(labelOf(symbols.slice(at, end)) ?? '') ? end : undefined;
}

/** Where words, a full stop or the rule's number end its symbols. `depth` counts the brackets that are open before them. */
export function endOfRule(symbols: readonly MathSymbol[], depth = 0): number {
  const end = symbols.findIndex((symbol, at) => {
    const before = symbols.slice(Math.max(0, at - 2), at).findLast(({ kind }) => kind !== 'edge');
    const isOutside = depth <= 0;
    depth += bracketStep(symbol);
    if (symbol.kind === 'prose') return true;
    const isApart =
      before?.kind === 'column' ||
      (isOutside && (before?.kind === 'gap' || symbol.spaced || symbols[at - 1]?.kind === 'edge'));
    if (isApart && endOfNumber(symbols, at) !== undefined) return true;
    if (!isOutside) return false;
    if (isSign(symbol, '∀') || (isSign(symbol, ';.}:') && before?.kind !== 'number')) return true;
    const isWord =
      symbol.kind === 'upright' && !isSign(symbols[at + 1], '({') && at > nextVisible(symbols, 0);
    const isAfterObjects = isWord && before?.kind === 'column' && trimmed(symbols.slice(0, at)).length > 1;
    return isWord && (before?.kind === 'gap' || isSign(before, ',') || isAfterObjects);
  });
  return end < 0 ? symbols.length : symbols.findLastIndex((it, at) => at < end && !isSpacing(it)) + 1;
}

/** `5.1`, `(3)`, `r_2:` or `Rule 4.` A label in running text has a digit, or else any word would be one. */
export function labelOf(symbols: readonly MathSymbol[]): string | undefined {
  const text = symbols.length > 20 ? '' : symbolsText(symbols).slice(0, 200).replace(/=\s*$/, '');
  return /\d/.test(text) ? labelFrom(text) : undefined;
}

/** Where the label of a rule that follows another on its line starts; `start` if it has none. */
export function startOfLabel(
  symbols: readonly MathSymbol[],
  floor: number,
  start: number,
  expected: boolean,
): number {
  let end = start;
  while (end > floor && (isSpacing(symbols[end - 1]) || isSign(symbols[end - 1], ':'))) end--;
  let at = end;
  while (at > floor && !isSeparator(symbols[at - 1]) && !isSign(symbols[at - 1], ';')) at--;
  const isMarked = /[:.)]\s*$/.test(symbolsText(symbols.slice(at, start)));
  const standsAlone = trimmed(symbols.slice(floor, at)).length > 0;
  return standsAlone && (isMarked || expected) && labelOf(symbols.slice(at, end)) ? at : start;
}
