import { CARD, heightOf, inPixels } from '#formats/drawing/cards';
import type { Point } from '#formats/drawing/geometry';
import type { QueryResult } from '../../protocol';
import type { Drawing } from '../../queries/drawing';
import { isDescribedWhole } from '../../queries/scene';
import { changeDetector, fill, h, onKeys, setAttributes } from '../dom';
import type { Model } from '../model';
import type { QueryChannel } from '../query-channel';
import type { ScrolledFigure } from '../scrolled-figure';
import { omissionText, sceneText } from '../wording';
import { zoomTools } from '../zoom-tools';
import { ArrowPicker } from './arrow-picker';
import { BookSurface } from './book-surface';
import { Labels } from './labels';
import { Marks } from './marks';
import type { Picture } from './picture';
import { StructureCanvas } from './structure-canvas';

const PAN_PIXELS = 80;

/** The structure, with the cells' contents, the step's messages and the chosen objects as arrows. */
export class GraphPane {
  readonly element = h('section', { class: 'pane graph-pane', 'aria-label': 'Structure' });
  private readonly surface = h('div', {
    class: 'surface',
    role: 'application',
    'aria-roledescription': 'graph',
    'aria-label': 'Structure. Up and down select a cell; left and right change the step.',
    tabindex: 0,
  });
  private readonly find = h('input', {
    class: 'find',
    placeholder: 'Find a cell',
    'aria-label': 'Find a cell',
    title: 'Find a cell (/)',
    spellcheck: 'false',
  });
  private readonly caption = h('p', { class: 'caption', role: 'status' });
  private readonly omission = h('p', { class: 'omission', role: 'status' });
  private readonly marks = new Marks();
  private readonly labels = new Labels();
  private readonly arrows: ArrowPicker;
  private readonly container = h('div', { class: 'canvas' });
  private readonly structure: StructureCanvas;
  private readonly cards = h('div', {}, this.container, this.marks.element, this.labels.element);
  private readonly book = new BookSurface((position, twice) => this.tap(position, twice));
  private readonly figures: QueryChannel<'figure'>;
  private picture?: Picture;
  private nextPaint?: number;
  /** What was typed to find a cell, if there is no such cell. */
  private missing?: string;
  /** The cell that is to be zoomed in on when it is next selected. */
  private sought?: string;
  private readonly isNewDrawing = changeDetector();
  private readonly isOtherStructure = changeDetector();
  private readonly isNewPicture = changeDetector();
  private readonly areOtherCards = changeDetector();
  private readonly isOtherCell = changeDetector();

  /** Cytoscape measures its container, so the pane is put in `parent` at once. */
  constructor(
    private readonly model: Model,
    parent: HTMLElement,
  ) {
    this.arrows = new ArrowPicker(model);
    const footer = h('div', { class: 'footer' }, this.caption);
    fill(this.surface, this.cards, this.book.element);
    fill(
      this.element,
      h('div', { class: 'toolbar' }, this.arrows.element, this.find),
      this.omission,
      this.surface,
      footer,
    );
    parent.append(this.element);
    this.structure = new StructureCanvas(this.container, {
      tapped: (position, twice) => this.tap(position, twice),
      moved: () => (this.nextPaint ??= requestAnimationFrame(() => this.paint())),
    });
    const isOtherBook = changeDetector();
    this.figures = model.channel('figure', ({ svg }) => {
      const isOther = isOtherBook(model.overview?.run?.module, model.drawing?.around);
      const height = this.book.show(svg, isOther);
      if (!isOther) return;
      this.element.style.setProperty('--drawing-height', `${height}px`);
      this.book.bringIntoView(this.positionOf(model.drawing?.around));
    });
    const zoomable = { zoomBy: (factor: number) => this.shown.zoomBy(factor), fit: () => this.shown.fit() };
    footer.append(zoomTools(zoomable, this.surface));
    this.listenToKeys();
    this.listenToFind();
  }

  get points(): Point[] {
    return this.structure.points;
  }

  render(): void {
    const { drawing, frame, overview, debugger: position } = this.model;
    this.arrows.render();
    setAttributes(this.find, { 'aria-invalid': this.missing !== undefined });
    if (!drawing || !frame || !overview?.run) return;
    const pausedIn = position?.step === frame.step ? position.cell : undefined;
    const isBook = overview.run.kind !== 'p';
    [this.cards.hidden, this.book.element.hidden] = [isBook, !isBook];
    if (isBook) this.renderBook(frame, pausedIn);
    else this.renderCards(drawing, frame, pausedIn);
    const omission = omissionText(drawing, frame.scene, overview.run.cellCount);
    if (omission !== this.omission.textContent) this.omission.textContent = omission;
    const caption =
      this.missing === undefined
        ? sceneText(frame.step, frame.scene, pausedIn)
        : `There is no cell ${this.missing}.`;
    if (caption !== this.caption.textContent) this.caption.textContent = caption;
  }

  private get shown(): StructureCanvas | ScrolledFigure {
    return this.cards.hidden ? this.book.figure : this.structure;
  }

  private renderBook({ step, drawingId, details }: QueryResult<'frame'>, pausedIn?: string): void {
    const { model, figures } = this;
    const query = { step, styles: [], witnesses: model.witnessesAt(step), isOnScreen: true };
    figures.want(query, [query, drawingId]);
    if (figures.isIdle)
      this.book.mark(this.positionOf(details?.cell), this.positionOf(pausedIn), details?.cell);
  }

  private renderCards(drawing: Drawing, frame: QueryResult<'frame'>, pausedIn?: string): void {
    // After a save the structure is mostly the same, and then the view and any dragged cells stay put.
    if (this.isNewDrawing(drawing) && this.isOtherStructure(JSON.stringify(drawing))) this.draw(drawing);
    const selected = this.positionOf(frame.details?.cell);
    const paused = this.positionOf(pausedIn);
    const witnesses = this.model.witnessesAt(frame.step).flatMap((id) => this.positionOf(id) ?? []);
    const isMet = this.model.violation?.isWitness;
    if (this.isNewPicture(frame, paused, witnesses.join(), isMet)) {
      const { shortCells, shortStates, settings } = this.model;
      const marked = { selected, paused, witnesses, isMet };
      this.picture = {
        drawing,
        scene: frame.scene,
        styles: settings.arrows,
        shortCells,
        shortStates,
        ...marked,
      };
      this.paint();
    }
    const isSought = this.sought !== undefined && this.sought === frame.details?.cell && this.model.isSettled;
    if ((this.isOtherCell(selected) || isSought) && selected !== undefined)
      this.structure.bringIntoView(selected, isSought);
    if (isSought) this.sought = undefined;
  }

  private draw(drawing: Drawing): void {
    const height = heightOf(inPixels(drawing.cells)) + CARD.height;
    this.element.style.setProperty('--drawing-height', `${height}px`);
    this.structure.draw(drawing);
  }

  private paint(): void {
    this.nextPaint = undefined;
    if (!this.picture || this.cards.hidden) return;
    this.marks.paint(this.picture, this.structure);
    const inView = this.structure.cardsInView();
    this.labels.place(this.picture, this.structure, new Set(inView));
    if (!isDescribedWhole(this.picture.drawing) && this.areOtherCards(inView.join()))
      this.model.change({ inView });
  }

  private positionOf(cell?: string): number | undefined {
    const position = this.model.drawing?.cells.findIndex(({ id }) => id === cell) ?? -1;
    return position < 0 ? undefined : position;
  }

  private tap(position: number | undefined, twice: boolean): void {
    const cell = position === undefined ? undefined : this.model.drawing?.cells[position].id;
    if (twice) this.sought = cell;
    this.surface.focus();
    this.model.select(cell, twice);
  }

  private listenToKeys(): void {
    const { model } = this;
    const selectNext = (by: number) => () => {
      const count = model.drawing?.cells.length ?? 0;
      const current = this.positionOf(model.settings.cell);
      if (count > 0) this.tap(current === undefined ? 0 : (current + by + count) % count, false);
    };
    onKeys(this.surface, {
      ArrowUp: selectNext(-1),
      ArrowDown: selectNext(1),
      Enter: () => this.tap(this.positionOf(model.settings.cell), true),
      Escape: () => model.select(undefined),
      'Shift+ArrowLeft': () => this.shown.panBy(PAN_PIXELS, 0),
      'Shift+ArrowRight': () => this.shown.panBy(-PAN_PIXELS, 0),
      'Shift+ArrowUp': () => this.shown.panBy(0, PAN_PIXELS),
      'Shift+ArrowDown': () => this.shown.panBy(0, -PAN_PIXELS),
    });
    onKeys(
      document.body,
      { '/': () => this.find.select() },
      ({ target }) => !(target instanceof HTMLInputElement),
    );
  }

  private listenToFind(): void {
    const { find, model } = this;
    const search = model.channel('find', ({ cell }, { text }) => {
      [this.sought, this.missing] = [cell, cell === undefined ? text : undefined];
      if (cell !== undefined) model.select(cell, true);
    });
    let searches = 0;
    onKeys(find, {
      Enter: () => find.value.trim() !== '' && search.want({ text: find.value }, ++searches),
      Escape: () => this.surface.focus(),
    });
    for (const event of ['input', 'blur']) {
      find.addEventListener(event, () => {
        this.missing = undefined;
        this.render();
      });
    }
  }
}
