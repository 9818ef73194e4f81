import { changeDetector, fill, h, onKeys } from './dom';
import { iconButton } from './icons';
import type { Model } from './model';

/** Goes back or on to a step that applies a marked rule. It shows only while the host has marked some. */
export class MarkTools {
  readonly element = h('div', { class: 'mark-tools' });
  private readonly note = h('span', { role: 'status' });
  private readonly isOtherPlace = changeDetector();

  constructor(
    private readonly model: Model,
    goTo: (step: number) => void,
  ) {
    let asked = { at: 0, count: 0 };
    const searches = model.channel('marked', ({ found, goOnFrom }, query) => {
      // The user has gone elsewhere since.
      if (model.step !== asked.at || query.lines !== model.marks) return;
      if (goOnFrom !== undefined) return searches.want({ ...query, step: goOnFrom }, ++asked.count);
      if (!found) return fill(this.note, query.way === 'on' ? 'No later one' : 'No earlier one');
      model.change({ tab: 'run', cell: found.cell, recenter: false });
      goTo(found.step);
    });
    const [back, on] = (['back', 'on'] as const).map((way) => () => {
      if (model.marks.length === 0 || !model.progress) return;
      goTo(model.step);
      asked = { at: model.step, count: asked.count + 1 };
      searches.want({ lines: model.marks, step: model.step, way }, asked.count);
    });
    fill(
      this.element,
      iconButton('markBack', 'Back to a marked rule', back, '['),
      iconButton('markOn', 'On to a marked rule', on, ']'),
      this.note,
    );
    onKeys(document.body, { '[': back, ']': on }, ({ target }) => !(target instanceof HTMLInputElement));
  }

  render(): void {
    const { marks, step, overview } = this.model;
    this.element.hidden = marks.length === 0;
    if (this.isOtherPlace(marks, step, overview)) fill(this.note);
  }
}
