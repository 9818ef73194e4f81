import cytoscape from 'cytoscape';
import type { Core, EdgeDefinition, EventObjectNode, NodeSingular } from 'cytoscape';
import type { Point } from '#engine/reports/export/geometry';
import { grouped } from '#engine/text/words';
import type { Drawing } from '#engine/view/drawing';
import type { Scene } from '#engine/view/scene';
import { changeDetector } from '../dom';
import { canvasStyle, lineScaleAt } from './canvas-style';
import { bendsOf, CARD, detailAt, pairKey, UNIT } from './geometry';

const FIT = { padding: 20, mostZoom: 1.15 };
const READING_ZOOM = 0.8;

export interface CanvasListener {
  /** `position` is the cell's in the drawing; none for the background. */
  tapped(position: number | undefined, twice: boolean): void;
  /** The view was panned or zoomed, or a cell was dragged. */
  moved(): void;
}

/** Cytoscape's part of the graph: arcs, arrows, pan and zoom. Its IDs are made of numbers, never of names. */
export class Canvas {
  private readonly cy: Core;
  private nodes: NodeSingular[] = [];
  private arcs = new Set<string>();
  /** The user has chosen what to look at, so a resize no longer fits the drawing. */
  private steered = false;
  private readonly needsStyle = changeDetector();
  private theme = 0;

  constructor(container: HTMLElement, listener: CanvasListener) {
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
    cy.on('dragpan scrollzoom pinchzoom', () => (this.steered = true));
    cy.on('viewport drag', () => {
      this.restyle();
      listener.moved();
    });
    new ResizeObserver(() => {
      if (container.clientHeight === 0) return;
      cy.resize();
      if (!this.steered) this.fit();
      listener.moved();
    }).observe(container);
    // VS Code keeps the theme's colors in the root's style attribute.
    const themes = new MutationObserver(() => {
      this.theme++;
      this.restyle();
    });
    themes.observe(document.documentElement, { attributeFilter: ['style'] });
    themes.observe(document.body, { attributeFilter: ['class'] });
  }

  get viewport(): { zoom: number; pan: Point } {
    return { zoom: this.cy.zoom(), pan: this.cy.pan() };
  }

  pointOf(position: number): Point {
    return this.nodes[position].position();
  }

  /** Whether a card there would show; or, with `wholly`, all of it. */
  isInView({ x, y }: Point, wholly = false): boolean {
    const { x1, x2, y1, y2 } = this.cy.extent();
    const [across, down] = [CARD.width, CARD.height].map((length) => (wholly ? -length / 2 : length));
    return x > x1 - across && x < x2 + across && y > y1 - down && y < y2 + down;
  }

  draw({ cells, arcs }: Drawing): void {
    const { cy } = this;
    cy.elements().remove();
    this.arcs = new Set(arcs.map(([from, to]) => pairKey(from, to)));
    this.nodes = cy
      .add(
        cells.map(({ x, y }, index) => ({
          data: { id: `${index}` },
          position: { x: x * UNIT.x, y: y * UNIT.y },
        })),
      )
      .nodes()
      .toArray();
    cy.add(
      arcs.map(([from, to]) => ({ data: { id: pairKey(from, to), source: `${from}`, target: `${to}` } })),
    );
    this.fit();
  }

  /** `styles` has each arrow's object at the number of its style. */
  show(
    { entries, messages, arrows }: Scene,
    styles: readonly (string | undefined)[],
    selected?: number,
  ): void {
    const { cy } = this;
    const carrying = new Set(messages.map(({ from, to }) => pairKey(from, to)));
    const covered = new Set<string>();
    const wanted = new Map<string, EdgeDefinition>();
    const shown = arrows.items.filter(({ name }) => styles.includes(name));
    bendsOf(shown, this.arcs).forEach((bend, index) => {
      const { name, from, to, count } = shown[index];
      const style = styles.indexOf(name);
      const id = ['arrow', style, from, to, count, bend].join(' ');
      const data = {
        id,
        source: `${from}`,
        target: `${to}`,
        bend,
        label: count === 1 ? '' : `×${grouped(count)}`,
      };
      wanted.set(id, { data, classes: `arrow arrow-${style}` });
      if (bend === 0) covered.add(pairKey(from, to));
    });
    cy.batch(() => {
      this.nodes.forEach((node, position) => {
        node.toggleClass('moved', entries[position].rules.length > 0);
        node.toggleClass('selected', position === selected);
      });
      const stale = cy.edges('.arrow').filter((edge) => !wanted.delete(edge.id()));
      if (stale.nonempty()) stale.remove();
      cy.edges().forEach((edge) => {
        edge.toggleClass('carrying', carrying.has(edge.id()));
        edge.toggleClass('covered', covered.has(edge.id()));
      });
      if (wanted.size > 0) cy.add([...wanted.values()]);
    });
  }

  fit(): void {
    const { cy } = this;
    this.steered = false;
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
    const zoom = Math.min(FIT.mostZoom, ...zooms);
    cy.minZoom(zoom / 2);
    this.lookAt({ x: across.middle, y: down.middle }, zoom);
  }

  /** Pans to a cell if it is out of view. With `legibly`, also zooms in until it can be read. */
  bringIntoView(position: number, legibly: boolean): void {
    const [point, zoom] = [this.pointOf(position), this.cy.zoom()];
    const isTooSmall = legibly && detailAt(zoom) !== 'full';
    if (this.isInView(point, true) && !isTooSmall) return;
    this.steered = true;
    this.lookAt(point, isTooSmall ? READING_ZOOM : zoom);
  }

  zoomBy(factor: number): void {
    const { cy } = this;
    this.steered = true;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  panBy(x: number, y: number): void {
    this.steered = true;
    this.cy.panBy({ x, y });
  }

  private lookAt({ x, y }: Point, zoom: number): void {
    const { cy } = this;
    cy.viewport({ zoom, pan: { x: cy.width() / 2 - x * zoom, y: cy.height() / 2 - y * zoom } });
  }

  private restyle(): void {
    const zoom = this.cy.zoom();
    if (this.needsStyle(this.theme, detailAt(zoom), lineScaleAt(zoom))) this.cy.style(canvasStyle(zoom));
  }
}
