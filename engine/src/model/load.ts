import type { CellRef, Occurrence } from './rule';
import type { Written } from './source';

/** A `load` line, with the objects of its table. */
export interface Load extends Written {
  /** Each column stands in it as a pick would. */
  readonly pattern: Occurrence;
  readonly targets: readonly { readonly cell: CellRef; readonly contents: readonly Occurrence[] }[];
}
