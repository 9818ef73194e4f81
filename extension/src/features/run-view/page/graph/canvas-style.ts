// A canvas cannot read CSS, so the theme's colors are looked up for it.
import type { Css, StylesheetJson } from 'cytoscape';
import { h } from '../dom';
import { CARD, detailAt } from './geometry';

/** Arrows differ in line and head as well as in color. The toolbar's samples repeat the dashes. */
export const ARROW_LOOKS: readonly { dashes: readonly number[]; head: Css.ArrowShape }[] = [
  { dashes: [], head: 'triangle' },
  { dashes: [7, 4], head: 'vee' },
  { dashes: [2, 3], head: 'triangle-backcurve' },
  { dashes: [9, 3, 2, 3], head: 'chevron' },
];

/** Cytoscape reads neither `color-mix` nor transparency, so each color is painted on the background and read back. */
function themeColors(): (name: string) => string {
  const probe = document.body.appendChild(h('span', { hidden: true }));
  const pixel = h('canvas', { width: 1, height: 1 }).getContext('2d', { willReadFrequently: true });
  queueMicrotask(() => probe.remove());
  return (name) => {
    if (!pixel) return 'gray';
    for (const layer of ['paper', name]) {
      probe.style.color = `var(--${layer})`;
      pixel.fillStyle = getComputedStyle(probe).color;
      pixel.fillRect(0, 0, 1, 1);
    }
    return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join(',')})`;
  };
}

/** Lines keep about their width on the screen as the view zooms out, in stages so that restyling is rare. */
export function lineScaleAt(zoom: number): number {
  return detailAt(zoom) === 'full' ? 1 : 2 ** Math.max(1, Math.floor(-Math.log2(zoom)));
}

export function canvasStyle(zoom: number): StylesheetJson {
  const color = themeColors();
  const scale = lineScaleAt(zoom);
  const dots = detailAt(zoom) === 'dots';
  const dot = Math.max(76, 5 * scale);
  const line = (name: string) => ({ 'line-color': color(name), 'target-arrow-color': color(name) });
  const ringed = (name: string, size: number): Css.Node =>
    dots
      ? {
          'outline-width': 2 * scale,
          'outline-offset': size * scale,
          'outline-color': color(name),
          'z-index': 1,
        }
      : {};
  return [
    { selector: 'core', style: { 'active-bg-opacity': 0 } as Css.Core },
    {
      selector: 'node',
      style: dots
        ? {
            width: dot,
            height: dot,
            'background-color': color('paper'),
            'border-width': scale,
            'border-color': color('arc'),
          }
        : { ...CARD, shape: 'round-rectangle', 'background-opacity': 0 },
    },
    { selector: 'node', style: { 'overlay-opacity': 0 } },
    {
      selector: 'node.moved',
      style: { 'background-color': color('accent'), 'border-color': color('accent') },
    },
    { selector: 'node.selected', style: ringed('ink', 3) },
    {
      selector: 'edge',
      style: {
        ...line('arc'),
        width: dots ? scale : 1.2 * scale,
        'curve-style': dots ? 'haystack' : 'straight',
        'haystack-radius': 0,
        'target-arrow-shape': dots ? 'none' : 'vee',
        'arrow-scale': 0.9,
        events: 'no',
      },
    },
    { selector: 'edge.carrying', style: { 'line-color': color('mail'), width: 1.8 * scale } },
    { selector: 'edge.covered', style: { visibility: 'hidden' } },
    {
      selector: 'edge.arrow',
      style: {
        width: 2.8 * scale,
        'curve-style': 'unbundled-bezier',
        'control-point-distances': 'data(bend)',
        'control-point-weights': 0.5,
        'arrow-scale': dots ? 0.7 : 1.15,
        'target-distance-from-node': 2,
        'z-index': 1,
        label: 'data(label)',
        'font-size': 12,
        'min-zoomed-font-size': 6,
        'text-background-color': color('paper'),
        'text-background-opacity': 1,
        'text-background-padding': '2px',
      },
    },
    {
      selector: 'edge.arrow:loop',
      style: { 'control-point-distances': 60, 'loop-direction': '0deg', 'loop-sweep': '50deg' },
    },
    ...ARROW_LOOKS.map(({ dashes, head }, index) => ({
      selector: `edge.arrow-${index}`,
      style: {
        ...line(`arrow-${index}`),
        color: color(`arrow-${index}`),
        'line-style': dashes.length > 0 ? ('dashed' as const) : ('solid' as const),
        'line-dash-pattern': dashes.map((length) => length * scale),
        'target-arrow-shape': head,
      },
    })),
  ];
}
