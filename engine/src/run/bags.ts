import { grownLength } from './growth';

// A node is six 32-bit words: its key and its count as doubles, then its two children.
const NODE_WORDS = 6;
const LEFT = 4;
const RIGHT = 5;
const NIL = 0;

/** Multiplying alone leaves the priorities of evenly spaced nodes in order, and so makes a list of the tree. */
function priority(node: number): number {
  const first = Math.imul(node ^ (node >>> 15), 0x85ebca6b);
  return Math.imul(first ^ (first >>> 13), 0x9e3779b1) >> 2;
}

export interface SavedBags {
  readonly words: Int32Array;
  readonly free: number;
}

/**
 * Many ordered multisets of whole numbers in one array, so that millions cost the garbage collector nothing.
 * Each is a treap, which keeps a hub's 100,000 objects as quick to search as a leaf's two. Word `bag` is the
 * root of bag number `bag`, and is 0 while the bag is empty.
 */
export class Bags {
  words: Int32Array;
  private doubles: Float64Array;
  private top: number;
  private free = NIL;

  /** Room that is never used costs nothing, while growing means copying. */
  constructor(bagCount: number, expectedKeys = 0) {
    this.top = bagCount + 2 - (bagCount % 2);
    this.words = new Int32Array(this.top + (16 + expectedKeys) * NODE_WORDS);
    this.doubles = new Float64Array(this.words.buffer);
  }

  /** Of the room that has been used. */
  get bytes(): number {
    return 4 * this.top;
  }

  count(bag: number, key: number): number {
    const node = this.words[this.linkTo(bag, key)];
    return node === NIL ? 0 : this.doubles[(node >> 1) + 1];
  }

  /** The least key that is at least `from`, or `limit` if there is none below that. */
  seek(bag: number, from: number, limit: number): number {
    const { words, doubles } = this;
    let least = limit;
    for (let node = words[bag]; node !== NIL;) {
      const key = doubles[node >> 1];
      const isLess = key < from;
      if (key < least && !isLess) least = key;
      node = words[node + (isLess ? RIGHT : LEFT)];
    }
    return least;
  }

  /** The key of a bag that has just one, or else `otherwise`. */
  onlyKey(bag: number, otherwise: number): number {
    const { words } = this;
    const node = words[bag];
    return node !== NIL && (words[node + LEFT] | words[node + RIGHT]) === NIL
      ? this.doubles[node >> 1]
      : otherwise;
  }

  /** Returns the key's new count. */
  add(bag: number, key: number, count: number): number {
    const present = this.words[this.linkTo(bag, key)];
    if (present !== NIL) return (this.doubles[(present >> 1) + 1] += count);
    const added = this.allocate();
    const { words, doubles } = this;
    doubles[added >> 1] = key;
    doubles[(added >> 1) + 1] = count;
    let link = bag;
    let node = words[link];
    const own = priority(added);
    while (node !== NIL && priority(node) > own) {
      link = node + (key < doubles[node >> 1] ? LEFT : RIGHT);
      node = words[link];
    }
    words[link] = added;
    // What hung here is split into the new node's two children.
    let lower = added + LEFT;
    let higher = added + RIGHT;
    while (node !== NIL) {
      if (doubles[node >> 1] < key) {
        words[lower] = node;
        lower = node + RIGHT;
        node = words[lower];
      } else {
        words[higher] = node;
        higher = node + LEFT;
        node = words[higher];
      }
    }
    words[lower] = words[higher] = NIL;
    return count;
  }

  /** The bag must hold that many. */
  remove(bag: number, key: number, count: number): void {
    const { words, doubles } = this;
    const link = this.linkTo(bag, key);
    const node = words[link];
    if ((doubles[(node >> 1) + 1] -= count) > 0) return;
    const lower = words[node + LEFT];
    const higher = words[node + RIGHT];
    words[link] = lower | higher;
    if (lower !== NIL && higher !== NIL) this.join(link, lower, higher);
    words[node + LEFT] = this.free;
    this.free = node;
  }

  /** Visits the keys in order. */
  forEach(bag: number, visit: (key: number, count: number) => void): void {
    for (let node = this.words[bag]; node !== NIL; node = this.words[node + RIGHT]) {
      this.forEach(node + LEFT, visit);
      visit(this.doubles[node >> 1], this.doubles[(node >> 1) + 1]);
    }
  }

  /** Visits the keys in order, until `visit` is false. */
  every(bag: number, visit: (key: number) => boolean): boolean {
    for (let node = this.words[bag]; node !== NIL; node = this.words[node + RIGHT])
      if (!this.every(node + LEFT, visit) || !visit(this.doubles[node >> 1])) return false;
    return true;
  }

  /** Changes the keys. Their order must stay the same. */
  rekey(bag: number, change: (key: number) => number): void {
    for (let node = this.words[bag]; node !== NIL; node = this.words[node + RIGHT]) {
      this.rekey(node + LEFT, change);
      this.doubles[node >> 1] = change(this.doubles[node >> 1]);
    }
  }

  /** In the order of the keys. Freed in that of their priorities, the nodes would make a list of the next bag. */
  clear(bag: number): void {
    const { words } = this;
    for (let node = words[bag]; node !== NIL; node = words[node + RIGHT]) {
      this.clear(node + LEFT);
      words[node + LEFT] = this.free;
      this.free = node;
    }
    words[bag] = NIL;
  }

  save(): SavedBags {
    return { words: this.words.slice(0, this.top), free: this.free };
  }

  restore({ words, free }: SavedBags): void {
    if (words.length > this.words.length) this.grow(words.length);
    this.words.set(words);
    this.top = words.length;
    this.free = free;
  }

  /** The word that points to the key's node, or would. */
  private linkTo(bag: number, key: number): number {
    const { words, doubles } = this;
    let link = bag;
    for (let node = words[link]; node !== NIL; node = words[link]) {
      const here = doubles[node >> 1];
      if (here === key) break;
      link = node + (key < here ? LEFT : RIGHT);
    }
    return link;
  }

  /** Hangs two trees, one with all the lower keys, from one word. */
  private join(link: number, lower: number, higher: number): void {
    const { words } = this;
    while (lower !== NIL && higher !== NIL) {
      const isLowerAbove = priority(lower) > priority(higher);
      const above = isLowerAbove ? lower : higher;
      words[link] = above;
      link = above + (isLowerAbove ? RIGHT : LEFT);
      const below = words[link];
      if (isLowerAbove) lower = below;
      else higher = below;
    }
    words[link] = lower | higher;
  }

  private allocate(): number {
    const reused = this.free;
    if (reused !== NIL) {
      this.free = this.words[reused + LEFT];
      return reused;
    }
    if (this.top + NODE_WORDS > this.words.length) this.grow(this.top);
    this.top += NODE_WORDS;
    return this.top - NODE_WORDS;
  }

  private grow(used: number): void {
    const words = new Int32Array(grownLength(used));
    words.set(this.words);
    this.words = words;
    this.doubles = new Float64Array(words.buffer);
  }
}
