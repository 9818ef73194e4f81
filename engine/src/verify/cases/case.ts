import type { NotingPremises } from '../../expressions/premises';
import type { CellSetup, Check, GraphShape, Module, Structure } from '../../model/module';
import { withMultisets } from '../../model/multiset-pick';
import { mapCellRefs, withNumbers } from '../../model/parts';
import { statesOf } from '../../model/rule';
import type { CellRef, Occurrence } from '../../model/rule';
import { addLoads, merged } from '../../model/starts';
import { Topology } from '../../model/topology';
import { UserError } from '../../model/user-error';
import { cellSource, refSource } from '../../notation/source';
import type { Edge } from './connected-graphs';
import type { PickedMultiset } from './multisets';
import { multisetsOf } from './supplies';

/** One structure of a check's families, with its picks. Cells are indices: cell 0 has the ID 1. */
export interface Case {
  readonly cellCount: number;
  /** None if the check has a structure of its own. */
  readonly arcs: readonly Edge[];
  /** That of its family. */
  readonly shape?: GraphShape;
  readonly picks: readonly number[];
  /** For each of the check's picked numbers: its value, or the value of each cell. */
  readonly numbers?: readonly (number | readonly number[])[];
  /** For each of the check's picked multisets. */
  readonly multisets?: readonly PickedMultiset[];
  /** With a seed, the case is one run. Without, it is every run. */
  readonly seed?: number;
}

/** A module to verify, and the cells that the picks in its properties stand for. */
export interface CaseModule {
  readonly module: Module & NotingPremises;
  readonly picks: ReadonlyMap<string, number>;
  /** The objects of each picked multiset, which the module's cells already hold. */
  readonly multisets?: ReadonlyMap<string, readonly Occurrence[]>;
}

export const numberedId = (cell: number): string => String(cell + 1);

let latestIds: readonly string[] = [];

/** Cases of one size come in a row and share one list, so that what is worked out for it can be used again. */
function idsUpTo(cellCount: number): readonly string[] {
  if (latestIds.length !== cellCount)
    latestIds = Array.from({ length: cellCount }, (_, cell) => numberedId(cell));
  return latestIds;
}

let latest: { readonly arcs: Case['arcs']; readonly structure: Structure } | undefined;

/** So do the cases on one graph. */
function structureOf({ cellCount, arcs }: Case): Structure {
  if (latest?.arcs !== arcs || latest.structure.cells.length !== cellCount)
    latest = { arcs, structure: { cells: idsUpTo(cellCount), arcs: Int32Array.from(arcs.flat()) } };
  return latest.structure;
}

/** A module is its own one case. */
export function subjectOf(system: Module | Check, item?: Case): CaseModule {
  if ('structure' in system) return { module: system, picks: new Map() };
  if (!item) throw new Error(`Check ${system.name} needs a case.`);
  return instanceOf(system, item);
}

/** The structure that a check's `cells` and `arcs` give. */
export function ownStructureOf({ families }: Check): Structure | undefined {
  return families.find((family) => family.kind === 'fixed')?.structure;
}

function instanceOf(check: Check & NotingPremises, item: Case): CaseModule {
  const { cellCount } = item;
  const structure = ownStructureOf(check) ?? structureOf(item);
  const picks = new Map(check.picks.map((name, position) => [name, item.picks[position]]));
  const numbers =
    item.numbers && new Map(check.numberPicks?.map(({ name }, at) => [name, item.numbers?.[at] ?? 0]));
  const ground = (ref: CellRef): CellRef => {
    const cell = ref.kind === 'variable' ? picks.get(ref.name) : undefined;
    return cell === undefined ? ref : { kind: 'cell', id: structure.cells[cell] };
  };
  const multisets = multisetsOf(check, item);
  let differsByCell = false;
  const grounded = (setup: CellSetup, cell: number): CellSetup => {
    const valueOf = (name: string): number => {
      const value = numbers?.get(name) ?? 0;
      differsByCell ||= typeof value !== 'number';
      return typeof value === 'number' ? value : value[cell];
    };
    const written = setup.contents.map((object) => withNumbers(mapCellRefs(object, ground), valueOf));
    const contents = multisets ? withMultisets(written, (name) => multisets.get(name)) : written;
    return { ...setup, contents: contents.filter(({ count }) => count > 0) };
  };
  const defaultSetup = check.defaultSetup && grounded(check.defaultSetup, 0);
  const othersDiffer = differsByCell;
  const setups = new Map<number, CellSetup>();
  for (const line of check.setups) {
    const ref = ground(line.cell);
    if (ref.kind !== 'cell') continue;
    const cell = Topology.of(structure).indexOf(ref.id) as number;
    const setup = merged(setups.get(cell), grounded(line.setup, cell));
    refuseClash(check, setup, ref.id);
    setups.set(cell, setup);
  }
  for (let cell = 0; check.defaultSetup && othersDiffer && cell < cellCount; cell++)
    if (!setups.has(cell)) setups.set(cell, grounded(check.defaultSetup, cell));
  const indexOf = (ref: CellRef): number | undefined =>
    ref.kind === 'cell' ? Topology.of(structure).indexOf(ref.id) : picks.get(refSource(ref));
  addLoads(setups, check.loads ?? [], indexOf, defaultSetup);
  const { name, source, ruleSet, properties, result, confluent, isFair, premisesSeen } = check;
  const { known, delays, crashes: line } = check;
  const crashes = line?.pick ? { source: line.source, most: numbers?.get(line.pick) as number } : line;
  return {
    module: {
      name,
      source,
      ruleSet,
      structure,
      setups,
      defaultSetup,
      properties,
      result,
      confluent,
      script: [],
      isFair,
      numbers,
      premisesSeen,
      known,
      delays,
      crashes,
    },
    picks,
    ...(multisets && { multisets }),
  };
}

function refuseClash(check: Check, { ruleSet: own, state, source }: CellSetup, id: string): void {
  const ruleSet = own ?? check.ruleSet;
  const states = statesOf(ruleSet);
  if (state === undefined || states.length === 0 || states.includes(state)) return;
  const clash = `a pick can fall on cell ${cellSource(id)}, whose rule set ${ruleSet.name} has no state '${state}'`;
  throw new UserError(`In check ${check.name}, ${clash}.`, source ?? check.source);
}

/**
 * The case on the cells `kept` alone. Those in `pinned` get the index that it gives, and the others the remaining
 * ones, in order. Arcs come out sorted, as people would write them.
 */
export function renumbered(
  original: Case,
  kept: readonly number[],
  pinned: ReadonlyMap<number, number>,
): Case {
  const taken = new Set(pinned.values());
  const free = [...kept.keys()].filter((index) => !taken.has(index)).reverse();
  const places: number[] = [];
  for (const cell of kept) places[cell] = pinned.get(cell) ?? Number(free.pop());
  const origins = kept.toSorted((a, b) => places[a] - places[b]);
  return {
    ...original,
    cellCount: kept.length,
    arcs: original.arcs
      .filter(([parent, child]) => parent in places && child in places)
      .map(([parent, child]): Edge => [places[parent], places[child]])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]),
    picks: original.picks.map((cell) => places[cell]),
    numbers: original.numbers?.map((value) =>
      typeof value === 'number' ? value : origins.map((cell) => value[cell]),
    ),
  };
}

/**
 * The picks, then the other cells by how they are joined to them. In this order a counterexample reads well, and the
 * same cell has the same neighbors in many cases, so that what was learned about it is used again.
 */
export function picksFirst({ cellCount, arcs, picks }: Case): number[] {
  const weights = new Array<number>(cellCount).fill(0);
  const weightOf = (neighbor: number): number =>
    picks.includes(neighbor) ? cellCount * 2 ** (picks.length - 1 - picks.indexOf(neighbor)) : 1;
  for (const [parent, child] of arcs) {
    weights[parent] += weightOf(child);
    weights[child] += weightOf(parent);
  }
  const others = [...weights.keys()].filter((cell) => !picks.includes(cell));
  return [...picks, ...others.sort((a, b) => weights[b] - weights[a])];
}
