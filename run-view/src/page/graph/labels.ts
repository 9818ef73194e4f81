import { byArc, CARD, placeLabels } from '#formats/drawing/cards';
import { FONT_SIZE, textWidth } from '#formats/drawing/geometry';
import type { Point } from '#formats/drawing/geometry';
import { grouped } from '#engine/text/words';
import type { Scene, SceneMessage } from '../../queries/scene';
import { arrange, classes, h, setAttributes } from '../dom';
import { icon } from '../icons';
import { cellMath, isSpelledOut, math, multisetMath, stateMath } from '../math';
import { detailAt } from './detail';
import type { Picture } from './picture';
import type { StructureCanvas } from './structure-canvas';

const RULES_ON_CARD = 2;
const ROOM_ON_CARD = CARD.width - 8;
/** Any more could not be read, and their arcs are marked in any case. */
const MAX_MESSAGE_LABELS = 80;

/** The writing on the graph. It is HTML over the canvas, which has no subscripts, and exists only where it is in view. */
export class Labels {
  // The table and the inspector say all this in a form that can be read aloud.
  readonly element = h('div', { class: 'labels', 'aria-hidden': true });
  private picture?: Picture;
  private cards = new Map<number, HTMLElement>();

  constructor() {
    this.element.style.setProperty('--card-width', `${CARD.width}px`);
    this.element.style.setProperty('--card-height', `${CARD.height}px`);
  }

  place(picture: Picture, structure: StructureCanvas, inView: ReadonlySet<number>): void {
    if (picture !== this.picture) [this.picture, this.cards] = [picture, new Map()];
    const { zoom, pan } = structure.viewport;
    const detail = detailAt(zoom);
    setAttributes(this.element, { 'data-detail': detail });
    this.element.style.transform = `translate(${pan.x}px, ${pan.y}px) scale(${zoom})`;
    const entries = picture.scene.entries.filter(({ position }) => inView.has(position));
    this.cards = new Map(
      entries.map((entry) => [entry.position, this.cards.get(entry.position) ?? card(picture, entry)]),
    );
    for (const [position, element] of this.cards) moveTo(element, structure.pointOf(position));

    const isLegible = ({ from, to }: SceneMessage) =>
      detail === 'full' && (this.cards.has(from) || this.cards.has(to));
    const mail = byArc(picture.scene.messages.filter(isLegible))
      .slice(0, MAX_MESSAGE_LABELS)
      .map((messages) => ({
        element: h(
          'div',
          { class: classes({ message: true, waiting: messages.every(({ waits }) => waits) }) },
          ...messages.map((message) => messageLine(message, picture, structure)),
        ),
        from: structure.pointOf(messages[0].from),
        to: structure.pointOf(messages[0].to),
      }));
    arrange(this.element, [...this.cards.values(), ...mail.map(({ element }) => element)]);
    const sized = mail.map(({ element, from, to }) => ({
      from,
      to,
      width: element.offsetWidth,
      height: element.offsetHeight,
    }));
    const cards = [...inView].map((position) => structure.pointOf(position));
    placeLabels(sized, cards).forEach((box, index) => moveTo(mail[index].element, box));
  }
}

function moveTo(element: HTMLElement, { x, y }: Point): void {
  element.style.left = `${x}px`;
  element.style.top = `${y}px`;
}

/** Type for a line of a card: as large as fits, within limits. */
function sized(element: HTMLElement, least: number, most: number): HTMLElement {
  const fitting = (FONT_SIZE * ROOM_ON_CARD) / textWidth(element.textContent ?? '');
  element.style.setProperty('--fitting', `${Math.max(least, Math.min(most, fitting))}px`);
  return element;
}

function card(picture: Picture, entry: Scene['entries'][number]): HTMLElement {
  const { drawing, selected, paused, witnesses, shortCells, shortStates } = picture;
  const { position, state, stateChanged, objects, rules, dropped, crashed } = entry;
  const { id, beyond } = drawing.cells[position];
  const names = rules.slice(0, RULES_ON_CARD).map(({ name }) => name);
  if (rules.length > RULES_ON_CARD) names.push('…');
  const isWitness = witnesses.includes(position);
  const kind = { moved: rules.length > 0, selected: position === selected, named: isSpelledOut(id) };
  const shownState = stateMath(shortStates.get(state) ?? state, stateChanged);
  const held = multisetMath(objects, shortCells);
  // A name needs the first line to itself.
  const top = [math(cellMath(id, shortCells)), !kind.named && math(shownState)];
  const contents = kind.named ? math(shownState, held) : math(held);
  return h(
    'div',
    { class: classes({ card: true, witness: isWitness, crashed: crashed !== undefined, ...kind }) },
    sized(h('div', { class: 'top' }, ...top), 12, 17),
    sized(h('div', { class: 'contents' }, contents), 13, 16),
    rules.length > 0 && h('span', { class: 'rules' }, names.join(', ')),
    crashed && h('span', { class: 'rules' }, crashed === 'now' ? 'crashes' : 'crashed'),
    beyond > 0 && h('span', { class: 'beyond' }, `+${grouped(beyond)}`),
    dropped && h('span', { class: 'dropped' }, icon('dropped'), math(multisetMath(dropped, shortCells))),
    isWitness && icon(picture.isMet ? 'met' : 'warning'),
    position === paused && icon('paused'),
  );
}

function messageLine(
  { from, to, objects, waits, more }: SceneMessage,
  picture: Picture,
  structure: StructureCanvas,
): HTMLElement {
  const [a, b] = [structure.pointOf(from), structure.pointOf(to)];
  const direction = icon('arrow');
  direction.style.rotate = `${Math.atan2(b.y - a.y, b.x - a.x)}rad`;
  return h(
    'div',
    { class: classes({ packet: waits !== undefined, waits }) },
    waits && icon('waiting'),
    objects && math(multisetMath(objects, picture.shortCells)),
    more ? h('span', { class: 'more' }, `and ${grouped(more)} more`) : undefined,
    direction,
  );
}
