// Tells the rules on a row from what only mentions one.
import { unread, Unreadable } from './findings';
import type { Finding, FoundRule, Leftover } from './findings';
import { isSign, stateOf, unexpected } from './names';
import { scriptsOf } from './operators';
import { oneLine } from './plain-text';
import { readRule } from './read-rule';
import type { Reading } from './read-rule';
import { isArrow } from './rows';
import type { Row } from './rows';
import { labelOf, startOfLabel, startOfRule, trimmed } from './rule-bounds';
import type { NamedStates } from './rule-bounds';
import { symbolsText } from './symbols';
import type { MathSymbol } from './symbols';
import { extentOf } from './tokens';

/** One arrow's share of a row. */
interface Part {
  readonly lead: readonly MathSymbol[];
  readonly symbols: readonly MathSymbol[];
  readonly outcome: Reading | Unreadable;
}

export const SAYS_EXAMPLE = /\b(example|instance|instantiat\w*|e\.g|such as|of the( \w+)? form)\b/i;

const hasWords = (symbols: readonly MathSymbol[]): boolean =>
  symbols.some(({ kind, text }) => kind === 'prose' && /\p{L}{2}/u.test(text));
const wordsOf = (symbols: readonly MathSymbol[]): string => oneLine(symbolsText(symbols));

function partsOf({ symbols }: Row, arrows: readonly number[], named: NamedStates): Part[] {
  const floors = arrows.map((_, at) => (at === 0 ? 0 : arrows[at - 1] + 1));
  const starts = arrows.map((arrow, at) => startOfRule(symbols, floors[at], arrow, named));
  const isLabelled = labelOf(trimmed(symbols.slice(0, starts[0].at))) !== undefined;
  const leads = starts.map((start, at) =>
    at === 0 ? 0 : startOfLabel(symbols, floors[at], start.at, isLabelled),
  );
  return arrows.map((arrow, at) => {
    const [start, end] = [starts[at], leads[at + 1] ?? symbols.length];
    let outcome: Reading | Unreadable;
    try {
      outcome = readRule(symbols.slice(start.at, arrow), symbols[arrow], symbols.slice(arrow + 1, end));
      if (!start.hasStates) outcome = new Unreadable('its sides do not start with states');
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      outcome = error;
    }
    return { lead: symbols.slice(leads[at], start.at), symbols: symbols.slice(leads[at], end), outcome };
  });
}

/** A heading, a column or the start of a set, as opposed to the start of a sentence or of a longer formula. */
function introduces(lead: readonly MathSymbol[]): boolean {
  const last = lead.findLast(({ kind }) => kind !== 'edge');
  if (!last || trimmed(lead).length === 0 || labelOf(trimmed(lead)) || last.kind === 'column') return true;
  const text = wordsOf(lead);
  return /([:{•]|\{.{1,12}:)$/.test(text) && !SAYS_EXAMPLE.test(text.slice(-80));
}

function isProse(row: Row, parts: readonly Part[]): boolean {
  const [{ lead }] = parts;
  if (!introduces(lead)) return hasWords(lead);
  if (
    parts.every(({ outcome }) => !(outcome instanceof Unreadable) && outcome.isBare && hasWords(outcome.rest))
  )
    return true;
  if (row.group.kind !== 'paragraph' || labelOf(trimmed(lead)) || lead.some((symbol) => isSign(symbol, '{')))
    return false;
  // A paragraph that starts with a rule and goes on as a sentence only speaks of it.
  return parts.some(({ symbols }) => {
    const tail = symbols.slice(symbols.findIndex(isArrow));
    const words = tail.findIndex(({ kind }) => kind === 'prose');
    return (
      words > 0 &&
      tail[words - 1].kind !== 'gap' &&
      !/^[\s,;.]*(and|\(.*\))?[\s.]*$/.test(wordsOf(tail.slice(words)))
    );
  });
}

/** Each formula of the row that has an arrow. */
function formulasOf({ symbols }: Row, reason: string): Leftover[] {
  const formulas: MathSymbol[][] = [[]];
  for (const symbol of symbols) {
    if (symbol.kind === 'edge') formulas.push([]);
    else formulas[formulas.length - 1].push(symbol);
  }
  return formulas
    .filter((formula) => formula.some(isArrow))
    .map((formula) => ({ kind: 'prose', reason, extent: extentOf(formula) }));
}

function ruleOf(row: Row, { lead, symbols }: Part, reading: Reading, beside: boolean): FoundRule {
  const rest = trimmed(reading.rest, ',;.:}');
  const columns = trimmed(lead, '{').slice(
    trimmed(lead, '{').findLastIndex((it) => it.kind === 'column' || isSign(it, '{')) + 1,
  );
  const isState = (heading: readonly MathSymbol[]): boolean =>
    heading.length === 1 && stateOf(heading[0]) === reading.rule.from;
  const before = isState(trimmed(columns, ':')) ? undefined : labelOf(trimmed(columns));
  const after = !before && /^[([].*[)\]]$/.test(wordsOf(rest)) ? labelOf(rest) : undefined;

  const heading =
    before || !hasWords(lead) || /\brules?\b/i.test(wordsOf(lead)) ? '' : wordsOf(lead).replace(/\s*:$/, '');
  const remark = after
    ? ''
    : wordsOf(rest)
        .replace(/^[\s,;:–—-]*(and$)?/, '')
        .replace(/^\((.*)\)\.?$/, '$1');
  const isCondition =
    remark !== '' &&
    (!hasWords(rest) || (/^(if|unless|when|where|for|provided|with)\b/.test(remark) && rest.length > 1));
  const description = [heading, isCondition ? '' : remark].filter(Boolean).join('; ') || undefined;
  return {
    kind: 'rule',
    rule: { ...reading.rule, label: before ?? after ?? (beside ? undefined : row.label), description },
    doubts: isCondition
      ? [...reading.doubts, `'${remark}' follows it and is not part of it`]
      : reading.doubts,
    extent: extentOf(trimmed(symbols)),
    group: row.group,
    beside,
  };
}

/** One finding for each arrow of the row, but that a formula in running text is one however many it has. */
export function findingsOf(row: Row, named: NamedStates): Finding[] {
  const arrows = row.symbols.flatMap((symbol, at) => (isArrow(symbol) ? at : []));
  if (row.unprinted) return formulasOf(row, 'it comes after the end of the document');
  const parts = partsOf(row, arrows, named);
  if (isProse(row, parts)) return formulasOf(row, 'it is in running text');
  const whole = (reason: string): Leftover[] => [unread(extentOf(trimmed(row.symbols)), reason)];
  const [{ lead, outcome }] = parts;
  const culprit = trimmed(lead).at(-1);
  if (culprit && !introduces(lead))
    return whole((outcome instanceof Unreadable && !culprit.text ? outcome : unexpected(culprit)).reason);
  const isChain = parts.some(
    ({ symbols }, at) =>
      at > 0 && trimmed(parts[at - 1].symbols).at(-1)?.kind === 'arrow' && symbols.length > 0,
  );
  if (isChain) return whole('it has more than one arrow');
  return parts.map((part, at) =>
    part.outcome instanceof Unreadable
      ? unread(extentOf(trimmed(part.symbols)), part.outcome.reason)
      : ruleOf(row, part, part.outcome, at > 0),
  );
}

/** A row without an arrow that may still have been meant as a rule. */
export function strayOf(row: Row, isAmongRules: boolean): Leftover | undefined {
  const symbols = trimmed(row.symbols, ',;.{}');
  const unknownArrow = symbols.find(
    (it) =>
      it.kind === 'unknown' &&
      ((/arr|^\\(r?to|ra)/i.test(it.text) && scriptsOf(it).length > 0) ||
        /^m(in|ax)|m(in|ax)$/i.test(symbolsText(scriptsOf(it)))),
  );
  if (unknownArrow) return unread(extentOf(symbols), unexpected(unknownArrow).reason);
  const isHeading = hasWords(symbols)
    ? !row.startsItem || /\b(rules?|states?)\b.*:$/i.test(wordsOf(symbols))
    : symbols.length === 1 && stateOf(symbols[0]) !== undefined;
  if (!isAmongRules || symbols.length === 0 || isHeading) return undefined;
  const culprit = symbols.find(({ kind }) => kind === 'unknown' || kind === 'fault');
  return unread(
    extentOf(symbols),
    culprit ? unexpected(culprit).reason : 'it stands among rules, but has no arrow',
  );
}
