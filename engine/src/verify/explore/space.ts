import type { ScriptLine } from '../runs/script';
import type { Configurations } from './configurations';
import type { Locals } from './locals';
import type { Steps } from './successors';
import type { View } from './view';

/** Writes down one run, whose steps are shown to it in their order. */
export interface Scribe {
  /** The first single step of each of the space's steps, in the same order. */
  readonly steps: Steps;
  /** The `pick step` lines for the successor that `steps` is visiting. */
  linesOf(step: number, cost: number): ScriptLine[];
  /** What the lines depend on beside the configuration. */
  key?(): string;
}

/** The configurations of one search, and how they follow each other. It hides what kind of system that is. */
export interface Space {
  readonly locals: Locals;
  readonly configurations: Configurations;
  readonly steps: Steps;
  newScribe(): Scribe;
  /** A line for each packet. */
  readonly transitIn?: (view: View) => string[];
}
