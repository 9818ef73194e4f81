// `pick V: 1..3 of x(1..3)`. In a check's `cell` lines, the picked name stands as an object of that name would.
import { objectsWithin } from './rule';
import type { Occurrence, PartItem } from './rule';
import type { Written } from './source';

export interface NumberRange {
  readonly least: number;
  readonly most: number;
}

/** Each range stands in `object` as a picked number would, under a name that no text can spell. */
export interface PickPattern {
  readonly object: Occurrence;
  readonly ranges: readonly (NumberRange & { readonly name: string })[];
}

/** Its range is that of the number of objects. */
export interface MultisetPick extends Written, NumberRange {
  readonly name: string;
  readonly isDistinct: boolean;
  readonly patterns: readonly PickPattern[];
}

export const holdsMultiset = (contents: readonly Occurrence[], name: string): boolean =>
  contents.flatMap(objectsWithin).some((object) => object.name === name && !object.parts);

/** The contents of a `cell` line, with objects in place of each name that `objectsOf` knows, at any depth. */
export function withMultisets<Item extends Occurrence | PartItem>(
  items: readonly Item[],
  objectsOf: (name: string) => readonly Occurrence[] | undefined,
): Item[] {
  return items.flatMap((item) => {
    if (!('subscripts' in item)) return item;
    if (item.parts) {
      const parts = item.parts.map((part) => ({ items: withMultisets(part.items, objectsOf) }));
      return { ...item, parts };
    }
    const objects = objectsOf(item.name);
    return objects?.map((object) => ({ ...item, ...object, count: item.count * object.count })) ?? item;
  });
}
