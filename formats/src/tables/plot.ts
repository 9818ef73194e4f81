// Small charts of whole numbers, side by side, as a figure for a paper.
import { grouped } from '#engine/text/words';
import { FONT_SIZE, MARGIN, rounded, textWidth } from '../drawing/geometry';
import type { Point } from '../drawing/geometry';
import { svgDocument, xmlText } from '../drawing/svg';

/** Its points are in ascending order of `x`. A `y` may be Infinity. */
export interface Chart {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly points: readonly Point[];
  /** It is drawn dashed. */
  readonly bound?: { readonly label: string; readonly points: readonly Point[] };
}

export interface ChartRow {
  readonly title: string;
  readonly charts: readonly Chart[];
}

const [WIDTH, HEIGHT] = [230, 160];
/** The room above and below a chart's axes, and between two charts. */
const [ABOVE, BELOW, BETWEEN] = [66, 52, 30];
const [TICK, MOST_TICKS, MOST_DOTS] = [4, 6, 20];

export function plotSvg(title: string, rows: readonly ChartRow[]): string {
  let width = 0;
  const parts = rows.flatMap((row, at) => {
    const top = MARGIN + at * (ABOVE + HEIGHT + BELOW);
    let right = MARGIN - BETWEEN;
    const charts = row.charts.map((chart) => {
      const scale = new Scale(chart, right + BETWEEN, top + ABOVE);
      right = scale.left + WIDTH;
      return chartSvg(chart, scale);
    });
    width = Math.max(width, right + BETWEEN, 1.1 * textWidth(row.title) + 2 * MARGIN);
    return [text({ x: MARGIN, y: top + FONT_SIZE }, row.title, 'font-weight="bold"'), ...charts];
  });
  return svgDocument(title, { width, height: MARGIN + rows.length * (ABOVE + HEIGHT + BELOW) }, parts);
}

/** Multiples of 1, 2 or 5 times a power of ten, from at most `least` to at least `most`. */
function ticksFor(least: number, most: number): number[] {
  for (let power = 1; ; power *= 10) {
    for (const stride of [power, 2 * power, 5 * power]) {
      const first = Math.floor(least / stride);
      const length = Math.ceil(most / stride) - first + 1;
      if (length <= MOST_TICKS + 1) return Array.from({ length }, (_, at) => (first + at) * stride);
    }
  }
}

class Scale {
  readonly xTicks: number[];
  readonly yTicks: number[];
  readonly left: number;

  /** The axes start after the room for the numbers beside them. */
  constructor(
    { points, bound }: Chart,
    readonly edge: number,
    readonly top: number,
  ) {
    const [first, last] = [points[0].x, points[points.length - 1].x];
    this.xTicks = first < last ? ticksFor(first, last) : ticksFor(first - 1, last + 1);
    const all = [...points, ...(bound?.points ?? [])];
    this.yTicks = ticksFor(
      0,
      all.reduce((most, { y }) => (y < Infinity ? Math.max(most, y) : most), 1),
    );
    this.left = edge + textWidth(grouped(this.yTicks[this.yTicks.length - 1])) + 2 * TICK;
  }

  place({ x, y }: Point): Point {
    const share = (value: number, ticks: number[]): number =>
      (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
    return {
      x: rounded(this.left + WIDTH * share(x, this.xTicks)),
      y: rounded(this.top + HEIGHT * (1 - share(y, this.yTicks))),
    };
  }
}

const text = ({ x, y }: Point, content: string, style = ''): string =>
  `<text x="${x}" y="${y}" ${style}>${xmlText(content)}</text>`;

const stroke = (path: string, style = 'stroke="black"'): string => `<path d="${path}" fill="none" ${style}/>`;

const DASHED = 'stroke="#555" stroke-dasharray="5 3"';
const [MIDDLE, END] = ['text-anchor="middle"', 'text-anchor="end"'];

function chartSvg({ xLabel, yLabel, points, bound }: Chart, scale: Scale): string {
  const { edge, left, top, xTicks, yTicks } = scale;
  const bottom = top + HEIGHT;
  const grid = yTicks.flatMap((value) => {
    const { y } = scale.place({ x: xTicks[0], y: value });
    const line = stroke(`M${left} ${y}h${WIDTH}`, 'stroke="#ddd"');
    return [line, text({ x: left - 2 * TICK, y: y + 4 }, grouped(value), END)];
  });
  const marks = xTicks.flatMap((value) => {
    const { x } = scale.place({ x: value, y: 0 });
    return [stroke(`M${x} ${bottom}v${TICK}`), text({ x, y: bottom + 18 }, grouped(value), MIDDLE)];
  });
  const endless = points.find(({ y }) => y === Infinity);
  const label = endless ? `${yLabel} (no bound at ${grouped(endless.x)} ${xLabel})` : yLabel;
  return [
    ...grid,
    ...marks,
    stroke(`M${left} ${top}V${bottom}h${WIDTH}`),
    text({ x: edge, y: top - (bound ? 30 : 14) }, label, 'font-style="italic"'),
    text({ x: left + WIDTH / 2, y: bottom + 36 }, xLabel, `font-style="italic" ${MIDDLE}`),
    ...(bound
      ? [stroke(`M${edge} ${top - 18}h23`, DASHED), text({ x: edge + 28, y: top - 14 }, bound.label)]
      : []),
    curveSvg(bound?.points ?? [], scale, DASHED, 'r="4" fill="white" stroke="#555"'),
    curveSvg(points, scale, 'stroke="black" stroke-width="1.5"', 'r="2.5"'),
  ].join('');
}

/** It is broken where a value has no bound. */
function curveSvg(points: readonly Point[], scale: Scale, lineStyle: string, dotStyle: string): string {
  let [path, dots, pen] = ['', '', 'M'];
  for (const point of points) {
    const { x, y } = scale.place(point);
    const isDrawn = point.y < Infinity;
    if (isDrawn) path += `${pen}${x} ${y}`;
    if (isDrawn && points.length <= MOST_DOTS) dots += `<circle cx="${x}" cy="${y}" ${dotStyle}/>`;
    pen = isDrawn ? 'L' : 'M';
  }
  return path && stroke(path, lineStyle) + dots;
}
