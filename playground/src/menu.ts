import { button, fill, h } from '#run-view/page/dom';

export interface MenuItem {
  readonly title: string;
  readonly about?: string;
  act(): void;
}

/** A button, and the list that it opens. A string among the items is a heading. */
export function menu(title: string, items: () => (MenuItem | string)[]): HTMLElement[] {
  const list = h('div', { class: 'menu', popover: 'auto', role: 'group', 'aria-label': title });
  const opener = h('button', { type: 'button', class: 'opener' }, title);
  opener.popoverTargetElement = list;
  const entry = ({ title, about, act }: MenuItem) =>
    button({}, () => (list.hidePopover(), act()), title, about && h('small', {}, about));
  list.addEventListener('beforetoggle', (event) => {
    if ((event as ToggleEvent).newState !== 'open') return;
    const { left, bottom } = opener.getBoundingClientRect();
    list.style.cssText = `--left: ${left}px; --top: ${bottom}px`;
    fill(list, ...items().map((item) => (typeof item === 'string' ? h('h2', {}, item) : entry(item))));
  });
  return [opener, list];
}
