import type { NetworkView } from '#engine/driver/network-view';
import type { CellView } from '#engine/model/configuration';

/** Turns a run into text piece by piece, so that a trace of any length needs little memory. */
export interface TraceWriter {
  start(): string;
  /** The cells are in the order of the IDs that the writer was made for. Text may be held back until `end`. */
  row(step: number, cells: readonly CellView[], network?: NetworkView): string;
  end(): string;
}

/** Large output is written in pieces of about this many characters, so that it is never in memory whole. */
export const PIECE_LENGTH = 2 ** 16;
