// A figure cannot be zoomed or clicked, so its cards grow, and move apart, until all their text fits.
import { CARD, UNIT } from './cards';
import { LINE_HEIGHT, textWidth } from './geometry';
import type { Point } from './geometry';

export type Size = typeof CARD;

/** On each side of a card's text. */
export const PADDING = 6;
const WIDEST_LINE = 480;
/** A long text is set as a block about this many times as wide as it is high. */
const BLOCK_SHAPE = 6;
/** What a label leaves free of its arc. */
const ARC_IN_SIGHT = 24;
/** A line ends after a space, or in a long word after a bracket: never inside a name or a number. */
const PIECES = /[^ ]{1,40}(?: |$)|[^ ()]*[ ()]|[^ ]+/gu;

export const largest = (values: readonly number[], least = 0): number =>
  values.reduce((most, value) => Math.max(most, value), least);

/** The lines make up the text exactly. */
export function linesOf(text: string, width = blockWidth(text)): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const [piece] of text.matchAll(PIECES)) {
    if (used + textWidth(piece.trimEnd()) > width) [lines[lines.length], used] = ['', 0];
    lines[lines.length - 1] += piece;
    used += textWidth(piece);
  }
  return lines;
}

function blockWidth(text: string): number {
  const width = Math.sqrt(BLOCK_SHAPE * LINE_HEIGHT * textWidth(text));
  return Math.min(WIDEST_LINE, Math.max(CARD.width - 2 * PADDING, width));
}

export function sizeOf(lines: readonly string[]): Size {
  return {
    width: largest(lines.map((line) => textWidth(line.trimEnd()))),
    height: lines.length * LINE_HEIGHT,
  };
}

/** One size for all cards. `widths` are those of their other texts, which are set smaller if they are very long. */
export function cardFor(contents: readonly Size[], widths: readonly number[]): Size {
  const wanted = [...contents.map(({ width }) => width), Math.min(WIDEST_LINE, largest(widths))];
  return {
    width: Math.max(CARD.width, largest(wanted) + 2 * PADDING),
    height:
      CARD.height -
      LINE_HEIGHT +
      largest(
        contents.map(({ height }) => height),
        LINE_HEIGHT,
      ),
  };
}

/** By how much to stretch a drawing, for cards of this size with the labels between them. */
export function stretchFor(card: Size, labels: readonly Size[]): Point {
  const along = (side: keyof Size, unit: number) =>
    Math.max(
      card[side] / CARD[side],
      (card[side] + largest(labels.map((it) => it[side])) + ARC_IN_SIGHT) / unit,
    );
  return { x: along('width', UNIT.x), y: along('height', UNIT.flatY) };
}
