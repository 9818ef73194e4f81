import { splitState } from '#engine/notation/paper';
import { FONT_SIZE, LINE_HEIGHT } from '#formats/drawing/geometry';
import type { Curve } from '#formats/drawing/geometry';
import type { StateLayout, StateNode, TransitionEdge } from '#formats/drawing/state-layout';
import type { Rule } from '#engine/model/rule';
import { counted, grouped } from '#engine/text/words';
import { linkTo } from '../../queries/entry';
import type { StateActivity } from '../../queries/state-activity';
import { fill, setAttributes, svg } from '../dom';
import type { Model } from '../model';

interface DrawnTransition {
  arrow: SVGElement;
  group: SVGElement;
  rules: SVGElement[];
}

/** A rule set's states and transitions, on which a step can be marked. */
export class Diagram {
  readonly element: SVGSVGElement;
  private readonly states: { group: SVGElement; count: SVGElement }[];
  private readonly transitions: DrawnTransition[];

  constructor(
    private readonly model: Model,
    private readonly layout: StateLayout,
  ) {
    this.states = layout.nodes.map(stateOf);
    this.transitions = layout.edges.map((edge) => this.transitionOf(edge));
    this.element = svg(
      'svg',
      { class: 'diagram', viewBox: `0 0 ${layout.width} ${layout.height}`, 'font-size': FONT_SIZE },
      layout.entry && svg('g', { class: 'transition' }, ...curve(layout.entry)),
      ...this.transitions.map(({ arrow }) => arrow),
      ...[...this.transitions, ...this.states].map(({ group }) => group),
    );
  }

  mark({ cells, applied }: StateActivity): void {
    this.states.forEach(({ group, count }, index) => {
      group.classList.toggle('occupied', cells[index] > 0);
      setAttributes(group, {
        'aria-label': `${this.layout.nodes[index].state}: ${counted(cells[index], 'cell')}`,
      });
      fill(count, grouped(cells[index]));
    });
    this.transitions.forEach(({ arrow, rules }, index) => {
      arrow.classList.toggle('applied', applied[index].includes(true));
      rules.forEach((rule, position) => rule.classList.toggle('applied', applied[index][position]));
    });
  }

  private transitionOf(edge: TransitionEdge): DrawnTransition {
    const { transition, lines, caption } = edge;
    const rules: SVGElement[] = [];
    // A line is one rule in full, or several labels.
    const isInFull = lines.some((line) => line.includes('→'));
    const texts = lines.map((line, index) => {
      const parts = (isInFull ? [line] : line.split(', ')).flatMap((text, position) => {
        rules.push(this.link(transition.rules[rules.length], text));
        return [position > 0 && ', ', rules.at(-1)];
      });
      const y = caption.y - caption.height / 2 + (index + 0.5) * LINE_HEIGHT;
      return svg('text', { x: caption.x - caption.width / 2, y }, ...parts);
    });
    const attributes = {
      class: isInFull ? 'rules' : 'rules labels-only',
      role: 'group',
      'aria-label': `${transition.from} to ${transition.to}`,
    };
    return {
      arrow: svg('g', { class: 'transition' }, ...curve(edge)),
      group: svg('g', attributes, ...texts),
      rules,
    };
  }

  private link(rule: Rule, shown: string): SVGElement {
    const { text, source } = linkTo(rule);
    const link = svg('a', { class: 'rule', role: 'link', tabindex: 0 }, svg('title', {}, text), shown);
    const reveal = () => source && this.model.post({ kind: 'reveal', source });
    link.addEventListener('click', reveal);
    link.addEventListener('keydown', ({ key }) => key === 'Enter' && reveal());
    return link;
  }
}

function curve({ path, head }: Curve): SVGElement[] {
  return [svg('path', { class: 'line', d: path }), svg('path', { class: 'head', d: head })];
}

function stateOf({ state, x, y, width, height }: StateNode): { group: SVGElement; count: SVGElement } {
  const { stem, index } = splitState(state);
  const count = svg('text', { class: 'count', x: x - width / 2, y: y - height / 2 + 2 });
  const group = svg(
    'g',
    { class: 'node', role: 'img', 'aria-label': state },
    svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: height / 2 }),
    svg('text', { class: 'name', x, y: y + 4 }, stem, svg('tspan', { dy: 3 }, index)),
    count,
  );
  return { group, count };
}
