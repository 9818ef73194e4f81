import type { Copies } from '../run/application';

/** All that an expression can see of a run. Cells are indices. */
export interface Configuration {
  /** Completed steps. */
  readonly step: number;
  stateOf(cell: number): string;
  /** An undefined subscript sums over all cells. */
  count(cell: number, name: string, subscripts?: (number | undefined)[]): number;
  contentsOf(cell: number): readonly Copies[];
}
