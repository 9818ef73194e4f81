// What other kinds of P system have and pmod has not, by the names that the field uses.
import { isSign, symbolsText, symbolsWithin, trimmed } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { scriptsOf } from './operators';

/** `⟨m⟩!_c`, `\{m\}?_c` or `!_c\{m\}`. */
export function channelIn(symbols: readonly MathSymbol[]): string | undefined {
  const at = symbols.findIndex(
    (it, place) =>
      isSign(it, '!?') &&
      (scriptsOf(it).length > 0 || isSign(symbols[place - 1], '⟩}') || isSign(symbols[place + 1], '⟨{!?')),
  );
  if (at < 0) return undefined;
  return `it ${symbols[at].text === '!' ? 'sends' : 'receives'} over a channel`;
}

/** The closing brackets of the outermost `[…]`. */
function membranesIn(symbols: readonly MathSymbol[]): MathSymbol[] {
  let depth = 0;
  return symbols.filter((it) => {
    depth = Math.max(0, depth + (isSign(it, '[') ? 1 : isSign(it, ']') ? -1 : 0));
    return depth === 0 && isSign(it, ']');
  });
}

function membraneConstruct(left: readonly MathSymbol[], right: readonly MathSymbol[]): string | undefined {
  const [before, after] = [membranesIn(left), membranesIn(right)];
  const all = [...before, ...after];
  const isWhole = isSign(trimmed(left)[0], '[') && after.length > 0;
  if (!isWhole && !all.some((it) => scriptsOf(it).length > 0)) return undefined;
  const charge = all.some(({ upper = [] }) => /^[-+−0]$|^[eα]/.test(symbolsText(upper).trim()));
  const change =
    before.length > 0 && after.length > before.length
      ? 'membrane division'
      : before.length > 0 && after.length === 0
        ? 'membrane dissolution'
        : before.length === 0 && !left.some((it) => isSign(it, '['))
          ? 'membrane creation'
          : undefined;
  if (change) return `it is a ${change}${charge ? ', with a charge' : ''}`;
  return charge ? 'its membrane has a charge' : 'it has membrane brackets';
}

/** For a rule that could not be read. Nothing if it has no construct that is known by name. */
export function constructIn(left: readonly MathSymbol[], right: readonly MathSymbol[]): string | undefined {
  const all = [...left, ...right];
  const has = (symbols: readonly MathSymbol[], signs: string): boolean =>
    symbols.some((it) => isSign(it, signs));
  const onlySpikes = (symbols: readonly MathSymbol[]): boolean =>
    symbols.some(({ text }) => text === 'a') && !symbols.some((it) => /^[sq]$/i.test(it.text));
  if (
    onlySpikes(left) &&
    (has(left, '/') || (has(right, ';') && right.some(({ kind }) => kind === 'number')))
  )
    return 'it is a spiking rule';
  if (has(symbolsWithin(right), '↔')) return 'it sends a message to siblings';
  if (has(right, '∨') && has(right, '|¬')) return 'its guards have a disjunction';
  return channelIn(all) ?? membraneConstruct(left, right);
}
