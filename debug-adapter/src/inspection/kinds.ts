// What only membranes and neurons have to show.
import { dotted, ruleTitle } from '#engine/history/wording';
import { ownCellCount } from '#engine/model/membranes';
import type { Machine } from '#engine/run/machine';
import type { MembraneMachine } from '#engine/run/membranes/membrane-machine';
import type { NeuronMachine } from '#engine/run/neurons/neuron-machine';
import { counted, grouped } from '#engine/text/words';
import { listOf, unfolded } from './item';
import type { Item } from './item';

const MAX_STEPS_IN_TRAIN = 100;

/** The skin with the others inside it, as they are now; the environment; and those that have dissolved. */
export function membraneTree(machine: MembraneMachine, itemOf: (cell: number) => Item): Item[] {
  const withInner = (cell: number): Item => {
    const item = itemOf(cell);
    const inner = (): Item[] => unfolded(listOf([...machine.childrenOf(cell)], withInner), 'membranes');
    return { ...item, children: () => [...inner(), ...(item.children?.() ?? [])] };
  };
  const gone = [...machine.module.structure.cells.keys()].filter(
    (cell) => machine.stateOf(cell) === 'dissolved',
  );
  return [withInner(0), itemOf(ownCellCount(machine.module)), ...unfolded(listOf(gone, itemOf), 'dissolved')];
}

/** What a closed neuron waits for, how far an input has got, or what an output has had. */
export function neuronItems(machine: Machine, cell: number): Item[] {
  if (machine.kind !== 'neurons') return [];
  const [waiting, input] = [machine.waitingOf(cell), machine.inputOf(cell)];
  if (input)
    return [{ name: 'input', value: `${grouped(input.sent)} of ${counted(input.length, 'step')} sent` }];
  if (machine.ruleSetOf().outputs.includes(cell)) return [{ name: 'train', value: trainText(machine, cell) }];
  if (!waiting) return [];
  const step = machine.step + waiting.steps + Number(machine.hasMoved(cell));
  return [{ name: 'waits for', value: dotted(ruleTitle(waiting.rule), `fires in step ${grouped(step)}`) }];
}

/** Its last steps. */
function trainText(machine: NeuronMachine, cell: number): string {
  const first = Math.max(1, machine.step - MAX_STEPS_IN_TRAIN + 1);
  const train = new Array<number>(machine.step - first + 1).fill(0);
  for (const { step, spikes } of machine.spikeStepsOf(cell)) if (step >= first) train[step - first] = spikes;
  return `${first > 1 ? '… ' : ''}${train.join(' ')}` || 'none yet';
}
