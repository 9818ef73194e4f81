import { shapeOf } from '#engine/model/parts';
import { grouped } from '#engine/text/words';
import type { ShownObject } from '../queries/entry';
import type { EntryDetails, MessageSummary, RuleReason } from '../queries/entry-details';
import type { Excerpt } from '../queries/multiset';
import { changeDetector, fill, h, scrollSidewaysByWheel } from './dom';
import type { Child } from './dom';
import { icon } from './icons';
import { ruleLinkElement } from './links';
import { bindingMath, cellMath, math, multisetMath, ruleMath, stateMath } from './math';
import type { Model } from './model';

/** The selected entry in full, with the rule instances and the messages that made it. */
export class Inspector {
  readonly element = h('section', { class: 'inspector', 'aria-label': 'Selected entry', tabindex: 0 });
  private readonly isNew = changeDetector();

  constructor(private readonly model: Model) {
    scrollSidewaysByWheel(this.element);
  }

  render(): void {
    const { frame } = this.model;
    if (!frame || !this.isNew(frame)) return;
    const hint = 'Select a cell or an entry to see what made it, and why other rules did not apply.';
    fill(
      this.element,
      frame.details ? this.describe(frame.step, frame.details) : h('p', { class: 'hint' }, hint),
    );
  }

  private describe(step: number, details: EntryDetails): HTMLElement {
    const { cell, entry, applied, received, sent, notApplied, next } = details;
    const instances = line(applied, ({ rule, instance, values, times }) => [
      ruleLinkElement(this.model, rule),
      ruleMath(instance),
      times > 1 && word(`${grouped(times)} times`),
      ...values.map(({ name, value }) => h('span', { class: 'binding' }, bindingMath(name, value))),
    ]);
    const reasons = (outcomes?: Excerpt<RuleReason>) =>
      outcomes ? line(outcomes, ({ rule, reason }) => [ruleLinkElement(this.model, rule), word(reason)]) : [];
    const lost = entry.lost ? [h('span', { class: 'item lost' }, 'lost', ...byShape(entry.lost))] : [];
    const contents = [math(stateMath(entry.state, entry.stateChanged)), ...byShape(entry.objects), ...lost];
    return h(
      'dl',
      {},
      ...field('contents', [math(cellMath(cell)), ` at ${grouped(step)}`], contents),
      ...field('applied', ['Rules'], instances.length > 0 || step === 0 ? instances : [word('none applied')]),
      ...field('mail', ['Messages'], [...mail(received, 'from'), ...mail(sent, 'to')]),
      ...field('why-not', ['Why not'], reasons(notApplied)),
      ...field(
        'next',
        ['Next step'],
        next?.items.length === 0 ? [word('its state has no rules')] : reasons(next),
      ),
    );
  }
}

/** Nothing, if there is nothing to say. */
function field(name: string, label: Child[], values: readonly HTMLElement[]): HTMLElement[] {
  return values.length > 0 ? [h('dt', {}, ...label), h('dd', { class: name }, ...values)] : [];
}

/** Plain objects side by side, and then the terms of each shape together. */
function byShape({ items, omitted }: Excerpt<ShownObject>): HTMLElement[] {
  const groups = groupBy(items, (object) => (object.parts ? shapeOf(object) : ''));
  return groups.map((group, at) =>
    math(multisetMath({ items: group, omitted: at === groups.length - 1 ? omitted : 0 })),
  );
}

/** Equal messages together, so that a broadcast is said once. */
function mail({ items, omitted }: Excerpt<MessageSummary>, direction: string): HTMLElement[] {
  const groups = groupBy(items, ({ objects, cell }) => JSON.stringify([objects, cell === undefined]));
  return line({ items: groups, omitted }, (group) => {
    const others = group.flatMap(({ cell }, at) =>
      cell === undefined ? [] : [at > 0 && ', ', cellMath(cell)],
    );
    const dropped = h('span', { class: 'dropped' }, icon('dropped'), 'dropped: no receiver');
    return [
      math(multisetMath(group[0].objects)),
      ...(others.length > 0 ? [word(direction), math(...others)] : [dropped]),
    ];
  });
}

const word = (text: string): HTMLElement => h('span', { class: 'word' }, text);

function line<Item>({ items, omitted }: Excerpt<Item>, describe: (item: Item) => Child[]): HTMLElement[] {
  const described = items.map((item) => h('span', { class: 'item' }, ...describe(item)));
  return omitted > 0 ? [...described, word(`and ${grouped(omitted)} more`)] : described;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}
