import { changeDetector, fill, h } from '../dom';
import type { QueryChannel } from '../query-channel';
import type { Model } from '../model';
import { zoomTools } from '../zoom-tools';
import { Diagram } from './diagram';

const ZOOM = { least: 0.2, legible: 0.7, mostFitted: 1.2, most: 3 };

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
  /** Default: as fits, if that can be read. */
  private zoom?: number;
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
    const footer = h('div', { class: 'footer' }, this.caption, zoomTools(this, this.surface));
    fill(this.element, toolbar, this.surface, footer);
    toolbar.addEventListener('change', () =>
      model.change({ ruleSet: this.ruleSets.value, captions: this.inFull.checked ? 'rules' : 'labels' }),
    );
    this.layouts = model.channel('diagram', ({ layout, refusal }, { ruleSet, captions }) => {
      this.shown = layout && { diagram: new Diagram(model, layout), ruleSet };
      fill(this.surface, this.shown?.diagram.element ?? h('p', { class: 'hint' }, refusal));
      this.activities.reset();
      if (this.isOtherDiagram(ruleSet, captions)) this.zoom = undefined;
      this.resize();
    });
    this.activities = model.channel('activity', (activity, { ruleSet }) => {
      if (this.shown?.ruleSet !== ruleSet) return;
      this.shown.diagram.mark(activity);
      this.showActivity();
      this.caption.textContent = activity.cells.some((count) => count > 0)
        ? 'Numbers count cells. Bold rules were applied in this step.'
        : 'No cell of this run has this rule set.';
    });
    this.surface.addEventListener('pointermove', ({ buttons, movementX, movementY }) => {
      if (buttons === 1) this.surface.scrollBy(-movementX, -movementY);
    });
    new ResizeObserver(() => this.resize()).observe(this.surface);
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

  zoomBy(factor: number): void {
    const { surface } = this;
    const [before, { scrollLeft, scrollTop, clientWidth, clientHeight }] = [this.currentZoom(), surface];
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, before * factor));
    this.resize();
    const growth = this.zoom / before;
    const aboutMiddle = (scroll: number, view: number) => (scroll + view / 2) * growth - view / 2;
    surface.scrollTo(aboutMiddle(scrollLeft, clientWidth), aboutMiddle(scrollTop, clientHeight));
  }

  fit(): void {
    this.zoom = this.fittedZoom();
    this.resize();
  }

  private showActivity(): void {
    const { surface } = this;
    const marked = surface.querySelector('.rule.applied') ?? surface.querySelector('.occupied');
    if (!marked) return;
    const [view, { left, right, top, bottom }] = [surface, marked].map((part) =>
      part.getBoundingClientRect(),
    );
    if (left >= view.left && right <= view.right && top >= view.top && bottom <= view.bottom) return;
    surface.scrollBy(left - view.left - view.width / 2, top - view.top - view.height / 2);
  }

  private fittedZoom(): number {
    const { width = 1, height = 1 } = this.shown?.diagram.layout ?? {};
    const { offsetWidth, offsetHeight } = this.surface;
    return Math.min(ZOOM.mostFitted, (offsetWidth - 4) / width, (offsetHeight - 4) / height);
  }

  private currentZoom(): number {
    return this.zoom ?? Math.max(ZOOM.legible, this.fittedZoom());
  }

  private resize(): void {
    if (!this.shown) return;
    const { element, layout } = this.shown.diagram;
    element.style.width = `${layout.width * this.currentZoom()}px`;
  }
}
