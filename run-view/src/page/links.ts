import type { SourceSpan } from '#engine/model/source';
import type { RuleLink } from '../queries/entry';
import { button, h } from './dom';
import type { Model } from './model';
import { fileAndLine } from './wording';

/** A place in the text that could not be run. */
export function errorLink(model: Model, source: SourceSpan): HTMLElement {
  const reveal = () => model.post({ kind: 'reveal', source, isError: true });
  return button({ class: 'link' }, reveal, fileAndLine(source));
}

export function sourceLink(model: Model, source: SourceSpan, text: string, title?: string): HTMLElement {
  const link = button({ class: 'link', title }, () => model.post({ kind: 'reveal', source }), text);
  link.addEventListener('click', (event) => event.stopPropagation());
  return link;
}

export function ruleLinkElement(model: Model, { name, text, source }: RuleLink): HTMLElement {
  return source
    ? sourceLink(model, source, name, `${text}\n${fileAndLine(source)}`)
    : h('span', { title: text }, name);
}
