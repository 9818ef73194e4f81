// One step of a run as SVG, as the run view draws it: cards, arcs, messages and objects as arrows.
import { grouped } from '#engine/text/words';
import { byArc, pairKey, placeLabels } from './cards';
import { cardFor, largest, linesOf, PADDING, sizeOf, stretchFor } from './figure-room';
import type { Size } from './figure-room';
import { at, LINE_HEIGHT, MARGIN, rounded, textWidth } from './geometry';
import type { Box, Point } from './geometry';
import type { Arc } from './layout/plane';
import { ARROW_DASHES, bendsOf, countPointOf, headOf, routeOf } from './object-arrows';
import type { Route } from './object-arrows';
import { boxSvg, notesSvg, svgDocument, textSvg, WITNESS_COLORS, withScripts, xmlText } from './svg';

/** Its place is in pixels. Its texts are in the paper's notation, but for `name` and `rules`, which stay as they are. */
export interface FigureCell extends Point {
  readonly name: string;
  /** Set as the name's subscript. */
  readonly index: string;
  readonly state: string;
  readonly objects: string;
  /** What it applied in this step. */
  readonly rules: string;
  readonly dropped: string;
  /** How many of its neighbors are left out. */
  readonly beyond: number;
  readonly isWitness: boolean;
  readonly isCrashed: boolean;
}

/** Cells are named by their positions in `cells`. */
export interface StepFigure {
  readonly title: string;
  readonly cells: readonly FigureCell[];
  readonly arcs: readonly Arc[];
  /** One that `waits` is a packet in transit. */
  readonly messages: readonly { from: number; to: number; text: string; waits?: boolean }[];
  readonly arrows: readonly { from: number; to: number; style: number; count: number }[];
  /** By style: the object that is drawn in it. */
  readonly legend: readonly (string | undefined)[];
  /** The witnesses are those of a `possibly` that is met, and of no failure. */
  readonly isMet?: boolean;
  /** Plain text, which stands under the figure. */
  readonly notes: readonly string[];
}

/** In the order of the run view's colors, and dark enough for paper. */
const ARROW_COLORS = ['#1b7a2f', '#6a2fa0', '#c62828', '#a86a00'];
/** The scales of a card's heading, and of what stands outside it. */
const TYPE = { heading: 1.15, outside: 0.85 };
const HOURGLASS_WIDTH = 11;
const LEGEND = { line: 34, gap: 18 };

const headingOf = ({ name, index, state }: FigureCell): string => `${name}${index}  ${state}`;
const droppedLines = ({ dropped }: FigureCell): string[] => linesOf(dropped && `dropped ${dropped}`);

export function stepSvg(figure: StepFigure): string {
  const { arcs, arrows } = figure;
  const { card, cells, mail } = laidOut(figure);
  const bends = bendsOf(arrows, new Set(arcs.map(([from, to]) => pairKey(from, to))));
  const routes = arrows.map(({ from, to }, index) => routeOf(cells[from], cells[to], bends[index], card));
  // An arc would show between the dashes of an arrow that lies on it, with a head that may point the other way.
  const covered = new Set(arrows.flatMap(({ from, to }, index) => (bends[index] ? [] : pairKey(from, to))));
  const along = mail.map(({ rows: [{ from, to }], size }) => ({ from: cells[from], to: cells[to], ...size }));
  const labels = placeLabels(along, cells, card);
  const { left, top, right, bottom } = boundsOf([
    ...cells.map((cell) => {
      const below = Math.max(0, droppedLines(cell).length - 1) * LINE_HEIGHT;
      return {
        x: cell.x,
        y: cell.y + below / 2,
        width: card.width + 8,
        height: card.height + 2 * LINE_HEIGHT + below,
      };
    }),
    ...labels,
    ...routes.map(({ control }) => ({ ...control, width: 0, height: 0 })),
  ]);
  const legend = legendSvg(figure.legend, { x: left, y: bottom + LINE_HEIGHT / 2 });
  const notesTop = bottom + (legend.width > 0 ? LINE_HEIGHT : 0);
  const notes = notesSvg(figure.notes, { x: left, y: notesTop }, right - left);
  const size = {
    width: Math.max(right - left, legend.width, notes.width) + 2 * MARGIN,
    height: notesTop - top + notes.height + 2 * MARGIN,
  };
  const witnessColor = WITNESS_COLORS[figure.isMet ? 'met' : 'failed'];
  return svgDocument(figure.title, size, [
    `<g transform="translate(${at({ x: MARGIN - left, y: MARGIN - top })})">`,
    ...arcs
      .filter(([from, to]) => !covered.has(pairKey(from, to)))
      .map(([from, to]) => arrowSvg(routeOf(cells[from], cells[to], 0, card), 'arc', '#555', 1)),
    ...arrows.map(({ style, count }, index) => objectArrowSvg(routes[index], style, count)),
    ...cells.map((cell) => cardSvg(cell, card, witnessColor)),
    ...labels.map((box, index) => labelSvg(box, mail[index].rows, cells)),
    ...legend.parts,
    ...notes.parts,
    '</g>',
  ]);
}

/** A line of an arc's label. The first line of each message has its direction. */
interface LabelRow {
  readonly from: number;
  readonly to: number;
  readonly line: string;
  readonly isFirst: boolean;
  readonly waits?: boolean;
}

/** The size of a card, the cells in their final places, and one label for each arc with mail. */
function laidOut({ cells, messages }: StepFigure) {
  const mail = byArc(messages).map((group) => {
    const rows = group.flatMap(({ from, to, text, waits }) =>
      linesOf(text).map((line, row): LabelRow => ({ from, to, line, waits, isFirst: row === 0 })),
    );
    const { width, height } = sizeOf(rows.map(({ line }) => line));
    const marks = rows.some(({ waits }) => waits) ? 24 + HOURGLASS_WIDTH : 24;
    return { rows, size: { width: width + marks, height: height + 4 } };
  });
  const dropped = cells.map((cell) => sizeOf(droppedLines(cell)));
  const card = cardFor(
    cells.map(({ objects }) => sizeOf(linesOf(objects))),
    cells.flatMap((cell, position) => [
      textWidth(headingOf(cell)) * TYPE.heading,
      Math.max(textWidth(cell.rules), dropped[position].width) * TYPE.outside,
    ]),
  );
  // A label is in the middle of its arc, so room for what hangs under a card is needed on both of its sides.
  const height =
    card.height +
    2 *
      (largest(
        dropped.map(({ height }) => height),
        LINE_HEIGHT,
      ) -
        LINE_HEIGHT);
  const stretch = stretchFor(
    { ...card, height },
    mail.map(({ size }) => size),
  );
  return {
    card,
    mail,
    cells: cells.map((cell) => ({ ...cell, x: cell.x * stretch.x, y: cell.y * stretch.y })),
  };
}

function boundsOf(boxes: readonly Box[]): { left: number; top: number; right: number; bottom: number } {
  const edge = (axis: keyof Point, size: 'width' | 'height', side: number) =>
    side *
    boxes.reduce(
      (most, box) => Math.max(most, side * box[axis] + box[size] / 2),
      boxes.length ? -Infinity : 0,
    );
  return {
    left: edge('x', 'width', -1),
    top: edge('y', 'height', -1),
    right: edge('x', 'width', 1),
    bottom: edge('y', 'height', 1),
  };
}

function arrowSvg(
  route: Route,
  kind: string,
  color: string,
  width: number,
  dashes: readonly number[] = [],
): string {
  const { corners, base } = headOf(route, width > 1 ? 1 : 0.75);
  const pen = `stroke="${color}" stroke-width="${width}"${dashes.length > 0 ? ` stroke-dasharray="${dashes.join(' ')}"` : ''}`;
  return (
    `<g class="${kind}"><path d="M${at(route.start)}Q${at(route.control)} ${at(base)}" fill="none" ${pen}/>` +
    `<path d="M${corners.map(at).join('L')}Z" fill="${color}"/></g>`
  );
}

function objectArrowSvg(route: Route, style: number, count: number, kind = 'arrow'): string {
  const arrow = arrowSvg(route, kind, ARROW_COLORS[style], 2.4, ARROW_DASHES[style]);
  return count === 1 ? arrow : arrow + textSvg(`×${grouped(count)}`, countPointOf(route), 'start');
}

function cardSvg(cell: FigureCell, card: Size, witnessColor: string): string {
  const { x, y, name, index, state, objects, beyond, isWitness, isCrashed } = cell;
  const rules = isCrashed ? 'crashed' : cell.rules;
  const [top, bottom, room] = [y - card.height / 2, y + card.height / 2, card.width - 2 * PADDING];
  const scaleToFit = (text: string, most: number): number => Math.min(most, room / textWidth(text));
  const headScale = scaleToFit(headingOf(cell), TYPE.heading);
  const lowered = index && `<tspan dy="3" font-size="9">${xmlText(index)}</tspan>`;
  const halo = { x, y, width: card.width + 8, height: card.height + 8 };
  const block = (lines: string[], baseline: number, scale?: number) =>
    lines.map((line, row) =>
      textSvg(withScripts(line), { x, y: baseline + row * LINE_HEIGHT }, 'middle', scale),
    );
  return [
    '<g class="cell">',
    isWitness
      ? boxSvg(halo, `fill="none" stroke="${witnessColor}" stroke-width="2" stroke-dasharray="5 3"`)
      : '',
    boxSvg(
      { x, y, ...card },
      `fill="${isCrashed ? '#ddd' : 'white'}" stroke="black" stroke-width="${cell.rules ? 2 : 1}"`,
    ),
    `<path d="M${at({ x: x - room / 2, y: top + 23 })}h${rounded(room)}" stroke="#ccc"/>`,
    textSvg(xmlText(name) + lowered, { x: x - room / 2, y: top + 17 }, 'start', headScale),
    textSvg(withScripts(state), { x: x + room / 2, y: top + 17 }, 'end', headScale),
    ...block(linesOf(objects), top + 42),
    rules && textSvg(xmlText(rules), { x, y: top - 8 }, 'middle', scaleToFit(rules, TYPE.outside)),
    ...block(droppedLines(cell), bottom + 14, TYPE.outside),
    beyond > 0
      ? textSvg(`+${grouped(beyond)}`, { x: x + card.width / 2, y: bottom + 12 }, 'end', TYPE.outside)
      : '',
    '</g>',
  ].join('');
}

function labelSvg(box: Box, rows: readonly LabelRow[], cells: readonly Point[]): string {
  const lines = rows.map(({ from, to, line, isFirst, waits }, row) => {
    const left = box.x - box.width / 2 + 5;
    const y = box.y - box.height / 2 + 2 + (row + 0.5) * LINE_HEIGHT;
    const angle = Math.atan2(cells[to].y - cells[from].y, cells[to].x - cells[from].x);
    const turned = `translate(${at({ x: box.x + box.width / 2 - 10, y })}) rotate(${rounded((angle * 180) / Math.PI)})`;
    return (
      (isFirst && waits
        ? `<path class="waits" d="M${at({ x: left, y: y - 4.5 })}h7l-7 9h7z" fill="none" stroke="black"/>`
        : '') +
      textSvg(withScripts(line), { x: left + (waits ? HOURGLASS_WIDTH : 0), y: y + 3.5 }, 'start') +
      (isFirst ? `<path transform="${turned}" d="M-5 0H5M2-3L5 0 2 3" fill="none" stroke="black"/>` : '')
    );
  });
  const dashes = rows.every(({ waits }) => waits) ? ' stroke-dasharray="3 2"' : '';
  return `<g class="message">${boxSvg(box, `fill="white" stroke="#555"${dashes}`)}${lines.join('')}</g>`;
}

function legendSvg(names: StepFigure['legend'], { x, y }: Point): { parts: string[]; width: number } {
  let width = 0;
  const parts = names.flatMap((name, style) => {
    if (name === undefined) return [];
    const [start, control, end] = [0, 0.5, 1].map((share) => ({ x: x + width + share * LEGEND.line, y }));
    width += LEGEND.line + textWidth(name) + LEGEND.gap;
    return [
      objectArrowSvg({ start, control, end }, style, 1, 'legend'),
      textSvg(withScripts(name), { x: end.x + 4, y: y + 4 }, 'start'),
    ];
  });
  return { parts, width };
}
