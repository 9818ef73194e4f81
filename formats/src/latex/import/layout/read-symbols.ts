// A line's tokens as a row of symbols.
import { GREEK, isWritable } from '../../spelling/characters';
import { TokenReader } from '../tex/cursor';
import { LATEX_LIMITS } from '../tex/limits';
import { printedText } from '../tex/plain-text';
import { extentOf, isBlank, textOf, wrapped } from '../tex/tokens';
import type { TexSpan, TexToken } from '../tex/tokens';
import type { Piece } from './lines';
import { isNamed, isSign, isSpacing, joined, symbolAt, symbolsText } from './symbols';
import type { MathSymbol } from './symbols';
import * as vocabulary from '../tex/vocabulary';

const LOWERED = /[₀-₉ₐ-ₜᵢ-ᵥⱼ]/;
const NEGATED_RELATIONS = new Map(['=≠', '⊆⊈', '≤⊈', '⊇⊉', '≥⊉'].map(([plain, negated]) => [plain, negated]));
const RAISED = /[⁰¹²³⁴-⁹]/;

export function symbolsOf(pieces: readonly Piece[]): MathSymbol[] {
  const symbols = pieces.flatMap(({ math, tokens }) => {
    if (!math) return textSymbols(tokens);
    const edge = (token: TexToken): MathSymbol => symbolAt(token, 'edge', '');
    const visible = tokens.filter((token) => !isBlank(token));
    return visible
      .slice(0, 1)
      .flatMap((first) => [edge(first), ...mathSymbols(tokens, 0), edge(visible[visible.length - 1])]);
  });
  for (const symbol of symbols) {
    const scripts = symbolsText([...(symbol.lower ?? []), ...(symbol.upper ?? [])]);
    if (vocabulary.OTHER_ARROWS.has(symbol.text) && /min|max|^\s*[1+]$/.test(scripts)) symbol.kind = 'arrow';
  }
  return symbols;
}

/** The text of the tokens. A command that is not known goes to `faults`, unless it is amid words. */
function wordsAndFaults(tokens: readonly TexToken[], faults: MathSymbol[]): string {
  return printedText(tokens, (token, before) => {
    if (before.length < 100 && !/\p{L}{2}.*\s/u.test(before))
      faults.push(symbolAt(token, token.kind === 'fault' ? 'fault' : 'unknown', token.text));
  });
}

function textSymbols(tokens: readonly TexToken[]): MathSymbol[] {
  const symbols: MathSymbol[] = [];
  let run: TexToken[] = [];
  const endRun = (): void => {
    const text = wordsAndFaults(run, symbols);
    const visible = run.filter((token) => !isBlank(token));
    const isSign = /^[,;.:|]$/.test(text.trim());
    if (text.trim())
      symbols.push(symbolAt(extentOf(visible), isSign ? 'sign' : 'prose', isSign ? text.trim() : text));
    run = [];
  };
  const cursor = new TokenReader(tokens);
  for (let token = cursor.next(); token; token = cursor.next()) {
    const isColumn = token.text === '&' || token.text === '\\>' || token.text === '\\=';
    if (!isColumn && !vocabulary.GAPS.has(token.text)) run.push(token);
    else if (token.text === '\\=' && cursor.peek()?.text === '{') run.push(token);
    else {
      endRun();
      cursor.skipArguments(vocabulary.DECORATIONS.get(token.text) ?? '');
      symbols.push(symbolAt(token, isColumn ? 'column' : 'gap', ' '));
    }
  }
  endRun();
  return symbols;
}

function mathSymbols(tokens: readonly TexToken[], depth: number): MathSymbol[] {
  if (tokens.length === 0) return [];
  if (depth <= LATEX_LIMITS.nesting) return new MathReader(tokens, depth).read();
  return [symbolAt(extentOf(tokens), 'fault', `it is nested more than ${LATEX_LIMITS.nesting} deep`)];
}

/** In a font, small letters that touch are a word, whatever else it holds. */
function withWords(symbols: readonly MathSymbol[], kind: 'word' | 'upright'): MathSymbol[] {
  const isSmall = (symbol?: MathSymbol): boolean =>
    symbol !== undefined && isNamed(symbol) && /^[a-z]+$/.test(symbol.text);
  const words: MathSymbol[] = [];
  for (const symbol of symbols) {
    const last = words.at(-1);
    if (last && symbol.touches && isSmall(symbol) && isSmall(last) && !last.lower && !last.upper)
      words[words.length - 1] = joined([last, symbol], kind);
    else words.push(symbol);
  }
  return words;
}

class MathReader {
  private readonly cursor: TokenReader;
  private readonly symbols: MathSymbol[] = [];
  private spaced = false;
  private touches = false;

  constructor(
    tokens: readonly TexToken[],
    private readonly depth: number,
  ) {
    this.cursor = new TokenReader(tokens);
  }

  read(): MathSymbol[] {
    for (let token = this.cursor.next(); token; token = this.cursor.next()) {
      const { kind, text } = token;
      const sign = vocabulary.SIGNS.get(text);
      if (kind === 'fault') this.add(token, 'fault');
      else if (text === '\\\\') this.rowBreak(token);
      else if (vocabulary.SPACES.has(text)) this.spaced = true;
      else if (sign === "'" || text === "'") this.attach(token, 'upper', [symbolAt(token, 'sign', "'")]);
      else if (sign) this.add(token, 'sign', sign);
      else if (vocabulary.ARROWS.has(text) || vocabulary.OTHER_ARROWS.has(text)) this.arrow(token);
      else if (kind === 'command') this.command(token);
      else this.character(token);
      // Plain text has no scripts: `->1`, `→min`, `↕repl`.
      const isOperator = /^[→↑↓↕]$/.test(text) || (text === '-' && this.cursor.last?.text === '>');
      const word = kind === 'character' && isOperator ? this.operatorWord() : [];
      if (word.length > 0) this.attach(token, 'lower', this.inner(word));
    }
    return this.symbols;
  }

  private add(at: TexSpan & { text?: string }, kind: MathSymbol['kind'], text = at.text ?? ''): void {
    this.addAll([symbolAt(at, kind, text)]);
  }

  private addAll(symbols: readonly MathSymbol[]): void {
    for (const symbol of symbols) {
      if (this.spaced) symbol.spaced = true;
      symbol.touches ??= this.touches && !this.spaced;
      this.symbols.push(symbol);
      [this.spaced, this.touches] = [false, true];
    }
  }

  /** Inside braces. It leaves a space, but must not cut a name or a script in two. */
  private rowBreak(token: TexToken): void {
    if (this.depth > 0) this.add(token, 'fault', 'a row ends inside a name or a script');
    while (this.cursor.accept('&')) continue;
    this.spaced = true;
  }

  private inner(tokens: readonly TexToken[]): MathSymbol[] {
    return mathSymbols(tokens, this.depth + 1);
  }

  private attach(token: TexToken, side: 'lower' | 'upper', script: readonly MathSymbol[]): void {
    const base = this.symbols.at(-1);
    if (!base && this.depth > 0 && script[0]?.text === "'") return this.add(token, 'sign', "'");
    if (!base || isSpacing(base) || isSign(base, '({[⟨,;.:·¬∧=≠<>≤≥⊆⊂⊇⊃'))
      return this.add(token, 'fault', 'a subscript, power or prime has nothing before it');
    const scripts = (base[side] ??= []);
    for (const symbol of script) scripts.push(symbol);
    base.end = extentOf([base, token, ...script]).end;
  }

  private character(token: TexToken): void {
    const { text } = token;
    if (isBlank(token) || '{}$'.includes(text)) this.touches = false;
    else if (text === '_' || text === '^') {
      const script = this.script();
      if (script) this.attach(token, text === '_' ? 'lower' : 'upper', this.inner(script));
      else this.add(token, 'fault', `nothing follows ${text}`);
    } else if (LOWERED.test(text) || RAISED.test(text)) {
      const run = [token, ...this.takeWhile(LOWERED.test(text) ? LOWERED : RAISED)];
      const plain = run.map((part) => ({ ...part, text: part.text.normalize('NFKC') }));
      this.attach(token, LOWERED.test(text) ? 'lower' : 'upper', this.inner(plain));
    } else if (text === '&') this.add(token, 'column', ' ');
    else if (text === '-' && this.cursor.peek()?.text === '>')
      this.add(this.cursor.next() as TexToken, 'arrow', '→');
    else if (/^\d$/.test(text)) {
      const digits = [token, ...this.takeWhile(/^\d$/)];
      this.add(extentOf(digits), 'number', textOf(digits));
    } else if (/^\p{L}/u.test(text)) {
      // Text copied from a PDF has its italic letters from Unicode's mathematical alphabets.
      this.add(token, 'letter', /^[\u{1d400}-\u{1d7cb}ℎ]/u.test(text) ? text.normalize('NFKC') : text);
    } else this.add(token, 'sign');
  }

  private takeWhile(pattern: RegExp): TexToken[] {
    const taken: TexToken[] = [];
    while (this.cursor.peek()?.kind === 'character' && pattern.test(this.cursor.peek()?.text ?? ''))
      taken.push(this.cursor.next() as TexToken);
    return taken;
  }

  /** Also what was plainly meant as a script though its braces are missing: `s_10`, `\to_min`, `_\mathtt{min}`. */
  private script(): TexToken[] | undefined {
    this.cursor.skipBlanks();
    const first = this.cursor.peek();
    if (!first || /^([&}]|\\\\)$/.test(first.text)) return undefined;
    if (/^\d$/.test(first.text)) return this.takeWhile(/^\d$/);
    const isFont = vocabulary.WORD_FONTS.has(first.text) || vocabulary.TEXT_BOXES.has(first.text);
    if (isFont || /^\\(mathbf|ensuremath)$/.test(first.text)) {
      this.cursor.next();
      return wrapped(first.text, this.cursor.argument(), first);
    }
    const word = this.symbols.at(-1)?.kind === 'letter' ? [] : this.operatorWord();
    return word.length > 0 ? word : this.cursor.argument();
  }

  private operatorWord(): TexToken[] {
    const ahead = Array.from({ length: 7 }, (_, at) => this.cursor.peek(at)?.text ?? '').join('');
    const word = /^(m(in|ax)(\.m(in|ax))?|repl|one|spread|[1+](?![\d.]))/.exec(ahead)?.[0] ?? '';
    return [...word].flatMap(() => this.cursor.next() ?? []);
  }

  private arrow(token: TexToken): void {
    const isSure = vocabulary.ARROWS.has(token.text);
    this.add(token, isSure ? 'arrow' : 'sign', isSure ? '→' : token.text);
    if (!token.text.startsWith('\\x')) return;
    this.attach(token, 'lower', this.inner(this.cursor.optional() ?? []));
    this.attach(token, 'upper', this.inner(this.cursor.argument()));
  }

  private command(token: TexToken): void {
    const { text } = token;
    const name = text.slice(1);
    const accent = vocabulary.MATH_ACCENTS.get(text);
    if (vocabulary.DECORATIONS.has(text) || vocabulary.GAPS.has(text)) {
      this.cursor.skipArguments(vocabulary.DECORATIONS.get(text) ?? '');
      if (/^(m?left|m?right|[bB]igg?[lrm]?)$/.test(name)) this.sizedDelimiter();
      if (name === 'hskip') this.skipLength();
      if (vocabulary.GAPS.has(text)) this.add(token, 'gap', ' ');
    } else if (/^(eq|auto|c|C)?ref$/.test(name)) this.add(token, 'prose', `[${this.cursor.name()}]`);
    else if (name === 'not') this.negatedRelation(token);
    else if (GREEK.has(name)) this.add(token, 'letter', GREEK.get(name));
    else if (name === 'min' || name === 'max') this.add(token, 'upright', name);
    else if (vocabulary.WORD_FONTS.has(text)) this.font(token, this.cursor.argument());
    else if (vocabulary.FONT_SWITCHES.has(text)) this.font(token, this.cursor.restOfGroup());
    else if (vocabulary.TEXT_BOXES.has(text)) this.box(token, this.cursor.argument());
    else if (/^(stackrel|overset|underset)$/.test(name)) {
      const script = this.inner(this.cursor.argument());
      this.addAll(this.inner(this.cursor.argument()));
      this.attach(token, name === 'underset' ? 'lower' : 'upper', script);
    } else if (accent) {
      const [base, ...more] = this.inner(this.cursor.argument());
      if (!base && name === 'underline') return this.add(token, 'sign', '_');
      const isOneName = base && more.length === 0 && /^(letter|word|upright)$/.test(base.kind);
      if (isOneName) this.addAll([{ ...base, kind: 'word', text: base.text + accent }]);
      else
        this.addAll([
          symbolAt(token, 'fault', `${text} covers more than one name`),
          ...(base ? [base] : []),
          ...more,
        ]);
    } else if (/^(kern|mkern|mskip)$/.test(name)) this.skipLength();
    else this.add(token, 'unknown');
  }

  private sizedDelimiter(): void {
    const token = this.cursor.accept('.') ?? this.cursor.accept('<') ?? this.cursor.accept('>');
    if (token && token.text !== '.') this.add(token, 'sign', token.text === '<' ? '⟨' : '⟩');
  }

  private negatedRelation(token: TexToken): void {
    const next = this.cursor.peekVisible()?.text ?? '';
    const negated = NEGATED_RELATIONS.get(vocabulary.SIGNS.get(next) ?? next);
    if (negated) this.cursor.accept(next);
    this.add(token, negated ? 'sign' : 'unknown', negated);
  }

  /** `-1.5pt` or `2\arraycolsep`. */
  private skipLength(): void {
    this.takeWhile(/^[-+\d. ]$/);
    this.cursor.skipArguments(this.cursor.peek()?.kind === 'command' ? '{' : '{{');
  }

  private font(token: TexToken, inside: readonly TexToken[]): void {
    const word = textOf(inside).trim();
    const kind = /it$/.test(token.text) ? 'word' : 'upright';
    if ((/^[,&]?$/.test(word) && this.cursor.last?.text !== '}') || /^\p{L}+[,&]\s*\p{L}+$/u.test(word))
      return this.add(token, 'fault', `${token.text} does not hold one name`);
    if (!/^\p{L}[\p{L}\d]+$/u.test(word)) return this.addAll(withWords(this.inner(inside), kind));
    this.add(extentOf([token, ...inside]), kind, word);
  }

  private box(token: TexToken, inside: readonly TexToken[]): void {
    const visible = inside.filter((part) => !isBlank(part));
    const dollars = visible.filter(({ text }) => text === '$');
    if (dollars.length === 2 && dollars[0] === visible[0] && dollars[1] === visible.at(-1))
      return this.addAll(this.inner(inside));
    const [text, extent] = [wordsAndFaults(inside, this.symbols), extentOf([token, ...inside])];
    const quoted = /^(?:``([^]*)''|"([^]*)")$/.exec(text);
    if (quoted) this.add(extent, 'quoted', quoted[1] ?? quoted[2]);
    else if (isWritable(text) && token.text !== '\\footnote')
      this.add(extent, /it$/.test(token.text) ? 'word' : 'upright', text);
    else if (/^\d+$/.test(text)) this.add(extent, 'number', text);
    else if (text.trim() === '_') this.add(extent, 'sign', '_');
    else if (text.trim()) this.add(extent, 'prose', text);
    else this.spaced = true;
  }
}
