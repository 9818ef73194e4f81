import { button, h, svg } from './dom';

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  first: 'M4 3.5v9M12 3.5L7 8l5 4.5',
  back: 'M10.5 3.5L5.5 8l5 4.5',
  play: 'M5 3l8 5-8 5z',
  pause: 'M4.5 3.5h2v9h-2zM9.5 3.5h2v9h-2z',
  forward: 'M5.5 3.5l5 4.5-5 4.5',
  last: 'M12 3.5v9M4 3.5L9 8l-5 4.5',
  markBack: 'M13 3.5L8.5 8l4.5 4.5M4 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4z',
  markOn: 'M3 3.5L7.5 8 3 12.5M12 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4z',
  zoomIn: 'M3.5 8h9M8 3.5v9',
  zoomOut: 'M3.5 8h9',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  rerun: 'M13 8a5 5 0 1 1-1.7-3.75M12 1.5v3.2H8.8',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5V10M8 11.5v.5',
  met: 'M2.5 8.5l3.5 3.5 7.5-8',
  dropped: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM4.1 11.9l7.8-7.8',
  loop: 'M3 8a5 5 0 1 0 1.7-3.75M4 1.5v3.2h3.2',
  arrow: 'M2 8h12M10 4.5L14 8l-4 3.5',
  delivery: 'M2 4h12v8.5H2zM2 4l6 5 6-5',
  waiting: 'M4 2.5h8M4 13.5h8M5 2.5C5 8 11 8 11 13.5M11 2.5C11 8 5 8 5 13.5',
  crashed: 'M4 4l8 8M12 4l-8 8',
  paused: 'M2.5 4h7l4 4-4 4h-7z',
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): HTMLElement {
  const picture = svg('svg', { viewBox: '0 0 16 16' }, svg('path', { d: PATHS[name] }));
  return h('span', { class: `icon icon-${name}`, 'aria-hidden': true }, picture);
}

export function iconButton(
  name: IconName,
  label: string,
  onClick: () => void,
  key?: string,
): HTMLButtonElement {
  const title = key === undefined ? label : `${label} (${key})`;
  return button({ class: 'tool', 'aria-label': label, title }, onClick, icon(name));
}
