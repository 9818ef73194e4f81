import { h, onKeys } from './dom';
import { iconButton } from './icons';

const FACTOR = 1.4;

export interface Zoomable {
  zoomBy(factor: number): void;
  fit(): void;
}

/** The zoom buttons, whose keys work while `surface` has the focus. */
export function zoomTools(target: Zoomable, surface: HTMLElement): HTMLElement {
  const [zoomIn, zoomOut] = [FACTOR, 1 / FACTOR].map((factor) => () => target.zoomBy(factor));
  const fit = () => target.fit();
  onKeys(surface, { '+': zoomIn, '=': zoomIn, '-': zoomOut, '0': fit });
  return h(
    'div',
    { class: 'zoom-tools' },
    iconButton('zoomOut', 'Zoom out', zoomOut, '−'),
    iconButton('zoomIn', 'Zoom in', zoomIn, '+'),
    iconButton('fit', 'Fit', fit, '0'),
  );
}
