import type { PRuleSet } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { stateText } from '#engine/notation/paper';
import { counted } from '#engine/text/words';
import { entry, flow, LINE_HEIGHT, loop, LOOP_REACH, MARGIN, nodeSize, textWidth } from './geometry';
import type { Box, Curve, Point, Port } from './geometry';
import { alignLayers, bandsOf } from './layers';
import type { Band, Slot } from './layers';
import { captionOf, transitionsOf } from './state-diagram';
import type { Captions, Transition } from './state-diagram';
import { arrangeInLayers } from './state-order';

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
export const MAX_STATES = 100;
export const MAX_TRANSITIONS = 200;
/** A screen is short, and what has to be shrunk to fit it can no longer be read. */
const SPACING = {
  paper: { nodeShrink: 0, slotGap: 16, stretch: 1 },
  screen: { nodeShrink: 10, slotGap: 8, stretch: 0.4 },
};
const CAPTION_GAP = 4;
/** The straight piece of an arrow at a state, which has room for its head. */
const STUB = 8;
const WIDEST_ANGLE = 0.7;
const PORT_ANGLE = 0.42;

function refuseIfTooLarge({ name, states }: PRuleSet, transitions: number): void {
  if (states.length <= MAX_STATES && transitions <= MAX_TRANSITIONS) return;
  throw new UserError(
    `${name} has ${counted(states.length, 'state')} and ${counted(transitions, 'transition')}, and pmod draws ` +
      `at most ${MAX_STATES} and ${MAX_TRANSITIONS}. Export the diagram as DOT, and lay it out with Graphviz.`,
  );
}

/** An arrow between two nodes, and the size of its caption. */
interface Captioned {
  readonly from: number;
  readonly to: number;
  readonly size: { width: number; height: number };
}

/** A slot for each state, and for each arrow the slots that it goes through, the two states included. */
function slotsFor(
  sizes: readonly Captioned['size'][],
  loops: readonly Captioned[],
  moves: readonly Captioned[],
) {
  const arranged = arrangeInLayers(
    sizes.length,
    moves.map(({ from, to }) => [from, to]),
  );
  const layers = new Map<number, Slot[]>();
  const slotAt = ({ x, y }: Point, left: number, right: number, height: number): Slot => {
    const slot = { x, left, right, height, links: [] };
    layers.set(y, [...(layers.get(y) ?? []), slot]);
    return slot;
  };
  const states = sizes.map(({ width, height }, state) => {
    const own = loops.find(({ from }) => from === state)?.size;
    const [left, right] = [state === 0 ? LOOP_REACH : 0, own ? LOOP_REACH + CAPTION_GAP + own.width : 0];
    return slotAt(
      arranged.nodes[state],
      width / 2 + left,
      width / 2 + right,
      Math.max(height + 2 * STUB, own?.height ?? 0),
    );
  });
  const routes = moves.map(({ from, to, size }, move) => {
    const bends = arranged.routes[move].map((point, at, { length }) =>
      at === length >> 1 ? slotAt(point, 0, CAPTION_GAP + size.width, size.height) : slotAt(point, 0, 0, 0),
    );
    const route = [states[from], ...bends, states[to]];
    route.slice(1).forEach((slot, at) => {
      const weight = at === 0 || at === bends.length ? 1 : 4;
      slot.links.push({ slot: route[at], weight });
      route[at].links.push({ slot, weight });
    });
    return route;
  });
  const ordered = [...layers].sort(([a], [b]) => a - b).map(([, layer]) => layer.sort((a, b) => a.x - b.x));
  return { states, routes, layers: ordered };
}

/** The angles from the plumb line at which a state's arrows on one side meet it: in their order, and apart. */
function portAngles(state: Slot, others: readonly Slot[]): Map<Slot, number> {
  const sorted = others.toSorted((a, b) => a.x - b.x);
  const apart = Math.min(PORT_ANGLE, (2 * WIDEST_ANGLE) / Math.max(1, sorted.length - 1));
  let least = -WIDEST_ANGLE;
  return new Map(
    sorted.map((other, at) => {
      const most = WIDEST_ANGLE - apart * (sorted.length - 1 - at);
      const angle = Math.max(least, Math.min(most, Math.atan2(other.x - state.x, 50)));
      least = angle + apart;
      return [other, angle];
    }),
  );
}

export function layOutStates(
  ruleSet: PRuleSet,
  captions: Captions = 'labels',
  medium: keyof typeof SPACING = 'paper',
): StateLayout {
  const transitions = transitionsOf(ruleSet);
  refuseIfTooLarge(ruleSet, transitions.length);
  if (ruleSet.states.length === 0) return { width: 2 * MARGIN, height: 2 * MARGIN, nodes: [], edges: [] };
  const captioned = transitions.map((transition) => {
    const lines = captionOf(transition, captions);
    const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line)), 0);
    const [from, to] = [transition.from, transition.to].map((state) => ruleSet.states.indexOf(state));
    return { transition, lines, from, to, size: { width, height: lines.length * LINE_HEIGHT } };
  });
  const moves = captioned.filter(({ from, to }) => from !== to);
  const sizes = ruleSet.states.map((state, at) => {
    const size = nodeSize(stateText(state));
    const [width, height] = [size.width, size.height].map((length) => length - SPACING[medium].nodeShrink);
    // A state with many arrows is larger, so that their heads stay apart.
    const more = Math.min(
      24,
      4 * Math.max(0, moves.filter(({ from, to }) => from === at || to === at).length - 6),
    );
    return { width: Math.max(width, height + more), height: height + more };
  });
  const layout = layOutDiagram(sizes, captioned, medium);
  return {
    ...layout,
    nodes: layout.nodes.map((node, at) => ({ state: ruleSet.states[at], initial: at === 0, ...node })),
    edges: layout.edges.map((edge, at) => ({
      transition: transitions[at],
      lines: captioned[at].lines,
      ...edge,
    })),
  };
}

/** Top to bottom, from the first node. No arrow crosses a caption or a loop. */
export function layOutDiagram(
  sizes: readonly Captioned['size'][],
  captioned: readonly Captioned[],
  medium: keyof typeof SPACING = 'paper',
) {
  const spacing = SPACING[medium];
  const moves = captioned.filter(({ from, to }) => from !== to);
  const { states, routes, layers } = slotsFor(
    sizes,
    captioned.filter(({ from, to }) => from === to),
    moves,
  );
  alignLayers(layers, MARGIN, spacing.slotGap);
  const bands = bandsOf(layers, MARGIN, spacing.stretch);
  const bandBySlot = new Map(layers.flatMap((layer, at) => layer.map((slot) => [slot, bands[at]])));
  const bandOf = (slot: Slot): Band => bandBySlot.get(slot) ?? bands[0];
  const middleOf = (slot: Slot): number => (bandOf(slot).top + bandOf(slot).bottom) / 2;

  const nodes = sizes.map((size, at) => ({ x: states[at].x, y: middleOf(states[at]), ...size }));
  const port = (state: number, next: Slot): Port => {
    const [slot, node] = [states[state], nodes[state]];
    const isBelow = (other: Slot): boolean => middleOf(other) > node.y;
    const sameSide = slot.links.map((link) => link.slot).filter((other) => isBelow(other) === isBelow(next));
    return {
      node,
      angle: portAngles(slot, sameSide).get(next) ?? 0,
      clearAt: bandOf(slot)[isBelow(next) ? 'bottom' : 'top'],
    };
  };
  const edges = captioned.map((item) => {
    const { from, to, size } = item;
    const captionAt = (x: number, y: number): Box => ({ x: x + CAPTION_GAP + size.width / 2, y, ...size });
    const node = nodes[from];
    if (from === to)
      return { caption: captionAt(node.x + node.width / 2 + LOOP_REACH, node.y), ...loop(node) };
    const bends = routes[moves.indexOf(item)].slice(1, -1);
    const middle = bends[bends.length >> 1];
    const passes = bends.map((slot) => ({ x: slot.x, ...bandOf(slot) }));
    const curve = flow(port(from, bends[0]), passes, port(to, bends[bends.length - 1]));
    return { caption: captionAt(middle.x, middleOf(middle)), ...curve };
  });
  const width = layers.flat().reduce((most, { x, right }) => Math.max(most, x + right), 0) + MARGIN;
  return { width, height: bands[bands.length - 1].bottom + MARGIN, nodes, edges, entry: entry(nodes[0]) };
}
