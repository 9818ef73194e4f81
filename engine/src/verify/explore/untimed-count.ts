import type { Configurations, DelaySearch } from './configurations';
import { addToInboxes } from './delayed-steps';
import type { MoveSource } from './move-tables';
import { unpack } from './packing';
import { NO_PARENT, RowSet } from './rows';
import type { MemoryAccount } from './rows';

/** A search that keeps time stores a configuration again if its packets differ in age. This counts each once. */
export class UntimedCount {
  count = 1;
  /** As codes, which stay as they are when the packing changes. */
  private readonly seen: RowSet;
  private readonly row: Int32Array;
  private readonly codes: Int32Array;
  private next = 1;

  constructor(
    private readonly configurations: Configurations,
    private readonly source: MoveSource,
    account: MemoryAccount,
  ) {
    const { cellCount } = configurations.tables.packing;
    [this.row, this.codes] = [new Int32Array(cellCount), new Int32Array(cellCount)];
    this.seen = new RowSet(cellCount, account);
    this.seen.add(this.codes, NO_PARENT);
  }

  /** Counts what has been stored since the last call. It may change the packing. */
  catchUp(): void {
    const { configurations } = this;
    for (; this.next < configurations.rows.size; this.next++) configurations.withRoom(this.countNext);
  }

  private readonly countNext = (): void => {
    const { configurations, row, seen } = this;
    const { tables } = configurations;
    const { rows, width } = tables.stored;
    addToInboxes(tables, this.source, (tables.delays as DelaySearch).renewing, rows, this.next * width, row);
    const weight = configurations.weightOf(row, 0);
    const { size } = seen;
    const codes = unpack(tables.packing, configurations.storedFormOf(row), 0, this.codes);
    if (seen.add(codes, NO_PARENT) === size) this.count += weight;
  };
}
