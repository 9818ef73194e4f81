// The layout of a document: what stands on which line of which list, table or display.
import { nesting, TokenReader } from '../tex/cursor';
import { oneLine, printedText } from '../tex/plain-text';
import { isBlank, textOf, tokensAt, wrapped } from '../tex/tokens';
import type { TexToken } from '../tex/tokens';
import { ARROWS, DECORATIONS, environmentOf, GAPS, OTHER_ARROWS, TEXT_BOXES } from '../tex/vocabulary';
import type { EnvironmentKind } from '../tex/vocabulary';
import { boxesAround, isFloat } from './groups';
import type { LayoutBox, RowGroup, TexSection } from './groups';
import { labelFrom, Numbering } from './numbering';
import { withUnknownCallsAsRules } from './unknown-calls';

export interface Piece {
  readonly math: boolean;
  readonly tokens: TexToken[];
}

/** An item, a row, a line of a display, or a paragraph up to a forced break. */
export interface TexLine {
  readonly pieces: Piece[];
  readonly group: RowGroup;
  /** From the list's numbering or from `\tag`. */
  readonly label?: string;
  readonly startsItem: boolean;
  /** It comes after `\end{document}`. */
  readonly unprinted: boolean;
}

interface Environment {
  readonly name: string;
  readonly kind: EnvironmentKind;
  readonly group?: RowGroup;
  /** The environment that `\item` belongs to here. */
  readonly list?: EnvironmentKind;
  /** How the mathematics around it ends, if it is in mathematics. */
  readonly closer?: Closer;
  readonly box?: LayoutBox;
  /** The depth of braces at which the mathematics around it began. */
  readonly braces: number;
}

/** A delimiter, or the depth of braces at which `\ensuremath` ends. */
type Closer = string | number;

const CLOSERS: Record<string, string> = { $: '$', '\\(': '\\)', $$: '$$', '\\[': '\\]' };
const GROUP_KINDS = {
  numbered: 'list',
  list: 'list',
  table: 'table',
  display: 'display',
  rows: 'display',
} as const;
const BREAKS = /^\\(\\|newline|tabularnewline|cr|par|State|STATE|Statex)$/;
const HEADINGS = /^\\(chapter|(sub){0,2}section|paragraph)$/;
const LEAD_IN = 400;
const MAX_UNCLOSED = 8;
const MAX_CELL_TOKENS = 5_000;

/** A listing has its caption among its options, and a theorem's kin have a title where a float has its placement. */
function captionAmong(name: string, options: readonly TexToken[]): string | undefined {
  const text = oneLine(printedText(options));
  if (name === 'lstlisting') return /(?:caption|title) ?=([^,]*)/.exec(text)?.[1];
  return /^[htbpH!]*$/.test(text) ? undefined : text;
}

export function texLinesOf(tokens: readonly TexToken[]): TexLine[] {
  return new LineReader(withUnknownCallsAsRules(tokens)).read();
}

class LineReader {
  private readonly cursor: TokenReader;
  private readonly numbering = new Numbering();
  private readonly environments: Environment[] = [];
  private readonly lines: TexLine[] = [];
  private pieces: Piece[] = [];
  private piece?: Piece;
  private closer?: Closer;
  private braces = 0;
  /** The depth of braces at which the current formula began. */
  private formulaBraces = 0;
  private section: TexSection = { title: '' };
  private paragraph?: RowGroup;
  private leadIn = '';
  private label?: string;
  private startsItem = false;
  private unprinted = false;

  constructor(tokens: readonly TexToken[]) {
    this.cursor = new TokenReader(tokens);
  }

  read(): TexLine[] {
    for (let token = this.cursor.next(); token; token = this.cursor.next()) {
      this.braces += nesting(token);
      if (!this.switchesMode(token) && !(token.kind === 'command' && this.isLayout(token))) this.add(token);
    }
    this.endLine();
    return this.lines;
  }

  private add(token: TexToken): void {
    if (!this.piece) this.pieces.push((this.piece = { math: this.closer !== undefined, tokens: [] }));
    this.piece.tokens.push(token);
  }

  private setCloser(closer?: Closer): void {
    this.closer = closer;
    this.formulaBraces = this.braces;
    this.piece = undefined;
  }

  private switchesMode(token: TexToken): boolean {
    const doubled = token.text === '$' && this.closer !== '$' && this.cursor.peek()?.text === '$';
    const text = doubled ? `$${this.cursor.next()?.text}` : token.text;
    if (this.closer === undefined) {
      if (text === '\\ensuremath' && this.cursor.accept('{')) this.setCloser(this.braces++);
      else if (!Object.hasOwn(CLOSERS, text)) return false;
      else if (text === '$$' || text === '\\[') this.open(CLOSERS[text], 'display');
      else this.setCloser(CLOSERS[text]);
    } else if (text === this.closer || (text === '}' && this.closer === this.braces)) {
      if (text === '$$' || text === '\\]') this.close(text);
      this.setCloser(undefined);
    } else if (TEXT_BOXES.has(text) && this.cursor.peek()?.text === '{') {
      this.textBox(token);
    } else return false;
    return true;
  }

  /** The dollars in it belong to the box. One with formulas that have arrows is read as text. */
  private textBox(token: TexToken): void {
    const inside = this.cursor.argument();
    const visible = inside.filter((it) => !isBlank(it));
    const dollars = visible.filter(({ text }) => text === '$' || text === '\\(' || text === '\\)');
    const isOneFormula = dollars.length === 2 && dollars[0] === visible[0] && dollars[1] === visible.at(-1);
    const [opening, closing] = ['\\begin', '\\end'].map((name) =>
      wrapped(name, tokensAt(token, 'box'), token),
    );
    const holdsRules = !isOneFormula && dollars.length > 0 && inside.some(({ text }) => ARROWS.has(text));
    if (holdsRules) this.cursor.putBack([...opening, ...inside, ...closing]);
    else for (const part of wrapped(token.text, inside, token)) this.add(part);
  }

  private isLayout(token: TexToken): boolean {
    const { text } = token;
    const printed = this.numbering.handle(token, this.cursor);
    if (printed !== undefined)
      for (const digit of printed) this.add({ ...token, kind: 'character', text: digit });
    else if (text === '\\begin') this.begin(this.cursor.name(), token);
    else if (text === '\\end') this.close(this.cursor.name());
    else if (/^\\(sub)?caption(of)?$/.test(text)) this.caption(token);
    else if (text === '\\ContinuedFloat') this.continueFloat();
    else if (text === '\\label') this.key(this.cursor.name());
    else if (text === '\\item') this.item(token);
    else if (text === '\\tag') this.label = labelFrom(this.starredText());
    else if (text === '\\intertext' || text === '\\shortintertext') this.aside(this.cursor.argument());
    else if (text === '\\kill') [this.pieces, this.piece] = [[], undefined];
    else if (BREAKS.test(text)) this.lineBreak(token);
    else if (HEADINGS.test(text)) this.heading(token);
    else if (this.closer === undefined && DECORATIONS.has(text) && !GAPS.has(text))
      this.cursor.skipArguments(DECORATIONS.get(text) ?? '');
    else return false;
    return true;
  }

  private starredText(): string {
    this.cursor.skipArguments('*[');
    return oneLine(printedText(this.cursor.argument()));
  }

  private aside(tokens: TexToken[]): void {
    this.endLine();
    this.pieces = [{ math: false, tokens }];
    this.endLine();
  }

  private lineBreak(token: TexToken): void {
    const { text } = token;
    if (text === '\\\\' && (this.cursor.peek()?.text === '*' || this.isLengthAhead()))
      this.cursor.skipArguments('*[');
    const isInFormula = this.closer !== undefined;
    const endsFormula = text === '\\par' && this.environments.at(-1)?.group?.kind !== 'display';
    // A break inside a formula's braces only folds what they hold.
    if (isInFormula && !endsFormula && this.braces > this.formulaBraces)
      return this.add({ ...token, text: '\\\\' });
    if (isInFormula && endsFormula)
      this.add({ ...token, kind: 'fault', text: 'its formula is never closed' });
    this.endLine();
    if (text === '\\par') this.paragraph = undefined;
    // A dollar that is never closed spoils only its paragraph.
    if (endsFormula) this.setCloser(undefined);
  }

  /** `[2pt]`, as opposed to a bracket that starts the next row. */
  private isLengthAhead(): boolean {
    const ahead = Array.from({ length: 30 }, (_, at) => this.cursor.peek(at)?.text ?? '').join('');
    return /^\s*\[[-+\d.\s]*(pt|em|ex|mm|cm|in|bp|pc|\\[a-z@]+\s*(?=\]))[^\]]*\]/i.test(ahead);
  }

  private caption(token: TexToken): void {
    this.cursor.skipArguments(token.text.endsWith('of') ? '*{[' : '*[');
    const tokens = this.cursor.argument();
    const boxes = boxesAround(this.environments.at(-1)?.box);
    const box = boxes.find((it) => isFloat(it) || /^(minipage|sub|longtable)/.test(it.name)) ?? boxes.at(0);
    if (box) box.caption ??= oneLine(printedText(tokens));
    for (const [, key] of textOf(tokens).matchAll(/\\label\{([^{}]*)\}/g)) this.key(key);
    this.endLine();
    if (tokens.some(({ text }) => ARROWS.has(text)))
      this.cursor.putBack([...tokensAt(token, 'Caption '), ...tokens, ...tokensAt(token, ['\\\\'])]);
  }

  private key(key: string): void {
    for (const box of boxesAround(this.environments.at(-1)?.box)) box.keys.push(key);
  }

  private continueFloat(): void {
    const float = boxesAround(this.environments.at(-1)?.box).find(isFloat);
    if (float) float.isContinued = true;
  }

  private heading(token: TexToken): void {
    this.lineBreak({ ...token, text: '\\par' });
    const title = this.starredText();
    const name = /^Rule set (\S+)$/i.exec(title)?.[1];
    this.section = { title, ruleSet: name ? { name } : this.section.ruleSet };
    this.leadIn = title;
  }

  private item(token: TexToken): void {
    this.endLine();
    this.setCloser(undefined);
    // Beamer's `<2->` says on which slides the item is shown.
    this.cursor.optional('<', '>');
    const own = this.cursor.optional();
    if (own) this.cursor.optional('<', '>');
    this.label = this.numbering.item(this.environments.at(-1)?.list === 'numbered', own);
    this.startsItem = true;
    // `\item[State $s_0$]` is a heading, and is read as the start of the line.
    if (own && !this.label && /\p{L}/u.test(printedText(own)))
      this.cursor.putBack([...own, { ...token, kind: 'character', text: ':' }]);
  }

  private begin(name: string, token: TexToken): void {
    const { kind, pattern } = environmentOf(name);
    if (name === 'document') this.unprinted = false;
    this.cursor.skipArguments(pattern);
    if (kind === 'inline') return this.setCloser(name);
    if ((kind === 'rows' || kind === 'table') && this.foldCell(name, token)) return;
    this.open(name, kind);
    const options =
      /^(algorithm|ruleset|lstlisting)$/.test(name) || kind === 'numbered' ? this.cursor.optional() : [];
    const box = this.environments.at(-1)?.box;
    if (kind === 'numbered') this.numbering.openList(textOf(options ?? []));
    else if (box && options?.length) box.caption = captionAmong(name, options);
  }

  /** A table inside a formula or a table may only fold a rule, or a part of one: its rows stay in this one. */
  private foldCell(name: string, token: TexToken): boolean {
    const isInCell = this.closer !== undefined || this.environments.at(-1)?.kind === 'table';
    if (!isInCell) return false;
    const end = ['\\end', '{', ...name, '}'];
    const inside = this.cursor.until(end, MAX_CELL_TOKENS);
    if (!inside) return false;
    const arrows = inside.filter(({ text }) => ARROWS.has(text) || OTHER_ARROWS.has(text)).length;
    const isBesideCells = this.pieces.some(({ tokens }) => tokens.some(({ text }) => text === '&'));
    const isOneRule = arrows === 1 && isBesideCells && !inside.some(({ text }) => text === '&');
    const isFolded = (arrows === 0 || isOneRule) && !inside.some(({ text }) => text === '\\begin');
    const spaced = inside.map((it) =>
      it.text === '&' || BREAKS.test(it.text) ? { ...it, text: '\\space' } : it,
    );
    this.cursor.putBack(isFolded ? spaced : [...inside, ...tokensAt(token, end)]);
    return isFolded;
  }

  private open(name: string, kind: Exclude<EnvironmentKind, 'inline'>): void {
    this.endLine();
    const around = this.environments.at(-1);
    const leadIn = around?.group?.leadIn ?? this.leadIn;
    const box = name === 'document' ? undefined : { name, around: around?.box, keys: [] };
    const group =
      kind === 'box' ? around?.group : { kind: GROUP_KINDS[kind], leadIn, section: this.section, box };
    if (kind !== 'box') this.leadIn = '';
    if (box && isFloat(box)) this.paragraph = undefined;
    const list = kind === 'numbered' || kind === 'list' ? kind : around?.list;
    this.environments.push({ name, kind, group, list, closer: this.closer, box, braces: this.formulaBraces });
    if (group?.kind === 'list' && kind !== 'box') this.label = undefined;
    this.setCloser(kind === 'display' ? name : kind === 'rows' ? (this.closer ?? name) : undefined);
  }

  private close(name: string): void {
    if (name === 'math') return this.setCloser(undefined);
    this.endLine();
    this.paragraph = undefined;
    if (name === 'document') this.unprinted = this.environments.filter((it) => it.name === name).length < 2;
    const near = this.environments.slice(-MAX_UNCLOSED);
    const at = near.findLastIndex((environment) => environment.name === name);
    if (at < 0) return;
    for (const { kind } of this.environments.splice(at - near.length)) {
      if (kind === 'numbered') this.numbering.closeList();
      if (kind === 'numbered' || kind === 'list') this.label = undefined;
    }
    this.setCloser(near[at].closer);
    this.formulaBraces = near[at].braces;
  }

  private endLine(): void {
    const { pieces, label, startsItem, unprinted } = this;
    this.pieces = [];
    this.piece = undefined;
    if (pieces.every(({ tokens }) => tokens.every((token) => isBlank(token) || nesting(token) !== 0))) return;
    const { group: inner, box } = this.environments.at(-1) ?? {};
    const group =
      inner ?? (this.paragraph ??= { kind: 'paragraph', leadIn: this.leadIn, section: this.section, box });
    this.lines.push({ pieces, group, label, startsItem, unprinted });
    [this.label, this.startsItem] = [undefined, false];
    const words = pieces.flatMap(({ math, tokens }) => (math ? [] : printedText(tokens))).join(' ');
    if (!inner && /\p{L}{2}/u.test(words)) this.leadIn = oneLine(words).slice(-LEAD_IN);
  }
}
