/** A set of the numbers below a bound, at first all of them, that finds its n-th quickly. It is a Fenwick tree. */
export class RankedSet {
  size: number;
  private readonly members: boolean[] = [];
  /** Entry `end` counts the members among the `end & -end` numbers below `end`. */
  private readonly counts = [0];

  constructor(private readonly bound: number) {
    this.size = bound;
    for (let end = 1; end <= bound; end++) {
      this.members.push(true);
      this.counts.push(end & -end);
    }
  }

  has(number: number): boolean {
    return this.members[number];
  }

  set(number: number, isMember: boolean): void {
    if (this.members[number] === isMember) return;
    this.members[number] = isMember;
    const change = isMember ? 1 : -1;
    this.size += change;
    for (let end = number + 1; end <= this.bound; end += end & -end) this.counts[end] += change;
  }

  /** The member that has `rank` members below it. */
  at(rank: number): number {
    let number = 0;
    for (let stride = 1 << (31 - Math.clz32(this.bound)); stride > 0; stride >>= 1) {
      if (number + stride <= this.bound && this.counts[number + stride] <= rank)
        rank -= this.counts[(number += stride)];
    }
    return number;
  }
}
