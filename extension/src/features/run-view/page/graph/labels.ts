import type { Point } from '#engine/reports/export/geometry';
import { grouped } from '#engine/text/words';
import type { Drawing } from '#engine/view/drawing';
import type { Scene, SceneMessage } from '#engine/view/scene';
import { classes, fill, h } from '../dom';
import { icon } from '../icons';
import { cellMath, math, multisetMath, stateMath } from '../math';
import type { Canvas } from './canvas';
import { CARD, detailAt, pairKey, placeLabels } from './geometry';

const RULES_ON_CARD = 2;
/** Any more could not be read, and their arcs are marked in any case. */
const MOST_MESSAGE_LABELS = 80;

export interface Picture {
  readonly drawing: Drawing;
  readonly scene: Scene;
  /** Positions in the drawing. */
  readonly selected?: number;
  readonly paused?: number;
}

/** The writing on the graph. It is HTML over the canvas, which has no subscripts, and exists only where it is in view. */
export class Labels {
  // The table and the inspector say all this in a form that can be read aloud.
  readonly element = h('div', { class: 'labels', 'aria-hidden': true });
  private picture?: Picture;
  private cards = new Map<number, HTMLElement>();
  /** The messages on each arc that has any. */
  private arcs: SceneMessage[][] = [];

  constructor() {
    this.element.style.setProperty('--card-width', `${CARD.width}px`);
    this.element.style.setProperty('--card-height', `${CARD.height}px`);
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.cards = new Map();
    const byArc = new Map<string, SceneMessage[]>();
    for (const message of picture.scene.messages) {
      const key = pairKey(message.from, message.to);
      byArc.set(key, [...(byArc.get(key) ?? []), message]);
    }
    this.arcs = [...byArc.values()];
  }

  place(canvas: Canvas): void {
    const { picture } = this;
    if (!picture) return;
    const { zoom, pan } = canvas.viewport;
    const detail = detailAt(zoom);
    this.element.dataset.detail = detail;
    this.element.style.transform = `translate(${pan.x}px, ${pan.y}px) scale(${zoom})`;
    const inView = [...picture.drawing.cells.keys()].filter(
      (position) => detail !== 'dots' && canvas.isInView(canvas.pointOf(position)),
    );
    this.cards = new Map(
      inView.map((position) => [position, this.cards.get(position) ?? card(picture, position)]),
    );
    for (const [position, element] of this.cards) moveTo(element, canvas.pointOf(position));

    const arcs = this.arcs.filter(
      ([{ from, to }]) => detail === 'full' && (this.cards.has(from) || this.cards.has(to)),
    );
    const mail = arcs.slice(0, MOST_MESSAGE_LABELS).map((messages) => ({
      element: h('div', { class: 'message' }, ...messages.map((message) => messageLine(message, canvas))),
      from: canvas.pointOf(messages[0].from),
      to: canvas.pointOf(messages[0].to),
    }));
    fill(this.element, ...this.cards.values(), ...mail.map(({ element }) => element));
    const sized = mail.map(({ element, from, to }) => ({
      from,
      to,
      width: element.offsetWidth,
      height: element.offsetHeight,
    }));
    const cards = inView.map((position) => canvas.pointOf(position));
    placeLabels(sized, cards).forEach((box, index) => moveTo(mail[index].element, box));
  }
}

function moveTo(element: HTMLElement, { x, y }: Point): void {
  element.style.left = `${x}px`;
  element.style.top = `${y}px`;
}

function card({ drawing, scene, selected, paused }: Picture, position: number): HTMLElement {
  const { id, beyond } = drawing.cells[position];
  const { state, stateChanged, objects, rules } = scene.entries[position];
  const names = rules.slice(0, RULES_ON_CARD).map(({ name }) => name);
  if (rules.length > RULES_ON_CARD) names.push('…');
  const length = objects.items.reduce(
    (sum, { name, subscripts }) => sum + name.length + subscripts.join().length,
    0,
  );
  return h(
    'div',
    {
      class: classes({
        card: true,
        moved: rules.length > 0,
        selected: position === selected,
        crowded: length > 15,
      }),
    },
    h('div', { class: 'top' }, math(cellMath(id)), math(stateMath(state, stateChanged))),
    h('div', { class: 'contents' }, math(multisetMath(objects))),
    rules.length > 0 && h('span', { class: 'rules' }, names.join(', ')),
    beyond > 0 && h('span', { class: 'beyond' }, `+${grouped(beyond)}`),
    position === paused && icon('paused'),
  );
}

function messageLine({ from, to, objects }: SceneMessage, canvas: Canvas): HTMLElement {
  const [a, b] = [canvas.pointOf(from), canvas.pointOf(to)];
  const direction = icon('arrow');
  direction.style.rotate = `${Math.atan2(b.y - a.y, b.x - a.x)}rad`;
  return h('div', {}, math(multisetMath(objects)), direction);
}
