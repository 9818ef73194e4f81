/** Copies of one object whose subscripts are cell IDs. */
export interface Held {
  readonly name: string;
  readonly subscripts: readonly string[];
  /** Only a term has parts. They may be nested far too deep for recursion: see `abridged`. */
  readonly parts?: readonly Value[];
  readonly count: number;
}

/** What a part holds, or a variable stands for. Its objects differ, and are in the order of `compareHeld`. */
export interface Value {
  readonly units: number;
  readonly objects: readonly Held[];
  /** How many objects `abridged` has left out. */
  readonly omitted?: number;
  /** For show: it is empty, and a number. */
  readonly isZero?: true;
}

/** One cell at one moment. Its objects are in the order that they are shown: that of `compareHeld`. */
export interface CellView {
  readonly id: string;
  readonly state: string;
  readonly objects: readonly Held[];
}

/** A `CellView` for writing out, whose objects may be too many to hold at once. They can be read only once. */
export interface CellListing extends Omit<CellView, 'objects'> {
  readonly objects: Iterable<Held>;
}
