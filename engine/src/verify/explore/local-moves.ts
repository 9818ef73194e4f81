import type { BudgetMeter } from '../runs/budget';
import { learnMoves, writeEntry } from './cell-moves';
import type { CellTurns, TurnOutcome } from './cell-turns';
import { CRASH_MARK, FAILED_CELL } from './local-cache';
import type { CellMoves, Local, LocalCache } from './local-cache';
import { Locals } from './locals';
import { CRASHED, deliverySlot, FAILED, FIRST_ENTRY, IDLE } from './move-tables';
import type { MoveSource, MoveTaken } from './move-tables';
import { grown, replacement } from './rows';
import type { MemoryAccount } from './rows';
import type { SymmetryGroup } from './symmetry';

/** Of the heap, on the generous side. */
const SUM_BYTES = 60;

/**
 * Fills one search's tables from the cache, and the cache from the machine. The search is charged for, and notes
 * the rules of, all that it meets, remembered or not, so that its result does not depend on earlier searches.
 */
export class LocalMoves extends Locals implements MoveSource {
  /** Grows with each thing that is put into the tables. */
  entryCount = 0;
  private movesLength = FIRST_ENTRY;
  private deliveryCount = 0;
  private readonly cellCount = this.byCode.length;

  constructor(
    readonly turns: CellTurns,
    cache: LocalCache,
    private readonly meter: BudgetMeter,
    account: MemoryAccount,
    readonly group?: SymmetryGroup,
  ) {
    super(turns.module, turns, cache, account, group?.order);
  }

  findMoves(place: number): number {
    const { tables } = this;
    const local = this.localAt(place);
    if (local.packed === FAILED_CELL) return (tables.movesAt[place] = FAILED);
    if (local.packed.startsWith(CRASH_MARK)) return this.added((tables.movesAt[place] = CRASHED));
    const moves = (local.moves ??= learnMoves(
      local,
      this.byCell[local.cell],
      this.turns,
      this.cache,
      this.meter,
    ));
    if (moves.entry.length === 0) return this.added((tables.movesAt[place] = IDLE));
    this.meter.allocate(moves.bytes);
    for (const rule of moves.rules) this.fired.add(rule);
    const [start, end] = [this.movesLength, this.movesLength + moves.entry.length];
    if (end > tables.moves.length) tables.moves = grown(tables.moves, end, this.account);
    writeEntry(moves, tables.moves, start, (after) => this.codeOf(after));
    this.movesLength = end;
    return this.added((tables.movesAt[place] = start));
  }

  findDelivery(place: number, parcel: number): number {
    const { tables, cache } = this;
    const local = this.localAt(place);
    const { packed, sums } = cache.parcels[parcel];
    let sum = local.packed === FAILED_CELL ? local : sums.get(local);
    if (!sum) {
      sums.set(local, (sum = this.intern(local.cell, this.turns.add(local.cell, local.packed, packed))));
      cache.bytes += SUM_BYTES;
    }
    this.meter.allocate(SUM_BYTES);
    const code = this.codeOf(sum);
    if (8 * ++this.deliveryCount > tables.deliveries.length) this.growDeliveries();
    putDelivery(tables.deliveries, place, parcel, code);
    return this.added(code);
  }

  /** Only a generator's images need the machine. Any other symmetry is a generator after a simpler one. */
  findImage(place: number, symmetry: number): number {
    const { order, permutations, factors } = this.group as SymmetryGroup;
    const known = this.tables.images[place * order + symmetry];
    if (known > 0) return known - 1;
    const { first, generator } = factors[symmetry];
    const { cell, packed } = this.localAt(place);
    let code: number;
    if (generator === symmetry) {
      const permutation = permutations[symmetry];
      const renumbered = packed === FAILED_CELL ? packed : this.turns.renumber(cell, packed, permutation);
      code = this.codeOf(this.intern(permutation[cell], renumbered));
    } else {
      code = this.findImage(
        this.findImage(place, first) * this.cellCount + permutations[first][cell],
        generator,
      );
    }
    this.tables.images[place * order + symmetry] = code + 1;
    return this.added(code);
  }

  /** A move with its choices, and its mail as `CellTurns` gave it. */
  describe({
    cell,
    code,
    outcome,
    move,
  }: MoveTaken): Pick<TurnOutcome, 'answers' | 'mail'> & Pick<Local, 'packed'> {
    const { packed } = this.byCode[cell][code];
    const { entry, answers } = this.byCode[cell][code].moves as CellMoves;
    const starts = entry[2 + outcome] + 2;
    const mail = [];
    for (let at = entry[starts + move] + 2; at < entry[starts + move + 1]; at += 2)
      mail.push({ to: entry[at], packed: this.cache.parcels[entry[at + 1]].packed });
    return { packed, mail, answers: answers?.[outcome][move] ?? [] };
  }

  private localAt(place: number): Local {
    return this.byCode[place % this.cellCount][Math.floor(place / this.cellCount)];
  }

  private added(result: number): number {
    this.entryCount++;
    this.requireRoom();
    return result;
  }

  private growDeliveries(): void {
    const old = this.tables.deliveries;
    const larger = (this.tables.deliveries = replacement(old, 4 * old.length, this.account));
    for (let slot = 0; slot < old.length; slot += 4)
      if (old[slot] > 0) putDelivery(larger, old[slot] - 1, old[slot + 1], old[slot + 2]);
  }
}

function putDelivery(deliveries: Int32Array, place: number, parcel: number, code: number): void {
  const slot = deliverySlot(deliveries, place, parcel);
  deliveries[slot] = place + 1;
  deliveries[slot + 1] = parcel;
  deliveries[slot + 2] = code;
}
