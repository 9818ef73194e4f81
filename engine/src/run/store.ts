import type { Copies } from './application';
import { Bags } from './bags';
import type { SavedBags } from './bags';
import type { ObjectKind, Program } from './program';

export interface SavedStore {
  readonly blocks: Int32Array;
  readonly counts: Float64Array;
  readonly bags: SavedBags;
}

/** Every cell's state and contents. An object's key is 0, its subscript, or `first * cellCount + second`. */
export class Store {
  /** Each cell's block: its rule set and state. */
  readonly blocks: Int32Array;
  readonly counts: Float64Array;
  readonly bags: Bags;

  constructor(
    private readonly program: Program,
    readonly cellCount: number,
    arcCount: number,
  ) {
    this.blocks = new Int32Array(cellCount);
    // A fresh page that is read before it is written costs the system two faults, not one.
    this.counts = new Float64Array(cellCount * program.plainCount).fill(0);
    this.bags = new Bags(cellCount * program.bagCount, program.bagCount > 0 ? 2 * (cellCount + arcCount) : 0);
    this.bags.words.fill(0, 0, cellCount * program.bagCount);
  }

  keyOf(subscripts: readonly number[]): number {
    return subscripts.reduce((key, subscript) => key * this.cellCount + subscript, 0);
  }

  copiesOf({ name, arity }: ObjectKind, key: number, count: number): Copies {
    if (arity === 2)
      return { name, subscripts: [Math.floor(key / this.cellCount), key % this.cellCount], count };
    return { name, subscripts: arity === 0 ? [] : [key], count };
  }

  count(cell: number, kind: ObjectKind, key: number): number {
    return kind.arity === 0 ? this.counts[this.slot(cell, kind)] : this.bags.count(this.bag(cell, kind), key);
  }

  /** Returns the object's new count. */
  add(cell: number, kind: ObjectKind, key: number, count: number): number {
    if (kind.arity === 0) return (this.counts[this.slot(cell, kind)] += count);
    if (kind.arity === 2) this.bags.add(this.bag(cell, kind) + 1, this.swapped(key), count);
    return this.bags.add(this.bag(cell, kind), key, count);
  }

  set(cell: number, kind: ObjectKind, key: number, count: number): void {
    if (kind.arity === 0) {
      this.counts[this.slot(cell, kind)] = 0;
    } else if (this.count(cell, kind, key) > 0) {
      this.bags.remove(this.bag(cell, kind), key, Infinity);
      if (kind.arity === 2) this.bags.remove(this.bag(cell, kind) + 1, this.swapped(key), Infinity);
    }
    if (count > 0) this.add(cell, kind, key, count);
  }

  forEach(cell: number, kind: ObjectKind, visit: (key: number, count: number) => void): void {
    if (kind.arity > 0) this.bags.forEach(this.bag(cell, kind), visit);
    else if (this.counts[this.slot(cell, kind)] > 0) visit(0, this.counts[this.slot(cell, kind)]);
  }

  /** Sums over the subscripts that are `undefined`. */
  total(cell: number, kind: ObjectKind, subscripts: readonly (number | undefined)[]): number {
    if (kind.arity === 0) return this.counts[this.slot(cell, kind)];
    if (subscripts.every((subscript) => subscript !== undefined))
      return this.count(cell, kind, this.keyOf(subscripts));
    const [first, second] = subscripts;
    let total = 0;
    this.forEach(cell, kind, (key, count) => {
      if (first !== undefined && Math.floor(key / this.cellCount) !== first) return;
      if (second === undefined || key % this.cellCount === second) total += count;
    });
    return total;
  }

  /** Equal cells give equal text. */
  pack(cell: number): string {
    const numbers = [this.blocks[cell]];
    for (const kind of this.program.objects)
      this.forEach(cell, kind, (key, count) => numbers.push(kind.id, key, count));
    return numbers.join(',');
  }

  unpack(cell: number, packed: string): void {
    const { plainCount, bagCount, objectsById } = this.program;
    this.counts.fill(0, cell * plainCount, (cell + 1) * plainCount);
    for (let bag = 0; bag < bagCount; bag++) this.bags.clear(cell * bagCount + bag);
    const numbers = packed.split(',').map(Number);
    this.blocks[cell] = numbers[0];
    for (let at = 1; at < numbers.length; at += 3)
      this.add(cell, objectsById[numbers[at]], numbers[at + 1], numbers[at + 2]);
  }

  save(): SavedStore {
    return { blocks: this.blocks.slice(), counts: this.counts.slice(), bags: this.bags.save() };
  }

  restore(saved: SavedStore): void {
    this.blocks.set(saved.blocks);
    this.counts.set(saved.counts);
    this.bags.restore(saved.bags);
  }

  private slot(cell: number, kind: ObjectKind): number {
    return cell * this.program.plainCount + kind.id;
  }

  private bag(cell: number, kind: ObjectKind): number {
    return cell * this.program.bagCount + kind.id - this.program.plainCount;
  }

  private swapped(key: number): number {
    return (key % this.cellCount) * this.cellCount + Math.floor(key / this.cellCount);
  }
}
