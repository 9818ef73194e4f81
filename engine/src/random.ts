/**
 * Users store seeds, so what a seed draws is part of the file format and must never change. It uses only 32-bit
 * integer arithmetic, and so is the same on every machine.
 */
export class Random {
  private key = 0;
  private drawn = 0;

  /** Different lists of whole numbers, such as (seed, step, cell), give independent streams. */
  constructor(...seeds: number[]) {
    for (const seed of seeds) this.key = mix(mix(this.key + (seed >>> 0) + 1) + Math.floor(seed / 2 ** 32));
  }

  /** In [0, 1), with 53 random bits. */
  fraction(): number {
    return ((this.word() >>> 11) * 2 ** 32 + this.word()) / 2 ** 53;
  }

  /** One of 0 .. bound - 1. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }

  private word(): number {
    return mix(mix(++this.drawn) ^ this.key);
  }
}

/** The multipliers are those of MurmurHash3's finalizer (Austin Appleby, public domain). */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}
