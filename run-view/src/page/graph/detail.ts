// What the graph shows at each zoom.
import { CARD } from '#formats/drawing/cards';

/** How much of a cell is written: everything, its name and state, or nothing. */
export type Detail = 'full' | 'brief' | 'dots';

export function detailAt(zoom: number): Detail {
  return zoom >= 0.5 ? 'full' : zoom >= 0.2 ? 'brief' : 'dots';
}

/** Lines keep about their width on the screen as the view zooms out, in stages so that restyling is rare. */
export function lineScaleAt(zoom: number): number {
  return detailAt(zoom) === 'full' ? 1 : 2 ** Math.max(1, Math.floor(-Math.log2(zoom)));
}

export function cellSizeAt(zoom: number): typeof CARD {
  const dot = Math.max(48, 4 * lineScaleAt(zoom));
  return detailAt(zoom) === 'dots' ? { width: dot, height: dot } : CARD;
}
