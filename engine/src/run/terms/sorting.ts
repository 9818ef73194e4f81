import { EMPTY_LIST } from './table';
import type { TermTable } from './table';

const LEAST_FOR_KEYS = 1024;
const MAX_RANKED = 4096;
/** In an inward key, this stands for all greater numbers too. */
const MOST_UNITS = 63;

/**
 * Sorts terms of one kind by `compare`, which must be the canonical order but for subscripts. Comparing two terms
 * jumps about in memory, so many are first sorted by two numbers made from the start of their first part.
 */
export function sortTerms(
  table: TermTable,
  terms: number[],
  compare: (a: number, b: number) => number,
): number[] {
  if (terms.length < LEAST_FOR_KEYS || table.kindOf(terms[0]).arity > 0) return terms.sort(compare);
  const { length } = terms;
  const [firstKey, secondKey] = keyFunctions(table, terms, Math.floor(Number.MAX_SAFE_INTEGER / length));
  const [keys, seconds] = [new Float64Array(length), new Float64Array(length)];
  for (let at = 0; at < length; at++) {
    keys[at] = firstKey(terms[at]) * length + at;
    seconds[at] = secondKey(terms[at]);
  }
  keys.sort();
  const breakTie = (a: number, b: number): number => seconds[a] - seconds[b] || compare(terms[a], terms[b]);
  const sorted: number[] = [];
  for (let start = 0, end = 0; start < length; start = end) {
    const base = keys[start] - (keys[start] % length);
    const ties = [];
    while (end < length && keys[end] - base < length) ties.push((keys[end++] - base) | 0);
    for (const at of ties.length > 1 ? ties.sort(breakTie) : ties) sorted.push(terms[at]);
  }
  return sorted;
}

type KeyOf = (term: number) => number;

/** A whole number below `room` that is never greater for an earlier term, and another for terms where that is equal. */
function keyFunctions(table: TermTable, terms: readonly number[], room: number): [KeyOf, KeyOf] {
  let [maxUnits, maxCount, maxLength] = [0, 1, 0];
  const inner = new Set<number>();
  for (const term of terms) {
    const list = table.listOf(term, 0);
    maxUnits = Math.max(maxUnits, table.unitsOf(term, 0));
    maxLength = Math.max(maxLength, table.lengthOf(list));
    for (let at = 0; at < table.lengthOf(list) && inner.size <= MAX_RANKED; at++) {
      inner.add(table.termAt(list, at));
      maxCount = Math.max(maxCount, table.countAt(list, at));
    }
  }
  const unitsOf: KeyOf = (term) => table.unitsOf(term, 0);
  if (maxUnits >= room) {
    const scale = 2 ** Math.ceil(Math.log2(maxUnits / room) + 1);
    return [(term) => Math.floor(unitsOf(term) / scale), unitsOf];
  }
  if (inner.size > MAX_RANKED) return [unitsOf, (term) => inwardKey(table, term)];
  // After the units comes a digit for each object with its count. The digit 0 says that the part has ended.
  const base = inner.size * maxCount + 1;
  const endOfDigits = (end: number, size: number, most: number): number => {
    while (end < maxLength && (size *= base) <= most) end++;
    return end;
  };
  const middle = endOfDigits(0, maxUnits + 1, room);
  const end = endOfDigits(middle, 1, Number.MAX_SAFE_INTEGER);
  const ranks = new Map([...inner].sort((a, b) => table.compare(a, b)).map((term, rank) => [term, rank]));
  const withDigits = (key: number, term: number, from: number, to: number): number => {
    const list = table.listOf(term, 0);
    for (let at = from; at < to; at++) {
      key *= base;
      if (at < table.lengthOf(list))
        key += (ranks.get(table.termAt(list, at)) as number) * maxCount + table.countAt(list, at);
    }
    return key;
  };
  return [(term) => withDigits(unitsOf(term), term, 0, middle), (term) => withDigits(0, term, middle, end)];
}

/** Its digits are the kind and the units of the term's first object, of that one's first, and so on while they can tell. */
function inwardKey(table: TermTable, term: number): number {
  const base = (table.program.objects.length + 1) * (MOST_UNITS + 1);
  let key = 0;
  let list = table.listOf(term, 0);
  for (let size = base; size <= Number.MAX_SAFE_INTEGER; size *= base) {
    key *= base;
    if (list === EMPTY_LIST) continue;
    const inner = table.termAt(list, 0);
    const { rank, arity, partCount } = table.kindOf(inner);
    const canTell = arity === 0 && partCount > 0;
    const units = canTell ? Math.min(table.unitsOf(inner, 0), MOST_UNITS) : 0;
    key += (rank + 1) * (MOST_UNITS + 1) + units;
    list = canTell && units < MOST_UNITS ? table.listOf(inner, 0) : EMPTY_LIST;
  }
  return key;
}
