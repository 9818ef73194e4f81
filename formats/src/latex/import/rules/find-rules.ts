// Tells the rules on a row from what only mentions one.
import type { SymbolRow } from '../layout/rows';
import { hasWords, isArrowSymbol, isSign, splitSymbols, trimmed, wordsOf } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { extentOf } from '../tex/tokens';
import { annotationsOf, SAYS_EXAMPLE } from './annotations';
import { withBracketsFolded } from './brackets';
import { constructIn } from './constructs';
import { Unreadable } from './findings';
import type { TexFinding, TexLeftover } from './findings';
import type { RuleRow } from './join-rows';
import type { ProseNames } from './mentions';
import { fault, stateLetterOf, unexpected, unknownCommandsIn } from './names';
import { readRule } from './read-rule';
import type { Reading, RuleSymbols } from './read-rule';
import { endOfRule, labelOf, ruleStartOf, startOfLabel, stateAt } from './rule-bounds';
import type { RuleStart } from './rule-bounds';

/** One arrow's share of a row. */
interface Share extends RuleSymbols {
  readonly symbols: readonly MathSymbol[];
  readonly outcome: Reading | Unreadable;
}

/** Why a rule has no states to start from. */
function missingStates({ lead, left, arrow, right }: RuleSymbols): Unreadable {
  const [from, to] = [left, trimmed(right)].map(
    (side) => stateLetterOf(stateAt(side, 0) ?? '') !== undefined,
  );
  const symbols = [...left, ...right.slice(0, endOfRule(right))];
  if (left.length === 0 && unknownCommandsIn([arrow]).length > 0) return fault([arrow], '');
  try {
    withBracketsFolded(left);
  } catch (error) {
    if (error instanceof Unreadable && to) return error;
  }
  const words = left.find(({ kind }) => kind === 'prose');
  if (from && to && words) return unexpected(words);
  // A command at the start of a side may stand for a state.
  const suspects =
    from || to ? [...lead.slice(-20), ...symbols] : [left[0], trimmed(right)[0]].filter(Boolean);
  return fault(
    suspects,
    from === to
      ? 'it is a rule with no states'
      : `the ${from ? 'right' : 'left'} side does not start with a state`,
  );
}

function outcomeOf(written: RuleSymbols, { states }: RuleStart, names: ProseNames): Reading | Unreadable {
  if (states === 'none') return missingStates(written);
  try {
    const reading = readRule(written, names);
    const { from, to } = reading.rule;
    const guess = from === to ? `${from} is taken for a state` : `${from} and ${to} are taken for states`;
    return states === 'sure' ? reading : { ...reading, doubts: [guess, ...reading.doubts] };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return error;
  }
}

function sharesOf({ symbols }: SymbolRow, arrows: readonly number[], names: ProseNames): Share[] {
  const floors = arrows.map((_, at) => (at === 0 ? 0 : arrows[at - 1] + 1));
  const starts = arrows.map((arrow, at) => ruleStartOf(symbols, floors[at], arrow, names.states));
  const isLabelled = labelOf(trimmed(symbols.slice(0, starts[0].at))) !== undefined;
  const leads = starts.map((start, at) =>
    at === 0 ? 0 : startOfLabel(symbols, floors[at], start.at, isLabelled),
  );
  return arrows.map((arrow, at) => {
    const [start, end] = [starts[at], leads[at + 1] ?? symbols.length];
    const written = {
      lead: symbols.slice(leads[at], start.at),
      left: symbols.slice(start.at, arrow),
      arrow: symbols[arrow],
      right: symbols.slice(arrow + 1, end),
    };
    return { ...written, symbols: symbols.slice(leads[at], end), outcome: outcomeOf(written, start, names) };
  });
}

/** A heading, a column or the start of a set, as opposed to the start of a sentence or of a longer formula. */
function introduces(written: readonly MathSymbol[]): boolean {
  const lead = written.filter(({ kind }) => kind !== 'unknown');
  const last = lead.findLast(({ kind }) => kind !== 'edge');
  if (!last || trimmed(lead).length === 0 || labelOf(trimmed(lead)) || last.kind === 'column') return true;
  return /[:{•]$/.test(wordsOf(lead));
}

/** A map such as `w: V → N`, or the general form of a rule. Neither can be read, and neither has a numbered state. */
function isNotation({ lead, left, arrow, outcome }: Share): boolean {
  const isMap =
    /[^\d\s]\s*:\s*[\p{Lu}{][^:]*$/u.test(wordsOf([...lead, ...left])) && !arrow.lower && !arrow.upper;
  const hasState = /\d/.test(stateAt(left, 0) ?? '');
  return outcome instanceof Unreadable && !hasState && (isMap || SAYS_EXAMPLE.test(wordsOf(lead).slice(-80)));
}

function isProse(row: SymbolRow, parts: readonly Share[]): boolean {
  const [{ lead, left, arrow }] = parts;
  if (left.length === 0 && unknownCommandsIn([arrow]).length > 0) return false;
  if (isNotation(parts[0])) return true;
  if (!introduces(lead)) return hasWords(lead);
  if (
    parts.every(({ outcome }) => !(outcome instanceof Unreadable) && outcome.isBare && hasWords(outcome.rest))
  )
    return true;
  if (row.group.kind !== 'paragraph' || labelOf(trimmed(lead)) || lead.some((symbol) => isSign(symbol, '{')))
    return false;
  // A paragraph that starts with a rule and goes on as a sentence only speaks of it.
  return parts.some(({ symbols }) => {
    const tail = symbols.slice(symbols.findIndex(isArrowSymbol));
    const words = tail.findIndex(({ kind }) => kind === 'prose');
    return (
      words > 0 &&
      tail[words - 1].kind !== 'gap' &&
      !/^[\s,;.]*((and|\(.*\))[\s.]*)?$/.test(wordsOf(tail.slice(words)))
    );
  });
}

/** Each formula of the row that has an arrow. */
function formulasOf({ symbols }: SymbolRow, reason: string): TexLeftover[] {
  return splitSymbols(symbols, ({ kind }) => kind === 'edge')
    .filter((formula) => formula.some(isArrowSymbol))
    .map((formula) => ({ kind: 'prose', reason, extent: extentOf(formula) }));
}

function findingOf(row: RuleRow, share: Share, beside: boolean): TexFinding {
  const { lead, left, right, symbols, outcome } = share;
  const found = { extent: extentOf(trimmed(symbols)), group: row.group };
  const isRead = !(outcome instanceof Unreadable);
  const from = isRead ? outcome.rule.from : stateAt(left, 0);
  const {
    label = beside ? undefined : row.label,
    description,
    doubts,
  } = annotationsOf(lead, isRead ? outcome.rest : right.slice(endOfRule(right)), from);
  if (!isRead)
    return {
      kind: 'unread',
      ...found,
      reason: constructIn([...lead, ...left], right) ?? outcome.reason,
      from,
      label,
    };
  const all = [...outcome.doubts, ...doubts, ...row.doubts];
  for (const it of new Set(unknownCommandsIn(symbols))) all.push(`the command ${it} is unknown`);
  return { kind: 'rule', ...found, rule: { ...outcome.rule, label, description }, doubts: all, beside };
}

/** One finding for each arrow of the row, but that a formula in running text is one however many it has. */
export function findingsOf(row: RuleRow, names: ProseNames): TexFinding[] {
  const arrows = row.symbols.flatMap((symbol, at) => (isArrowSymbol(symbol) ? at : []));
  if (row.unprinted) return formulasOf(row, 'it comes after the end of the document');
  const shares = sharesOf(row, arrows, names);
  if (isProse(row, shares)) return formulasOf(row, 'it is in running text');
  const whole = (reason: string): TexFinding[] => [
    findingOf(row, { ...shares[0], symbols: row.symbols, outcome: new Unreadable(reason) }, false),
  ];
  const [{ lead, outcome }] = shares;
  const culprit = trimmed(lead).at(-1);
  if (culprit && !introduces(lead))
    return whole(
      outcome instanceof Unreadable && culprit.kind !== 'fault' ? outcome.reason : unexpected(culprit).reason,
    );
  // In a chain, each rule's left side has taken the right side of the one before.
  if (shares.slice(0, -1).some(({ right }) => trimmed(right).length === 0))
    return whole('it has more than one arrow');
  return shares.map((share, at) => findingOf(row, share, at > 0));
}
