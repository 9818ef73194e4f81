/** Copies of one object whose subscripts are cell IDs. */
export interface Held {
  readonly name: string;
  readonly subscripts: readonly string[];
  readonly count: number;
}

/** One cell at one moment. Its objects are in the order that they are shown: by name, then by subscript. */
export interface CellView {
  readonly id: string;
  readonly state: string;
  readonly objects: readonly Held[];
}
