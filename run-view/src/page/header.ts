import { counted, grouped } from '#engine/text/words';
import type { Model, ViewSettings } from './model';
import { button, changeDetector, fill, h, onKeys, setAttributes, showValue } from './dom';
import { iconButton } from './icons';
import { outcomeText } from './wording';

const TABS: readonly { tab: ViewSettings['tab']; label: string }[] = [
  { tab: 'run', label: 'Run' },
  { tab: 'states', label: 'States' },
];
/** Each press of "Run further" makes the run this many times as long. */
const FURTHER = 2;

/** Which run this is, and how it ends. */
export class Header {
  readonly element = h('header');
  private readonly title = h('h1');
  private readonly modules = h('select', { class: 'modules', 'aria-label': 'Module' });
  private readonly status = h('span', { class: 'status' });
  private readonly debugging = h('span', {
    class: 'badge',
    title: 'This view and the debugger follow each other.',
  });
  private readonly further = button({ class: 'link' }, () => this.runFurther(), 'Run further');
  private readonly dropped = button(
    {
      class: 'link dropped',
      title: 'Messages that had no receiver, or spikes that found it closed. Click to see the first.',
    },
    () => this.showFirstDrop(),
  );
  private readonly seed = h('input', {
    class: 'seed',
    inputmode: 'numeric',
    pattern: '\\d{0,15}',
    placeholder: 'Seed',
    'aria-label': 'Seed',
    title: 'A whole number makes the open choices at random, from that seed.',
  });
  private readonly rerun = iconButton('rerun', 'Run again', () => this.model.post({ kind: 'rerun' }));
  private readonly tabs = TABS.map(({ tab, label }) =>
    button({ role: 'tab', 'aria-controls': `${tab}-tab` }, () => this.model.change({ tab }), label),
  );
  private readonly isNew = changeDetector();

  constructor(private readonly model: Model) {
    const tabList = h('div', { class: 'tabs', role: 'tablist', 'aria-label': 'View' }, ...this.tabs);
    const outcome = h('div', { class: 'outcome' }, this.status, this.dropped, this.further);
    const summary = h('div', { class: 'summary' }, this.title, this.modules, this.debugging, outcome);
    fill(this.element, summary, h('div', { class: 'controls' }, this.seed, this.rerun, tabList));
    for (const field of [this.modules, this.seed]) field.addEventListener('change', () => this.choose());
    const switchTab = () => {
      const other = this.tabs.find((tab) => tab !== document.activeElement);
      other?.click();
      other?.focus();
    };
    onKeys(tabList, { ArrowLeft: switchTab, ArrowRight: switchTab });
  }

  render(): void {
    const { overview, progress, loading, settings, debugger: debugging } = this.model;
    const run = overview?.run;
    const hasChoice = overview !== undefined && overview.modules.length > 1 && !debugging;
    if (this.isNew(overview)) {
      fill(this.modules, ...(overview?.modules ?? []).map((name) => h('option', { value: name }, name)));
      this.modules.value = this.title.textContent = run?.module ?? '';
      showValue(this.seed, String(run?.seed ?? ''));
    }
    this.title.hidden = hasChoice || !run;
    this.modules.hidden = !hasChoice;
    this.debugging.hidden = !debugging;
    this.debugging.textContent = run?.editCount
      ? `Debugging, ${counted(run.editCount, 'edit')}`
      : 'Debugging';
    this.seed.hidden = !run || (debugging !== undefined && run.seed === undefined);
    this.seed.disabled = this.rerun.hidden = debugging !== undefined;
    this.further.hidden = progress?.extent.outcome !== 'limit' || progress.extent.lastStep === run?.maxSteps;
    this.dropped.hidden = !progress?.drops;
    this.dropped.textContent = `${grouped(progress?.drops?.count ?? 0)} dropped`;
    this.status.textContent = this.statusText();
    this.element.classList.toggle('busy', loading || progress?.extent.outcome === 'running');
    TABS.forEach(({ tab }, index) => {
      const selected = tab === settings.tab;
      setAttributes(this.tabs[index], {
        'aria-selected': selected,
        tabindex: selected ? 0 : -1,
        hidden: !run || overview.ruleSets.length === 0,
      });
    });
  }

  private statusText(): string {
    const { overview, progress, loading } = this.model;
    if (!overview) return loading ? 'Reading the file…' : '';
    if (!overview.run || !progress) return 'This file has no module to run, so here are its rule sets.';

    return `${overview.run.size} · ${outcomeText(progress)}`;
  }

  private choose(): void {
    if (!this.seed.reportValidity()) return;
    const seed = this.seed.value === '' ? undefined : Number(this.seed.value);
    this.model.post({ kind: 'choose', choice: { module: this.modules.value, seed } });
  }

  private showFirstDrop(): void {
    const { model } = this;
    if (!model.progress?.drops) return;
    model.change({ tab: 'run', cell: model.progress.drops.cell, recenter: false });
    model.goTo(model.progress.drops.step);
  }

  private runFurther(): void {
    this.model.post({ kind: 'extend', step: Math.max(1, this.model.lastStep * FURTHER) });
  }
}
