import { is, Scanner } from '../syntax/scanner';
import type { Token } from '../syntax/scanner';
import { ownerOf, statementsOf } from '../syntax/statements';
import { align } from './alignment';
import type { FormattedLine } from './alignment';
import { spaced } from './spacing';
import type { Column, Spaced } from './spacing';

const INDENT = '  ';
const LINE_BREAK = /\r\n?|\n/g;

interface Piece extends Spaced {
  /** The indentation that it gets when it starts a line. */
  readonly depth: number;
  readonly brace?: 'opens' | 'closes';
}

/**
 * Changes nothing but spaces and blank lines. It never joins or splits a line, so each comment still describes
 * what it did. The text should have no syntax errors; with a character that cannot be read, it stays as it is.
 */
export function formatText(text: string): string {
  const pieces = piecesOf(text);
  if (!pieces) return text;
  const { lines, breaks } = layOut(text, pieces);
  align(lines);
  return lines.map((line, at) => line.text + breaks[at]).join('');
}

class RecordingScanner extends Scanner {
  readonly tokens: Token[] = [];

  override next(): Token | undefined {
    const token = super.next();
    if (token && token.kind !== 'newline') this.tokens.push(token);
    return token;
  }
}

/** Every token but the line breaks, in order. */
function piecesOf(text: string): Piece[] | undefined {
  let isReadable = true;
  const scanner = new RecordingScanner(text, () => (isReadable = false));
  const inStatements: Piece[] = [];
  let depth = 0;
  for (const tokens of statementsOf(scanner)) {
    const brace = is(tokens[0], '{') ? 'opens' : is(tokens[0], '}') ? 'closes' : undefined;
    const isOwned = ownerOf(tokens) !== undefined || (!!tokens[0].below && is(tokens[0], 'priority'));
    for (const [at, { token, tight, column }] of spaced(tokens).entries())
      inStatements.push({
        token,
        tight,
        column,
        brace,
        depth: brace ? 0 : depth + Number(isOwned) + Number(at > 0),
      });
    if (brace) depth = Number(brace === 'opens');
  }
  if (!isReadable || scanner.tokens.some(({ kind }) => kind === 'invalid')) return undefined;

  // Comments and semicolons belong to no statement, and are indented like what follows them.
  depth = 0;
  const pieces = scanner.tokens.reverse().map((token) => {
    const inStatement = inStatements.at(-1)?.token === token ? inStatements.pop() : undefined;
    const piece = inStatement ?? { token, tight: is(token, ';'), depth };
    depth = piece.brace === 'closes' ? 1 : piece.depth;
    return piece;
  });
  return pieces.reverse();
}

/** The lines, with what ends each. */
function layOut(text: string, pieces: readonly Piece[]): { lines: FormattedLine[]; breaks: string[] } {
  const lines: FormattedLine[] = [];
  const breaks: string[] = [];
  const between = (before: Piece, after?: Piece): string[] =>
    text.slice(before.token.$end, after?.token.$start).match(LINE_BREAK) ?? [];
  let [block, paragraph, start] = [0, 0, 0];
  for (const [at, piece] of pieces.entries()) {
    const next = pieces.at(at + 1);
    const ends = between(piece, next);
    if (next && ends.length === 0) continue;
    const own = pieces.slice(start, at + 1);
    const brace = own.findLast((other) => other.brace)?.brace;
    const opens = own.findLast(({ token }) => token.kind !== 'comment')?.brace === 'opens';
    if (brace) [block, paragraph] = [block + 1, paragraph + 1];
    const { text: head, parts } = lineOf(own);
    lines.push({ text: head, parts, block, paragraph });
    const keepsBlankLine = ends.length > 1 && next !== undefined && !opens && next.brace !== 'closes';
    breaks.push(
      ends.slice(0, keepsBlankLine ? 2 : 1).join('') || (breaks[0]?.match(LINE_BREAK)?.[0] ?? '\n'),
    );
    if (keepsBlankLine || brace) paragraph++;
    start = at + 1;
  }
  return { lines, breaks };
}

function lineOf(pieces: readonly Piece[]): Pick<FormattedLine, 'text' | 'parts'> {
  const isOneRule =
    pieces.filter(({ column }) => column === 'arrow').length === 1 &&
    pieces.find(({ column }) => column)?.column === 'from' &&
    !pieces.some(({ brace }) => brace);
  const parts = new Map<Column | 'comment' | undefined, string>();
  let part: Column | 'comment' | undefined;
  for (const [at, { token, tight, column }] of pieces.entries()) {
    const isComment = token.kind === 'comment';
    if (isComment && at > 0 && at === pieces.length - 1) part = 'comment';
    else if (isOneRule && column) part = column;
    const before = parts.get(part);
    const touches = tight && pieces[at - 1]?.token.kind !== 'comment';
    const image = isComment ? token.image.trimEnd() : token.image;
    parts.set(part, before === undefined ? image : before + (touches ? '' : ' ') + image);
  }
  const text = INDENT.repeat(pieces[0].depth) + (parts.get(undefined) ?? '');
  return { text, parts };
}
