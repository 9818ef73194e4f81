import { counted, listed } from '#engine/text/words';
import { fill, h, setAttributes, showValue } from '../dom';
import type { Model } from '../model';
import { Grid } from './grid';

export class TablePane {
  readonly element = h('section', { class: 'pane table-pane', 'aria-label': 'Trace' });
  private readonly filter = h('input', {
    class: 'filter',
    placeholder: 'Cells: 1, 4..6',
    'aria-label': 'Filter by cell',
    spellcheck: 'false',
  });
  private readonly changesOnly = h('input', { type: 'checkbox' });
  private readonly note = h('span', { class: 'note', role: 'status' });
  private readonly grid: Grid;

  constructor(private readonly model: Model) {
    this.grid = new Grid(model);
    const checkbox = h('label', { class: 'check' }, this.changesOnly, 'Changes only');
    const toolbar = h('div', { class: 'toolbar' }, h('h2', {}, 'Trace'), this.note, checkbox, this.filter);
    fill(this.element, toolbar, this.grid.element);
    toolbar.addEventListener('input', () =>
      model.change({ table: { filter: this.filter.value, changesOnly: this.changesOnly.checked } }),
    );
  }

  render(): void {
    const { filter, changesOnly } = this.model.settings.table;
    showValue(this.filter, filter);
    this.changesOnly.checked = changesOnly;
    const note = this.noteText();
    if (note !== this.note.textContent) this.note.textContent = note;
    setAttributes(this.filter, { 'aria-invalid': Boolean(this.model.progress?.shape.unknown.length) });
    this.grid.render();
  }

  private noteText(): string {
    const { progress, lastStep } = this.model;
    if (!progress) return '';
    const { unknown, searching, rowCount } = progress.shape;
    if (unknown.length > 0) return `There is no cell ${listed(unknown, 'or')}.`;
    if (searching) return 'Looking for changes…';
    return rowCount <= lastStep ? `Changed in ${counted(rowCount - 1, 'step')}` : '';
  }
}
