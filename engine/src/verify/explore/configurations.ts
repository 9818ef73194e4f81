import { TooManyCodes } from './locals';
import type { Locals } from './locals';
import type { MoveTables } from './move-tables';
import { pack, packingFor, unpack } from './packing';
import type { Packing } from './packing';
import { hashOfRow, NO_PARENT, RowSet } from './rows';
import type { MemoryAccount, RowTable } from './rows';
import type { LeastImage, SymmetryGroup } from './symmetry';

/** How a search goes about a module's delays. */
export interface DelaySearch {
  /** Whether it tells old packets from new ones, which it takes to know the `time`. */
  readonly isTimed: boolean;
  /** Whether it lets packets arrive at one cell at a time, and stores no configuration that leaves no choice. */
  readonly isReduced: boolean;
  /** The parcels that make all packets of an inbox old, and new. */
  readonly ageing: number;
  readonly renewing: number;
}

/** All that it takes to work out a stored configuration's successors, and to look them up. Plain data. */
export interface SearchTables {
  /** Without the inboxes, which the packing has too. */
  readonly cellCount: number;
  /** The most that a run may have. */
  readonly crashes: number;
  readonly delays: DelaySearch | undefined;
  readonly moves: MoveTables;
  readonly stored: RowTable;
  readonly group: SymmetryGroup | undefined;
  packing: Packing;
}

/**
 * The distinct configurations of a search, numbered in the order that they were found. With a group, one is stored
 * for all that its symmetries turn into each other, and counts for all of them.
 */
export class Configurations {
  readonly tables: SearchTables;
  readonly rows: RowSet;
  /** How many the stored ones stand for. */
  count = 1;

  constructor(
    private readonly locals: Locals,
    { cellCount, crashes, delays }: Pick<SearchTables, 'cellCount' | 'crashes' | 'delays'>,
    account: MemoryAccount,
    private readonly least?: LeastImage,
  ) {
    const packing = packingFor(locals.byCode.length, 1);
    locals.maxCode = packing.mask;
    this.rows = new RowSet(packing.width, account);
    // A literal, since a spread here would slow the search.
    this.tables = {
      cellCount,
      crashes,
      delays,
      group: least?.group,
      moves: locals.tables,
      stored: this.rows.table,
      packing,
    };
    // Every cell starts with code 0, and the symmetries keep the start.
    this.rows.add(new Int32Array(packing.width), NO_PARENT);
  }

  /** The number of this configuration, which is added if it is new. */
  intern(row: Int32Array, parent: number): number {
    const weight = this.weightOf(row, 0);
    const stored = this.storedFormOf(row);
    const { size } = this.rows;
    const number = this.rows.intern(stored, 0, hashOfRow(stored, 0, this.tables.packing.width), parent);
    if (number === size) this.count += weight;
    return number;
  }

  /** How many configurations its symmetries make of it. */
  weightOf(words: Int32Array, start: number): number {
    return this.least ? this.least.find(this.tables.packing, words, start) : 1;
  }

  /** For the row that was last weighed. */
  storedFormOf(row: Int32Array): Int32Array {
    return this.least?.row ?? row;
  }

  isStoredAs(row: Int32Array, configuration: number): boolean {
    const { rows, width } = this.tables.stored;
    this.weightOf(row, 0);
    const stored = this.storedFormOf(row);
    for (let word = 0; word < width; word++)
      if (stored[word] !== rows[configuration * width + word]) return false;
    return true;
  }

  /** The codes of the cells that a symmetry makes of these. It may change the packing. */
  imageOf(codes: Int32Array, symmetry: number): Int32Array {
    if (symmetry === 0) return codes;
    const { length } = codes;
    const { group, source } = this.least as LeastImage;
    return this.withRoom(() =>
      group.origins
        .subarray(symmetry * length, (symmetry + 1) * length)
        .map((origin) => source.findImage(codes[origin] * length + origin, symmetry)),
    );
  }

  /** For anything that may meet new locals. If they outgrow the rows, those are widened, and it starts over. */
  withRoom<Result>(action: () => Result): Result {
    for (;;) {
      if (this.locals.codeCount > this.locals.maxCode + 1) this.widen();
      try {
        return action();
      } catch (error) {
        if (!(error instanceof TooManyCodes)) throw error;
      }
    }
  }

  private widen(): void {
    const { tables } = this;
    const { packing } = tables;
    const { rows } = tables.stored;
    const wider = packingFor(packing.cellCount, this.locals.codeCount);
    const codes = new Int32Array(packing.cellCount);
    this.rows.rewrite(wider.width, (configuration, into, start) =>
      pack(wider, unpack(packing, rows, configuration * packing.width, codes), into, start),
    );
    tables.packing = wider;
    this.locals.maxCode = wider.mask;
  }
}
