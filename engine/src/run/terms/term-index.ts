import type { ObjectKind } from '../program';
import { SortedTerms } from './sorted-terms';
import { mixed } from './table';
import type { TermTable } from './table';

/** A place in a term: a subscript or a part of the object at the end of a path, or that object itself. */
export interface TermPlace {
  /** From the term inward: which part, and which kind of object in it. */
  readonly path: readonly { readonly part: number; readonly kind: ObjectKind }[];
  readonly what: 'subscript' | 'part' | 'object';
  readonly at: number;
}

/** Which places an index goes by. Only the last may have a path. With none, it has all terms under one key. */
export interface IndexSpec {
  readonly name: string;
  readonly places: readonly TermPlace[];
}

export function indexSpec(places: readonly TermPlace[]): IndexSpec {
  const names = places.map(
    ({ path, what, at }) => `${path.map((it) => `${it.part}.${it.kind.id}`)} ${what} ${at}`,
  );
  return { name: names.join(';'), places };
}

export const keyWithPart = (key: number, units: number, list: number): number =>
  mixed(mixed(mixed(key, units | 0), (units / 2 ** 32) | 0), list);

/** Keeps a `Map` within its greatest size. Keys may collide, since whatever is found is still matched. */
const KEY_MASK = 2 ** 23 - 1;
const PILE_MASK = 2 ** 6 - 1;

/** So few terms are sorted anew each time, which spares millions of small cells and keys an order each. */
export const MAX_UNSORTED = 8;

/** A lone term stands for itself, and a few are in no order. */
type Listed = number | number[] | SortedTerms;

/** One cell's terms of one kind, by what they have in some places. It may still list terms that are gone. */
export class TermIndex {
  private readonly entries = new Map<number, Listed>();
  /** Keys, each with its term, by their last bits. A pile is filed when one of its keys is asked for, which few may be. */
  private readonly piles = new Array<number[] | undefined>(PILE_MASK + 1).fill(undefined);
  /** How many more terms it takes before it is better built anew, without those that are gone. */
  private room: number;

  constructor(
    private readonly table: TermTable,
    private readonly places: readonly TermPlace[],
    terms: readonly number[],
  ) {
    this.room = 4 * terms.length + 64;
    for (const term of terms) this.add(term);
  }

  get isWornOut(): boolean {
    return this.room < 0;
  }

  find(key: number): Listed | undefined {
    const pile = this.piles[key & PILE_MASK];
    if (pile) {
      for (let at = 0; at < pile.length; at += 2) this.file(pile[at], pile[at + 1]);
      this.piles[key & PILE_MASK] = undefined;
    }
    return this.entries.get(key & KEY_MASK);
  }

  add(term: number): void {
    this.room--;
    let key = 0;
    for (const place of this.places) {
      if (place.path.length > 0) return this.addInner(term, term, place, 0, key);
      key = this.keyWith(key, term, place);
    }
    this.enter(key, term);
  }

  private addInner(term: number, object: number, place: TermPlace, depth: number, key: number): void {
    if (depth === place.path.length) return this.enter(this.keyWith(key, object, place), term);
    const { table } = this;
    const list = table.listOf(object, place.path[depth].part);
    for (let at = 0; at < table.lengthOf(list); at++) {
      const inner = table.termAt(list, at);
      if (table.kindOf(inner) === place.path[depth].kind) this.addInner(term, inner, place, depth + 1, key);
    }
  }

  private keyWith(key: number, object: number, { what, at }: TermPlace): number {
    switch (what) {
      case 'subscript':
        return mixed(key, this.table.subscriptOf(object, at));
      case 'part':
        return keyWithPart(key, this.table.unitsOf(object, at), this.table.listOf(object, at));
      case 'object':
        return mixed(key, object);
    }
  }

  private enter(key: number, term: number): void {
    (this.piles[key & PILE_MASK] ??= []).push(key & KEY_MASK, term);
  }

  private file(key: number, term: number): void {
    const known = this.entries.get(key);
    if (known === undefined) this.entries.set(key, term);
    else if (known instanceof SortedTerms) known.add(term);
    else if (typeof known === 'number') this.entries.set(key, known === term ? term : [known, term]);
    else if (!known.includes(term) && known.push(term) > MAX_UNSORTED)
      this.entries.set(key, new SortedTerms(this.table, known));
  }
}
