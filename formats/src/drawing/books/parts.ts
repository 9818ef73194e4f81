// What the figures of membranes and of neurons share. The run view shows these very figures, and colors them by class.
import type { Rule } from '#engine/model/rule';
import { ruleText } from '#engine/notation/paper';
import { counted } from '#engine/text/words';
import type { Size } from '../figure-room';
import { LINE_HEIGHT, MARGIN } from '../geometry';
import type { Box, Point } from '../geometry';
import { boxSvg, notesSvg, svgDocument, textSvg, WITNESS_COLORS, withScripts } from '../svg';

export interface BookCell {
  readonly cell: number;
  /** In the paper's notation. */
  readonly objects: string;
  /** In the last step. */
  readonly applied?: ReadonlySet<Rule>;
  readonly hasSent?: boolean;
  /** How many of its neighbors are left out. */
  readonly beyond?: number;
  readonly witness?: keyof typeof WITNESS_COLORS;
}

export interface BookFigure {
  readonly title: string;
  /** Those to draw. */
  readonly cells: readonly BookCell[];
  /** Plain text, which stands under the figure. */
  readonly notes: readonly string[];
}

export interface Line {
  readonly text: string;
  readonly kind: 'objects' | 'rule' | 'rule applied' | 'remark';
}

/** The time of the neurons' layout grows steeply past this, and nobody could read a larger figure. */
export const MOST_IN_BOOK = { membranes: { cells: 400, arcs: 400 }, neurons: { cells: 120, arcs: 200 } };

export const PADDING = 9;
/** How much wider a text is in bold. */
export const BOLD = 1.15;
const MAX_RULES = 40;
const FONTS: Readonly<Record<Line['kind'], string>> = {
  objects: ' font-style="italic" font-weight="bold"',
  rule: '',
  'rule applied': ' font-weight="bold"',
  remark: ' fill="#555"',
};

export function ruleLines(rules: readonly Rule[], applied?: ReadonlySet<Rule>): Line[] {
  const lines = rules.slice(0, MAX_RULES).map((rule): Line => ({
    text: (rule.label === undefined ? '' : `${rule.label}: `) + ruleText(rule),
    kind: applied?.has(rule) ? 'rule applied' : 'rule',
  }));
  const rest = rules.length - MAX_RULES;
  return rest > 0 ? [...lines, { text: `and ${counted(rest, 'more rule')}`, kind: 'remark' }] : lines;
}

/** `y` is the top of the line. */
export function lineSvg(
  { text, kind }: Line,
  { x, y }: Point,
  anchor: 'start' | 'middle',
  scale?: number,
): string {
  const written = textSvg(withScripts(text), { x, y: y + LINE_HEIGHT - 4 }, anchor, scale);
  return `<g class="${kind}"${FONTS[kind]}>${written}</g>`;
}

/** `position` is the cell's in the figure's list, by which the run view knows what was clicked. */
export function cellSvg(
  { applied, witness }: BookCell,
  position: number,
  box: Box,
  look: { kind: string; radius: number; fill?: string; isDashed?: boolean },
  texts: readonly string[],
): string {
  const pen = `stroke="black" stroke-width="${applied?.size ? 2 : 1}"${look.isDashed ? ' stroke-dasharray="3 3"' : ''}`;
  const halo = { ...box, width: box.width + 8, height: box.height + 8 };
  const haloPen = witness && `stroke="${WITNESS_COLORS[witness]}" stroke-width="2" stroke-dasharray="5 3"`;
  return [
    `<g class="cell ${look.kind}${applied?.size ? ' moved' : ''}" data-position="${position}">`,
    boxSvg(box, `class="wall" fill="${look.fill ?? 'white'}" ${pen}`, look.radius),
    haloPen ? boxSvg(halo, `class="witness" fill="none" ${haloPen}`, look.radius + 4) : '',
    ...texts,
    '</g>',
  ].join('');
}

/** `parts` lie between the origin and `size`. */
export function bookDocument({ title, notes }: BookFigure, size: Size, parts: readonly string[]): string {
  const under = notesSvg(notes, { x: 0, y: size.height + MARGIN }, size.width);
  const whole = {
    width: Math.max(size.width, under.width) + 2 * MARGIN,
    height: size.height + (under.height && under.height + MARGIN) + 2 * MARGIN,
  };
  return svgDocument(title, whole, [
    `<g transform="translate(${MARGIN} ${MARGIN})">`,
    ...parts,
    ...under.parts,
    '</g>',
  ]);
}
