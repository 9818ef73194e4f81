// What inputs have sent and outputs have got, step by step along one time axis.
import type { NeuronMachine } from '#engine/run/neurons/neuron-machine';
import { InputTrain } from '#engine/run/neurons/trains';
import { trainOf } from '#engine/model/neurons';
import { grouped } from '#engine/text/words';
import { largest } from '../figure-room';
import type { Size } from '../figure-room';
import { LINE_HEIGHT, textWidth } from '../geometry';
import { textSvg, xmlText } from '../svg';

/** The inputs and outputs to show, and how far the run is known to go. */
export interface Trains {
  readonly cells: readonly number[];
  readonly lastStep: number;
}

/** Of a longer run, the latest are shown. */
const MOST_STEPS = 30;
const LEAST_SLOT = 17;
const ROW_HEIGHT = 28;
const SPIKE_HEIGHT = 11;
const SMALL = 0.8;

/** For the steps from `first` to the current one. An input's ends where it is used up. */
function spikesOf(machine: NeuronMachine, cell: number, first: number): number[] {
  const input = machine.ruleSetOf().inputs.get(cell);
  if (!input) return machine.trainOf(cell).slice(first - 1);
  const train = new InputTrain(trainOf(input, machine.module.numbers));
  const length = Math.min(machine.step, train.length) - first + 1;
  return Array.from({ length }, (_, offset) => train.spikesAfter(first - 1 + offset));
}

export function trainsSvg(
  machine: NeuronMachine,
  { cells, lastStep }: Trains,
  top: number,
): Size & { parts: string[] } {
  if (cells.length === 0) return { parts: [], width: 0, height: 0 };
  const length = Math.max(1, Math.min(MOST_STEPS, lastStep));
  const first = Math.max(1, machine.step - length + 1);
  const rows = cells.map((cell) => ({
    name: machine.module.structure.cells[cell],
    spikes: spikesOf(machine, cell, first),
  }));
  const left = largest([...rows.map(({ name }) => name), 'step'].map(textWidth)) + LEAST_SLOT;
  const slot = largest(
    rows.flatMap(({ spikes }) => spikes.map((count) => textWidth(`${count} `))),
    LEAST_SLOT,
  );
  const xOf = (offset: number): number => left + (offset + 0.5) * slot;
  const heading = (text: string, y: number): string =>
    textSvg(xmlText(text), { x: left - LEAST_SLOT / 2, y }, 'end');
  const trains = rows.map(({ name, spikes }, row) => {
    const y = top + (row + 1) * ROW_HEIGHT;
    const marks = spikes.map((count, offset) =>
      count === 0
        ? `<g class="remark" fill="#555">${textSvg('0', { x: xOf(offset), y: y - 3 }, 'middle', SMALL)}</g>`
        : `<g class="spike"><path d="M${xOf(offset)} ${y}v-${SPIKE_HEIGHT}" stroke="black" stroke-width="2"/>` +
          `${textSvg(String(count), { x: xOf(offset), y: y - SPIKE_HEIGHT - 2 }, 'middle', SMALL)}</g>`,
    );
    const axis = `<path class="axis" d="M${left} ${y}h${length * slot}" stroke="#555"/>`;
    return `<g class="train">${heading(name, y - 2)}${axis}${marks.join('')}</g>`;
  });
  const y = top + rows.length * ROW_HEIGHT + LINE_HEIGHT - 3;
  const every =
    [1, 5, 10].find((steps) => textWidth(grouped(first + length)) * SMALL < steps * slot) ?? length;
  const numbers = Array.from({ length }, (_, offset) =>
    (first + offset) % every === 0
      ? textSvg(grouped(first + offset), { x: xOf(offset), y }, 'middle', SMALL)
      : '',
  );
  return {
    parts: [...trains, `<g class="remark" fill="#555">${heading('step', y)}${numbers.join('')}</g>`],
    width: left + (length + 1) * slot,
    height: rows.length * ROW_HEIGHT + 1.5 * LINE_HEIGHT,
  };
}
