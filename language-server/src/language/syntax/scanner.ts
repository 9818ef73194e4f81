import { LIMITS } from '#engine/model/limits';
import { grouped } from '#engine/text/words';
import type { Code } from '../diagnostics/catalogue';
import { INVISIBLE, LOWERED, matchAt, pastedAt, pastedWord } from './pasted';
import type { Pasted } from './pasted';
import type { Extent } from './source-text';

export type TokenKind = 'word' | 'number' | 'string' | 'symbol' | 'newline' | 'comment' | 'invalid';

export interface Token extends Extent {
  readonly kind: TokenKind;
  /** As written. */
  readonly image: string;
  /** As meant: accents composed, a string without its quotes and escapes, a pasted character in its plain form. */
  readonly text: string;
  /** On a statement's first token: the kind of cell whose rules are being read. `statementsOf` sets it. */
  below?: 'membrane' | 'neuron';
}

export interface ScanError extends Extent {
  readonly code: Code;
  readonly message: string;
  /** What to write instead. */
  readonly repairs?: readonly string[];
  /** What they replace, if that is more than the error covers. */
  readonly repaired?: Extent;
}

const SPACE = new RegExp(`[^\\S\\r\\n]+|[${INVISIBLE}]+`, 'y');
const NUMBER = /[0-9]+/y;
const SYMBOL = /->|\.\.|[=!<>]=|-(?!->)|[!#%()*+,./:;<=>@[\]^_{|}¬↑→↓↕≠⊂⊆]/y;
const LINE_COMMENT = /\/\/[^\r\n]*/y;
const ASCII_WORD = new RegExp(
  `[A-Za-z][A-Za-z0-9']{0,${LIMITS.nameLength}}(?![A-Za-z0-9'\\u0080-\\uffff])`,
  'y',
);
// Unicode's classes take a while to compile, and most files never need them.
let unicodeWord: RegExp | undefined;

/**
 * Reads the terminals of the grammar. It stands in for the generated lexer, which tries every keyword in turn once
 * names may be in any script, and which cannot read on past a pasted character as if it had been mended.
 */
export class Scanner {
  private offset = 0;
  private previous = '';
  private mended: Token[] = [];

  constructor(
    private readonly source: string,
    private readonly report: (fault: ScanError) => void = () => {},
  ) {}

  next(): Token | undefined {
    const token = this.mended.pop() ?? this.scan();
    this.previous = token?.text ?? '';
    return token;
  }

  private scan(): Token | undefined {
    const { source } = this;
    for (;;) {
      while (source.charCodeAt(this.offset) === 32) this.offset++;
      if (this.offset >= source.length) return undefined;
      const first = source[this.offset];
      if (first === '\n' || first === '\r')
        return this.take('newline', source.startsWith('\r\n', this.offset) ? '\r\n' : first);
      let image: string | undefined;
      if (first >= '0' && first <= '9') return this.name('number', this.match(NUMBER) ?? first);
      if ((image = this.match(ASCII_WORD)) !== undefined) return this.name('word', image);
      if (first === '/' && (image = this.comment()) !== undefined) return this.take('comment', image);
      if ((image = this.match(SYMBOL)) !== undefined) return this.take('symbol', image);
      if ((image = this.match(SPACE)) === undefined)
        return (first === '"' && this.string()) || this.unusual();
      this.offset += image.length;
    }
  }

  private match(pattern: RegExp): string | undefined {
    return matchAt(pattern, this.source, this.offset);
  }

  private take(kind: TokenKind, image: string, text = image): Token {
    return { kind, image, text, $start: this.offset, $end: (this.offset += image.length) };
  }

  private fault(code: Code, length: number, message: string, repairs?: string[]): void {
    this.report({ code, message, repairs, $start: this.offset, $end: this.offset + length });
  }

  private name(kind: TokenKind, image: string, text = image): Token {
    if (Math.max(text.length, image.length - (kind === 'string' ? 2 : 0)) <= LIMITS.nameLength)
      return this.take(kind, image, text);
    this.fault(
      'limit-exceeded',
      image.length,
      `A name, number or path can have at most ${grouped(LIMITS.nameLength)} characters.`,
    );
    return this.take('invalid', image);
  }

  private comment(): string | undefined {
    if (!this.source.startsWith('/*', this.offset)) return this.match(LINE_COMMENT);
    const end = this.source.indexOf('*/', this.offset + 2);
    if (end < 0) this.fault('syntax-error', 2, "This comment is never closed: '*/' is missing.");
    return this.source.slice(this.offset, end < 0 ? undefined : end + 2);
  }

  private string(): Token | undefined {
    const { source, offset } = this;
    const inLine = (at: number): boolean => at < source.length && source[at] !== '\n' && source[at] !== '\r';
    let end = offset + 1;
    while (inLine(end) && source[end] !== '"') end += source[end] === '\\' && inLine(end + 1) ? 2 : 1;
    if (source[end] !== '"') {
      if (pastedAt(source, offset, '')) return undefined;
      this.fault('syntax-error', end - offset, 'The closing quote is missing.');
      return this.take('invalid', source.slice(offset, end));
    }
    const image = source.slice(offset, end + 1);
    const text = unquoted(image);
    if (text !== undefined) return this.name('string', image, text);
    const slashed = image.replace(/\\+/g, '/');
    const message = "A backslash in quotes starts an escape. Write '/' in a path, or '\\\\' for a backslash.";
    this.fault('syntax-error', image.length, message, [slashed]);
    return this.name('string', image, slashed.slice(1, -1));
  }

  private unusual(): Token {
    const pasted = pastedAt(this.source, this.offset, this.previous);
    if (pasted) return this.mend(pasted);
    unicodeWord ??= new RegExp(
      `\\p{L}(?:[${INVISIBLE}]?(?![${LOWERED}ˆ])[\\p{L}\\p{M}\\p{Nd}'’′]){0,${LIMITS.nameLength}}`,
      'uy',
    );
    const word = this.match(unicodeWord);
    if (word === undefined)
      return this.take('invalid', String.fromCodePoint(this.source.codePointAt(this.offset) ?? 0));
    const misspelled = pastedWord(word);
    return misspelled ? this.mend(misspelled) : this.name('word', word, word.normalize('NFC'));
  }

  /** Goes on with the tokens that were meant, so that one pasted character causes one error. */
  private mend({ image, plain, cause }: Pasted): Token {
    const message = plain.startsWith('"')
      ? `${image} is ${cause}. Write ${plain}.`
      : `'${image}' is ${cause}. Write '${plain.trim()}'.`;
    this.fault('pasted-character', image.length, message, [plain]);
    const whole = this.take('invalid', image);
    const [first, ...others] = tokensOf(plain).map(({ kind, text }) => ({ ...whole, kind, text }));
    this.mended = others.map((token) => ({ ...token, image: '' })).reverse();
    return first;
  }
}

function unquoted(literal: string): string | undefined {
  if (!literal.includes('\\')) return literal.slice(1, -1);
  try {
    return JSON.parse(literal.replaceAll('\t', '\\t')) as string;
  } catch {
    return undefined;
  }
}

/** Everything but the spaces. */
export function tokensOf(text: string): Token[] {
  const scanner = new Scanner(text);
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token);
  return tokens;
}

/** Whether the token is one of these words or symbols, as opposed to a string that holds one. */
export function is(token: Token | undefined, ...texts: string[]): boolean {
  return token !== undefined && token.kind !== 'string' && texts.includes(token.text);
}
