import cytoscape from 'cytoscape';
import type { BoundingBox12, Core, Css, EventObjectNode, NodeSingular, StylesheetJson } from 'cytoscape';
import { CARD, inPixels, pairKey } from '#formats/drawing/cards';
import type { Point } from '#formats/drawing/geometry';
import type { Drawing } from '../../queries/drawing';
import { changeDetector } from '../dom';
import { cellSizeAt, detailAt, lineScaleAt } from './detail';
import { currentPalette, onThemeChange } from './palette';
import type { Palette } from './palette';

const FIT = { padding: 15, maxZoom: 1.15 };
const READING_ZOOM = 0.8;

export interface StructureListener {
  /** `position` is the cell's in the drawing; none for the background. */
  tapped(position: number | undefined, twice: boolean): void;
  /** What lies over the structure must be drawn again. */
  moved(): void;
}

/** Cytoscape's part of the graph: cells, arcs, pan and zoom. Its IDs are made of numbers, never of names. */
export class StructureCanvas {
  palette = currentPalette();
  /** By `pairKey`. */
  arcs: ReadonlySet<string> = new Set();
  private readonly cy: Core;
  private nodes: NodeSingular[] = [];
  private extent?: BoundingBox12;
  /** The user has chosen what to look at, so a resize no longer fits the drawing. */
  private isUserPlaced = false;
  private readonly needsStyle = changeDetector();

  constructor(container: HTMLElement, listener: StructureListener) {
    const cy = (this.cy = cytoscape({
      container,
      maxZoom: 2.5,
      autounselectify: true,
      boxSelectionEnabled: false,
    }));
    const position = ({ target }: EventObjectNode) =>
      this.nodes.includes(target) ? Number(target.id()) : undefined;
    cy.on('tap', (event) => listener.tapped(position(event), false));
    cy.on('dbltap', (event) => listener.tapped(position(event), true));
    cy.on('dragpan scrollzoom pinchzoom', () => (this.isUserPlaced = true));
    cy.on('viewport drag', () => {
      this.extent = undefined;
      this.restyle();
      listener.moved();
    });
    new ResizeObserver(() => {
      if (container.clientHeight === 0) return;
      cy.resize();
      this.extent = undefined;
      if (!this.isUserPlaced) this.fit();
      listener.moved();
    }).observe(container);
    onThemeChange(() => {
      this.palette = currentPalette();
      this.restyle();
      listener.moved();
    });
  }

  get viewport(): { zoom: number; pan: Point; width: number; height: number } {
    const { cy } = this;
    return { zoom: cy.zoom(), pan: cy.pan(), width: cy.width(), height: cy.height() };
  }

  pointOf(position: number): Point {
    return this.nodes[position].position();
  }

  /** Where the cells are now, since the user may have dragged some. */
  get points(): Point[] {
    return this.nodes.map((node) => ({ ...node.position() }));
  }

  /** Whether a card at `a`, or something between `a` and `b`, may show. */
  isInView(a: Point, b = a): boolean {
    const { x1, x2, y1, y2 } = (this.extent ??= this.cy.extent());
    const isWithin = (axis: keyof Point, least: number, most: number) =>
      Math.max(a[axis], b[axis]) > least - CARD.width && Math.min(a[axis], b[axis]) < most + CARD.width;
    return isWithin('x', x1, x2) && isWithin('y', y1, y2);
  }

  /** The cells that have cards, which are too small to draw at a low zoom. */
  cardsInView(): number[] {
    if (detailAt(this.cy.zoom()) === 'dots') return [];
    return [...this.nodes.keys()].filter((position) => this.isInView(this.pointOf(position)));
  }

  draw({ cells, arcs }: Drawing): void {
    const { cy } = this;
    cy.elements().remove();
    this.arcs = new Set(arcs.map(([from, to]) => pairKey(from, to)));
    this.nodes = cy
      .add(inPixels(cells).map((position, index) => ({ data: { id: `${index}` }, position })))
      .nodes()
      .toArray();
    cy.add(
      arcs.map(([from, to]) => ({ data: { id: pairKey(from, to), source: `${from}`, target: `${to}` } })),
    );
    this.fit();
  }

  fit(): void {
    const { cy } = this;
    this.isUserPlaced = false;
    if (this.nodes.length === 0 || cy.height() === 0) return;
    const [across, down] = (['x', 'y'] as const).map((axis) => {
      const places = this.nodes.map((node) => node.position(axis));
      const [least, most] = [Math.min(...places), Math.max(...places)];
      return { middle: (least + most) / 2, length: most - least };
    });
    const room = (length: number) => Math.max(1, length - 2 * FIT.padding);
    const zooms = [
      room(cy.width()) / (across.length + CARD.width),
      room(cy.height()) / (down.length + CARD.height),
    ];
    const zoom = Math.min(FIT.maxZoom, ...zooms);
    cy.minZoom(zoom / 2);
    this.lookAt({ x: across.middle, y: down.middle }, zoom);
  }

  /** Pans to a cell if it is out of view. With `legibly`, also zooms in until it can be read. */
  bringIntoView(position: number, legibly: boolean): void {
    const [point, zoom] = [this.pointOf(position), this.cy.zoom()];
    const isTooSmall = legibly && detailAt(zoom) !== 'full';
    const { x1, x2, y1, y2 } = this.cy.extent();
    const isWhole =
      Math.min(point.x - x1, x2 - point.x) >= CARD.width / 2 &&
      Math.min(point.y - y1, y2 - point.y) >= CARD.height / 2;
    if (isWhole && !isTooSmall) return;
    this.isUserPlaced = true;
    this.lookAt(point, isTooSmall ? READING_ZOOM : zoom);
  }

  zoomBy(factor: number): void {
    const { cy } = this;
    this.isUserPlaced = true;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  panBy(x: number, y: number): void {
    this.isUserPlaced = true;
    this.cy.panBy({ x, y });
  }

  private lookAt({ x, y }: Point, zoom: number): void {
    const { cy } = this;
    cy.viewport({ zoom, pan: { x: cy.width() / 2 - x * zoom, y: cy.height() / 2 - y * zoom } });
  }

  private restyle(): void {
    const zoom = this.cy.zoom();
    if (this.needsStyle(this.palette, detailAt(zoom), lineScaleAt(zoom)))
      this.cy.style(styleAt(zoom, this.palette));
  }
}

/** Where there are cards, a node only catches the pointer and ends its arcs. */
function styleAt(zoom: number, color: Palette): StylesheetJson {
  const [scale, dots] = [lineScaleAt(zoom), detailAt(zoom) === 'dots'];
  const node: Css.Node = dots
    ? { 'background-color': color('paper'), 'border-width': scale, 'border-color': color('arc') }
    : { shape: 'round-rectangle', 'background-opacity': 0 };
  // A head's size hardly follows its line's width, so it is scaled too, to keep its size on the screen.
  const edge: Css.Edge = {
    width: (dots ? 0.8 : 1.2) * scale,
    'curve-style': 'straight',
    'target-arrow-shape': 'triangle',
    'arrow-scale': scale === 1 ? 1.25 : 2,
  };
  return [
    { selector: 'core', style: { 'active-bg-opacity': 0 } as Css.Core },
    { selector: 'node', style: { ...node, ...cellSizeAt(zoom), 'overlay-opacity': 0 } },
    {
      selector: 'edge',
      style: { ...edge, 'line-color': color('arc'), 'target-arrow-color': color('arc'), events: 'no' },
    },
  ];
}
