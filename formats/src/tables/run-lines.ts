// What follows the table of a run's last configuration. Each gives whole lines, and nothing where it does not apply.
import { networkViewOf } from '#engine/driver/network-view';
import { cellSource } from '#engine/notation/source';
import type { Machine } from '#engine/run/machine';
import { grouped } from '#engine/text/words';
import { crashPieces, PAPER_SPELLING } from './network-columns';

const LONG_TRAIN = 100;

export function* networkLines(machine: Machine): Generator<string> {
  const { inTransit = [], crashes = [] } = networkViewOf(machine) ?? {};
  if (inTransit.length > 0) yield '\nIn transit:\n';
  for (const packet of inTransit) yield `  ${PAPER_SPELLING.packet(packet)}\n`;
  if (crashes.length > 0) yield '\n';
  for (const crash of crashes)
    yield `In step ${grouped(crash.step)}, ${crashPieces(crash, PAPER_SPELLING).join(' ')}.\n`;
}

/** As in an `input` line. In a long train, equal counts in a row are written as a power. */
export function* trainLines(machine: Machine): Generator<string> {
  if (machine.kind !== 'neurons') return;
  const stretch = (spikes: number, times: number): string =>
    machine.step > LONG_TRAIN && times > 1 ? ` ${spikes}^${times}` : ` ${spikes}`.repeat(times);
  let opening = '\n';
  for (const cell of machine.ruleSetOf().outputs) {
    const steps = machine.spikeStepsOf(cell);
    let [text, done] = [`${opening}Train of ${cellSource(machine.module.structure.cells[cell])}:`, 0];
    for (let at = 0, end = 1; at < steps.length; at = end++) {
      const { step, spikes } = steps[at];
      while (steps.at(end)?.step === step + end - at && steps[end].spikes === spikes) end++;
      text += stretch(0, step - 1 - done) + stretch(spikes, end - at);
      done = steps[end - 1].step;
    }
    yield `${text}${stretch(0, machine.step - done)}\n`;
    opening = '';
  }
}

export const costLine = ({ network, messages }: Machine): string =>
  network ? `Time: ${grouped(network.time)}. Messages: ${grouped(messages)}.\n` : '';
