export const NO_PARENT = -1;

/** A growing list of 32-bit numbers, outside the garbage-collected heap. */
export class IntList {
  values = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  get bytes(): number {
    return this.values.byteLength;
  }
}

/** Distinct configurations, each a vector with one number a cell, numbered in the order that they were found. */
export class Configurations {
  private readonly vectors = new IntList();
  private readonly parents = new IntList();
  /** Open addressing. A slot is two numbers: a hash, and the configuration's number plus one. */
  private slots = new Int32Array(128);

  constructor(readonly cellCount: number) {}

  get size(): number {
    return this.parents.length;
  }

  get bytes(): number {
    return this.vectors.bytes + this.parents.bytes + this.slots.byteLength;
  }

  /** The number of this configuration, which is added if it is new. */
  intern(vector: Int32Array, parent: number): number {
    const { cellCount, slots } = this;
    const stored = this.vectors.values;
    const hash = hashOf(vector);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const start = (slots[slot + 1] - 1) * cellCount;
      let cell = 0;
      while (cell < cellCount && stored[start + cell] === vector[cell]) cell++;
      if (cell === cellCount) return slots[slot + 1] - 1;
    }
    for (let cell = 0; cell < cellCount; cell++) this.vectors.push(vector[cell]);
    this.parents.push(parent);
    slots[slot] = hash;
    slots[slot + 1] = this.size;
    if (3 * this.size > slots.length) this.rehash();
    return this.size - 1;
  }

  read(configuration: number, into: Int32Array): void {
    const stored = this.vectors.values;
    const start = configuration * this.cellCount;
    for (let cell = 0; cell < this.cellCount; cell++) into[cell] = stored[start + cell];
  }

  /** The way by which it was first found, from the start on. */
  pathTo(configuration: number): number[] {
    const path: number[] = [];
    for (let at = configuration; at !== NO_PARENT; at = this.parents.values[at]) path.push(at);
    return path.reverse();
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function hashOf(vector: Int32Array): number {
  let hash = 0;
  for (let cell = 0; cell < vector.length; cell++) {
    hash = Math.imul(hash ^ vector[cell], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
