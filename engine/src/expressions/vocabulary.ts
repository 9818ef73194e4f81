import type { Value as Multiset } from '../model/configuration';
import type { TrainReading } from '../model/neurons';
import type { RuleSet } from '../model/rule';

/** A multiset is what a variable in a term stands for. */
export type ValueType = 'number' | 'boolean' | 'state' | 'cell' | 'multiset';

/** A state is its name, and a cell its index. */
export type ExpressionValue = number | boolean | string | Multiset;

export const TYPE_NAMES: Readonly<Record<ValueType, string>> = {
  number: 'a number',
  boolean: 'a condition',
  state: 'a state',
  cell: 'a cell',
  multiset: 'a multiset',
};

export const KIND_NAMES: Readonly<Record<RuleSet['kind'], string>> = {
  p: 'P modules',
  membranes: 'membranes',
  neurons: 'neurons',
};

export const CELL_NOUNS = { p: 'cell', membranes: 'membrane', neurons: 'neuron' } as const;

export const BUILT_IN_NAMES: ReadonlyMap<string, string> = new Map([
  ['i', 'The current cell.'],
  ['state', 'The state of the current cell, or with `@j` of cell j.'],
  ['step', 'The number of completed steps.'],
  ['cellCount', 'The number of cells.'],
  ['arcCount', 'The number of arcs.'],
]);

/** Built-in names that give way to a state, a cell or a pick of the same name. */
export const YIELDING_NAMES: ReadonlyMap<string, string> = new Map([
  ['messages', 'The number of messages sent to a neighbor so far.'],
  [
    'time',
    'The time that has passed, if a message takes at most one unit. Without `asynchronous`, it is `step`.',
  ],
  ['diameter', 'The greatest distance between two cells, with arcs taken both ways.'],
  ['crashed', 'Whether the current cell has crashed, or with `@j` cell j.'],
]);

export interface FunctionSignature {
  readonly parameters: readonly string[];
  /** Whether `up`, `down` or `both` may follow the parameters. */
  readonly takesWay?: boolean;
  /** The kinds of system that have it. Default: all. */
  readonly kinds?: readonly RuleSet['kind'][];
  /** Absent if it is the argument's. */
  readonly result?: ValueType;
  readonly description: string;
}

const ofTwoCells = (result: ValueType, description: string, ...others: 'membranes'[]): FunctionSignature => ({
  parameters: ['j', 'k'],
  kinds: ['p', ...others],
  result,
  description,
});

const connectivity = (unshared: string): FunctionSignature => ({
  ...ofTwoCells(
    'number',
    `The most paths from j to k that share no ${unshared}. Arcs are taken both ways, unless a third argument says \`down\` or \`up\`.`,
  ),
  takesWay: true,
});

const ofTrain = (description: string, ...more: string[]): FunctionSignature => ({
  parameters: ['y', ...more],
  kinds: ['neurons'],
  result: 'number',
  description,
});

const SIGNATURES = {
  neighbor: ofTwoCells('boolean', 'Whether an arc joins j and k, either way.', 'membranes'),
  parent: ofTwoCells(
    'boolean',
    'Whether j is a parent of k; of membranes, in the tree as it is now.',
    'membranes',
  ),
  distance: ofTwoCells('number', 'The fewest arcs between j and k, taken both ways.'),
  edgeConnectivity: connectivity('arc'),
  nodeConnectivity: connectivity('other cell'),
  degree: {
    parameters: ['j'],
    kinds: ['p'],
    result: 'number',
    description: 'The number of neighbors of j, either way.',
  },
  acyclic: {
    parameters: ['c'],
    result: 'boolean',
    description: 'Whether the arcs j → k, one for each `c_k` in a cell j, form no cycle.',
  },
  spikes: ofTrain('All the spikes that the output y got.'),
  binary: ofTrain(
    'The train of the output y from step T on, as a binary number with its lowest bit first.',
    'T',
  ),
  gap: ofTrain('The distance between the first two steps in which the output y got spikes.'),
  pow: {
    parameters: ['A', 'B'],
    result: 'number',
    description: 'A to the power B, which must not be negative.',
  },
  initially: { parameters: ['E'], description: 'The value of E in the first configuration.' },
  next: {
    parameters: ['E'],
    description:
      'The value of E one step later. It stands only in an `always` property, and not inside another `next`.',
  },
} satisfies Record<string, FunctionSignature>;

/** The functions of two cells, whose values depend on the structure alone. */
export type StructureFunction = Exclude<
  keyof typeof SIGNATURES,
  TrainReading['kind'] | 'degree' | 'acyclic' | 'pow' | 'initially' | 'next'
>;

export const FUNCTIONS: ReadonlyMap<string, FunctionSignature> = new Map(Object.entries(SIGNATURES));
