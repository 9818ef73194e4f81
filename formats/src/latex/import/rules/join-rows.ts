// Puts together the rows over which one rule is spread: its left side above the arrow, its right side and guards below.
import type { SymbolRow } from '../layout/rows';
import {
  bracketStep,
  hasWords,
  isArrowSymbol,
  isColumn,
  isNamed,
  isSign,
  isSpacing,
  isWay,
  symbolAt,
  trimmed,
  wordsOf,
} from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { LATEX_LIMITS } from '../tex/limits';
import { mayRestrict } from './annotations';
import { stateLetterOf } from './names';
import { areKin, endOfNumber, endOfRule, isIndexed, labelOf, ruleStartOf, stateAt } from './rule-bounds';

export interface RuleRow extends SymbolRow {
  /** Where it is not certain which rows are the rule's, or how. */
  readonly doubts: readonly string[];
}

const MAX_ROWS_APART = 30;

const hasArrow = ({ symbols }: SymbolRow): boolean => symbols.some(isArrowSymbol);
const depthAfter = (symbols: readonly MathSymbol[]): number =>
  symbols.reduce((depth, it) => Math.max(0, depth + bracketStep(it)), 0);
const quote = (symbols: readonly MathSymbol[]): string => `'${wordsOf(trimmed(symbols)).slice(0, 40)}'`;
const startsGuard = (symbol?: MathSymbol): boolean => isSign(symbol, '|¬') || isWay(symbol);

/** A row as its mathematics, and the number or the words at its right. */
function bodyAndTail(
  symbols: readonly MathSymbol[],
  from: number,
  depth: number,
): [MathSymbol[], MathSymbol[]] {
  let end = from + endOfRule(symbols.slice(from), depth);
  while (end > from && isSpacing(symbols[end - 1])) end--;
  return [symbols.slice(0, end), symbols.slice(end)];
}

/** Appends a row's symbols as if they stood on the same row. */
function append(side: MathSymbol[], symbols: readonly MathSymbol[]): void {
  const [first, ...more] = trimmed(symbols);
  if (!first) return;
  while (
    side.length > 0 &&
    (isSpacing(side[side.length - 1]) || (startsGuard(first) && isSign(side.at(-1), ',')))
  )
    side.pop();
  side.push({ ...first, spaced: true, touches: false });
  for (const symbol of more) side.push(symbol);
}

/** The place of the state that a row without an arrow starts with, after any label. */
function leadingState({ symbols }: SymbolRow, named: ReadonlySet<string>): number | undefined {
  const at = symbols.slice(0, 24).findIndex((_, place) => {
    const state = stateAt(symbols, place);
    if (state === undefined || !isNamed(symbols[place])) return false;
    const lead = trimmed(symbols.slice(0, place), ':');
    return (
      (named.has(state) || stateLetterOf(state) !== undefined) &&
      (lead.length === 0 || labelOf(lead) !== undefined)
    );
  });
  return at < 0 ? undefined : at;
}

/** The row on which the rule starts whose arrow is on the row `at`. It is not before `floor`. */
function firstRowOf(
  rows: readonly SymbolRow[],
  at: number,
  floor: number,
  named: ReadonlySet<string>,
): number {
  const { symbols, group } = rows[at];
  const arrow = symbols.findIndex(isArrowSymbol);
  const left = trimmed(symbols.slice(0, arrow));
  const to = stateAt(trimmed(symbols.slice(arrow + 1)), 0);
  const own = leadingState({ ...rows[at], symbols: left }, named);
  const hasState =
    to === undefined ? own !== undefined : ruleStartOf(symbols, 0, arrow, named).states === 'sure';
  const isWeak = to && own !== undefined && !areKin(stateAt(left, own) ?? '', to) && !named.has(to);
  const isUnknownCall = left.length === 0 && symbols[arrow].lower?.[0]?.kind === 'unknown' && !to;
  if ((hasState && !isWeak) || hasWords(left) || isUnknownCall) return at;
  let nearest = at;
  for (let above = at - 1; above >= Math.max(floor, at - MAX_ROWS_APART); above--) {
    const [row, below] = [rows[above], rows[above + 1]];
    const first = trimmed(row.symbols)[0];
    if (
      row.group !== group ||
      below.startsItem ||
      (row.label && below.label) ||
      (first.kind === 'prose' && leadingState(row, named) === undefined)
    )
      break;
    const state = leadingState(row, named);
    if (
      state !== undefined &&
      (to === undefined || isIndexed(stateAt(row.symbols, state) ?? '') || !isIndexed(to))
    )
      return above;
    if (above === at - 1 && left.length === 0 && isNamed(first)) nearest = above;
  }
  return nearest;
}

/** One rule, from the rows down to its arrow, to which the rows below are added. */
class Joiner {
  private readonly left: MathSymbol[] = [];
  private readonly right: MathSymbol[];
  private readonly tails: MathSymbol[][] = [];
  private readonly doubts: string[] = [];
  private readonly arrowColumn: number;
  private readonly hasSeveralRules: boolean;
  private label?: string;
  private isJoined: boolean;

  constructor(
    private readonly rows: readonly SymbolRow[],
    private readonly named: ReadonlySet<string>,
  ) {
    const { symbols } = rows[rows.length - 1];
    const [first, arrow] = [symbols.findIndex(isArrowSymbol), symbols.findLastIndex(isArrowSymbol)];
    for (const row of rows.slice(0, -1)) {
      const [body, tail] = bodyAndTail(
        row.symbols,
        row === rows[0] ? (leadingState(row, named) ?? 0) : 0,
        depthAfter(this.left),
      );
      append(this.left, body);
      this.tails.push(tail);
    }
    if (rows.length > 1) append(this.left, symbols.slice(0, arrow));
    else this.left = symbols.slice(0, arrow);
    const [body, tail] = bodyAndTail(symbols, arrow + 1, 0);
    this.right = body.slice(arrow);
    this.tails.push(tail);
    this.arrowColumn = symbols.slice(0, arrow).filter(isColumn).length;
    this.hasSeveralRules = first < arrow;
    this.label = rows.find((row) => row.label)?.label;
    this.isJoined = rows.length > 1;
  }

  /** Whether the row is the rule's. `isNext`: no other row is between them. */
  take(row: SymbolRow, isNext: boolean): boolean {
    const depth = depthAfter(this.right);
    const [body, tail] = bodyAndTail(row.symbols, 0, depth);
    const isSameItem =
      !row.startsItem && !(this.label && row.label) && this.right.length <= LATEX_LIMITS.symbolsInRule;
    const isSameGroup = row.group === this.rows[0].group;
    const [first] = trimmed(body);
    const isOwn = startsGuard(first)
      ? isSameGroup || isNext
      : isSameGroup && isNext && this.goesOn(row, body, tail, depth);
    if (!isSameItem || !isOwn) return false;
    if (startsGuard(first))
      this.tails.forEach((it, at) => (this.tails[at] = trimmed(it, ',;.').length === 0 ? [] : it));
    if (this.hasSeveralRules)
      this.doubts.push(
        `${quote(row.symbols)}, on a row below, is taken for part of the last rule of this row`,
      );
    this.place(body, depth);
    this.tails.push(tail);
    this.label ??= row.label;
    this.isJoined = true;
    return true;
  }

  /** Marks the rule for a row below it that may be meant as part of it. */
  passOver(row: SymbolRow): void {
    const symbols = trimmed(row.symbols, ',;.{}…');
    const isHeading =
      hasWords(symbols.slice(0, 1)) || (symbols.length === 1 && leadingState(row, this.named) !== undefined);
    const { group } = this.rows[0];
    const isInSameBlock =
      group.kind === 'list'
        ? row.group.kind !== 'paragraph'
        : group.kind === 'paragraph' && row.group.kind === 'paragraph';
    const isNear = !row.startsItem && (row.group === group || (isInSameBlock && !hasWords(symbols)));
    if ((isNear || startsGuard(symbols[0])) && symbols.length > 0 && !isHeading)
      this.doubts.push(`${quote(symbols)} stands below it and is not part of it`);
  }

  private goesOn(
    row: SymbolRow,
    body: readonly MathSymbol[],
    tail: readonly MathSymbol[],
    depth: number,
  ): boolean {
    const [first, second] = trimmed(body);
    const isIndented = row.symbols
      .slice(0, row.symbols.indexOf(first ?? trimmed(tail)[0]))
      .some(({ kind }) => kind !== 'edge');
    if (!first)
      return trimmed(tail)[0].kind === 'prose'
        ? mayRestrict(trimmed(tail))
        : isIndented || isSign(trimmed(tail)[0], '∀');
    if (depth > 0 || trimmed(this.right).length === 1) return true;
    const isEnded =
      (isSign(this.right.at(-1), ',') && !isIndented) ||
      this.tails.some((it) => isSign(trimmed(it)[0], '.;'));
    const isOnlyNumber = endOfNumber(trimmed(body), 0) === trimmed(body).length && trimmed(tail).length === 0;
    const isHeading = (first.kind === 'upright' && !isSign(second, '({')) || isSign(trimmed(tail)[0], ':');
    const hasState = isIndexed(stateAt(row.symbols, leadingState(row, this.named) ?? -1) ?? '');
    if (isEnded || isOnlyNumber || isHeading || hasState || isSign(first, '…}')) return false;
    if (isSign(first, '(⟨')) return true;
    const isInGuards = this.right.some((it) => isSign(it, '|¬'));
    return (
      (isIndented || row.group.kind === 'display') && (isInGuards || !body.some((it) => isSign(it, '=')))
    );
  }

  /** What stands in the columns before the arrow's goes on with the left side. */
  private place(body: readonly MathSymbol[], depth: number): void {
    const [first] = trimmed(body);
    const columns = body.flatMap((it, at) => (isColumn(it) ? at : []));
    const column = columns.filter((at) => at < body.indexOf(first)).length;
    const isRight =
      !first || column >= this.arrowColumn || startsGuard(first) || trimmed(this.right).length === 1;
    const split = columns[this.arrowColumn - 1] ?? body.length;
    if (isRight || isSign(first, '(⟨') || (depth > 0 && trimmed(body.slice(split)).length === 0))
      return append(this.right, body);
    const isInColumns = column > 0 && trimmed(body.slice(split)).length > 0;
    const isLeft =
      column > 0 &&
      (isInColumns || this.right.slice(1).some(isColumn) || this.left.filter(isColumn).length > 1);
    if (!isInColumns)
      this.doubts.push(
        `${quote(body)}, on a row below, is taken for part of the ${isLeft ? 'left' : 'right'} side`,
      );
    if (isLeft) append(this.left, body.slice(0, split));
    append(this.right, isLeft ? body.slice(split) : body);
  }

  done(): RuleRow {
    const { rows, doubts, label } = this;
    if (!this.isJoined) return { ...rows[0], doubts };
    const tails = this.tails.flatMap((tail) =>
      tail.length === 0 ? [] : [symbolAt(tail[0], 'column', ' '), ...tail],
    );
    return { ...rows[0], label, doubts, symbols: [...this.left, ...this.right, ...tails] };
  }
}

/** Rows that belong to no rule stay as they are. `named` are the states that the text names as such. */
export function joinRows(rows: readonly SymbolRow[], named: ReadonlySet<string>): RuleRow[] {
  const arrows = rows.flatMap((row, at) => (hasArrow(row) ? at : []));
  const starts = arrows.map((at, place) => firstRowOf(rows, at, (arrows[place - 1] ?? -1) + 1, named));
  const alone = (row: SymbolRow): RuleRow => ({ ...row, doubts: [] });
  const joined = arrows.flatMap((at, place) => {
    const joiner = new Joiner(rows.slice(starts[place], at + 1), named);
    const others: RuleRow[] = [];
    for (const row of rows.slice(at + 1, starts[place + 1])) {
      const isClosed = others.length > MAX_ROWS_APART || others.some((it) => it.startsItem);
      if (!isClosed && joiner.take(row, others.length === 0)) continue;
      if (others.length === 0) joiner.passOver(row);
      others.push(alone(row));
    }
    // A command that is not known may have been a row of its own, such as a guard's.
    const next = rows.at(starts[place + 1] ?? rows.length);
    const [first] = trimmed(next?.symbols.slice(0, 20) ?? []);
    if (next && others.length === 0 && first?.kind === 'unknown')
      joiner.passOver({ ...next, symbols: [first] });
    return [joiner.done(), ...others];
  });
  return [...rows.slice(0, starts[0]).map(alone), ...joined];
}
