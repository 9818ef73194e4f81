import { takesNothing, usesTerms } from '#engine/model/parts';
import { appliesAsOftenAsItFits } from '#engine/model/rule';
import type { Mode, PRule } from '#engine/model/rule';
import {
  bracketStep,
  isColumn,
  isNamed,
  isSeparator,
  isSign,
  isWay,
  symbolsText,
  trimmed,
  wordsOf,
} from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { LATEX_LIMITS } from '../tex/limits';
import { withBracesPaired } from './braces';
import { isBracket, withBracketsFolded } from './brackets';
import { channelIn } from './constructs';
import { Unreadable } from './findings';
import type { Doubt } from './findings';
import type { ProseNames } from './mentions';
import { fault, stateOf } from './names';
import { messageAt, modeNamed, modeOf, scriptsOf, STATEMENT, statedIn } from './operators';
import { plainQuantifier, quantifiedIn, withSelfRenamed } from './quantifiers';
import { readGuards } from './read-guards';
import type { WrittenGuards } from './read-guards';
import { holdsValues } from './read-items';
import type { RuleContext } from './read-items';
import { readSide } from './read-side';
import { endOfRule } from './rule-bounds';
import { checkVariables, withGuards, withoutBindingEqualities } from './variables';

export interface Reading {
  readonly rule: PRule;
  readonly doubts: string[];
  /** What follows the rule: a remark, a condition or a label. */
  readonly rest: readonly MathSymbol[];
  /** It has no mode and no objects, as in a description of the move from one state to another. */
  readonly isBare: boolean;
}

/** `left` starts with the state. `lead` stands before it. */
export interface RuleSymbols {
  readonly lead: readonly MathSymbol[];
  readonly left: readonly MathSymbol[];
  readonly arrow: MathSymbol;
  readonly right: readonly MathSymbol[];
}

/** Where a rule may end though the line goes on. */
const MAX_ENDINGS = 12;

/** The places where the right side could end, from the last. */
function endingsOf(right: readonly MathSymbol[]): number[] {
  const longest = endOfRule(right);
  const endings = [longest];
  let [depth, hasRelation] = [0, false];
  for (let at = longest - 1; at > 0 && endings.length < MAX_ENDINGS; at--) {
    depth -= bracketStep(right[at]);
    // A bar before a relation builds a set of rules: `| 1 ≤ j ≤ n`.
    hasRelation ||= isSign(right[at], '≤≥<>∈≠=');
    const isBreak = isSeparator(right[at]) || (hasRelation && isSign(right[at], '|'));
    if (depth === 0 && isBreak && !isSeparator(right[at - 1])) endings.push(at);
  }
  return endings;
}

/** A broken message or guard is part of the rule, wherever it stands. */
function holdsPartOfRule(symbols: readonly MathSymbol[]): boolean {
  const isOfCells =
    symbols.some((it) => isSign(it, '≤≥<>∈≠=')) && !symbols.some((it) => /^[A-Z]$/.test(it.text));
  return symbols.some(
    (it) => isWay(it) || isWay(it.lower?.[0]) || isSign(it, isOfCells ? '¬' : '¬|') || it.kind === 'fault',
  );
}

/** Reads as much after the arrow as makes a rule. Throws `Unreadable`. */
export function readRule(written: RuleSymbols, names: ProseNames): Reading {
  const { left, arrow, right } = written;
  const stated = statedIn(right);
  const isPlainText = arrow.file.text[arrow.start] === '>';
  const endings = endingsOf(right);
  if (left.length + endings[0] > LATEX_LIMITS.symbolsInRule)
    throw new Unreadable('it is too long for a rule');
  const channel = channelIn([...left, ...right.slice(0, endings[0])]);
  if (channel) throw new Unreadable(channel);
  let failure: unknown;
  for (const end of endings) {
    if (failure && holdsPartOfRule(right.slice(end, endings[0]))) break;
    const doubts: string[] = [];
    const context = { names, stated, isPlainText, doubt: (text: string) => void doubts.push(text) };
    let parts: RuleParts;
    try {
      parts = partsOf(left, right.slice(0, end), context);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      failure ??= error;
      continue;
    }
    const reading = assembled(parts, written, right.slice(end), context);
    return { ...reading, doubts: [...new Set(doubts)] };
  }
  throw failure;
}

interface RuleParts {
  readonly sides: Omit<PRule, 'mode'>;
  readonly guards: WrittenGuards;
}

/** The state, the objects and the guards. `(s_0, a b)` is `s_0 a b`. */
function splitSide(
  written: readonly MathSymbol[],
  which: string,
  context: RuleContext,
): [string, MathSymbol[], MathSymbol[]] {
  const [first, ...more] = withBracketsFolded(trimmed(written)).filter(
    (it, at, all) => it.kind !== 'edge' || !isBracket(all[at + 1], '({'),
  );
  const isTuple = isBracket(first, '(') && scriptsOf(first).length === 0;
  const [head, ...symbols] = isTuple ? [...(first.inside ?? []), ...more] : [first, ...more];
  const state = stateOf(head);
  if (!state) throw fault(written.slice(0, 9), `the ${which} side does not start with a state`);
  if (isBracket(symbols[0], '({') && !messageAt(symbols, 0) && holdsValues(symbols[0], context))
    throw new Unreadable(`its state ${symbolsText([head, symbols[0]]).trim()} is a term`);
  const bar = symbols.findIndex((symbol) => isSign(symbol, '|¬!'));
  return bar < 0 ? [state, symbols, []] : [state, symbols.slice(0, bar), symbols.slice(bar)];
}

/** Objects that stand farther from their state than those on the left may be in a column for something else. */
function doubtFarColumn(
  left: readonly MathSymbol[],
  right: readonly MathSymbol[],
  given: readonly MathSymbol[],
  doubt: Doubt,
): void {
  const leadingColumns = (symbols: readonly MathSymbol[]): number =>
    symbols.slice(0, Math.max(0, symbols.indexOf(trimmed(symbols)[0]))).filter(isColumn).length;
  const [first, ...more] = trimmed(given);
  if (!first || !isNamed(first)) return;
  const usual = Math.max(leadingColumns(left.slice(1)), leadingColumns(right));
  const isWord = first.kind === 'upright' && more.length === 0;
  if (leadingColumns(given) > Math.max(usual, isWord ? 0 : 1))
    doubt(`${first.text}, in a column of its own, is taken for an object`);
}

function partsOf(
  before: readonly MathSymbol[],
  after: readonly MathSymbol[],
  context: RuleContext,
): RuleParts {
  const [from, taken, guardsBefore] = splitSide(before, 'left', context);
  const [to, given, guardsAfter] = splitSide(after, 'right', context);
  const left = readSide(taken, false, context);
  if (left.messages.length > 0) throw new Unreadable('a message stands on the left side');
  const { objects, messages } = readSide(given, true, context);
  doubtFarColumn(trimmed(before), after, given, context.doubt);
  const guards = readGuards([guardsBefore, guardsAfter], context);
  return {
    sides: {
      kind: 'p',
      from,
      left: left.objects,
      to,
      right: objects,
      messages,
      promoters: [],
      inhibitors: [],
    },
    guards,
  };
}

function withMode(rule: PRule, written: Mode | undefined, { names, doubt }: RuleContext): PRule {
  const hasTerms = usesTerms(rule);
  const mode = written ?? names.stated.mode ?? (hasTerms ? '+' : rule.left.length > 0 ? 'max' : 'min');
  if (!written) doubt(`the arrow has no mode, and ${mode} is assumed`);
  if (!takesNothing(rule) || mode === '+' || !appliesAsOftenAsItFits({ ...rule, mode }))
    return { ...rule, mode };
  // Early cP papers write max where later ones write +.
  if (mode !== 'max' || !hasTerms) throw new Unreadable(`${mode} needs an object on the left`);
  doubt('max with nothing to take is read as +');
  return { ...rule, mode: '+' };
}

function assembled(
  { sides, guards }: RuleParts,
  { lead, arrow }: RuleSymbols,
  after: readonly MathSymbol[],
  context: RuleContext,
): Omit<Reading, 'doubts'> {
  const { doubt, stated } = context;
  const own = modeOf(arrow, doubt);
  const named = own ?? stated.mode;
  const agrees = !own && sides.messages.every(({ target }) => target.kind === (stated.target ?? target.kind));
  const isStatement = agrees && /^[\s,;.()]*$/.test(wordsOf(after).replace(STATEMENT, ''));
  // A table may have a column for the mode.
  const column = after.findIndex((symbol) => !isSeparator(symbol));
  const beside =
    named || column < 0 || after[column].kind === 'number' ? undefined : modeNamed([after[column]]);
  const tail = isStatement ? [] : after.slice(beside ? column + 1 : 0);
  const plain = plainQuantifier(tail);
  const quantified = new Set([...(plain?.names ?? quantifiedIn(tail)), ...quantifiedIn(lead.slice(-30))]);

  let rule = withGuards({ ...sides, mode: 'min' }, guards, quantified, doubt);
  if (quantified.has('i')) rule = withSelfRenamed(rule, doubt);
  rule = withBracesPaired(withoutBindingEqualities(withMode(rule, named ?? beside, context)));
  checkVariables(rule);
  const isBare = !named && !beside && rule.left.length + rule.right.length + rule.messages.length === 0;
  return { rule, rest: plain?.rest ?? tail, isBare };
}
