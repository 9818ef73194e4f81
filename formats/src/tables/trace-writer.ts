import type { NetworkView } from '#engine/driver/network-view';
import type { CellView } from '#engine/model/configuration';
import { shownState } from '#engine/model/rule';
import type { RuleSet } from '#engine/model/rule';

/** Turns a run into text piece by piece, so that a trace of any length needs little memory. */
export interface TraceWriter {
  start(): string;
  /** The cells are in the order of the IDs that the writer was made for. Text may be held back until `end`. */
  row(step: number, cells: readonly CellView[], network?: NetworkView): string;
  end(): string;
}

/** The cells as a table of steps has them. */
export const tracedCells = (ruleSet: RuleSet, cells: readonly CellView[]): readonly CellView[] =>
  ruleSet.kind === 'p' ? cells : cells.map((cell) => ({ ...cell, state: shownState(ruleSet, cell.state) }));

/** Large output is written in pieces of about this many characters, so that it is never in memory whole. */
export const PIECE_LENGTH = 2 ** 16;
