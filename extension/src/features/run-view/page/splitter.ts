import { h, onKeys, setAttributes } from './dom';

const [LEAST, FIRST, MOST] = [10, 46, 90];

/** Divides `container` between the graph and the table, by setting its `--share` to the graph's percentage. */
export function splitter(container: HTMLElement): HTMLElement {
  const element = h('div', {
    class: 'splitter',
    role: 'separator',
    tabindex: 0,
    'aria-label': 'Size of the graph',
    'aria-valuemin': LEAST,
    'aria-valuemax': MOST,
  });
  let share = FIRST;
  const setShare = (wanted: number) => {
    share = Math.max(LEAST, Math.min(MOST, wanted));
    container.style.setProperty('--share', `${share}%`);
    setAttributes(element, { 'aria-valuenow': Math.round(share) });
  };
  setShare(FIRST);
  element.addEventListener('pointerdown', ({ pointerId }) => element.setPointerCapture(pointerId));
  element.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!element.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = container.getBoundingClientRect();
    const sideBySide = element.offsetHeight > element.offsetWidth;
    setShare(100 * (sideBySide ? (clientX - left) / width : (clientY - top) / height));
  });
  element.addEventListener('dblclick', () => setShare(FIRST));
  const [less, more] = [-5, 5].map((change) => () => setShare(share + change));
  onKeys(element, { ArrowUp: less, ArrowLeft: less, ArrowDown: more, ArrowRight: more });
  return element;
}
