// A canvas cannot read CSS, so the theme's colors are looked up for it.
import { h } from '../dom';

/** The color of a custom property in theme.css, by its name without the dashes. */
export type Palette = (name: string) => string;

/** Cytoscape reads neither `color-mix` nor transparency, so each color is painted on the background and read back. */
export function currentPalette(): Palette {
  const pixel = h('canvas', { width: 1, height: 1 }).getContext('2d', { willReadFrequently: true });
  const colors = new Map<string, string>();
  const lookUp = (name: string): string => {
    if (!pixel) return 'gray';
    for (const layer of ['paper', name]) {
      pixel.fillStyle = getComputedStyle(document.body).getPropertyValue(`--${layer}`);
      pixel.fillRect(0, 0, 1, 1);
    }
    return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join(',')})`;
  };
  return (name) => {
    const color = colors.get(name) ?? lookUp(name);
    colors.set(name, color);
    return color;
  };
}

export function onThemeChange(listener: () => void): void {
  // VS Code keeps the theme's colors in the root's style, and its kind in the body's class.
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
}
