import { changeDetector, fill, h } from '../dom';
import type { QueryChannel } from '../query-channel';
import type { Model } from '../model';
import { ScrolledFigure } from '../scrolled-figure';
import { zoomTools } from '../zoom-tools';
import { Diagram } from './diagram';

/** The state diagram of a rule set, with the current step marked on it. */
export class StatesPane {
  readonly element = h('section', {
    id: 'states-tab',
    class: 'pane states-pane',
    role: 'tabpanel',
    'aria-label': 'States',
  });
  private readonly ruleSets = h('select', { 'aria-label': 'Rule set' });
  private readonly inFull = h('input', { type: 'checkbox' });
  private readonly surface = h('div', {
    class: 'surface',
    role: 'group',
    'aria-label': 'State diagram',
    tabindex: 0,
  });
  private readonly caption = h('p', { class: 'caption' });
  private readonly layouts: QueryChannel<'diagram'>;
  private readonly activities: QueryChannel<'activity'>;
  private shown?: { diagram: Diagram; ruleSet: number };
  private readonly figure = new ScrolledFigure(this.surface);
  private readonly isOtherDiagram = changeDetector();
  private readonly isNew = changeDetector();

  constructor(private readonly model: Model) {
    const checkbox = h('label', { class: 'check' }, this.inFull, 'Rules in full');
    const toolbar = h(
      'div',
      { class: 'toolbar' },
      h('h2', {}, 'Rule set'),
      this.ruleSets,
      h('span', { class: 'note' }),
      checkbox,
    );
    const footer = h('div', { class: 'footer' }, this.caption, zoomTools(this.figure, this.surface));
    fill(this.element, toolbar, this.surface, footer);
    toolbar.addEventListener('change', () =>
      model.change({ ruleSet: this.ruleSets.value, captions: this.inFull.checked ? 'rules' : 'labels' }),
    );
    this.layouts = model.channel('diagram', ({ layout, refusal }, { ruleSet, captions }) => {
      this.shown = layout && { diagram: new Diagram(model, layout), ruleSet };
      if (this.shown) this.figure.show(this.shown.diagram.element, this.isOtherDiagram(ruleSet, captions));
      else fill(this.surface, h('p', { class: 'hint' }, refusal));
      this.activities.reset();
    });
    this.activities = model.channel('activity', (activity, { ruleSet }) => {
      if (this.shown?.ruleSet !== ruleSet) return;
      this.shown.diagram.mark(activity);
      const marked = this.surface.querySelector('.rule.applied') ?? this.surface.querySelector('.occupied');
      if (marked) this.figure.bringIntoView(marked);
      this.caption.textContent = activity.cells.some((count) => count > 0)
        ? 'Numbers count cells. Bold rules were applied in this step.'
        : 'No cell of this run has this rule set.';
    });
  }

  render(): void {
    const { overview, settings, step } = this.model;
    if (!overview) return;
    if (this.isNew(overview))
      fill(this.ruleSets, ...overview.ruleSets.map((name) => h('option', { value: name }, name)));
    const ruleSet = Math.max(0, overview.ruleSets.indexOf(settings.ruleSet ?? ''));
    this.ruleSets.selectedIndex = ruleSet;
    this.layouts.want({ ruleSet, captions: settings.captions });
    if (!overview.run) this.caption.textContent = '';
    else if (this.layouts.isIdle) this.activities.want({ ruleSet, step });
  }
}
