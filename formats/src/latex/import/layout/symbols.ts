import { oneLine } from '../tex/plain-text';
import type { TexSpan } from '../tex/tokens';

/** One mark on the page with its scripts, whatever fonts and commands spelled it. */
export interface MathSymbol extends TexSpan {
  kind:
    | 'letter'
    /** Letters that a font makes one name: in italics, or `upright`. */
    | 'word'
    | 'upright'
    | 'quoted'
    | 'number'
    | 'sign'
    | 'arrow'
    /** A pair of brackets with what is `inside`. It has the text of the first and the scripts of the second. */
    | 'bracket'
    | 'prose'
    /** Wide space, a `&`, and the start or end of a formula. */
    | 'gap'
    | 'column'
    | 'edge'
    | 'unknown'
    | 'fault';
  text: string;
  end: number;
  /** Space was asked for before it. */
  spaced?: boolean;
  /** Not even a blank or a brace stands between it and the symbol before it. */
  touches?: boolean;
  inside?: readonly MathSymbol[];
  lower?: MathSymbol[];
  upper?: MathSymbol[];
}

export function symbolAt({ file, start, end }: TexSpan, kind: MathSymbol['kind'], text: string): MathSymbol {
  return { kind, text, file, start, end };
}

/** One name, with the scripts of its last letter. */
export function joined(letters: readonly MathSymbol[], kind: MathSymbol['kind']): MathSymbol {
  const { lower, upper, end } = letters[letters.length - 1];
  return { ...letters[0], kind, text: letters.map(({ text }) => text).join(''), lower, upper, end };
}

export const CLOSING_BRACKETS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '[': ']', '⟨': '⟩' };

/** As plain text, for labels, comments and messages. */
export function symbolsText(symbols: readonly MathSymbol[]): string {
  const script = (mark: string, parts: MathSymbol[] = []): string =>
    symbolsText(parts).replace(/^('*)(?=[^'])/, `$1${mark}`);
  return symbols
    .map(
      ({ text, spaced, lower, upper, inside }) =>
        (spaced ? ' ' : '') +
        text +
        (inside ? symbolsText(inside) + CLOSING_BRACKETS[text] : '') +
        script('_', lower) +
        script('^', upper),
    )
    .join('');
}

export const isNamed = ({ kind }: MathSymbol): boolean =>
  kind === 'letter' || kind === 'word' || kind === 'upright';
export const isSign = (symbol: MathSymbol | undefined, signs: string): boolean =>
  symbol?.kind === 'sign' && signs.includes(symbol.text);

export const isSpacing = ({ kind }: MathSymbol): boolean =>
  kind === 'gap' || kind === 'column' || kind === 'edge';
export const isSeparator = (symbol: MathSymbol): boolean => isSpacing(symbol) || isSign(symbol, ',');

export const isWay = (symbol: MathSymbol | undefined): boolean => isSign(symbol, '↑↓↕');

export const isColumn = ({ kind }: MathSymbol): boolean => kind === 'column';
export const isArrowSymbol = ({ kind }: MathSymbol): boolean => kind === 'arrow';

/** How the symbol changes the depth of brackets. */
export const bracketStep = (symbol: MathSymbol): number =>
  isSign(symbol, '({[⟨') ? 1 : isSign(symbol, ')}]⟩') ? -1 : 0;

/** Without spacing and these signs at its ends. */
export function trimmed(symbols: readonly MathSymbol[], signs = ''): MathSymbol[] {
  const matters = (symbol: MathSymbol): boolean => !isSpacing(symbol) && !isSign(symbol, signs);
  const first = symbols.findIndex(matters);
  return first < 0 ? [] : symbols.slice(first, symbols.findLastIndex(matters) + 1);
}

/** The stretches between the symbols that part them. */
export function splitSymbols(
  symbols: readonly MathSymbol[],
  parts: (symbol: MathSymbol) => boolean,
): MathSymbol[][] {
  const stretches: MathSymbol[][] = [[]];
  for (const symbol of symbols) {
    if (parts(symbol)) stretches.push([]);
    else stretches[stretches.length - 1].push(symbol);
  }
  return stretches;
}

/** With all that stands in their brackets and scripts. */
export const symbolsWithin = (symbols: readonly MathSymbol[] = []): MathSymbol[] =>
  symbols.flatMap((it) => [
    it,
    ...symbolsWithin(it.inside),
    ...symbolsWithin(it.lower),
    ...symbolsWithin(it.upper),
  ]);

export const hasWords = (symbols: readonly MathSymbol[]): boolean =>
  symbols.some(({ kind, text }) => kind === 'prose' && /\p{L}{2}/u.test(text));

export const wordsOf = (symbols: readonly MathSymbol[]): string => oneLine(symbolsText(symbols));
