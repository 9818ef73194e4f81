import { StoredConfiguration } from '../../expressions/claims';
import type { CellContents, ClaimGroup, Claims } from '../../expressions/claims';
import { UserError } from '../../model/user-error';
import type { SearchTables } from './configurations';
import { messagesOf, timeOf } from './cost';
import { codeOf } from './packing';

/** A packed configuration, as properties see it. */
export class View extends StoredConfiguration {
  words: Int32Array = new Int32Array(0);
  start = 0;
  private successor?: View;

  constructor(
    private readonly tables: SearchTables,
    private readonly contentsOfLocal: (cell: number, code: number) => CellContents,
  ) {
    super();
  }

  get cellCount(): number {
    return this.tables.cellCount;
  }

  moveTo(configuration: number): this {
    const { rows, width } = this.tables.stored;
    this.words = rows;
    this.start = configuration * width;
    return this;
  }

  codeOf(cell: number): number {
    return codeOf(this.tables.packing, this.words, this.start, cell);
  }

  /** In the tables of moves. */
  placeOf(cell: number): number {
    return this.codeOf(cell) * this.tables.packing.cellCount + cell;
  }

  /** Whether one of these claims fails here, or cannot be evaluated. The run that is replayed says how. */
  breaks(claims: Claims, group: ClaimGroup, changed?: readonly number[]): boolean {
    try {
      return claims.firstBroken(group, this, changed) !== undefined;
    } catch (error) {
      if (error instanceof UserError) return true;
      throw error;
    }
  }

  /** A halting configuration is also its own next one. */
  breaksAtHalt(claims: Claims): boolean {
    return this.breaks(claims, 'finally') || this.breaks(claims, 'acrossStep');
  }

  /** Whether a claim with `next` fails on the step to this successor. */
  breaksOnStepTo(claims: Claims, words: Int32Array, start: number, cost: number): boolean {
    const next = (this.next = this.successor ??= new View(this.tables, this.contentsOfLocal));
    next.words = words;
    next.start = start;
    next.step = this.step + 1;
    next.messages = this.messages + messagesOf(cost);
    next.time = this.time + timeOf(cost);
    const isBroken = this.breaks(claims, 'acrossStep');
    this.next = undefined;
    return isBroken;
  }

  protected cell(cell: number): CellContents {
    return this.contentsOfLocal(cell, this.codeOf(cell));
  }
}
