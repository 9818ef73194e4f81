import type { Check } from '../../model/module';
import { renumbered } from './case';
import type { Case } from './case';
import { distinctionsOf } from './distinctions';
import { everyValue } from './numbers';
import { isGenerated, selections, withoutSymmetries } from './shapes';

/** Cases of its family, and among them all that one case of a `graphs … up to` line stands for. */
export function* likenessesOf<Item extends Case>(check: Check, item: Item): Generator<Item> {
  const { cellCount, shape } = item;
  const cells = withoutSymmetries(cellCount);
  if (isGenerated(shape)) {
    // Its cells keep their numbers, so it is what was picked that moves.
    const { numberPicks = [] } = check;
    const differsByCell = numberPicks.some(({ kind }) => kind !== 'one');
    for (const picks of selections(cells, item.picks.length, []))
      for (const numbers of differsByCell ? everyValue(numberPicks, cellCount) : [item.numbers])
        yield { ...item, picks, numbers };
    return;
  }
  const kept = [...new Set([...(shape === 'trees' ? [0] : []), ...distinctionsOf(check).namedCells])];
  const pinned = new Map(kept.map((cell) => [cell, cell]));
  for (const order of selections(cells, cellCount - kept.length, [], kept))
    yield { ...item, ...renumbered(item, [...kept, ...order], pinned) };
}
