import { grouped } from '#engine/text/words';
import type { QueryResult } from '../../protocol';
import type { Span, TableWindow } from '../../queries/trace-table';
import { arrange, changeDetector, fill, h, onKeys, setAttributes } from '../dom';
import type { QueryChannel } from '../query-channel';
import type { Model } from '../model';
import { Axis } from './axis';
import { metricsFor, NO_WIDTHS, PADDING, SMALLEST_SCALE } from './metrics';
import { entryId, headingRow, measureRows, traceRow } from './rows';

const HEADING_HEIGHT = 28;
const BLOCK = { rows: 16, columns: 2 };

const indices = ({ start, end }: Span): number[] =>
  Array.from({ length: end - start }, (_, offset) => start + offset);

/** The trace, steps by cells. Only the entries in view are in the document, and only those near it are fetched. */
export class Grid {
  readonly element = h('div', {
    class: 'grid',
    role: 'grid',
    tabindex: 0,
    'aria-label': 'Trace: steps by cells',
  });
  private readonly extent = h('div', { class: 'extent', role: 'none' });
  private readonly sheet = h('div', { class: 'sheet', role: 'none' });
  private readonly channel: QueryChannel<'window'>;
  private window?: TableWindow;
  private heading = headingRow([], 0);
  private rows = new Map<number, HTMLElement>();
  private widths = NO_WIDTHS;
  private leastRows = 1;
  private readonly areOtherRows = changeDetector();
  private readonly isOtherTable = changeDetector();
  private readonly isOtherRun = changeDetector();
  private readonly areOtherEntries = changeDetector();
  private readonly isOtherRow = changeDetector();
  private readonly isOtherCell = changeDetector();
  private readonly isOtherStep = changeDetector();
  private columnWidth?: number;
  /** The step that was last chosen in the table itself, which must then hold still. */
  private chosenStep?: number;

  constructor(private readonly model: Model) {
    this.channel = model.channel('window', (window) => {
      if (window.isPartial) this.leastRows = window.rows.length + 1;
      // After a scroll, the rows at hand serve better than a few new ones.
      const isOther = this.isOtherTable(model.overview, model.settings.table);
      if (isOther || !window.isPartial || this.window?.isPartial) this.window = window;
    });
    this.sheet.style.setProperty('--smallest-scale', String(SMALLEST_SCALE));
    fill(this.extent, this.sheet);
    fill(this.element, this.extent);
    this.element.addEventListener('scroll', () => this.render());
    new ResizeObserver(() => this.render()).observe(this.element);
    onKeys(this.element, {
      ArrowUp: () => this.move(-1, 0),
      ArrowDown: () => this.move(1, 0),
      ArrowLeft: () => this.move(0, -1),
      ArrowRight: () => this.move(0, 1),
      Enter: () => this.element.querySelector<HTMLElement>('[aria-selected=true] .link')?.click(),
    });
    for (const event of ['click', 'keydown'])
      this.element.addEventListener(event, () => (this.chosenStep = model.step));
  }

  render(): void {
    const { element, model } = this;
    if (!model.progress || element.clientHeight === 0) return;
    if (
      this.isOtherRun(model.overview?.run?.module, model.settings.table.filter, model.progress.shape.packed)
    )
      this.widths = NO_WIDTHS;
    const { rowCount, columnCount } = model.progress.shape;
    const { rows, columns } = this.measure(rowCount, columnCount);
    this.followSelection(rows, columns);
    const { scrollTop, scrollLeft } = element;
    const query = {
      table: model.settings.table,
      rows: rows.toFetch(scrollTop, BLOCK.rows),
      columns: columns.toFetch(scrollLeft, BLOCK.columns),
    };
    // Each partial window is asked for again, with one row more at least.
    if (this.areOtherRows(JSON.stringify(query), model.overview)) this.leastRows = 1;
    this.channel.want({ ...query, leastRows: this.leastRows });
    const added = this.build(rows.visible(scrollTop), columns.visible(scrollLeft));
    const firstColumn = Math.max(columns.visible(scrollLeft).start, this.window?.firstColumn ?? 0);
    const shift = `translateX(${firstColumn * columns.size - columns.offsetAt(scrollLeft)}px)`;
    for (const row of [this.heading, ...this.rows.values()])
      (row.children[1] as HTMLElement).style.transform = shift;
    for (const [index, row] of this.rows)
      row.style.top = `${HEADING_HEIGHT + index * rows.size - rows.offsetAt(scrollTop)}px`;
    this.markSelection();
    const known = this.widths;
    const { classList } = this.sheet;
    if (added.length === 0) return;
    classList.add('measuring');
    this.widths = measureRows(added, known);
    classList.remove('measuring');
    if (this.widths.contents > known.contents || this.widths.withRules > known.withRules) this.render();
  }

  private measure(rowCount: number, columnCount: number): { rows: Axis; columns: Axis } {
    const { clientWidth, clientHeight } = this.element;
    const time = this.model.progress?.time;
    const timeWidth = time === undefined ? 0 : 30 + 7 * grouped(time).length;
    const stepWidth = Math.max(44, 28 + 7 * grouped(this.model.lastStep).length) + timeWidth;
    const { rowHeight, columnWidth, stacked, lines } = metricsFor(
      this.widths,
      columnCount,
      clientWidth - stepWidth,
    );
    const rows = new Axis(rowCount, rowHeight, clientHeight - HEADING_HEIGHT);
    const columns = new Axis(columnCount, columnWidth, clientWidth - stepWidth);
    const lengths = {
      'heading-height': HEADING_HEIGHT,
      'row-height': rowHeight,
      'step-width': stepWidth,
      'time-width': timeWidth,
      'column-width': columnWidth,
      'view-width': clientWidth,
      'view-height': clientHeight,
    };
    for (const [name, length] of Object.entries(lengths))
      this.sheet.style.setProperty(`--${name}`, `${length}px`);
    this.sheet.style.setProperty('--lines', String(lines));
    this.sheet.style.setProperty('--room', String(columnWidth - PADDING));
    this.extent.style.width = `${stepWidth + columns.scrollLength}px`;
    this.extent.style.height = `${HEADING_HEIGHT + rows.scrollLength}px`;
    this.sheet.classList.toggle('stacked', stacked);
    this.sheet.classList.toggle('wrapped', lines > 1);
    setAttributes(this.element, { 'aria-rowcount': rowCount + 1, 'aria-colcount': columnCount + 1 });
    return { rows, columns };
  }

  private followSelection(rows: Axis, columns: Axis): void {
    const { element, model } = this;
    if (this.isOtherRow(model.frame?.row, rows.size, rows.view))
      element.scrollTop = rows.scrollToShow(model.frame?.row ?? 0, element.scrollTop);
    // When columns widen, the first in view stays the first.
    if (this.columnWidth && this.columnWidth !== columns.size)
      element.scrollLeft *= columns.size / this.columnWidth;
    this.columnWidth = columns.size;
    if (model.frame) this.followActivity(columns, model.frame);
  }

  /** Goes to a cell that has just been selected, and on a new step to where something happens. */
  private followActivity(
    columns: Axis,
    { step, details, column, activeColumns }: QueryResult<'frame'>,
  ): void {
    const { element, model } = this;
    const isPacked = model.progress?.shape.packed;
    const isNewCell = this.isOtherCell(details?.cell, isPacked || column);
    const isNewStep =
      this.isOtherStep(step, model.overview, activeColumns[0]) && (step !== this.chosenStep || isPacked);
    const isActive = column !== undefined && (isPacked || activeColumns.includes(column));
    if (column !== undefined && (isNewCell || (isNewStep && isActive)))
      element.scrollLeft = columns.scrollToShow(column, element.scrollLeft);
    else if (isNewStep) element.scrollLeft = columns.scrollToBusiest(activeColumns, element.scrollLeft);
  }

  /** Returns the rows that are new. */
  private build(rows: Span, columns: Span): HTMLElement[] {
    const { window, model } = this;
    if (!window) return [];
    const [from, to] = [columns.start, columns.end].map((column) => Math.max(0, column - window.firstColumn));
    const [cells, firstColumn] = [window.cells.slice(from, to), window.firstColumn + from];
    const before = new Set(this.sheet.children);
    if (this.areOtherEntries(window, from, to, model.violation?.message, model.progress?.loop?.end))
      [this.rows, this.heading] = [
        new Map(),
        headingRow(cells, firstColumn, window.rows.at(0)?.cells !== undefined),
      ];
    this.rows = new Map(
      indices(rows).flatMap((row) => {
        const fetched = row >= window.firstRow && window.rows.at(row - window.firstRow);
        if (!fetched) return [];
        const shown = {
          ...fetched,
          entries: fetched.entries.slice(from, to),
          cells: fetched.cells?.slice(from, to),
        };
        return [[row, this.rows.get(row) ?? traceRow(model, shown, { row, firstColumn, cells })] as const];
      }),
    );
    const all = [this.heading, ...this.rows.values()];
    arrange(this.sheet, all);
    return all.filter((row) => !before.has(row));
  }

  private markSelection(): void {
    const { frame, debugger: position } = this.model;
    const selected = frame?.column === undefined ? undefined : entryId(frame.row, frame.column);
    for (const [index, row] of this.rows) {
      setAttributes(row, { 'aria-current': index === frame?.row ? 'step' : undefined });
      row.classList.toggle('paused', Number(row.dataset.step) === position?.step);
    }
    this.sheet.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
    const entry = selected === undefined ? null : document.getElementById(selected);
    entry?.setAttribute('aria-selected', 'true');
    setAttributes(this.element, { 'aria-activedescendant': entry?.id });
  }

  private move(down: number, right: number): void {
    const { window, model } = this;
    if (!window) return;
    const row = window.rows.findLastIndex(({ step }) => step <= model.step);
    const cells = window.rows[row + down]?.cells ?? window.cells;
    const column = cells.findIndex((id) => id === model.settings.cell);
    // A packed row may lack the selected cell; elsewhere it is only out of sight.
    const fallback = cells === window.cells ? (model.settings.cell ?? cells[0]) : cells[0];
    model.select(column < 0 ? fallback : (cells[column + right] ?? cells[column]));
    if (down === 0) return;
    const isLeavingOut = (model.progress?.shape.rowCount ?? 0) <= model.lastStep;
    model.goTo(isLeavingOut ? (window.rows[row + down]?.step ?? model.step) : model.step + down);
  }
}
