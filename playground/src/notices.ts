import { UserError } from '#engine/model/user-error';
import { button, fill, h } from '#run-view/page/dom';

/** A line below the tool bar. */
export class Notice {
  readonly element = h('div', { class: 'notice', role: 'status' });

  say(text: string, { isError = false, actions = {} as Record<string, () => void> } = {}): void {
    const buttons = Object.entries(actions).map(([title, act]) => button({}, act, title));
    const close = button({ 'aria-label': 'Close this message' }, () => this.clear(), '×');
    this.element.classList.toggle('error', isError);
    fill(this.element, h('span', {}, text), ...buttons, close);
  }

  clear(): void {
    fill(this.element);
  }
}

export const notice = new Notice();

export const explained = (error: Error): string =>
  error instanceof UserError ? error.message : `pmod has a fault: ${error.message}`;

export const complain = (error: Error): void => notice.say(explained(error), { isError: true });
