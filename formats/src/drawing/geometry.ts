export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its center. A node is drawn with round ends, so a square one is a circle. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** SVG path data: `path` is to be stroked, and `head` filled. */
export interface Curve {
  readonly path: string;
  readonly head: string;
}

export const FONT_SIZE = 13;
export const LINE_HEIGHT = 16;
export const NODE_SIZE = 36;
export const MARGIN = 12;
const HEAD_LENGTH = 8;
const HEAD_WIDTH = 6;

/** An estimate on the wide side, since the font is the reader's. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) {
    if (/[ .,:'|()²³¹\u1d62-\u1d6a\u2070-\u209f\u2c7c]/.test(character)) ems += 0.35;
    else if (/[A-Zmw→]/.test(character)) ems += 0.85;
    else ems += character >= '\u2e80' ? 1.05 : 0.55;
  }
  return Math.ceil(ems * FONT_SIZE);
}

export function nodeSize(text: string): { width: number; height: number } {
  return { width: Math.max(NODE_SIZE, Math.round(textWidth(text) * 1.1) + 12), height: NODE_SIZE };
}

export const rounded = (value: number): number => Math.round(value * 10) / 10;
export const at = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

/** Negative inside the node. */
export function distanceFromNode(node: Box, { x, y }: Point): number {
  const straight = (node.width - node.height) / 2;
  return Math.hypot(Math.max(0, Math.abs(x - node.x) - straight), y - node.y) - node.height / 2;
}

/** Where the line from a point in the node to one outside it crosses the outline. */
function outline(node: Box, outside: Point, inside: Point = node): Point {
  for (let halving = 0; halving < 16; halving++) {
    const middle = between(inside, outside, 0.5);
    if (distanceFromNode(node, middle) < 0) inside = middle;
    else outside = middle;
  }
  return outside;
}

function arrowhead(from: Point, tip: Point): { base: Point; head: string } {
  const base = between(tip, from, HEAD_LENGTH / (distance(from, tip) || 1));
  const scale = HEAD_WIDTH / HEAD_LENGTH / 2;
  const [dx, dy] = [(tip.y - base.y) * scale, (base.x - tip.x) * scale];
  const corners = [1, -1].map((side) => at({ x: base.x + side * dx, y: base.y + side * dy }));
  return { base, head: `M${at(tip)}L${corners.join('L')}Z` };
}

/** An arrow from outline to outline, straight or pulled towards a bend. */
export function arrow(from: Box, to: Box, bend?: Point): Curve {
  const { base, head } = arrowhead(bend ?? from, outline(to, bend ?? from));
  return { path: `M${at(outline(from, bend ?? to))}${bend ? `Q${at(bend)} ` : 'L'}${at(base)}`, head };
}

/** An arrow along two or more points, with its corners rounded off. */
export function through(points: readonly Point[]): Curve {
  const [before, tip] = points.slice(-2);
  const { base, head } = arrowhead(before, tip);
  const bends = points
    .slice(1, -1)
    .map((point, index) => `Q${at(point)} ${at(between(point, points[index + 2], 0.5))}`);
  return { path: `M${at(points[0])}${bends.join('')}L${at(base)}`, head };
}

/** Where an arrow meets a node: it keeps its `angle` from the plumb line up to the height `clearAt`. */
export interface Port {
  readonly node: Box;
  readonly angle: number;
  readonly clearAt: number;
}

function stubOf({ node, angle, clearAt }: Port): { rim: Point; end: Point; slope: number } {
  const slope = Math.tan(angle) * Math.sign(clearAt - node.y);
  const end = { x: node.x + slope * (clearAt - node.y), y: clearAt };
  return { rim: outline(node, end), end, slope };
}

/** An arrow that goes plumb through each of the passes, and swings from one to the next. */
export function flow(
  from: Port,
  passes: readonly { x: number; top: number; bottom: number }[],
  to: Port,
): Curve {
  const [start, finish] = [stubOf(from), stubOf(to)];
  const swing = (a: Point, slopeAtA: number, b: Point, slopeAtB: number): string => {
    const half = (b.y - a.y) / 2;
    const pulls = [
      { x: a.x + slopeAtA * half, y: a.y + half },
      { x: b.x - slopeAtB * half, y: b.y - half },
    ];
    return `C${[...pulls, b].map(at).join(' ')}`;
  };
  let path = `M${at(start.rim)}L${at(start.end)}`;
  let { end, slope } = start;
  for (const { x, top, bottom } of passes) {
    const [near, far] = to.node.y > from.node.y ? [top, bottom] : [bottom, top];
    path += `${swing(end, slope, { x, y: near }, 0)}V${rounded(far)}`;
    [end, slope] = [{ x, y: far }, 0];
  }
  const { base, head } = arrowhead(finish.end, finish.rim);
  return { path: `${path}${swing(end, slope, finish.end, finish.slope)}L${at(base)}`, head };
}

/** How far a loop stands out from its node. */
export const LOOP_REACH = 24;

/** An arrow from a node to itself, on its right. */
export function loop(node: Box): Curve {
  const center = { x: node.x + (node.width - node.height) / 2, y: node.y };
  const [out, back] = [-1, 1].map((side) => ({ x: center.x + node.height / 2 + 29, y: node.y + side * 22 }));
  const { base, head } = arrowhead(back, outline(node, back, center));
  return { path: `M${at(outline(node, out, center))}C${at(out)} ${at(back)} ${at(base)}`, head };
}

/** An arrow from nowhere, on the node's left. */
export function entry(node: Box): Curve {
  const tip = { x: node.x - node.width / 2, y: node.y };
  const start = { x: tip.x - LOOP_REACH, y: tip.y };
  const { base, head } = arrowhead(start, tip);
  return { path: `M${at(start)}L${at(base)}`, head };
}
