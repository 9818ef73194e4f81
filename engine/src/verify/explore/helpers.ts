// One search on several threads. The searching thread alone stores configurations, in the order that it would on
// its own. Helpers fill batches for it, from a copy of its move tables and from its rows, which they only read.
import { Claims } from '../../expressions/claims';
import type { CellContents } from '../../expressions/claims';
import type { CaseModule } from '../cases/case';
import type { SearchTables } from './configurations';
import { viewOf } from './locals';
import { BATCH, Lookahead } from './lookahead';
import { turnsOf } from './network-turns';
import { View } from './view';

export const [FREE, POSTED, TAKEN, FILLED] = [0, 1, 2, 3];
/** Places in `SharedSearch.board`: the latest edition, the configurations stored, and the batches posted so far. */
export const BOARD = { edition: 0, stored: 1, posted: 2, length: 3 } as const;

/** What a helper needs. It is sent anew, as a later edition, when the tables have changed. */
export interface SharedSearch {
  readonly edition: number;
  readonly tables: SearchTables;
  readonly board: Int32Array;
  readonly batches: readonly Int32Array[];
  /** If helpers must test claims: the case, and each local's packed text, by cell and code. */
  readonly claimed?: { readonly subject: CaseModule; readonly packed: string[][] };
}

/** The threads that have nothing else to do. */
export interface Helpers {
  count(): number;
  /** Has each of them call `help`. It must copy what it is given, as `postMessage` does. */
  invite(search: SharedSearch): void;
}

export const take = (batch: Int32Array): boolean =>
  Atomics.compareExchange(batch, BATCH.state, POSTED, TAKEN) === POSTED;

/** Fills batches until there is a later edition, or the search is over. */
export function help(search: SharedSearch): void {
  const { board, edition } = search;
  const isCurrent = (): boolean => Atomics.load(board, BOARD.edition) === edition;
  if (!isCurrent()) return;
  const fillNext = helperFor(search);
  while (isCurrent()) {
    const posted = Atomics.load(board, BOARD.posted);
    if (!fillNext() && isCurrent()) Atomics.wait(board, BOARD.posted, posted);
  }
}

/** A function that fills the earliest batch that is posted, and says whether there was one. */
export function helperFor(search: SharedSearch): () => boolean {
  const { board, batches, edition } = search;
  const lookahead = lookaheadFor(search);
  return () => {
    let earliest: Int32Array | undefined;
    for (const batch of batches) {
      if (Atomics.load(batch, BATCH.state) !== POSTED) continue;
      if (!earliest || batch[BATCH.from] < earliest[BATCH.from]) earliest = batch;
    }
    if (!earliest || !take(earliest)) return earliest !== undefined;
    // A batch of a later edition may name rows that these tables lack.
    if (earliest[BATCH.edition] <= edition) {
      lookahead.fill(earliest);
      lookahead.lookUp(Atomics.load(board, BOARD.stored));
    }
    Atomics.store(earliest, BATCH.state, FILLED);
    return true;
  };
}

function lookaheadFor({ tables, claimed }: SharedSearch): Lookahead {
  const views = claimed?.packed.map((): CellContents[] => []) ?? [];
  const turns = claimed && turnsOf(claimed.subject.module);
  const view = new View(tables, (cell, code) => {
    if (!turns) throw new Error('A helper has no claims to test.');
    return (views[cell][code] ??= viewOf(turns, cell, claimed.packed[cell][code]));
  });
  return new Lookahead(tables, view, claimed && new Claims(claimed.subject.module, claimed.subject.picks));
}
