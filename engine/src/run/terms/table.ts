import { LIMITS } from '../../model/limits';
import { compareNaturally } from '../../text/natural-order';
import { grouped } from '../../text/words';
import type { Effort } from '../effort';
import { grownLength } from '../growth';
import type { ObjectKind, Program } from '../program';
import { countPastLimit, PastLimit, termsPastLimit } from '../past-limit';

// A node is a run of 32-bit words, and its ID is where it starts. After its tag, size and depth come:
//   for an object (tag: the complement of its kind), its subscripts, and then for each part the units and a list;
//   for a list (tag: its length), for each object in canonical order the count and the object.
// So both end in entries of three words: an amount in two, and the ID of an older node.
// The list of one copy of one object has no node: it is that object.
const [SIZE, DEPTH, HEAD, ENTRY] = [1, 2, 3, 3];
const HIGH = 2 ** 30;
/** The high word of an amount that is past the limit. */
const TOO_HIGH = (LIMITS.count + 1) / HIGH;
const MAX_WORDS = LIMITS.termBytes / 4;
/** A small table can afford to be sparse, so that a search mostly ends at its first slot. */
const EXTRA_SLOTS = 2 ** 12;
const MAX_SPARE = 2 ** 18;
const WORDS_BETWEEN_CHECKS = 2 ** 14;

export const EMPTY_LIST = 0;
/** In place of an ID: there is no such node. */
export const MISSING = -1;

/** From an object's ID to the entry of one of its parts. */
export const entryOffset = ({ arity }: ObjectKind, part: number): number => HEAD + arity + ENTRY * part;

/** Nodes are at least three words apart. */
const placeOf = (node: number): number => (node / HEAD) | 0;

export interface SavedTerms {
  readonly words: Int32Array;
  readonly slots: Int32Array;
  readonly nodeCount: number;
}

/** Holds each ground object, and each list of objects in a part, once. So equal ones have equal IDs. */
export class TermTable {
  /** Told now and then, as the table grows, of the bytes that it is about to take. It may throw. */
  beforeGrowing?: (bytes: number) => void;
  private checkDue = WORDS_BETWEEN_CHECKS;
  private words = new Int32Array(64);
  /** A hash table of IDs, in which 0 is free. */
  private slots = new Int32Array(16);
  private spare = new Int32Array(0);
  private top = HEAD;
  /** The end of the node that is being written at `top`. */
  private written = HEAD;
  private nodes = 0;
  private readonly kinds: readonly ObjectKind[];

  constructor(
    readonly program: Program,
    readonly cellIds: readonly string[],
    readonly effort: Effort,
  ) {
    this.kinds = program.objectsById;
  }

  /** Of the room that has been used. */
  get bytes(): number {
    return 4 * this.checkDue + this.slots.byteLength;
  }

  get wordCount(): number {
    return this.top;
  }

  get nodeCount(): number {
    return this.nodes;
  }

  kindOf(term: number): ObjectKind {
    return this.kinds[~this.words[term]];
  }

  depthOf(term: number): number {
    return this.words[term + DEPTH];
  }

  subscriptOf(term: number, at: number): number {
    return this.words[term + HEAD + at];
  }

  unitsOf(term: number, part: number): number {
    return this.amountAt(term + entryOffset(this.kindOf(term), part));
  }

  listOf(term: number, part: number): number {
    return this.nodeAt(term + entryOffset(this.kindOf(term), part));
  }

  amountAt(entry: number): number {
    const high = this.words[entry + 1];
    return high === 0 ? this.words[entry] : high * HIGH + this.words[entry];
  }

  nodeAt(entry: number): number {
    return this.words[entry + 2];
  }

  lengthOf(list: number): number {
    return this.words[list] < 0 ? 1 : this.words[list];
  }

  termAt(list: number, at: number): number {
    return this.words[list] < 0 ? list : this.nodeAt(list + HEAD + ENTRY * at);
  }

  countAt(list: number, at: number): number {
    return this.words[list] < 0 ? 1 : this.amountAt(list + HEAD + ENTRY * at);
  }

  /** The next place in a list that has `count` copies of an object of this kind, besides those `gone`; or `MISSING`. */
  seekIn(
    list: number,
    from: number,
    kind: ObjectKind,
    count: number,
    gone?: ReadonlyMap<number, number>,
  ): number {
    for (let at = from; at < this.lengthOf(list); at++) {
      const term = this.termAt(list, at);
      if (this.kindOf(term).rank > kind.rank) break;
      if (this.kindOf(term) === kind && this.countAt(list, at) - (gone?.get(term) ?? 0) >= count) return at;
    }
    return MISSING;
  }

  /** The copies of an object in a list. */
  countIn(list: number, term: number): number {
    let low = 0;
    let high = this.lengthOf(list);
    while (high - low > 16) {
      const middle = (low + high) >> 1;
      if (this.compare(this.termAt(list, middle), term) <= 0) low = middle;
      else high = middle;
    }
    for (; low < high; low++) if (this.termAt(list, low) === term) return this.countAt(list, low);
    return 0;
  }

  /** Starts an object. Its subscripts and parts are added in order, and nothing else may be made before its `end`. */
  begin(kind: ObjectKind): void {
    this.open(~kind.id, entryOffset(kind, kind.partCount));
  }

  addSubscript(cell: number): void {
    this.words[this.written++] = cell;
  }

  addEntry(amount: number, node: number): void {
    const { words, written } = this;
    const high = amount < HIGH ? 0 : Math.min(Math.floor(amount / HIGH), TOO_HIGH);
    words[written] = amount - high * HIGH;
    words[written + 1] = high;
    words[written + 2] = node;
    this.written = written + ENTRY;
  }

  /** The ID of the node that has been written. Unless it `creates` one, that may be `MISSING`. */
  end(creates: boolean): number {
    const { words, slots, top, written: end } = this;
    const mask = slots.length - 1;
    let slot = this.hash(top, end) & mask;
    for (let node = slots[slot]; node !== 0; node = slots[(slot = (slot + 1) & mask)]) {
      if (words[node] !== words[top]) continue;
      let at = HEAD;
      while (top + at < end && words[node + at] === words[top + at]) at++;
      if (top + at === end) return node;
    }
    if (!creates) return MISSING;
    this.measure(top, end);
    slots[slot] = top;
    this.top = end;
    if (2 * ++this.nodes > mask) this.rehash(this.nodes);
    return top;
  }

  /** `fields` has the subscripts, and then for each part its units and its list. */
  term(kind: ObjectKind, fields: readonly number[], creates: boolean): number {
    const { arity, partCount } = kind;
    this.begin(kind);
    for (let at = 0; at < arity; at++) this.addSubscript(fields[at]);
    for (let at = arity; at < arity + 2 * partCount; at += 2) this.addEntry(fields[at], fields[at + 1]);
    return this.end(creates);
  }

  /** The objects must differ, and be in canonical order. */
  list(terms: readonly number[], counts: readonly number[], length: number, creates: boolean): number {
    if (length === 0) return EMPTY_LIST;
    if (length === 1 && counts[0] === 1) return terms[0];
    this.effort.countObjects(length);
    this.open(length, HEAD + ENTRY * length);
    for (let at = 0; at < length; at++) this.addEntry(counts[at], terms[at]);
    return this.end(creates);
  }

  /** The order of `compareHeld`. Equal nodes are skipped, so it goes down one path and needs no stack. */
  compare(a: number, b: number): number {
    const { words } = this;
    while (a !== b) {
      const kind = this.kindOf(a);
      if (words[a] !== words[b]) return kind.rank - this.kindOf(b).rank;
      let x = a + HEAD;
      let y = b + HEAD;
      for (let at = 0; at < kind.arity; at++, x++, y++)
        if (words[x] !== words[y]) return compareNaturally(this.cellIds[words[x]], this.cellIds[words[y]]);
      for (; ; x += ENTRY, y += ENTRY) {
        const units = words[x + 1] - words[y + 1] || words[x] - words[y];
        if (units !== 0) return units;
        if (words[x + 2] !== words[y + 2]) break;
      }
      const first = words[x + 2];
      const second = words[y + 2];
      const shorter = Math.min(this.lengthOf(first), this.lengthOf(second));
      let at = 0;
      for (; at < shorter && (a = this.termAt(first, at)) === (b = this.termAt(second, at)); at++) {
        const counts = this.countAt(first, at) - this.countAt(second, at);
        if (counts !== 0) return counts;
      }
      if (at === shorter) return this.lengthOf(first) - this.lengthOf(second);
    }
    return 0;
  }

  /** For a cell's own objects of one kind, whose subscripts go in the cell order. */
  readonly compareInCell = (a: number, b: number): number => {
    for (let at = 0, { arity } = this.kindOf(a); at < arity; at++) {
      const order = this.subscriptOf(a, at) - this.subscriptOf(b, at);
      if (order !== 0) return order;
    }
    return this.compare(a, b);
  };

  /** Visits the objects within `root`, and then `root`, inner before outer, but for those that are done. */
  visitWithin(root: number, isDone: (term: number) => boolean, visit: (term: number) => void): void {
    for (const stack = [root]; stack.length > 0;) {
      const height = stack.length;
      const term = stack[height - 1];
      if (isDone(term)) {
        stack.pop();
        continue;
      }
      for (let part = this.kindOf(term).partCount - 1; part >= 0; part--) {
        const list = this.listOf(term, part);
        for (let at = this.lengthOf(list) - 1; at >= 0; at--)
          if (!isDone(this.termAt(list, at))) stack.push(this.termAt(list, at));
      }
      if (stack.length > height) continue;
      stack.pop();
      visit(term);
    }
  }

  /**
   * Drops every node that the roots do not hold. The rest get new IDs, in the same order. `forEachRoot` is called
   * twice, and must put what its argument returns in the place of each root. If more than `worthwhileShare` of the
   * words are live, it changes nothing and returns false.
   */
  collect(forEachRoot: (replace: (term: number) => number) => void, worthwhileShare: number): boolean {
    const { words } = this;
    // By the place of a live node: first its ID, and then its new one.
    const moved = this.zeros(placeOf(this.top) + 1);
    forEachRoot((term) => (moved[placeOf(term)] = term));
    let live = 0;
    for (let place = moved.length - 1; place > 0; place--) {
      const node = moved[place];
      if (node === 0) continue;
      const end = this.endOf(node);
      live += end - node;
      for (let entry = this.firstEntry(node); entry < end; entry += ENTRY)
        moved[placeOf(words[entry + 2])] = words[entry + 2];
    }
    if (live > worthwhileShare * this.top) return false;
    const { nodes: nodesBefore } = this;
    [this.top, this.nodes] = [HEAD, 0];
    for (let place = 1; place < moved.length; place++) {
      const node = moved[place];
      if (node === 0) continue;
      const end = this.endOf(node);
      for (let entry = this.firstEntry(node); entry < end; entry += ENTRY)
        words[entry + 2] = moved[placeOf(words[entry + 2])];
      let top = (moved[place] = this.top);
      for (let word = node; word < end; word++) words[top++] = words[word];
      this.top = top;
      this.nodes++;
    }
    forEachRoot((term) => moved[placeOf(term)]);
    if (words.length > 2 ** 20 + 16 * this.top) this.words = words.slice(0, 2 * this.top);
    this.checkDue = this.top + WORDS_BETWEEN_CHECKS;
    // It is likely to fill up as it did before.
    this.rehash(nodesBefore);
    return true;
  }

  save(): SavedTerms {
    return { words: this.words.slice(0, this.top), slots: this.slots.slice(), nodeCount: this.nodes };
  }

  restore({ words, slots, nodeCount }: SavedTerms): void {
    if (words.length > this.words.length) this.words = words.slice();
    else this.words.set(words);
    [this.slots, this.top, this.nodes] = [slots.slice(), words.length, nodeCount];
    this.checkDue = this.top + WORDS_BETWEEN_CHECKS;
  }

  /** A small table is collected so often that new memory would cost more than the collecting. */
  private zeros(length: number): Int32Array {
    if (length > MAX_SPARE) return new Int32Array(length);
    if (length > this.spare.length) this.spare = new Int32Array(2 * length);
    return this.spare.subarray(0, length).fill(0);
  }

  private firstEntry(node: number): number {
    const tag = this.words[node];
    return node + HEAD + (tag < 0 ? this.kinds[~tag].arity : 0);
  }

  private endOf(node: number): number {
    const tag = this.words[node];
    return this.firstEntry(node) + ENTRY * (tag < 0 ? this.kinds[~tag].partCount : tag);
  }

  private open(tag: number, length: number): void {
    const needed = this.top + length;
    if (needed > this.checkDue || needed > this.words.length) this.makeRoom(needed);
    this.words[this.top] = tag;
    this.written = this.top + HEAD;
  }

  private makeRoom(needed: number): void {
    if (needed > this.checkDue) {
      if (needed > MAX_WORDS) throw termsPastLimit();
      this.beforeGrowing?.(4 * (needed - this.checkDue));
      this.checkDue = needed + WORDS_BETWEEN_CHECKS;
    }
    if (needed <= this.words.length) return;
    const words = new Int32Array(grownLength(needed, MAX_WORDS));
    words.set(this.words.subarray(0, this.top));
    this.words = words;
  }

  private measure(node: number, end: number): void {
    const { words } = this;
    const own = words[node] < 0 ? 1 : 0;
    let size = own;
    let depth = 0;
    for (let entry = this.firstEntry(node); entry < end; entry += ENTRY) {
      if (words[entry + 1] === TOO_HIGH) throw countPastLimit();
      size += words[words[entry + 2] + SIZE];
      depth = Math.max(depth, words[words[entry + 2] + DEPTH]);
    }
    if (depth + own > LIMITS.termDepth)
      throw new PastLimit(`makes a term more than ${grouped(LIMITS.termDepth)} deep, the limit`);
    if (size > LIMITS.termSize)
      throw new PastLimit(`makes a term of more than ${grouped(LIMITS.termSize)} objects, the limit`);
    if (this.nodes >= LIMITS.terms)
      throw new PastLimit(`takes the run past ${grouped(LIMITS.terms)} different terms at once, the limit`);
    words[node + SIZE] = size;
    words[node + DEPTH] = depth + own;
  }

  private hash(node: number, end: number): number {
    const { words } = this;
    let hash = words[node];
    for (let at = node + HEAD; at < end; at++) hash = (Math.imul(hash, 0x85ebca6b) + words[at]) | 0;
    return mixed(hash, 0);
  }

  private rehash(room: number): void {
    const length = 2 ** Math.ceil(Math.log2(3 * room + Math.min(5 * room, EXTRA_SLOTS) + 16));
    const slots = (this.slots = length === this.slots.length ? this.slots.fill(0) : new Int32Array(length));
    const mask = slots.length - 1;
    // In a loop of their own, the reads of a large table's slots can overlap.
    const pairs = this.zeros(2 * this.nodes);
    for (let at = 0, node = HEAD; at < pairs.length; at += 2) {
      pairs[at] = node;
      pairs[at + 1] = this.hash(node, (node = this.endOf(node)));
    }
    for (let at = 0; at < pairs.length; at += 2) {
      let slot = pairs[at + 1] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = pairs[at];
    }
  }
}

export function mixed(hash: number, word: number): number {
  const product = Math.imul(Math.imul(hash, 31) + word + 1, 0x9e3779b1);
  return product ^ (product >>> 15);
}
