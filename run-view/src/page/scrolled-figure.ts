import { fill } from './dom';

const ZOOM = { least: 0.2, legible: 0.7, mostFitted: 1.2, most: 3 };

/** An SVG figure that is zoomed by its width, and moved by scrolling or dragging. */
export class ScrolledFigure {
  private figure?: SVGSVGElement;
  /** Default: as fits, if that can be read. */
  private zoom?: number;

  constructor(private readonly surface: HTMLElement) {
    surface.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
      if (buttons === 1) this.panBy(movementX, movementY);
    });
    new ResizeObserver(() => this.resize()).observe(surface);
  }

  /** The zoom stays, unless it `isOther`. */
  show(figure: SVGSVGElement, isOther: boolean): void {
    if (isOther) this.zoom = undefined;
    this.figure = figure;
    this.resize();
    fill(this.surface, figure);
  }

  zoomBy(factor: number): void {
    const { surface } = this;
    const [before, { scrollLeft, scrollTop, clientWidth, clientHeight }] = [this.currentZoom(), surface];
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, before * factor));
    this.resize();
    const growth = this.zoom / before;
    const aboutMiddle = (scroll: number, view: number) => (scroll + view / 2) * growth - view / 2;
    surface.scrollTo(aboutMiddle(scrollLeft, clientWidth), aboutMiddle(scrollTop, clientHeight));
  }

  fit(): void {
    this.zoom = this.fittedZoom();
    this.resize();
  }

  panBy(x: number, y: number): void {
    this.surface.scrollBy(-x, -y);
  }

  bringIntoView(marked: Element): void {
    const { surface } = this;
    const [view, { left, right, top, bottom }] = [surface, marked].map((part) =>
      part.getBoundingClientRect(),
    );
    if (left >= view.left && right <= view.right && top >= view.top && bottom <= view.bottom) return;
    surface.scrollBy(left - view.left - view.width / 2, top - view.top - view.height / 2);
  }

  private fittedZoom(): number {
    const { width = 1, height = 1 } = this.figure?.viewBox.baseVal ?? {};
    const { offsetWidth, offsetHeight } = this.surface;
    return Math.min(ZOOM.mostFitted, (offsetWidth - 4) / width, (offsetHeight - 4) / height);
  }

  private currentZoom(): number {
    return this.zoom ?? Math.max(ZOOM.legible, this.fittedZoom());
  }

  private resize(): void {
    const { figure } = this;
    if (figure) figure.style.width = `${figure.viewBox.baseVal.width * this.currentZoom()}px`;
  }
}
