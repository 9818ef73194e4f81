// Neurons with their spikes and rules, from the inputs on the left to the outputs on the right.
import { Graph, layout } from '@dagrejs/dagre';
import type { EdgeLabel, GraphLabel, NodeLabel } from '@dagrejs/dagre';
import type { Synapse } from '#engine/model/rule';
import type { NeuronMachine } from '#engine/run/neurons/neuron-machine';
import { grouped } from '#engine/text/words';
import { sizeOf } from '../figure-room';
import type { Size } from '../figure-room';
import { LINE_HEIGHT, textWidth, through } from '../geometry';
import type { Box, Curve, Point } from '../geometry';
import { curveSvg, textSvg, xmlText } from '../svg';
import { BOLD, bookDocument, cellSvg, lineSvg, PADDING, ruleLines } from './parts';
import type { BookCell, BookFigure } from './parts';
import { trainsSvg } from './trains';
import type { Trains } from './trains';

/** It holds for every step. */
export interface NeuronLayout extends Size {
  readonly boxes: readonly Box[];
  /** `sender` is a position among the boxes, and `label` the middle of the weight. */
  readonly synapses: readonly (Curve & { sender: number; weight: number; label: Point })[];
}

const LEAST_WIDTH = 56;
const SMALL = 0.8;
const CORNER = 16;
/** For what is written above and under a box. */
const RIM = 8;
/** From the left, so that they are in sight under a figure that is wider than the view. */
const FARTHEST_TRAINS = 160;

function roleOf(machine: NeuronMachine, cell: number): 'input' | 'output' | 'neuron' {
  const { inputs, outputs } = machine.ruleSetOf();
  return inputs.has(cell) ? 'input' : outputs.includes(cell) ? 'output' : 'neuron';
}

function nameOf(machine: NeuronMachine, cell: number): string {
  const [role, id] = [roleOf(machine, cell), machine.module.structure.cells[cell]];
  return role === 'neuron' ? id : `${role} ${id}`;
}

export function layOutNeurons(machine: NeuronMachine, cells: readonly number[]): NeuronLayout {
  // dagre keeps names in plain objects, so it gets numbers.
  const keys = new Map(cells.map((cell, position) => [cell, String(position)]));
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir: 'LR', ranksep: 56, nodesep: 30, edgesep: 16, marginy: RIM });
  for (const [cell, key] of keys) {
    const rules = ruleLines(machine.rulesOf(cell)).map(({ text }) => text);
    const { width, height } = sizeOf([nameOf(machine, cell), '', ...rules]);
    graph.setNode(key, {
      width: Math.max(LEAST_WIDTH, BOLD * width) + 2 * PADDING,
      height: height + PADDING,
    });
  }
  const endsOf = ({ from, to }: Synapse) => ({ v: keys.get(from) as string, w: keys.get(to) as string });
  const synapses = machine.ruleSetOf().synapses.filter(({ from, to }) => keys.has(from) && keys.has(to));
  // dagre puts the last of equals on top.
  for (const synapse of synapses.toReversed()) {
    const label = { width: textWidth(grouped(synapse.weight)), height: LINE_HEIGHT, labeloffset: 1 };
    graph.setEdge(endsOf(synapse), synapse.weight === 1 ? {} : label);
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const boxes = [...keys.values()].map((key) => ({ x: 0, y: 0, ...graph.node(key) }));
  return {
    width,
    height,
    boxes,
    synapses: synapses.map((synapse) => {
      const { v, w } = endsOf(synapse);
      const { points = [], x = 0, y = 0 } = graph.edge({ v, w });
      const [sender, bends] = [Number(v), points.slice(1, -1)];
      const [start, end] = [
        portOf(boxes[sender], bends[0]),
        portOf(boxes[Number(w)], bends[bends.length - 1]),
      ];
      return { ...through([start, ...bends, end]), sender, weight: synapse.weight, label: { x, y } };
    }),
  };
}

/** On the side that faces a bend. dagre aims at the middle, and so cuts through the neurons above and under. */
function portOf({ x, y, width, height }: Box, bend: Point): Point {
  const reach = height / 2 - CORNER / 2;
  return { x: x + (Math.sign(bend.x - x) * width) / 2, y: y + reach * Math.tanh((bend.y - y) / (2 * reach)) };
}

export function neuronsSvg(
  machine: NeuronMachine,
  figure: BookFigure,
  { boxes, synapses, width, height }: NeuronLayout,
  trains: Trains = { cells: [], lastStep: 0 },
): string {
  const { cells } = figure;
  const axis = trainsSvg(machine, trains, height + LINE_HEIGHT / 2);
  const size = { width: Math.max(width, axis.width), height: height + axis.height };
  return bookDocument(figure, size, [
    `<g transform="translate(${(size.width - width) / 2})">`,
    ...synapses.map(({ sender, weight, label: { x, y }, ...curve }) => {
      const look = cells[sender].hasSent ? 'class="synapse fired" stroke-width="2"' : 'class="synapse"';
      return `<g ${look}>${curveSvg(curve)}${weight === 1 ? '' : textSvg(grouped(weight), { x, y: y + 4 }, 'middle')}</g>`;
    }),
    ...cells.map((cell, position) => neuronSvg(machine, cell, position, boxes[position])),
    '</g>',
    `<g transform="translate(${Math.min(FARTHEST_TRAINS, (size.width - axis.width) / 2)})">${axis.parts.join('')}</g>`,
  ]);
}

function neuronSvg(machine: NeuronMachine, drawn: BookCell, position: number, box: Box): string {
  const { cell, objects, applied, beyond } = drawn;
  const { x, y, width, height } = box;
  const [role, waiting] = [roleOf(machine, cell), machine.waitingOf(cell)];
  const top = y - height / 2 + PADDING / 2;
  const look = waiting
    ? { kind: 'neuron closed', radius: CORNER, fill: '#ddd', isDashed: true }
    : { kind: role, radius: role === 'neuron' ? CORNER : 0 };
  const name = textSvg(xmlText(nameOf(machine, cell)), { x, y: top + LINE_HEIGHT - 4 }, 'middle');
  const remark = (text: string, y: number) => lineSvg({ text, kind: 'remark' }, { x, y }, 'middle', SMALL);
  const scale = Math.min(1.15, (width - PADDING) / (BOLD * textWidth(objects)));
  return cellSvg(drawn, position, box, look, [
    `<g class="name" font-weight="bold">${name}</g>`,
    lineSvg({ text: objects, kind: 'objects' }, { x, y: top + LINE_HEIGHT }, 'middle', scale),
    ...ruleLines(machine.rulesOf(cell), applied).map((line, row) =>
      lineSvg(line, { x, y: top + (row + 2) * LINE_HEIGHT }, 'middle'),
    ),
    waiting
      ? remark(`closed until step ${grouped(machine.step + waiting.steps)}`, y - height / 2 - LINE_HEIGHT)
      : '',
    beyond ? remark(`+${grouped(beyond)}`, y + height / 2) : '',
  ]);
}
