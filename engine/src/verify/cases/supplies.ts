// A check's picked multisets in one case, where its other picks say what the names in their patterns mean.
import type { Check } from '../../model/module';
import { holdsMultiset } from '../../model/multiset-pick';
import type { MultisetPick } from '../../model/multiset-pick';
import { mapCellRefs, withNumbers } from '../../model/parts';
import type { CellRef, Occurrence } from '../../model/rule';
import { objectsSource } from '../../notation/source';
import type { PickedMultiset, Supply } from './multisets';
import type { PickedValue } from './numbers';
import { objectListOf, objectsOf } from './pick-objects';
import type { Grounding, ObjectList } from './pick-objects';

interface Picked {
  readonly picks: readonly number[];
  /** Without them, each is at its least. */
  readonly numbers?: readonly PickedValue[];
  readonly multisets?: readonly PickedMultiset[];
}

/** Cases in a row mostly have the same objects to pick from. */
const latestLists = new WeakMap<MultisetPick, { key: string; objects: ObjectList }>();

export function suppliesOf(check: Check, item: Picked): Supply[] {
  return (check.multisetPicks ?? []).map((pick) => {
    const grounding = groundingOf(check, pick, item);
    const key = objectsSource(
      pick.patterns.map(({ object }) => withNumbers(mapCellRefs(object, grounding.cell), grounding.number)),
    );
    let latest = latestLists.get(pick);
    if (latest?.key !== key)
      latestLists.set(pick, (latest = { key, objects: objectListOf(pick, grounding) }));
    return { pick, objects: latest.objects };
  });
}

export function multisetsOf(check: Check, item: Picked): Map<string, Occurrence[]> | undefined {
  const { multisetPicks } = check;
  const objectsAt = (pick: MultisetPick, at: number): Occurrence[] =>
    objectsOf(pick, item.multisets?.[at] ?? [], groundingOf(check, pick, item));
  return multisetPicks && new Map(multisetPicks.map((pick, at) => [pick.name, objectsAt(pick, at)]));
}

/** A case that is made from another, by moving a picked cell or lowering a number, may have lost its `distinct`. */
export function areAsPicked(check: Check, multisets: ReadonlyMap<string, readonly Occurrence[]>): boolean {
  return (check.multisetPicks ?? []).every(({ name, isDistinct, least }) => {
    const objects = multisets.get(name) ?? [];
    return !isDistinct || (objects.length >= least && objects.every(({ count }) => count === 1));
  });
}

function groundingOf(check: Check, pick: MultisetPick, { picks, numbers }: Picked): Grounding {
  const { families, numberPicks = [] } = check;
  const ids = families.find((family) => family.kind === 'fixed')?.structure.cells;
  return {
    cell(written) {
      const ref = written.kind === 'self' ? (onlyHolderOf(check, pick) ?? written) : written;
      if (ref.kind !== 'variable') return ref;
      const cell = picks[check.picks.indexOf(ref.name)];
      return { kind: 'cell', id: ids?.[cell] ?? String(cell + 1) };
    },
    // The key above also asks for the names of ranges, which are no picks.
    number(name) {
      const at = numberPicks.findIndex((it) => it.name === name);
      const number = numberPicks[at] as (typeof numberPicks)[number] | undefined;
      return number?.kind === 'one' ? Number(numbers?.[at] ?? number.least) : 1;
    },
  };
}

/** If one cell alone gets the multiset, `i` is that cell. */
function onlyHolderOf({ setups, defaultSetup }: Check, { name }: MultisetPick): CellRef | undefined {
  const holders = setups.filter(({ setup }) => holdsMultiset(setup.contents, name));
  return holders.length === 1 && !holdsMultiset(defaultSetup?.contents ?? [], name)
    ? holders[0].cell
    : undefined;
}
