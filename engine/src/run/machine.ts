import type { Module } from '../model/module';
import { chooserOf } from './choices/scripted';
import type { CountSnapshot } from './counts/count-machine';
import { MembraneMachine } from './membranes/membrane-machine';
import { NeuronMachine } from './neurons/neuron-machine';
import { PMachine } from './p-machine';
import type { MachineOptions, Snapshot as PSnapshot } from './p-machine';

export type { Drops, LoopExit, MachineOptions } from './p-machine';

/** A moment of a run. It fits any machine of the same module, and no other. */
export type Snapshot = PSnapshot | CountSnapshot;

/** One run of a module. */
export type Machine = (PMachine | MembraneMachine | NeuronMachine) & { restore(snapshot: Snapshot): void };

export function machineOf(module: Module, options: MachineOptions = {}): Machine {
  const { ruleSet } = module;
  switch (ruleSet.kind) {
    case 'p':
      return new PMachine(module, options);
    case 'membranes':
      return new MembraneMachine(module, ruleSet, options.chooser ?? chooserOf(module, options.seed));
    case 'neurons':
      return new NeuronMachine(module, ruleSet, options.chooser ?? chooserOf(module, options.seed));
  }
}
