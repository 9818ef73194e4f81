// The values of a check's picked multisets.
import type { MultisetPick } from '../../model/multiset-pick';
import type { Random } from '../../random';
import type { ObjectList, PickedObject } from './pick-objects';

/** A pick, and the objects that it is made from in one case. */
export interface Supply {
  readonly pick: MultisetPick;
  readonly objects: ObjectList;
}

export type PickedMultiset = readonly PickedObject[];

export const totalOf = (picks: readonly MultisetPick[], end: 'least' | 'most'): number =>
  picks.reduce((sum, pick) => sum + pick[end], 0);

const largestOf = ({ pick, objects }: Supply): number =>
  pick.isDistinct ? Math.min(pick.most, Number(objects.size)) : pick.most;

/** Every way to pick them with `total` objects in all. */
export function* everyMultiset(supplies: readonly Supply[], total: number): Generator<PickedMultiset[]> {
  if (supplies.length === 0) return yield [];
  const [first, ...rest] = supplies;
  const others = rest.map(({ pick }) => pick);
  const most = Math.min(largestOf(first), total - totalOf(others, 'least'));
  for (let size = Math.max(first.pick.least, total - totalOf(others, 'most')); size <= most; size++)
    for (const multiset of ofSize(first, size))
      for (const more of everyMultiset(rest, total - size)) yield [multiset, ...more];
}

function* ofSize({ pick, objects }: Supply, size: number): Generator<PickedMultiset> {
  const [gap, last] = [Number(pick.isDistinct), Number(objects.size) - 1];
  const indices = Array.from({ length: size }, (_, at) => at * gap);
  for (;;) {
    yield indices.map((index) => objects.at(BigInt(index)));
    const rising = indices.findLastIndex((index, at) => index < last - (size - 1 - at) * gap);
    if (rising < 0) return;
    indices[rising]++;
    for (let at = rising + 1; at < size; at++) indices[at] = indices[at - 1] + gap;
  }
}

export function countOfMultisets(supply: Supply): bigint {
  const { pick, objects } = supply;
  let [sum, ways] = [0n, 1n];
  for (let size = 0n; size <= largestOf(supply); size++) {
    if (size >= pick.least) sum += ways;
    ways = (ways * (pick.isDistinct ? objects.size - size : objects.size + size)) / (size + 1n);
  }
  return sum;
}

// Users store seeds, so the order of the draws below must never change.
export function drawMultiset(supply: Supply, random: Random): PickedMultiset {
  const { pick, objects } = supply;
  const most = largestOf(supply);
  const size = Math.min(most, pick.least + random.below(Math.max(0, most - pick.least) + 1));
  const [drawn, seen]: [PickedObject[], Set<bigint>] = [[], new Set()];
  while (drawn.length < size) {
    const index = drawBelow(objects.size, random);
    if (!pick.isDistinct || !seen.has(index)) drawn.push(objects.at(index));
    seen.add(index);
  }
  return drawn;
}

/** With 32 bits to spare, so that the remainder is as good as even. */
function drawBelow(bound: bigint, random: Random): bigint {
  let bits = 0n;
  for (let room = bound << 32n; room > 0n; room >>= 32n) bits = (bits << 32n) + BigInt(random.below(2 ** 32));
  return bits % bound;
}
