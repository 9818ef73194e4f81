import { subscripted } from '#engine/notation/source';
import { ARROW_DASHES } from '#formats/drawing/object-arrows';
import { button, changeDetector, fill, h, scrollSidewaysByWheel, setAttributes, svg } from '../dom';
import { math, objectMath } from '../math';
import type { Model } from '../model';

/** A switch for each subscripted object. One that is on shows its line, and so is the graph's legend too. */
export class ArrowPicker {
  readonly element = h('div', { class: 'arrow-picker', role: 'group', 'aria-label': 'Draw as arrows' });
  private switches = new Map<string, { element: HTMLElement; sample: SVGElement }>();
  private readonly isNew = changeDetector();

  constructor(private readonly model: Model) {
    scrollSidewaysByWheel(this.element);
  }

  render(): void {
    const { overview, settings } = this.model;
    if (this.isNew(overview)) this.build();
    for (const [name, { element, sample }] of this.switches) {
      const style = settings.arrows.indexOf(name);
      setAttributes(element, { 'aria-pressed': style >= 0 });
      element.style.setProperty('--arrow', style < 0 ? null : `var(--arrow-${style})`);
      setAttributes(sample, {
        'stroke-dasharray': style < 0 ? undefined : ARROW_DASHES[style].join(' '),
      });
    }
  }

  private build(): void {
    this.switches = new Map();
    for (const { name, parameters, description } of this.model.overview?.run?.pointers ?? []) {
      const label = `Draw ${subscripted(name, parameters)} as arrows`;
      const sample = svg('path', { d: 'M0 4h20' });
      const element = button(
        { 'aria-label': label, title: description ? `${label}\n${description}` : label },
        () => this.model.toggleArrows(name),
        math(objectMath({ name, subscripts: parameters, count: 1 })),
        svg('svg', { viewBox: '0 0 26 8' }, sample, svg('path', { class: 'head', d: 'M19 .5l7 3.5-7 3.5z' })),
      );
      this.switches.set(name, { element, sample });
    }
    const switches = [...this.switches.values()].map(({ element }) => element);
    fill(this.element, h('h2', {}, switches.length > 0 ? 'Arrows' : 'Structure'), ...switches);
  }
}
