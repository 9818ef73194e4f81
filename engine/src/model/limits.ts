import { counted, grouped } from '../text/words';

/** Far above real use. Past one of these, input is refused before any work is done on it. */
export const LIMITS = {
  sourceBytes: 32 * 2 ** 20,
  graphFileBytes: 256 * 2 ** 20,
  nameLength: 1000,
  nesting: 100,
  cells: 5_000_000,
  arcs: 20_000_000,
  /** For `graphs up to`. There are 261,080 connected graphs of 9 cells, and 11,716,571 of 10. */
  cellsOfEveryGraph: 9,
  cellsOfEveryTree: 14,
  cellsOfEveryDag: 7,
  /** For lines, rings and complete graphs. */
  cellsOfEveryLine: 1000,
  /** In one family of a check that picks multisets. */
  cases: 1_000_000_000,
  objectsInPick: 10_000,
  /** What the patterns of one pick stand for, if they must be listed to find those that are equal. */
  overlappingObjects: 100_000,
  states: 100_000,
  variablesInRule: 8,
  subscripts: 2,
  count: Number.MAX_SAFE_INTEGER,
  /** Cells times declared objects. */
  cellObjectPairs: 250_000_000,
  /** Products and messages in one step, equal copies counted once. */
  deliveriesInStep: 30_000_000,
  /** Equal copies in one packet count once. */
  objectsInTransit: 3_000_000,
  /** The steps in which an output got spikes, added up over the outputs. */
  spikeSteps: 20_000_000,
  /** The cells and arcs that the searches for one diameter may visit. */
  diameterWork: 1_000_000_000,
  /** The instances of a rule that consumes nothing, all of which a step goes through. */
  instances: 100_000_000,
  /** The competing instances of one rule in one cell that a seed or the verifier chooses among. */
  candidates: 2_000_000,
  /** The ways that the verifier tries for one step of membranes or neurons, those that come to nothing included. */
  choices: 2_000_000,
  termDepth: 1_000_000,
  /** The objects that one term has when it is written out. */
  termSize: 10_000_000,
  /** The different terms, and different contents of parts, that a run holds at once. */
  terms: 20_000_000,
  termBytes: 2 ** 30,
  /** The objects and splits that one rule tries, in one cell and step. */
  waysToMatch: 100_000_000,
  /** The copies that braces work on, in one cell and step. */
  copiesWorkedOn: 1_000_000,
} as const;

/** What is wrong with having so many cells and kinds of object, if anything is. */
export function excessOfPairs(cells: number, objects: number): string | undefined {
  if (cells * objects <= LIMITS.cellObjectPairs) return undefined;
  const size = `${counted(cells, 'cell')} and ${counted(objects, 'kind')} of object`;
  return `${size}; their product may be ${grouped(LIMITS.cellObjectPairs)} at most`;
}
