// The values of a check's picked numbers.
import type { NumberPick } from '../../model/module';
import type { Random } from '../../random';

export type PickedValue = number | readonly number[];

const ranks = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1);

/** Every way to pick them, the least first. */
export function* everyValue(picks: readonly NumberPick[], cellCount: number): Generator<PickedValue[]> {
  if (picks.length === 0) return yield [];
  for (const value of valuesOf(picks[0], cellCount))
    for (const rest of everyValue(picks.slice(1), cellCount)) yield [value, ...rest];
}

function* valuesOf(pick: NumberPick, cellCount: number): Generator<PickedValue> {
  switch (pick.kind) {
    case 'one':
      for (let value = pick.least; value <= pick.most; value++) yield value;
      return;
    case 'each':
      for (let [values, cell] = [new Array<number>(cellCount).fill(pick.least), 0]; cell >= 0;) {
        yield values;
        cell = values.findLastIndex((value) => value < pick.most);
        values = values.map((value, at) => (at < cell ? value : at === cell ? value + 1 : pick.least));
      }
      return;
    case 'distinct':
      for (let values = ranks(cellCount); ;) {
        yield values;
        const cell = values.findLastIndex((value, at) => value < values[at + 1]);
        if (cell < 0) return;
        const greater = values.findLastIndex((value) => value > values[cell]);
        const swapped = values.with(cell, values[greater]).with(greater, values[cell]);
        values = [...swapped.slice(0, cell + 1), ...swapped.slice(cell + 1).reverse()];
      }
  }
}

/** The ways to put `length` of `count` things in a row. */
export const arrangements = (count: number, length: number): bigint =>
  ranks(length).reduce((product, rank) => product * BigInt(count - rank + 1), 1n);

export function countOfValues(picks: readonly NumberPick[], cellCount: number): bigint {
  const countOf = (pick: NumberPick): bigint =>
    pick.kind === 'distinct'
      ? arrangements(cellCount, cellCount)
      : (BigInt(pick.most - pick.least) + 1n) ** BigInt(pick.kind === 'each' ? cellCount : 1);
  return picks.reduce((product, pick) => product * countOf(pick), 1n);
}

export function drawValue(pick: NumberPick, cellCount: number, random: Random): PickedValue {
  if (pick.kind === 'distinct') return random.shuffled(ranks(cellCount));
  const draw = (): number => pick.least + random.below(pick.most - pick.least + 1);
  return pick.kind === 'one' ? draw() : Array.from({ length: cellCount }, draw);
}

/** After cells were taken away: the ranks that are left, as 1..n in the same order. */
export function withoutGaps(values: readonly number[]): number[] {
  const places = new Map(values.toSorted((a, b) => a - b).map((value, at) => [value, at + 1]));
  return values.map((value) => places.get(value) ?? value);
}
