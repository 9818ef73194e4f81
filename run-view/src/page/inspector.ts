import { shapeOf } from '#engine/model/parts';
import { grouped } from '#engine/text/words';
import type { CrashSummary, EntryDetails, MessageSummary, RuleReason } from '../queries/entry-details';
import { groupBy } from '../queries/multiset';
import type { Excerpt, ShownObject } from '../queries/multiset';
import { button, changeDetector, fill, h, scrollSidewaysByWheel } from './dom';
import type { Child } from './dom';
import { icon } from './icons';
import { ruleLinkElement } from './links';
import { bindingMath, cellMath, cellsMath, math, multisetMath, ruleMath, stateMath } from './math';
import type { Model } from './model';
import { dropReason } from './wording';

const PHASES = {
  closes: 'is chosen, and closes the neuron',
  waits: 'still waits',
  fires: 'fires after its delay',
};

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
    const { cell, entry, applied, received, sent, coming, going, crash, notApplied, next } = details;
    const instances = line(applied, ({ rule, instance, values, times, phase }) => [
      ruleLinkElement(this.model, rule),
      ruleMath(instance),
      times > 1 && word(`${grouped(times)} times`),
      phase && word(PHASES[phase]),
      ...values.map(({ name, value }) => h('span', { class: 'binding' }, bindingMath(name, value))),
    ]);
    const reasons = (outcomes?: Excerpt<RuleReason>) =>
      outcomes ? line(outcomes, ({ rule, reason }) => [ruleLinkElement(this.model, rule), word(reason)]) : [];
    const lost = entry.lost ? [h('span', { class: 'item lost' }, 'lost', ...byShape(entry.lost))] : [];
    const state = entry.state === '' ? [] : [math(stateMath(entry.state, entry.stateChanged))];
    const held = [...state, ...byShape(entry.objects)];
    const contents = [...(held.length > 0 ? held : [word('empty')]), ...lost];
    return h(
      'dl',
      {},
      ...field('contents', [math(cellMath(cell)), ` at ${grouped(step)}`], contents),
      ...field('crash', ['Crash'], crash ? this.crash(crash, step) : []),
      ...field(
        'applied',
        ['Rules'],
        instances.length > 0 || step === 0 || crash ? instances : [word('none applied')],
      ),
      ...field(
        'mail',
        ['Messages'],
        [...this.mail(received, 'from', crash && 'lost: it has crashed'), ...this.mail(sent, 'to')],
      ),
      ...field('transit', ['In transit'], [...this.mail(coming, 'from'), ...this.mail(going, 'to')]),
      ...field('why-not', ['Why not'], reasons(notApplied)),
      ...field(
        'next',
        ['Next step'],
        next?.items.length === 0 ? [word('it has no rules now')] : reasons(next),
      ),
    );
  }

  private crash({ step, undone, missed }: CrashSummary, shown: number): HTMLElement[] {
    if (step < shown) return [item(word('in'), this.stepLink(step))];
    const rest = missed.omitted > 0 && word(`and ${grouped(missed.omitted)} more`);
    return [
      item(word('in place of'), ...undone.map((rule) => ruleLinkElement(this.model, rule))),
      ...(missed.items.length > 0 ? [item(word('it sends nothing to'), cellsMath(missed.items), rest)] : []),
    ];
  }

  /** Equal messages together, so that a broadcast is said once. */
  private mail({ items, omitted }: Excerpt<MessageSummary>, direction: string, loss?: string): HTMLElement[] {
    const groups = groupBy(items, ({ objects, cell, sentIn }) =>
      JSON.stringify([objects, cell === undefined, sentIn]),
    );
    return line({ items: groups, omitted }, (group) => {
      const [{ objects, sentIn }] = group;
      const others = group.flatMap(({ cell }) => cell ?? []);
      const why = others.length > 0 ? loss : `dropped: ${dropReason(this.model.overview?.run)}`;
      const sender = direction === 'from' ? others[0] : undefined;
      return [
        math(multisetMath(objects)),
        ...(others.length > 0 ? [word(direction), cellsMath(others)] : []),
        ...(sentIn === undefined ? [] : [word('sent in'), this.stepLink(sentIn, sender)]),
        why !== undefined && h('span', { class: 'dropped' }, icon('dropped'), why),
      ];
    });
  }

  private stepLink(step: number, cell?: string): HTMLElement {
    const go = () => {
      if (cell !== undefined) this.model.select(cell);
      this.model.goTo(step);
    };
    return button({ class: 'link' }, go, `step ${grouped(step)}`);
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

const item = (...children: Child[]): HTMLElement => h('span', { class: 'item' }, ...children);
const word = (text: string): HTMLElement => h('span', { class: 'word' }, text);

function line<Item>({ items, omitted }: Excerpt<Item>, describe: (item: Item) => Child[]): HTMLElement[] {
  const described = items.map((it) => item(...describe(it)));
  return omitted > 0 ? [...described, word(`and ${grouped(omitted)} more`)] : described;
}
