import { Graph, layout } from '@dagrejs/dagre';
import type { EdgeLabel, GraphLabel, NodeLabel } from '@dagrejs/dagre';
import type { RuleSet } from '../../model/rule';
import { UserError } from '../../model/user-error';
import { stateText } from '../../notation/paper';
import { counted } from '../../text/words';
import { arrow, entry, LINE_HEIGHT, loop, LOOP_REACH, MARGIN, nodeSize, textWidth } from './geometry';
import type { Box, Curve } from './geometry';
import { captionOf, transitionsOf } from './state-diagram';
import type { Captions, Transition } from './state-diagram';

export interface StateNode extends Box {
  readonly state: string;
  readonly initial: boolean;
}

export interface TransitionEdge extends Curve {
  readonly transition: Transition;
  readonly lines: readonly string[];
  readonly caption: Box;
}

export interface StateLayout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly StateNode[];
  readonly edges: readonly TransitionEdge[];
  /** The arrow into the initial state. */
  readonly entry?: Curve;
}

/** The time of a layered layout grows steeply past these, and nobody could read the result. */
const MOST_STATES = 100;
const MOST_TRANSITIONS = 200;
const CAPTION_GAP = 4;

function refuseIfTooLarge({ name, states }: RuleSet, transitions: number): void {
  if (states.length <= MOST_STATES && transitions <= MOST_TRANSITIONS) return;
  throw new UserError(
    `${name} has ${counted(states.length, 'state')} and ${counted(transitions, 'transition')}, and pmod draws ` +
      `at most ${MOST_STATES} and ${MOST_TRANSITIONS}. Export the diagram as DOT, and lay it out with Graphviz.`,
  );
}

/** Top to bottom, from the initial state. */
export function layOutStates(ruleSet: RuleSet, captions: Captions = 'labels'): StateLayout {
  const { states } = ruleSet;
  const transitions = transitionsOf(ruleSet);
  refuseIfTooLarge(ruleSet, transitions.length);
  const captioned = transitions.map((transition) => {
    const lines = captionOf(transition, captions);
    const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line)), 0);
    const [from, to] = [transition.from, transition.to].map((state) => states.indexOf(state));
    return { transition, lines, from, to, size: { width, height: lines.length * LINE_HEIGHT } };
  });

  // dagre keeps names in plain objects, so it gets numbers.
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: 28, edgesep: 14, ranksep: 36, marginx: MARGIN, marginy: MARGIN });
  const sizes = states.map((state) => nodeSize(stateText(state)));
  // A node's box also holds its loop with the caption, and the entry arrow.
  const before = (index: number): number => (index === 0 ? LOOP_REACH : 0);
  sizes.forEach(({ width, height }, index) => {
    const own = captioned.find(({ from, to }) => from === index && to === index)?.size;
    const beside = Math.max(before(index), own ? LOOP_REACH + CAPTION_GAP + own.width : 0);
    graph.setNode(String(index), { width: width + 2 * beside, height: Math.max(height, own?.height ?? 0) });
  });
  for (const { from, to, size } of captioned) {
    if (from !== to)
      graph.setEdge(String(from), String(to), { ...size, labelpos: 'r', labeloffset: CAPTION_GAP });
  }
  layout(graph);

  const nodes = states.map((state, index) => {
    const { x = 0, y = 0 } = graph.node(String(index));
    return { state, initial: index === 0, x, y, ...sizes[index] };
  });
  const edges = captioned.map(({ transition, lines, from, to, size }) => {
    const node = nodes[from];
    if (from === to) {
      const x = node.x + node.width / 2 + LOOP_REACH + CAPTION_GAP + size.width / 2;
      return { transition, lines, caption: { x, y: node.y, ...size }, ...loop(node) };
    }
    const { points = [], x = 0, y = 0 } = graph.edge(String(from), String(to));
    return { transition, lines, caption: { x, y, ...size }, ...arrow(node, points.slice(1, -1), nodes[to]) };
  });
  const { width = 0, height = 0 } = nodes.length > 0 ? graph.graph() : {};
  return { width, height, nodes, edges, entry: nodes.length > 0 ? entry(nodes[0]) : undefined };
}
