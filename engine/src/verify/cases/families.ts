import { ownCellCount } from '../../model/membranes';
import type { Check, GraphShape } from '../../model/module';
import { UserError } from '../../model/user-error';
import { Random } from '../../random';
import { counted } from '../../text/words';
import { meetsAssumptions } from './assumptions';
import { ownStructureOf, picksFirst, renumbered, subjectOf } from './case';
import type { Case } from './case';
import { distinctionsOf } from './distinctions';
import { drawMultiset, everyMultiset, totalOf } from './multisets';
import { drawValue, everyValue } from './numbers';
import { drawArcs, fewestCellsOf, graphsOf, isGenerated, selections, withoutSymmetries } from './shapes';
import type { ShapedGraph } from './shapes';
import { suppliesOf } from './supplies';

/** A `graphs` line, without the sizes that have no room for the check's picks and named cells; or its own structure. */
export type Family = { readonly minCells: number; readonly maxCells: number; readonly shape?: GraphShape } & (
  { readonly kind: 'all' | 'fixed' } | { readonly kind: 'random'; readonly count: number }
);

/** A case, and the number of its graph in its family, from 1. */
export type NumberedCase = Case & { readonly graph: number };

/** A random case before it is drawn. The thread that runs it draws it, so that the one that deals stays free. */
interface Draw {
  readonly cellCount: number;
  readonly shape?: GraphShape;
  readonly graph: number;
  readonly seeds: readonly number[];
}

export type Plan = NumberedCase | Draw;

/** Of every `count` cases in a row, the one at `index`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** How often a random case is drawn anew, to meet the assumptions. */
const MAX_DRAWS = 100;

export function leastCellsOf(check: Check): number {
  const named = ownStructureOf(check) ? [] : distinctionsOf(check).namedCells;
  return Math.max(check.picks.length, (named.at(-1) ?? 0) + 1);
}

/** The random ones last, smallest first. Of several `up to` lines of one shape, the largest holds the others. */
export function familiesOf(check: Check): Family[] {
  const least = leastCellsOf(check);
  const complete = new Map<GraphShape | undefined, Family>();
  const random: Family[] = [];
  for (const family of check.families) {
    const shape = family.kind === 'fixed' ? undefined : family.shape;
    const maxCells =
      family.kind === 'fixed'
        ? ownCellCount({ ruleSet: check.ruleSet, structure: family.structure })
        : family.maxCells;
    const fewest = Math.max(least, fewestCellsOf(shape));
    if (maxCells < fewest) continue;
    const minCells = family.kind === 'fixed' ? maxCells : Math.min(Math.max(2, fewest), maxCells);
    if (family.kind === 'random')
      random.push({
        kind: 'random',
        shape,
        count: family.count,
        minCells: Math.max(fewest, family.minCells),
        maxCells,
      });
    else if (maxCells > (complete.get(shape)?.maxCells ?? 0))
      complete.set(shape, { kind: family.kind, shape, minCells, maxCells });
  }
  if (complete.size + random.length === 0) {
    const needs = `its picks and the cells that it names need ${counted(least, 'cell')}`;
    throw new UserError(`Check ${check.name} has no graph to try: ${needs}.`, check.source);
  }
  return [...complete.values(), ...random.sort((a, b) => a.minCells - b.minCells)];
}

/** In order of size. `seed` fixes a random family. */
export function* plansOf(check: Check, family: Family, seed: number, shard = WHOLE): Generator<Plan> {
  if (family.kind === 'random') return yield* draws(family, seed, shard);
  let position = 0;
  for (const placements of placementsOf(check, family))
    for (const item of everyInput(check, placements))
      if (position++ % shard.count === shard.index - 1) yield item;
}

/** The ways to place a check's picked and named cells on one graph. */
type Placements = () => Iterable<NumberedCase>;

/** Those with the fewest objects in their multisets first. */
function* everyInput(check: Check, placements: Placements): Generator<NumberedCase> {
  const { numberPicks = [], multisetPicks = [] } = check;
  for (let total = totalOf(multisetPicks, 'least'); total <= totalOf(multisetPicks, 'most'); total++) {
    for (const placed of placements()) {
      for (const numbers of everyValue(numberPicks, placed.cellCount)) {
        const item = numberPicks.length > 0 ? { ...placed, numbers } : placed;
        if (multisetPicks.length === 0) yield item;
        else
          for (const multisets of everyMultiset(suppliesOf(check, item), total)) yield { ...item, multisets };
      }
    }
  }
}

export function caseOf(check: Check, plan: Plan): NumberedCase {
  if (!('seeds' in plan)) return plan;
  const random = new Random(...plan.seeds);
  random.fraction(); // This draw gave the size.
  for (let draws = 1; ; draws++) {
    const item = drawn(check, plan, random);
    const mayBeLeftOut = check.assumptions?.length || check.multisetPicks;
    if (!mayBeLeftOut || draws === MAX_DRAWS || meetsAssumptions(check, subjectOf(check, item))) return item;
  }
}

export function* casesOf(check: Check, family: Family, seed: number, shard = WHOLE): Generator<NumberedCase> {
  for (const plan of plansOf(check, family, seed, shard)) yield caseOf(check, plan);
}

function* everyPick(check: Check, cellCount: number): Generator<NumberedCase> {
  for (const picks of selections(withoutSymmetries(cellCount), check.picks.length, []))
    yield { cellCount, arcs: [], picks, graph: 1 };
}

/**
 * A search tries every choice, so cell order plays no part, and cells differ only by their place in the graph,
 * unless the check names them. Named cells are therefore placed in every way, just as the picks are, save those
 * whose place the shape gives: the root of a tree, and all of a generator's.
 */
export function* placementsOf(
  check: Check,
  { kind, shape, minCells, maxCells }: Family,
): Generator<Placements> {
  if (kind === 'fixed') return yield () => everyPick(check, maxCells);
  const { directions, namedCells } = distinctionsOf(check);
  const given = isGenerated(shape) ? namedCells : shape === 'trees' ? [0] : [];
  const toPlace = namedCells.filter((cell) => !given.includes(cell));
  function* placed(shaped: ShapedGraph, graph: number): Generator<NumberedCase> {
    const { size, arcs } = shaped;
    for (const vertices of selections(shaped, toPlace.length, given, given)) {
      const pinned = new Map(
        [...given, ...vertices].map((vertex, at) => [vertex, [...given, ...toPlace][at]]),
      );
      for (const picks of selections(shaped, check.picks.length, [...given, ...vertices])) {
        const item = { cellCount: size, arcs, shape, picks, graph };
        const order = shape === 'trees' ? [...Array(size).keys()] : picksFirst(item);
        yield isGenerated(shape) ? item : { ...renumbered(item, order, pinned), graph };
      }
    }
  }
  let count = 0;
  for (const shaped of graphsOf(shape, minCells, maxCells, directions)) {
    const graph = ++count;
    yield () => placed(shaped, graph);
  }
}

// Users store seeds, so the order of the draws below must never change.
function* draws(family: Family & { kind: 'random' }, seed: number, shard: Shard): Generator<Draw> {
  const { count, shape, minCells, maxCells } = family;
  for (let graph = shard.index; graph <= count; graph += shard.count) {
    const seeds = [seed, minCells, maxCells, graph];
    const share = (graph - 1 + new Random(...seeds).fraction()) / count;
    const cellCount = Math.min(maxCells, minCells + Math.floor(share * (maxCells - minCells + 1)));
    yield { cellCount, shape, graph, seeds };
  }
}

function drawn(check: Check, { cellCount, shape, graph }: Draw, random: Random): NumberedCase {
  const arcs = drawArcs(shape, cellCount, random);
  const picks = random.shuffled(Array(cellCount).keys()).slice(0, check.picks.length);
  const seed = random.below(2 ** 32);
  const numbers = check.numberPicks?.map((pick) => drawValue(pick, cellCount, random));
  const item = { cellCount, arcs, shape, picks, numbers, seed, graph };
  if (!check.multisetPicks) return item;
  return { ...item, multisets: suppliesOf(check, item).map((supply) => drawMultiset(supply, random)) };
}
