import { h, onKeys, setAttributes } from './dom';

const KEY_PERCENT = 5;

/** Divides `container` between `first` and what follows, by setting `--share` to the percentage that `first` gets. */
export function splitter(container: HTMLElement, first: HTMLElement): HTMLElement {
  const element = h('div', {
    class: 'splitter',
    role: 'separator',
    tabindex: 0,
    'aria-label': 'Size of the graph',
  });
  const isSideBySide = () => element.offsetHeight > element.offsetWidth;
  const shareAt = (x: number, y: number) => {
    const { left, top, width, height } = container.getBoundingClientRect();
    return 100 * (isSideBySide() ? (x - left) / width : (y - top) / height);
  };
  const share = () => shareAt(first.getBoundingClientRect().right, first.getBoundingClientRect().bottom);
  const setShare = (wanted: number) =>
    container.style.setProperty('--share', `${Math.max(0, Math.min(100, wanted))}%`);
  new ResizeObserver(() =>
    setAttributes(element, {
      'aria-valuenow': Math.round(share()) || 0,
      'aria-orientation': isSideBySide() ? 'vertical' : 'horizontal',
    }),
  ).observe(first);
  element.addEventListener('pointerdown', ({ pointerId }) => element.setPointerCapture(pointerId));
  element.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (element.hasPointerCapture(pointerId)) setShare(shareAt(clientX, clientY));
  });
  element.addEventListener('dblclick', () => container.style.removeProperty('--share'));
  const [less, more] = [-KEY_PERCENT, KEY_PERCENT].map((change) => () => setShare(share() + change));
  onKeys(element, { ArrowUp: less, ArrowLeft: less, ArrowDown: more, ArrowRight: more });
  return element;
}
