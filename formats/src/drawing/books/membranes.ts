// Membranes inside each other, each with its label, contents, rules and priorities, and the environment around them.
import { ownCellCount } from '#engine/model/membranes';
import type { MembraneMachine } from '#engine/run/membranes/membrane-machine';
import { counted } from '#engine/text/words';
import { largest, linesOf, sizeOf } from '../figure-room';
import type { Size } from '../figure-room';
import { LINE_HEIGHT, textWidth } from '../geometry';
import type { Point } from '../geometry';
import { textSvg, xmlText } from '../svg';
import { BOLD, bookDocument, cellSvg, lineSvg, PADDING, ruleLines } from './parts';
import type { BookCell, BookFigure, Line } from './parts';

/** A membrane with all that is inside it. Places are top left corners, from that of what holds them. */
interface Nest extends Size {
  readonly position: number;
  readonly lines: readonly Line[];
  readonly inner: readonly (Point & { readonly nest: Nest })[];
}

const GAP = 10;
/** For the contents, so that a few objects more or less move nothing. */
const LEAST_WIDTH = 56;
/** Inner membranes up to this width stand beside the text, and wider ones under it. */
const WIDEST_BESIDE = 560;
/** Rows of inner membranes make a block about this many times as wide as it is high. */
const BLOCK_SHAPE = 3;

export function membranesSvg(machine: MembraneMachine, figure: BookFigure): string {
  const { cells } = figure;
  const environment = ownCellCount(machine.module);
  const positions = new Map(cells.map(({ cell }, position) => [cell, position]));
  const nestOf = (position: number): Nest => {
    const { cell } = cells[position];
    const children = cell === environment ? [0] : [...machine.childrenOf(cell)];
    const drawn = children.flatMap((child) => positions.get(child) ?? []);
    const lines = linesIn(machine, cells[position], children.length - drawn.length);
    const text = sizeOf(lines.map(({ text }) => text));
    const width = Math.max(
      LEAST_WIDTH,
      BOLD * text.width,
      BOLD * textWidth(machine.module.structure.cells[cell]),
    );
    const height = LINE_HEIGHT + text.height;
    const block = inRows(drawn.map(nestOf));
    const corner = block.width <= WIDEST_BESIDE ? { x: width + GAP, y: 0 } : { x: 0, y: height + GAP };
    return {
      position,
      lines,
      inner: block.inner.map(({ x, y, nest }) => ({
        x: PADDING + corner.x + x,
        y: PADDING + corner.y + y,
        nest,
      })),
      width: Math.max(width, corner.x + block.width) + 2 * PADDING,
      height: Math.max(height, corner.y + block.height) + 2 * PADDING,
    };
  };
  const isOutermost = (cell: number): boolean =>
    cell === environment ||
    (machine.stateOf(cell) !== 'dissolved' && !positions.has(machine.parentOf(cell) ?? environment));
  const whole = inRows(cells.flatMap(({ cell }, position) => (isOutermost(cell) ? nestOf(position) : [])));

  const parts: string[] = [];
  const draw = ({ position, lines, inner, width, height }: Nest, left: number, top: number): void => {
    const { cell } = cells[position];
    const [x, y] = [left + PADDING, top + PADDING];
    const label = textSvg(xmlText(machine.module.structure.cells[cell]), { x, y: y + 9 }, 'start');
    const look =
      cell === environment
        ? { kind: 'environment', radius: 0, isDashed: true }
        : { kind: 'membrane', radius: 16 };
    parts.push(
      cellSvg(cells[position], position, { x: left + width / 2, y: top + height / 2, width, height }, look, [
        `<g class="name" font-weight="bold">${label}</g>`,
        ...lines.map((line, row) => lineSvg(line, { x, y: y + (row + 1) * LINE_HEIGHT }, 'start')),
      ]),
    );
    for (const { x, y, nest } of inner) draw(nest, left + x, top + y);
  };
  for (const { x, y, nest } of whole.inner) draw(nest, x, y);
  return bookDocument(figure, whole, parts);
}

function linesIn(machine: MembraneMachine, { cell, objects, applied }: BookCell, hidden: number): Line[] {
  const rules = new Set(machine.rulesOf(cell));
  const priorities = machine
    .ruleSetOf()
    .priorities.filter(({ higher }) => rules.has(higher))
    .map(({ higher, lower }) => `${higher.label}\u00a0>\u00a0${lower.label}`);
  const remarks = [
    ...linesOf(priorities.join(', ')),
    ...(hidden > 0 ? [`and ${counted(hidden, 'more membrane')}`] : []),
  ];
  return [
    ...(objects ? linesOf(objects) : ['']).map((text): Line => ({ text, kind: 'objects' })),
    ...ruleLines([...rules], applied),
    ...remarks.map((text): Line => ({ text, kind: 'remark' })),
  ];
}

function inRows(nests: readonly Nest[]): Size & Pick<Nest, 'inner'> {
  const area = nests.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const widest = Math.max(WIDEST_BESIDE, Math.sqrt(BLOCK_SHAPE * area));
  let [x, y, height] = [0, 0, 0];
  const inner = nests.map((nest) => {
    if (x > 0 && x + nest.width > widest) [x, y] = [0, height + GAP];
    const placed = { x, y, nest };
    [x, height] = [x + nest.width + GAP, Math.max(height, y + nest.height)];
    return placed;
  });
  return { inner, width: largest(inner.map(({ x, nest }) => x + nest.width)), height };
}
