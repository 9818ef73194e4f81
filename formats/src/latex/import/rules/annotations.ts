// What stands before and after a rule: its label, its description, or something that may belong to it.
import {
  hasWords,
  isColumn,
  isSign,
  isSpacing,
  isWay,
  splitSymbols,
  trimmed,
  wordsOf,
} from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { stateLetterOf, stateOf } from './names';
import { endOfNumber, labelOf } from './rule-bounds';

export interface Annotations {
  readonly label?: string;
  readonly description?: string;
  /** One for each thing that is neither. */
  readonly doubts: readonly string[];
}

const RESTRICTS = /^[\s,;(]*(if|iff|unless|only|provided|except|subject to|promot\w+|inhibit\w+)\b/i;
export const SAYS_EXAMPLE = /\b(example|instance|e\.g|such as|of the( \w+)? form)\b/i;
const MAY_RESTRICT =
  /^[\s,;(]*(when|whenever|where|while|for|with|without|and|or|but|not|no|such|s\.t|then)\b/i;

/** Words that may say when the rule applies. */
export function mayRestrict(symbols: readonly MathSymbol[]): boolean {
  const text = wordsOf(symbols);
  const hasFormula = symbols.some((it) => it.kind !== 'prose' && !isSpacing(it));
  return (
    RESTRICTS.test(text) ||
    (hasFormula && MAY_RESTRICT.test(text)) ||
    symbols.some((it) => isSign(it, '|¬') || isWay(it))
  );
}

/** Only words that are set apart from the rule describe it. All else may be meant as part of it. */
function isDescription(rest: readonly MathSymbol[], isSetApart: boolean): boolean {
  const [first] = rest;
  const text = wordsOf(rest);
  if (mayRestrict(rest) || rest.some(({ kind }) => kind === 'unknown' || kind === 'fault')) return false;
  if (first.kind === 'upright') return rest.slice(1).some((it) => it.kind === 'upright' || hasWords([it]));
  if (first.kind !== 'prose')
    return (
      isSign(first, '(') &&
      rest.length > 2 &&
      /^(upright|prose)$/.test(rest[1].kind) &&
      /^\([^()]*\p{L}{3}[^()]*\)$/u.test(text)
    );
  if (rest.length === 1 && /^\(.+\)\.?$/.test(text)) return true;
  const hasFormula = rest.some((it) => it.kind !== 'prose' && !isSpacing(it));
  return (
    hasWords([first]) &&
    !/^[^\s]*[|¬(]/.test(text.replace(/^\(/, '')) &&
    (isSetApart || !hasFormula || /^[\s,;:(–—-]/.test(first.text))
  );
}

/** The columns before a rule, without the name of a set that it opens or a column that repeats its state. */
function columnsOf(lead: readonly MathSymbol[], state: string): MathSymbol[][] {
  return splitSymbols(lead.slice(lead.findLastIndex((it) => isSign(it, '{')) + 1), isColumn)
    .map((column) => trimmed(column, ':•'))
    .filter((column) => column.length > 1 || (column.length === 1 && stateOf(column[0]) !== state));
}

/** The rule's number among what follows it, and all else. */
function withoutNumber(tail: readonly MathSymbol[]): { number?: MathSymbol[]; rest: readonly MathSymbol[] } {
  const isApart = (at: number): boolean => at === 0 || isSpacing(tail[at - 1]) || isSign(tail[at - 1], ',.;');
  const at = tail.findIndex(
    (it, place) =>
      isApart(place) &&
      (endOfNumber(tail, place) ?? (it.kind === 'prose' && /^\s*\(\d+[a-z']?\)\s*$/.test(it.text))),
  );
  if (at >= 0) {
    const end = endOfNumber(tail, at) ?? at + 1;
    return { number: tail.slice(at, end), rest: tail.toSpliced(at, end - at) };
  }
  const all = trimmed(tail, ',;.:}|');
  const isNumber = /^[([].*[)\]]$/.test(wordsOf(all)) && labelOf(all) !== undefined;
  return isNumber ? { number: all, rest: [] } : { rest: tail };
}

export function annotationsOf(
  lead: readonly MathSymbol[],
  tail: readonly MathSymbol[],
  state = '',
): Annotations {
  const doubts: string[] = [];
  const columns = columnsOf(lead, state);
  const labelled = columns.findLast((column) => labelOf(column) && !stateLetterOf(stateOf(column[0]) ?? ''));
  const headings = columns.flatMap((column) => {
    const words = wordsOf(column).replace(/\s*:$/, '');
    if (column === labelled || words === '') return [];
    const isHeading = column.some((it) => hasWords([it]) || it.kind === 'upright');
    if (isHeading && !RESTRICTS.test(words) && !SAYS_EXAMPLE.test(words))
      return /\brules\b/i.test(words) ? [] : words;
    doubts.push(`'${words}' stands before it and is not part of it`);
    return [];
  });

  const { number, rest: beside } = labelled ? { rest: tail } : withoutNumber(tail);
  if (number && number[0] === tail[0] && number[0].kind === 'sign' && number[0].spaced)
    doubts.push(`${wordsOf(number)} is taken for its number`);
  const rest = trimmed(beside, ',;.:}|');
  const remark = wordsOf(rest)
    .replace(/^[\s,;:/–—-]*(and$)?/, '')
    .replace(/^\(([^]*)\)\.?$/, '$1');
  const gap = beside.slice(0, beside.indexOf(rest[0]));
  const isSetApart = gap.some(({ kind }) => kind !== 'edge');
  const isWordInColumn = rest.length === 1 && rest[0].kind === 'upright' && gap.some(isColumn);
  const describes = remark === '' || isWordInColumn || isDescription(rest, isSetApart);
  if (!describes) doubts.push(`'${remark}' follows it and is not part of it`);
  return {
    label: labelOf(labelled ?? number ?? []),
    description: [...headings, describes ? remark : ''].filter(Boolean).join('; ') || undefined,
    doubts,
  };
}
