// The different objects that the patterns of a picked multiset stand for.
import type { Held } from '../../model/configuration';
import { LIMITS } from '../../model/limits';
import type { MultisetPick, PickPattern } from '../../model/multiset-pick';
import { asItems, mapCellRefs, shapeOf, withNumbers } from '../../model/parts';
import { objectsAmong } from '../../model/rule';
import type { CellRef, CountedPattern, Occurrence } from '../../model/rule';
import { UserError } from '../../model/user-error';
import { itemsOfValue, valueOfItems } from '../../model/value';
import { objectSource } from '../../notation/source';
import { grouped } from '../../text/words';

/** One object of a pick: the place of its pattern, and then a number from each of that pattern's ranges. */
export type PickedObject = readonly number[];

/** What the other picks of a case make of a pattern's names. */
export interface Grounding {
  readonly cell: (ref: CellRef) => CellRef;
  readonly number: (name: string) => number;
}

/** They may be far too many to list. */
export interface ObjectList {
  readonly size: bigint;
  at(index: bigint): PickedObject;
}

/** Stands for `i` among cell IDs, none of which is empty. */
const SELF = '';

/** Equal objects added up, in the order in which a cell shows them. */
export function objectsOf(
  pick: MultisetPick,
  picked: readonly PickedObject[],
  grounding: Grounding,
): Occurrence[] {
  const items = itemsOfValue({ units: 0, objects: heldOf(pick, picked, grounding) });
  const restored = (ref: CellRef): CellRef =>
    ref.kind === 'cell' && ref.id === SELF ? { kind: 'self' } : ref;
  return objectsAmong(items).map((object) => mapCellRefs(object as Occurrence, restored));
}

function heldOf(pick: MultisetPick, picked: readonly PickedObject[], grounding: Grounding): readonly Held[] {
  const objects = picked.map(([place, ...values]) => {
    const { object, ranges } = pick.patterns[place];
    const numberOf = (name: string): number =>
      values[ranges.findIndex((range) => range.name === name)] ?? grounding.number(name);
    return withNumbers(object, numberOf);
  });
  return valueOfItems(asItems(objects), (written) => {
    const ref = grounding.cell(written);
    return ref.kind === 'cell' ? ref.id : SELF;
  }).objects;
}

/** Each object once, by pattern and then by its numbers. */
export function objectListOf(pick: MultisetPick, grounding: Grounding): ObjectList {
  const shapes = pick.patterns.map(({ object }) => shapeOf(object));
  const seen = new Set<string>();
  let listed = 0n;
  const lists = pick.patterns.map((pattern, place): ObjectList => {
    const all = everyFilling(pattern, place);
    const isAlone = shapes.indexOf(shapes[place]) === shapes.lastIndexOf(shapes[place]);
    if (isAlone && !mayRepeat(pattern.object)) return all;
    if ((listed += all.size) > LIMITS.overlappingObjects) {
      const limit = `patterns that may overlap can stand for at most ${grouped(LIMITS.overlappingObjects)} objects`;
      throw new UserError(`The pick '${pick.name}' is too large: ${limit}.`, pick.source);
    }
    const fresh = Array.from({ length: Number(all.size) }, (_, index) => all.at(BigInt(index))).filter(
      (it) => {
        const text = objectSource(heldOf(pick, [it], grounding)[0]);
        return !seen.has(text) && seen.add(text);
      },
    );
    return { size: BigInt(fresh.length), at: (index) => fresh[Number(index)] };
  });
  return {
    size: lists.reduce((sum, { size }) => sum + size, 0n),
    at(index) {
      let place = 0;
      while (index >= lists[place].size) index -= lists[place++].size;
      return lists[place].at(index);
    },
  };
}

function everyFilling({ ranges }: PickPattern, place: number): ObjectList {
  const sizes = ranges.map(({ least, most }) => BigInt(most - least) + 1n);
  return {
    size: sizes.reduce((product, size) => product * size, 1n),
    at(index) {
      const values = new Array<number>(ranges.length);
      for (let at = ranges.length - 1; at >= 0; index /= sizes[at--])
        values[at] = ranges[at].least + Number(index % sizes[at]);
      return [place, ...values];
    },
  };
}

/** Whether different numbers may give the same object, as they do in `x(1..2 1..2)` and `set(e(1..2) e(1..2))`. */
function mayRepeat({ parts = [] }: CountedPattern): boolean {
  return parts.some(({ items }) => {
    const objects = objectsAmong(items);
    return (
      items.filter(({ kind }) => kind === 'variable').length > 1 ||
      new Set(objects.map(shapeOf)).size < objects.length ||
      objects.some((it) => mayRepeat(it) || (it.countName !== undefined && it.parts !== undefined))
    );
  });
}
