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
  states: 100_000,
  variablesInRule: 8,
  subscripts: 2,
  count: Number.MAX_SAFE_INTEGER,
  /** Cells times declared objects. */
  cellObjectPairs: 250_000_000,
  /** Products and messages in one step, equal copies counted once. */
  deliveriesInStep: 30_000_000,
  /** The instances of a rule that consumes nothing, all of which a step goes through. */
  instances: 100_000_000,
  /** The competing instances of one rule in one cell that a seed or the verifier chooses among. */
  candidates: 2_000_000,
} as const;
