// Rows without an arrow that may still have been meant as rules.
import type { SymbolRow } from '../layout/rows';
import { hasWords, trimmed, wordsOf } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { extentOf } from '../tex/tokens';
import { unread } from './findings';
import type { TexLeftover } from './findings';
import { fault, stateOf, unexpected, unknownCommandsIn } from './names';
import { modeNamed, scriptsOf } from './operators';

/** A command from a file that is not here, by its mode or by the state after it. */
function isUnknownArrow(symbol: MathSymbol, at: number, symbols: readonly MathSymbol[]): boolean {
  if (symbol.kind !== 'unknown') return false;
  const isState = (other?: MathSymbol): boolean => /^[sS]\d/.test(stateOf(other) ?? '');
  const isBetweenStates =
    /arr|to$|rule|rew/i.test(symbol.text) && symbols.slice(at + 1, at + 5).some(isState);
  return isBetweenStates || modeNamed(scriptsOf(symbol)) !== undefined;
}

/** `(1, ab/c, 2)`, `(a, in)` or `(b, out; c, in)`, where a rule would start. */
const SYMPORT = /(^|[:{=]) ?\([^(),]+,([^(),/]+\/[^(),/]+,[^(),]+\)| ?(in|out) ?[;)])/;

function isHeading({ startsItem }: SymbolRow, symbols: readonly MathSymbol[]): boolean {
  if (!hasWords(symbols)) return symbols.length === 1 && stateOf(symbols[0]) !== undefined;
  return !startsItem || wordsOf(symbols).endsWith(':');
}

/** `lacksMacros`: no rule was found and a package is missing, whose commands may be the rules. */
export function unreadRowOf(
  row: SymbolRow,
  isAmongRules: boolean,
  lacksMacros: boolean,
): TexLeftover | undefined {
  const symbols = trimmed(row.symbols, ',;.{}');
  const arrow = symbols.find(isUnknownArrow);
  const refused = (reason: string): TexLeftover => unread(extentOf(symbols), reason);
  if (arrow) return refused(unexpected(arrow).reason);
  if (SYMPORT.test(wordsOf(symbols))) return refused('it is a symport or antiport rule');
  const isFormula = !hasWords(symbols) && row.symbols.some(({ kind }) => kind === 'edge');
  if (isFormula && lacksMacros && unknownCommandsIn(symbols).length > 0)
    return refused(fault(symbols, '').reason);
  if (!isAmongRules || symbols.length === 0 || isHeading(row, symbols)) return undefined;
  return refused(fault(symbols, 'it stands among rules, but has no arrow').reason);
}
