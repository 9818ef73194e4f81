import { changeDetector, h } from '../dom';
import { ScrolledFigure } from '../scrolled-figure';

/** A press that moves further than this is a drag. */
const CLICK_PIXELS = 4;

/** Membranes or neurons: the figure that Export saves, in the theme's colors. */
export class BookSurface {
  readonly element = h('div', { class: 'book' });
  readonly figure = new ScrolledFigure(this.element);
  private readonly isOtherCell = changeDetector();

  /** `position` is the cell's in the drawing; none for the background. */
  constructor(tapped: (position: number | undefined, twice: boolean) => void) {
    let pressed = { x: 0, y: 0 };
    this.element.addEventListener('pointerdown', ({ x, y }) => (pressed = { x, y }));
    this.element.addEventListener('click', ({ target, detail, x, y }) => {
      if (Math.hypot(x - pressed.x, y - pressed.y) > CLICK_PIXELS) return;
      const position = (target as Element).closest<SVGElement>('.cell')?.dataset.position;
      tapped(position === undefined ? undefined : Number(position), detail > 1);
    });
  }

  /** Returns its height. Names are text in it, as in every export, and the page's policy would let nothing run. */
  show(svg: string, isOther: boolean): number {
    const figure = new DOMParser()
      .parseFromString(svg, 'image/svg+xml')
      .querySelector('svg') as SVGSVGElement;
    // The title would be a tooltip everywhere.
    figure.querySelector('title')?.remove();
    figure.setAttribute('aria-hidden', 'true');
    this.figure.show(figure, isOther);
    return figure.viewBox.baseVal.height;
  }

  bringIntoView(position?: number): void {
    const name = this.element.querySelector(`[data-position="${position}"] .name`);
    if (name) this.figure.bringIntoView(name);
  }

  /** `cell` is the selected one's ID, which stays when another neighborhood is drawn. */
  mark(selected?: number, paused?: number, cell?: string): void {
    for (const element of this.element.querySelectorAll<SVGElement>('.cell')) {
      const position = Number(element.dataset.position);
      element.classList.toggle('selected', position === selected);
      element.classList.toggle('paused', position === paused);
    }
    if (this.isOtherCell(cell, selected)) this.bringIntoView(selected);
  }
}
