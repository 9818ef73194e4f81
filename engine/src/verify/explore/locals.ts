import type { CellContents } from '../../expressions/claims';
import type { Module } from '../../model/module';
import type { Rule } from '../../model/rule';
import { FAILED_CELL } from './local-cache';
import type { CellLocals, Local, LocalCache } from './local-cache';
import type { MoveTables } from './move-tables';
import { grown } from './rows';
import type { MemoryAccount } from './rows';

/** Of the heap, on the generous side. */
const LOCAL_BYTES = 400;

/** A cell has come to more locals than a row has room for. The tables have been filled in all the same. */
export class TooManyCodes extends Error {}

/** Knows what packed cells mean. */
export interface CellReader {
  /** Each cell at step 0. */
  readonly start: readonly string[];
  read(cell: number, packed: string): CellContents;
}

export const viewOf = (reader: CellReader, cell: number, packed: string): CellContents =>
  packed === FAILED_CELL ? { state: '', contents: [] } : reader.read(cell, packed);

/** The locals that one search has met, with their codes. It is charged for each, remembered or not. */
export class Locals {
  readonly tables: MoveTables;
  readonly fired = new Set<Rule>();
  /** By cell, and then by code. A cell starts with code 0. */
  readonly byCode: Local[][];
  localCount = 0;
  /** The most locals that one cell has, and the greatest code that a row can hold. */
  codeCount = 0;
  maxCode = 0;
  protected readonly byCell: readonly CellLocals[];
  private readonly search: number;

  constructor(
    module: Module,
    private readonly reader: CellReader,
    protected readonly cache: LocalCache,
    protected readonly account: MemoryAccount,
    /** How many images of each local the tables must have room for. */
    private readonly imageCount = 0,
  ) {
    const { start } = reader;
    this.search = ++cache.searches;
    this.byCell = cache.localsByCell(module, start.length);
    this.byCode = start.map(() => []);
    const none = new Int32Array(0);
    this.tables = { movesAt: none, moves: new Int32Array(64), deliveries: new Int32Array(64), images: none };
    start.forEach((packed, cell) => this.codeOf(this.intern(cell, packed)));
  }

  view(cell: number, code: number): CellContents {
    const local = this.byCode[cell][code];
    return local.view ?? this.cache.keepView(local, viewOf(this.reader, cell, local.packed));
  }

  intern(cell: number, packed: string): Local {
    return this.cache.intern(this.byCell[cell], cell, packed);
  }

  codeOf(local: Local): number {
    if (local.search === this.search) return local.code;
    const { tables, account, imageCount } = this;
    const ofCell = this.byCode[local.cell];
    const places = (ofCell.length + 1) * this.byCode.length;
    account.allocate(LOCAL_BYTES + local.packed.length);
    if (places > tables.movesAt.length) tables.movesAt = grown(tables.movesAt, places, account);
    if (places * imageCount > tables.images.length)
      tables.images = grown(tables.images, places * imageCount, account);
    this.localCount++;
    this.codeCount = Math.max(this.codeCount, ofCell.push(local));
    local.search = this.search;
    return (local.code = ofCell.length - 1);
  }

  /** Before new codes are put into a row. */
  requireRoom(): void {
    if (this.codeCount > this.maxCode + 1) throw new TooManyCodes();
  }
}
