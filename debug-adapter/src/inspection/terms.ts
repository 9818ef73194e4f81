// Terms and the values of variables as trees. Each level is made when it is opened, so any depth will do.
import type { Held, Value } from '#engine/model/configuration';
import { abridged } from '#engine/model/value';
import { objectShown } from '#engine/notation/source';
import { multisetSource } from '../launch/expressions';
import { listOf, unfolded } from './item';
import type { Item } from './item';

/** A term that is written out in full can be named in an expression, which nests at most 100 deep. */
const MAX_OBJECTS_IN_NAME = 200;
const MAX_DEPTH_IN_NAME = 40;

export const isWrittenOut = (held: Held): boolean => shortened(held) === held;

const shortened = (held: Held): Held => abridged(held, MAX_OBJECTS_IN_NAME, MAX_DEPTH_IN_NAME);

/** An object with its count. A term opens to what its parts hold, unless that is only numbers. */
export function objectItem(held: Held): Item {
  const { parts = [], count } = held;
  const children = (): Item[] =>
    parts.length === 1
      ? contentItems(parts[0])
      : parts.map((value, place) => multisetItem(`part ${place + 1}`, value));
  const opens = parts.some(({ objects }) => objects.length > 0);
  return {
    name: objectShown(shortened(held)),
    value: String(count),
    children: opens ? children : undefined,
  };
}

export function multisetItem(name: string, value: Value): Item {
  return {
    name,
    value: multisetSource(value),
    children: value.objects.length > 0 ? () => contentItems(value) : undefined,
  };
}

function contentItems({ units, objects }: Value): Item[] {
  return [
    ...(units > 0 ? [{ name: 'units', value: String(units) }] : []),
    ...unfolded(listOf(objects, objectItem), 'objects'),
  ];
}
