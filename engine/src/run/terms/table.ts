import { LIMITS } from '../../model/limits';
import { compareNaturally } from '../../text/natural-order';
import { grouped } from '../../text/words';
import type { Effort } from '../effort';
import { grownLength } from '../growth';
import type { ObjectKind, Program } from '../program';
import { countPastLimit, PastLimit, termsPastLimit } from '../past-limit';

// A node is a run of 32-bit words, and its ID is where it starts. After its tag, size and depth come:
//   for an object (tag: its kind), its subscripts, and then for each part the units and a list;
//   for a list (tag: minus its length), for each object in canonical order the count and the object.
// So both end in entries of three words: an amount in two, and the ID of an older node.
const [SIZE, DEPTH, HEAD, ENTRY] = [1, 2, 3, 3];
const HIGH = 2 ** 30;
const MAX_WORDS = LIMITS.termBytes / 4;
const WORDS_BETWEEN_CHECKS = 2 ** 14;

export const EMPTY_LIST = 0;
/** In place of an ID: there is no such node. */
export const MISSING = -1;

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
  private top = HEAD;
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
    return this.kinds[this.words[term]];
  }

  subscriptOf(term: number, at: number): number {
    return this.words[term + HEAD + at];
  }

  unitsOf(term: number, part: number): number {
    return this.amountAt(this.firstEntry(term) + ENTRY * part);
  }

  listOf(term: number, part: number): number {
    return this.words[this.firstEntry(term) + ENTRY * part + 2];
  }

  lengthOf(list: number): number {
    return 0 - this.words[list];
  }

  termAt(list: number, at: number): number {
    return this.words[list + HEAD + ENTRY * at + 2];
  }

  countAt(list: number, at: number): number {
    return this.amountAt(list + HEAD + ENTRY * at);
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

  /** `fields` has the subscripts, and then for each part its units and its list. */
  term(kind: ObjectKind, fields: readonly number[], creates: boolean): number {
    const { arity, partCount } = kind;
    const words = this.withRoom(HEAD + arity + ENTRY * partCount);
    let end = this.top + HEAD;
    words[this.top] = kind.id;
    for (let at = 0; at < arity; at++) words[end++] = fields[at];
    for (let at = arity; at < arity + 2 * partCount; at += 2, end += ENTRY)
      if (!this.writeEntry(end, fields[at], fields[at + 1], creates)) return MISSING;
    return this.intern(end, creates);
  }

  /** The objects must differ, and be in canonical order. */
  list(terms: readonly number[], counts: readonly number[], length: number, creates: boolean): number {
    if (length === 0) return EMPTY_LIST;
    this.effort.countObjects(length);
    this.withRoom(HEAD + ENTRY * length)[this.top] = -length;
    let end = this.top + HEAD;
    for (let at = 0; at < length; at++, end += ENTRY)
      if (!this.writeEntry(end, counts[at], terms[at], creates)) return MISSING;
    return this.intern(end, creates);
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
      const end = first + HEAD - ENTRY * Math.max(words[first], words[second]);
      for (
        x = first + HEAD, y = second + HEAD;
        x < end && words[x + 2] === words[y + 2];
        x += ENTRY, y += ENTRY
      ) {
        const counts = words[x + 1] - words[y + 1] || words[x] - words[y];
        if (counts !== 0) return counts;
      }
      if (x === end) return words[second] - words[first];
      a = words[x + 2];
      b = words[y + 2];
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
    const starts = new Int32Array(this.nodes);
    for (let node = HEAD, at = 0; node < this.top; node = this.endOf(node)) starts[at++] = node;
    // Nodes are at least three words apart. This is first 1 for a live node, and then its new ID.
    const moved = new Int32Array(Math.ceil(this.top / HEAD));
    const placeOf = (node: number): number => (node / HEAD) | 0;
    forEachRoot((term) => ((moved[placeOf(term)] = 1), term));
    let live = 0;
    for (let at = starts.length - 1; at >= 0; at--) {
      if (moved[placeOf(starts[at])] === 0) continue;
      live += this.endOf(starts[at]) - starts[at];
      for (let entry = this.firstEntry(starts[at]), end = this.endOf(starts[at]); entry < end; entry += ENTRY)
        moved[placeOf(words[entry + 2])] = 1;
    }
    if (live > worthwhileShare * this.top) return false;
    moved[EMPTY_LIST] = EMPTY_LIST;
    [this.top, this.nodes] = [HEAD, 0];
    for (const node of starts) {
      if (moved[placeOf(node)] === 0) continue;
      const end = this.endOf(node);
      for (let entry = this.firstEntry(node); entry < end; entry += ENTRY)
        words[entry + 2] = moved[placeOf(words[entry + 2])];
      moved[placeOf(node)] = this.top;
      for (let word = node; word < end; word++) words[this.top++] = words[word];
      this.nodes++;
    }
    forEachRoot((term) => moved[placeOf(term)]);
    if (words.length > 2 ** 20 + 16 * this.top) this.words = words.slice(0, 2 * this.top);
    this.checkDue = this.top + WORDS_BETWEEN_CHECKS;
    this.rehash();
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

  private amountAt(entry: number): number {
    const high = this.words[entry + 1];
    return high === 0 ? this.words[entry] : high * HIGH + this.words[entry];
  }

  private writeEntry(entry: number, amount: number, node: number, creates: boolean): boolean {
    if (amount > LIMITS.count) {
      if (creates) throw countPastLimit();
      return false;
    }
    const high = amount < HIGH ? 0 : Math.floor(amount / HIGH);
    this.words[entry] = amount - high * HIGH;
    this.words[entry + 1] = high;
    this.words[entry + 2] = node;
    return true;
  }

  private firstEntry(node: number): number {
    const tag = this.words[node];
    return node + HEAD + (tag < 0 ? 0 : this.kinds[tag].arity);
  }

  private endOf(node: number): number {
    const tag = this.words[node];
    return this.firstEntry(node) + ENTRY * (tag < 0 ? -tag : this.kinds[tag].partCount);
  }

  private withRoom(length: number): Int32Array {
    const needed = this.top + length;
    if (needed > this.checkDue) {
      if (needed > MAX_WORDS) throw termsPastLimit();
      this.beforeGrowing?.(4 * (needed - this.checkDue));
      this.checkDue = needed + WORDS_BETWEEN_CHECKS;
    }
    if (needed <= this.words.length) return this.words;
    const words = new Int32Array(grownLength(needed, MAX_WORDS));
    words.set(this.words.subarray(0, this.top));
    return (this.words = words);
  }

  /** The ID of the node that has been written from `top` to `end`. */
  private intern(end: number, creates: boolean): number {
    const { words, slots, top } = this;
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
    if (2 * ++this.nodes > mask) this.rehash();
    return top;
  }

  private measure(node: number, end: number): void {
    const { words } = this;
    const own = words[node] < 0 ? 0 : 1;
    let size = own;
    let depth = 0;
    for (let entry = this.firstEntry(node); entry < end; entry += ENTRY) {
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
    for (let at = node + HEAD; at < end; at++) hash = mixed(hash, words[at]);
    return mixed(hash, 0);
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * this.nodes + 16))));
    const mask = slots.length - 1;
    for (let node = HEAD, end; node < this.top; node = end) {
      let slot = this.hash(node, (end = this.endOf(node))) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = node;
    }
  }
}

export function mixed(hash: number, word: number): number {
  const product = Math.imul(Math.imul(hash, 31) + word + 1, 0x9e3779b1);
  return product ^ (product >>> 15);
}
