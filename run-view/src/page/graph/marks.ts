import { grouped } from '#engine/text/words';
import { ARROW_DASHES, bendsOf, countPointOf, headOf, routeOf } from '#formats/drawing/object-arrows';
import type { Route } from '#formats/drawing/object-arrows';
import type { Point } from '#formats/drawing/geometry';
import { h } from '../dom';
import { cellSizeAt, detailAt, lineScaleAt } from './detail';
import type { Picture } from './picture';
import type { StructureCanvas } from './structure-canvas';

const WIDTHS = { mail: 1.8, arrow: 2.8, blank: 9 };
const WAITING_DASHES = [5, 5];

interface PaintContext {
  readonly context: CanvasRenderingContext2D;
  readonly structure: StructureCanvas;
  readonly zoom: number;
  /** What a line of width 1 is drawn as. */
  readonly scale: number;
}

/**
 * The lines that change with the step: arcs that carry messages, arrows, and moved cells that are too small for a
 * card. They have a canvas of their own, since restyling thousands of Cytoscape's elements is too slow for play.
 */
export class Marks {
  readonly element = h('canvas', { class: 'marks', 'aria-hidden': true });

  paint(picture: Picture, structure: StructureCanvas): void {
    const { element } = this;
    const context = element.getContext('2d');
    if (!context) return;
    const { zoom, pan, width, height } = structure.viewport;
    const density = window.devicePixelRatio;
    [element.width, element.height] = [width * density, height * density];
    context.scale(density, density);
    context.transform(zoom, 0, 0, zoom, pan.x, pan.y);
    const paint = { context, structure, zoom, scale: lineScaleAt(zoom) };
    paintMail(paint, picture);
    paintArrows(paint, picture);
    if (detailAt(zoom) === 'dots') paintDots(paint, picture);
  }
}

function isNearView({ structure }: PaintContext, { from, to }: { from: number; to: number }): boolean {
  return structure.isInView(structure.pointOf(from), structure.pointOf(to));
}

function route({ structure, zoom }: PaintContext, from: number, to: number, bend = 0): Route {
  return routeOf(structure.pointOf(from), structure.pointOf(to), bend, cellSizeAt(zoom));
}

function setPen(
  { context, structure, scale }: PaintContext,
  color: string,
  width: number,
  dashes: readonly number[] = [],
): void {
  context.strokeStyle = context.fillStyle = structure.palette(color);
  context.lineWidth = width * scale;
  context.setLineDash(dashes.map((length) => length * scale));
}

function stroke({ context }: PaintContext, { start, control, end }: Route, isStraight: boolean): void {
  context.beginPath();
  context.moveTo(start.x, start.y);
  if (isStraight) context.lineTo(end.x, end.y);
  else context.quadraticCurveTo(control.x, control.y, end.x, end.y);
  context.stroke();
}

function paintMail(paint: PaintContext, { scene }: Picture): void {
  const width = detailAt(paint.zoom) === 'dots' ? 1 : WIDTHS.mail;
  for (const message of scene.messages) {
    if (!isNearView(paint, message)) continue;
    // The dashes of opposite packets must not fill each other's gaps.
    const [from, to] = [message.from, message.to].sort((a, b) => a - b);
    setPen(paint, 'mail', width, message.waits ? WAITING_DASHES : []);
    stroke(paint, route(paint, from, to), true);
  }
}

function paintArrows(paint: PaintContext, { scene, styles }: Picture): void {
  const arrows = scene.arrows.items.filter(({ name }) => styles.includes(name));
  const bends = bendsOf(arrows, paint.structure.arcs);
  const shown = arrows
    .map((arrow, index) => ({ ...arrow, bend: bends[index] }))
    .filter((arrow) => isNearView(paint, arrow))
    .map((arrow) => ({ ...arrow, route: route(paint, arrow.from, arrow.to, arrow.bend) }));
  const detail = detailAt(paint.zoom);
  const size = detail === 'dots' ? 0.6 : 1;
  // An arc would show between the dashes of an arrow that lies on it, with a head that may point the other way.
  setPen(paint, 'paper', detail === 'full' ? WIDTHS.blank : 2);
  if (detail !== 'dots') for (const arrow of shown) if (arrow.bend === 0) stroke(paint, arrow.route, true);
  styles.forEach((name, style) => {
    setPen(paint, `arrow-${style}`, WIDTHS.arrow * size, ARROW_DASHES[style]);
    for (const arrow of shown) {
      if (arrow.name !== name) continue;
      const base = paintHead(paint, arrow.route, paint.scale * size);
      stroke(paint, { ...arrow.route, end: base }, arrow.bend === 0);
      if (arrow.count > 1 && detail === 'full') paintCount(paint, arrow.route, arrow.count);
    }
  });
}

/** Returns the middle of its base, where the line ends. */
function paintHead({ context }: PaintContext, route: Route, size: number): Point {
  const { corners, base } = headOf(route, size);
  context.beginPath();
  for (const { x, y } of corners) context.lineTo(x, y);
  context.fill();
  return base;
}

function paintCount({ context }: PaintContext, route: Route, count: number): void {
  const { x, y } = countPointOf(route);
  context.font = 'bold 12px sans-serif';
  context.fillText(`×${grouped(count)}`, x, y);
}

function paintDots(paint: PaintContext, { scene, selected, witnesses, isMet }: Picture): void {
  const { context, structure, scale } = paint;
  const radius = cellSizeAt(paint.zoom).width / 2 + scale / 2;
  const circle = (position: number, size: number) => {
    const { x, y } = structure.pointOf(position);
    context.beginPath();
    context.arc(x, y, size, 0, 2 * Math.PI);
  };
  setPen(paint, 'accent', 1);
  for (const position of scene.moved) {
    circle(position, radius);
    context.fill();
  }
  setPen(paint, 'error', 1.5);
  for (const position of scene.crashed) {
    const { x, y } = structure.pointOf(position);
    context.beginPath();
    for (const side of [radius, -radius]) {
      context.moveTo(x - radius, y - side);
      context.lineTo(x + radius, y + side);
    }
    context.stroke();
  }
  setPen(paint, 'warning', 1.5);
  for (const position of scene.dropping) {
    circle(position, radius + scale);
    context.stroke();
  }
  setPen(paint, isMet ? 'met' : 'error', 2.5);
  for (const position of witnesses) {
    circle(position, radius + 2 * scale);
    context.stroke();
  }
  if (selected === undefined) return;
  setPen(paint, 'ink', 2);
  circle(selected, radius + 4 * scale);
  context.stroke();
}
