import type { Held, Value } from '../model/configuration';
import { Substitution } from '../model/instance';
import type { Mismatch } from '../model/mismatch';
import type { CellRef, Comparison, Part } from '../model/rule';
import { abridged, abridgedValue } from '../model/value';
import { grouped } from '../text/words';
import { comparisonText, multisetText, objectsText, partText, valueText } from './paper';

const shown = (objects: readonly Held[]): string => multisetText(objects.map((held) => abridged(held)));
const shownValue = (value: Value, { isNumber }: Part | Comparison): string =>
  valueText({ ...abridgedValue(value), isZero: isNumber });

/** One clause, such as `lacks a(3)`. With the structure's cell IDs, bound subscripts are filled in too. */
export function mismatchText(mismatch: Mismatch, ids?: readonly string[]): string {
  const cellOf = (ref: CellRef): CellRef => {
    const cell = ref.kind === 'variable' ? mismatch.cells.get(ref.name) : undefined;
    return ids && cell !== undefined ? { kind: 'cell', id: ids[cell] } : ref;
  };
  const bound = new Substitution(cellOf, (name) => mismatch.values.get(name));
  switch (mismatch.kind) {
    case 'lacks': {
      const object = objectsText([bound.object(mismatch.object)]);
      return mismatch.held > 0
        ? `needs more of ${object}: the cell has ${grouped(mismatch.held)}`
        : `lacks ${object}`;
    }
    case 'part': {
      const { candidate, object, found, part } = mismatch;
      const wanted = bound.part(part);
      const verb = part.braces ? 'hold' : 'match';
      return `${shown([candidate])} is no ${objectsText([{ ...object, count: 1 }])}: (${shownValue(found, wanted)}) does not ${verb} ${partText(wanted)}`;
    }
    case 'comparison': {
      const { comparison, left, right } = mismatch;
      const filled = bound.comparison(comparison);
      return `${comparisonText(comparison)} does not hold of ${shownValue(left, filled)} and ${shownValue(right, filled)}`;
    }
    case 'inhibited':
      return `inhibited by ${shown(mismatch.by) || mismatch.guard.comparisons.map((it) => comparisonText(bound.comparison(it))).join(' ')}`;
    case 'no-instance':
      return 'has more variables than the module has cells';
  }
}
