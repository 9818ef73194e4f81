// The page is built from elements and text nodes alone, so no name from a file can become markup.
export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** `false` is kept only for ARIA, where it differs from an absent attribute. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || (value === false && !name.startsWith('aria-'))) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/** As `fill`, but children that stay are not touched, so the browser need not style them again. */
export function arrange(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

/** The names whose condition holds, as a `class` attribute. */
export function classes(conditions: Readonly<Record<string, boolean | undefined>>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(' ');
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/** Leaves a field alone while the user is in it. */
export function showValue(field: HTMLInputElement, value: string): void {
  if (document.activeElement !== field || !document.hasFocus()) field.value = value;
}

/** Runs the action of a key such as `ArrowLeft` or `Shift+ArrowLeft`. Keys with other modifiers are VS Code's. */
export function onKeys(
  target: HTMLElement,
  actions: Readonly<Record<string, () => void>>,
  applies: (event: KeyboardEvent) => boolean = () => true,
): void {
  target.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || !applies(event)) return;
    const name = event.shiftKey && event.key.length > 1 ? `Shift+${event.key}` : event.key;
    if (!Object.hasOwn(actions, name)) return;
    event.preventDefault();
    actions[name]();
  });
}

/** Returns a test of whether its arguments differ from those of the call before. */
export function changeDetector(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const changed = last === undefined || values.some((value, index) => value !== last?.[index]);
    last = values;
    return changed;
  };
}

/** VS Code gives the focus back to the page as a whole. This hands it on, and returns a function that does so. */
export function focusRestorer(): () => void {
  let last: EventTarget | null = null;
  const restore = () => (last instanceof HTMLElement ? last.focus({ preventScroll: true }) : window.focus());
  window.addEventListener('focusin', ({ target }) => (last = target === document.body ? last : target));
  window.addEventListener('focus', () => last && document.activeElement === document.body && restore());
  return restore;
}

/** For a row without a scroll bar, since most mice have only the upright wheel. */
export function scrollSidewaysByWheel(row: HTMLElement): void {
  row.addEventListener('wheel', ({ deltaY }) => row.scrollBy(deltaY, 0), { passive: true });
}
