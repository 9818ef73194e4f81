import { EMPTY_LIST, MISSING } from './table';
import type { TermTable } from './table';

/** Exact for all safe integers, where `Math.floor(whole / part)` may round up. */
export const quotient = (whole: number, part: number): number =>
  part === 1 ? whole : (whole - (whole % part)) / part;

/** The contents of a part while they are worked out: units, and objects in canonical order. It is used again and again. */
export class Multiset {
  units = 0;
  private terms: number[] = [];
  private counts: number[] = [];
  private length = 0;
  /** A list that is all of the objects, and has not been copied to the arrays. */
  private whole = EMPTY_LIST;
  private spareTerms: number[] = [];
  private spareCounts: number[] = [];

  constructor(private readonly table: TermTable) {}

  /** How many different objects it has. */
  get size(): number {
    return this.whole === EMPTY_LIST ? this.length : this.table.lengthOf(this.whole);
  }

  termAt(at: number): number {
    return this.whole === EMPTY_LIST ? this.terms[at] : this.table.termAt(this.whole, at);
  }

  countAt(at: number): number {
    return this.whole === EMPTY_LIST ? this.counts[at] : this.table.countAt(this.whole, at);
  }

  reset(units = 0): this {
    this.units = units;
    this.length = 0;
    this.whole = EMPTY_LIST;
    return this;
  }

  /** Quickest in canonical order. */
  add(term: number, count: number): void {
    if (this.whole !== EMPTY_LIST) this.copy(this.whole);
    const { terms, counts, table } = this;
    let low = 0;
    for (let high = this.length, middle = high - 1; low < high; middle = (low + high) >> 1) {
      const order = table.compare(terms[middle], term);
      if (order === 0) return void (counts[middle] += count);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    for (let at = this.length++; at > low; at--) {
      terms[at] = terms[at - 1];
      counts[at] = counts[at - 1];
    }
    terms[low] = term;
    counts[low] = count;
  }

  /** For an object that comes after all that it has, in a multiset that has been given no list. */
  append(term: number, count: number): void {
    this.terms[this.length] = term;
    this.counts[this.length++] = count;
  }

  addList(list: number, times: number): void {
    if (list === EMPTY_LIST) return;
    if (times === 1 && this.size === 0) this.whole = list;
    else if (this.table.lengthOf(list) === 1)
      this.add(this.table.termAt(list, 0), times * this.table.countAt(list, 0));
    else this.merge(list, times);
  }

  /** Its objects as a list. Unless it `creates` one, that may be `MISSING`. */
  toList(creates: boolean): number {
    return this.length === 0 ? this.whole : this.table.list(this.terms, this.counts, this.length, creates);
  }

  /** How often its objects fit in a list, some of which may be `gone`. Infinity if it has none. */
  timesIn(list: number, gone?: ReadonlyMap<number, number>): number {
    let times = Infinity;
    for (let at = 0, { size } = this; at < size && times > 0; at++) {
      const term = this.termAt(at);
      const held = this.table.countIn(list, term) - (gone?.get(term) ?? 0);
      times = Math.min(times, quotient(held, this.countAt(at)));
    }
    return times;
  }

  /** Becomes a list less the objects of `taken`. False if the list does not hold those. */
  setToDifference(list: number, taken: Multiset): boolean {
    this.reset();
    const { table } = this;
    const { size } = taken;
    if (size === 0) {
      this.whole = list;
      return true;
    }
    let next = 0;
    table.effort.countObjects(table.lengthOf(list));
    for (let at = 0, length = table.lengthOf(list); at < length; at++) {
      const term = table.termAt(list, at);
      const count =
        table.countAt(list, at) - (next < size && taken.termAt(next) === term ? taken.countAt(next++) : 0);
      if (count < 0) return false;
      if (count > 0) this.append(term, count);
    }
    return next === size;
  }

  /** A list with every count divided, or `MISSING` if there is a remainder. */
  dividedList(list: number, divisor: number): number {
    this.copy(list);
    for (let at = 0; at < this.length; at++) {
      if (this.counts[at] % divisor !== 0) return MISSING;
      this.counts[at] /= divisor;
    }
    return this.toList(true);
  }

  /** Its objects become those of the list, in the arrays. */
  private copy(list: number): void {
    const { table } = this;
    const length = table.lengthOf(list);
    table.effort.countObjects(length);
    this.reset(this.units);
    for (let at = 0; at < length; at++) this.append(table.termAt(list, at), table.countAt(list, at));
  }

  private merge(list: number, times: number): void {
    const { table, size, spareTerms: terms, spareCounts: counts } = this;
    const others = table.lengthOf(list);
    let length = 0;
    table.effort.countObjects(size + others);
    for (let own = 0, other = 0; own < size || other < others; length++) {
      const order =
        other === others ? -1 : own === size ? 1 : table.compare(this.termAt(own), table.termAt(list, other));
      terms[length] = order <= 0 ? this.termAt(own) : table.termAt(list, other);
      counts[length] =
        (order <= 0 ? this.countAt(own++) : 0) + (order >= 0 ? times * table.countAt(list, other++) : 0);
    }
    this.spareTerms = this.terms;
    this.spareCounts = this.counts;
    this.terms = terms;
    this.counts = counts;
    this.length = length;
    this.whole = EMPTY_LIST;
  }
}
