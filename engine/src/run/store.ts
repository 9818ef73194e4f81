import type { Held, Value } from '../model/configuration';
import { LIMITS } from '../model/limits';
import type { Topology } from '../model/topology';
import { compareHeld } from '../model/value';
import type { Copies } from './application';
import { Bags } from './bags';
import type { SavedBags } from './bags';
import { Effort } from './effort';
import { isPlain, isTwoWay } from './program';
import type { ObjectKind, Program } from './program';
import { TermPacker, unpackTerms } from './terms/packing';
import { TermStore } from './terms/term-store';
import type { SavedTermStore } from './terms/term-store';

export interface SavedStore {
  readonly blocks: Int32Array;
  readonly counts: Float64Array;
  readonly bags: SavedBags;
  readonly terms?: SavedTermStore;
}

/**
 * Every cell's state and contents. An object's key is 0, its subscript, or `first * cellCount + second`; a term's
 * is its ID.
 */
export class Store {
  readonly cellCount: number;
  /** Each cell's block: its rule set and state. */
  readonly blocks: Int32Array;
  readonly counts: Float64Array;
  readonly bags: Bags;
  private termStore?: TermStore;

  constructor(
    readonly program: Program,
    readonly topology: Topology,
    private readonly effort = new Effort(),
  ) {
    const { cellCount, arcCount } = topology;
    this.cellCount = cellCount;
    this.blocks = new Int32Array(cellCount);
    // A fresh page that is read before it is written costs the system two faults, not one.
    this.counts = new Float64Array(cellCount * program.plainCount).fill(0);
    this.bags = new Bags(cellCount * program.bagCount, program.bagCount > 0 ? 2 * (cellCount + arcCount) : 0);
    this.bags.words.fill(0, 0, cellCount * program.bagCount);
  }

  /** Made when it is first needed. */
  get terms(): TermStore {
    return (this.termStore ??= new TermStore(this.program, this.topology, this.bags, this.effort));
  }

  keyOf(subscripts: readonly number[]): number {
    return subscripts.reduce((key, subscript) => key * this.cellCount + subscript, 0);
  }

  /** For an object that may be a term. */
  keyFor(kind: ObjectKind, subscripts: readonly number[], parts: readonly Value[] = []): number {
    return kind.partCount > 0 ? this.terms.values.termOf(kind, subscripts, parts) : this.keyOf(subscripts);
  }

  /** The key of any interned object. */
  keyOfTerm(kind: ObjectKind, term: number): number {
    if (kind.partCount > 0) return term;
    let key = 0;
    for (let at = 0; at < kind.arity; at++)
      key = key * this.cellCount + this.terms.table.subscriptOf(term, at);
    return key;
  }

  subscriptsOf({ arity, partCount }: ObjectKind, key: number): number[] {
    if (arity === 0) return [];
    if (partCount > 0) return Array.from({ length: arity }, (_, at) => this.terms.table.subscriptOf(key, at));
    return arity === 2 ? [Math.floor(key / this.cellCount), key % this.cellCount] : [key];
  }

  copiesOf(kind: ObjectKind, key: number, count: number): Copies {
    const [name, subscripts] = [kind.name, this.subscriptsOf(kind, key)];
    if (kind.partCount === 0) return { name, subscripts, count };
    return { name, subscripts, parts: this.terms.values.partsOf(key), count };
  }

  heldOf(kind: ObjectKind, key: number, count: number): Held {
    if (kind.partCount > 0) return this.terms.values.heldOf(key, count);
    const { cells } = this.topology.structure;
    return { name: kind.name, subscripts: this.subscriptsOf(kind, key).map((cell) => cells[cell]), count };
  }

  count(cell: number, kind: ObjectKind, key: number): number {
    return isPlain(kind)
      ? this.counts[this.slot(cell, kind)]
      : this.bags.count(this.program.bagOf(cell, kind), key);
  }

  /** Returns the object's new count. */
  add(cell: number, kind: ObjectKind, key: number, count: number): number {
    if (isPlain(kind)) return (this.counts[this.slot(cell, kind)] += count);
    const bag = this.program.bagOf(cell, kind);
    if (kind.partCount > 0) return this.terms.add(bag, key, count);
    if (kind.arity === 2) this.bags.add(bag + 1, this.swapped(key), count);
    return this.bags.add(bag, key, count);
  }

  /** The cell must hold that many, and at least one. */
  remove(cell: number, kind: ObjectKind, key: number, count: number): void {
    if (isPlain(kind)) return void (this.counts[this.slot(cell, kind)] -= count);
    const bag = this.program.bagOf(cell, kind);
    this.bags.remove(bag, key, count);
    if (isTwoWay(kind)) this.bags.remove(bag + 1, this.swapped(key), count);
  }

  set(cell: number, kind: ObjectKind, key: number, count: number): void {
    const held = this.count(cell, kind, key);
    if (held > 0) this.remove(cell, kind, key, held);
    if (count > 0) this.add(cell, kind, key, count);
  }

  /** By subscript in cell order, and then by parts. */
  forEach(cell: number, kind: ObjectKind, visit: (key: number, count: number) => void): void {
    if (isPlain(kind)) {
      if (this.counts[this.slot(cell, kind)] > 0) visit(0, this.counts[this.slot(cell, kind)]);
      return;
    }
    const bag = this.program.bagOf(cell, kind);
    if (kind.partCount === 0) return this.bags.forEach(bag, visit);
    if (this.bags.words[bag] === 0) return;
    const { terms, countOf } = this.terms.inOrder(bag, this.terms.table.compareInCell);
    for (const term of terms) visit(term, countOf(term));
  }

  /** In the order of `compareHeld`. Each term is made into plain data only when it is reached. */
  *heldIn(cell: number): Generator<Held> {
    const { table, values } = this.terms;
    for (const kind of this.program.objects) {
      if (kind.partCount > 0) {
        const { terms, countOf } = this.terms.inOrder(this.program.bagOf(cell, kind), (a, b) =>
          table.compare(a, b),
        );
        for (const term of terms) yield values.heldOf(term, countOf(term));
      } else {
        const objects: Held[] = [];
        this.forEach(cell, kind, (key, count) => objects.push(this.heldOf(kind, key, count)));
        yield* objects.sort(compareHeld);
      }
    }
  }

  /** For an object without parts. Sums over the subscripts that are `undefined`. */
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

  /** Equal cells give equal text: the block, then kind, key and count of each object, and after `;` the terms. */
  pack(cell: number): string {
    const numbers = [this.blocks[cell]];
    let packer: TermPacker | undefined;
    for (const kind of this.program.objects) {
      this.forEach(cell, kind, (key, count) => {
        const packed = kind.partCount === 0 ? key : (packer ??= new TermPacker(this.terms.table)).pack(key);
        numbers.push(kind.id, packed, count);
      });
    }
    return packer ? `${numbers.join()};${packer.numbers.join()}` : numbers.join();
  }

  /** Each subscript c is read as `renumbering[c]`. */
  unpack(cell: number, packed: string, renumbering?: Int32Array): void {
    this.clear(cell);
    this.blocks[cell] = parseInt(packed);
    this.addPacked(cell, packed, renumbering);
  }

  /** Adds the contents of a packed cell. False if a count has passed the limit. */
  addPacked(cell: number, packed: string, renumbering?: Int32Array): boolean {
    const [numbers, packedTerms] = packed.split(';').map((text) => text.split(',').map(Number));
    const terms = packedTerms && unpackTerms(this.terms.table, packedTerms, renumbering);
    let fits = true;
    for (let at = 1; at < numbers.length; at += 3) {
      const kind = this.program.objectsById[numbers[at]];
      let key = numbers[at + 1];
      if (kind.partCount > 0) key = terms[key];
      else if (renumbering) key = this.keyOf(this.subscriptsOf(kind, key).map((it) => renumbering[it]));
      if (this.add(cell, kind, key, numbers[at + 2]) > LIMITS.count) fits = false;
    }
    return fits;
  }

  clear(cell: number): void {
    const { plainCount, bagCount } = this.program;
    this.counts.fill(0, cell * plainCount, (cell + 1) * plainCount);
    for (let bag = 0; bag < bagCount; bag++) this.bags.clear(cell * bagCount + bag);
  }

  save(): SavedStore {
    const terms = this.program.usesTerms ? this.terms.save() : undefined;
    return { blocks: this.blocks.slice(), counts: this.counts.slice(), bags: this.bags.save(), terms };
  }

  restore(saved: SavedStore): void {
    this.blocks.set(saved.blocks);
    this.counts.set(saved.counts);
    this.bags.restore(saved.bags);
    if (saved.terms) this.terms.restore(saved.terms);
  }

  private slot(cell: number, kind: ObjectKind): number {
    return cell * this.program.plainCount + kind.id;
  }

  private swapped(key: number): number {
    return (key % this.cellCount) * this.cellCount + Math.floor(key / this.cellCount);
  }
}
