// The objects and messages of one side of a rule.
import { LIMITS } from '#engine/model/limits';
import type { Message, Occurrence } from '#engine/model/rule';
import { patternSource } from '#engine/notation/source';
import { isNamed, isSeparator, isWay } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { holdsRelation, isBracket } from './brackets';
import { Unreadable } from './findings';
import { nameWithPrimes, nameWithSubscript } from './mentions';
import { unexpected, upperOf } from './names';
import { classicTargetIn, messageAt, transfersOf } from './operators';
import { occurrenceOf, readItem, withoutKind } from './read-items';
import type { RuleContext } from './read-items';

export interface RuleSide {
  readonly objects: Occurrence[];
  readonly messages: Message[];
}

const MAX_GROUPING_DEPTH = 2;

/** `y_{out}` sends y, unless some rule takes such an object. */
function targetInSubscript(symbol: MathSymbol, { names }: RuleContext): readonly MathSymbol[] | undefined {
  const { lower = [] } = symbol;
  if (!isNamed(symbol) || names.taken.has(nameWithSubscript(symbol))) return undefined;
  if (names.objects.has(nameWithPrimes(symbol))) return undefined;
  return isWay(lower[0]) || classicTargetIn(lower) ? lower : undefined;
}

class SideReader {
  readonly side: RuleSide = { objects: [], messages: [] };

  constructor(
    private readonly context: RuleContext,
    private readonly isRight: boolean,
    private readonly depth: number,
  ) {}

  read(symbols: readonly MathSymbol[]): RuleSide {
    const { objects, messages } = this.side;
    let inLaterColumn = false;
    for (let at = 0; at < symbols.length;) {
      const symbol = symbols[at];
      inLaterColumn ||= this.isRight && symbol.kind === 'column' && objects.length + messages.length > 0;
      if (isSeparator(symbol)) at++;
      else if (isBracket(symbol, '(⟨')) at = this.bracket(symbols, at);
      else if (inLaterColumn) throw unexpected(symbol);
      else at = this.object(symbols, at);
    }
    return this.side;
  }

  private add(objects: Occurrence[], transfer?: readonly MathSymbol[]): void {
    const { doubt, stated, names } = this.context;
    if (!transfer || classicTargetIn(transfer) === 'here') return void this.side.objects.push(...objects);
    const transfers = transfersOf(transfer, doubt, stated, names.stated);
    for (const it of transfers) this.side.messages.push({ objects, ...it });
  }

  private object(symbols: readonly MathSymbol[], at: number): number {
    const { context } = this;
    const lowered = this.isRight && this.depth === 0 ? targetInSubscript(symbols[at], context) : undefined;
    const written = lowered ? symbols.with(at, { ...symbols[at], lower: undefined }) : symbols;
    const { item, end } = readItem(written, at, false, context);
    if (item?.kind !== 'object') return end;
    const isSent = !lowered && isWay(symbols[end]);
    if (isSent && item.parts) context.doubt(`all of ${patternSource(item)} is taken for the message`);
    if (item.name === 'δ' && !item.parts && !context.names.objects.has('δ'))
      context.doubt('δ is taken for an object, and not for dissolution');
    this.add([occurrenceOf(withoutKind(item))], isSent ? [symbols[end]] : lowered);
    return isSent ? end + 1 : end;
  }

  /** A message, or a multiset with a power. */
  private bracket(symbols: readonly MathSymbol[], at: number): number {
    const bracket = symbols[at];
    const message = messageAt(symbols, at);
    if (this.depth >= MAX_GROUPING_DEPTH || holdsRelation(bracket)) throw unexpected(bracket);
    const inner = new SideReader(this.context, false, this.depth + 1).read(
      message?.inside ?? bracket.inside ?? [],
    );
    const { primes, count } = isWay(bracket.upper?.[0]) ? { primes: '', count: 1 } : upperOf(bracket);
    if (inner.messages.length > 0 || primes) throw unexpected(bracket);
    const objects = inner.objects.map((object) => ({ ...object, count: object.count * count }));
    if (objects.some((object) => object.count > LIMITS.count))
      throw new Unreadable('a power is out of range');
    this.add(objects, message?.transfer ?? (count > 1 ? undefined : []));
    return at + 1 + (message?.length ?? 0);
  }
}

/** Without the state and the guards. Throws `Unreadable`. */
export const readSide = (symbols: readonly MathSymbol[], isRight: boolean, context: RuleContext): RuleSide =>
  new SideReader(context, isRight, 0).read(symbols);
