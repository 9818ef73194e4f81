import type { Module } from '../model/module';
import { PMachine } from './p-machine';
import type { MachineOptions } from './p-machine';

export type { Drops, LoopExit, MachineOptions, Snapshot } from './p-machine';

/** One run of a module. */
export type Machine = PMachine;

export const machineOf = (module: Module, options: MachineOptions = {}): Machine =>
  new PMachine(module, options);
