import type { Structure } from '../model/module';

const UNSEEN = -2;
const NONE = -1;

/** Counts disjoint paths by augmenting along shortest paths. Every link carries one unit. */
export class FlowNetwork {
  /** Link `n` runs from `heads[n ^ 1]` to `heads[n]`, and `n ^ 1` is its reverse. */
  private readonly heads: Int32Array;
  private readonly capacities: Uint8Array;
  private readonly firstLink: Int32Array;
  private readonly nextLink: Int32Array;
  /** When cells may not be shared, cell `c` is entered at node `c` and left at node `c + exitOffset`. */
  private readonly exitOffset: number;
  private linkCount = 0;

  constructor({ cells, arcs }: Structure, disjoint: 'edge' | 'node', way: 'both' | 'down') {
    this.exitOffset = disjoint === 'node' ? cells.length : 0;
    const links = 2 * (this.exitOffset + (way === 'both' ? arcs.length : arcs.length / 2));
    this.heads = new Int32Array(links);
    this.capacities = new Uint8Array(links);
    this.nextLink = new Int32Array(links);
    this.firstLink = new Int32Array(cells.length + this.exitOffset).fill(NONE);
    for (let cell = 0; cell < this.exitOffset; cell++) this.join(cell, cell + this.exitOffset);
    for (let end = 0; end < arcs.length; end += way === 'both' ? 1 : 2)
      this.join(arcs[end] + this.exitOffset, arcs[end ^ 1]);
  }

  mostPaths(from: number, to: number): number {
    if (from === to) return 0;
    const source = from + this.exitOffset;
    const spare = this.capacities.slice();
    for (let paths = 0; ; paths++) {
      const reachedBy = this.search(source, to, spare);
      if (reachedBy[to] === UNSEEN) return paths;
      for (let node = to; node !== source; node = this.heads[reachedBy[node] ^ 1]) {
        spare[reachedBy[node]]--;
        spare[reachedBy[node] ^ 1]++;
      }
    }
  }

  private search(source: number, sink: number, spare: Uint8Array): Int32Array {
    const reachedBy = new Int32Array(this.firstLink.length).fill(UNSEEN);
    reachedBy[source] = NONE;
    const queue = [source];
    for (let at = 0; at < queue.length && reachedBy[sink] === UNSEEN; at++) {
      for (let link = this.firstLink[queue[at]]; link !== NONE; link = this.nextLink[link]) {
        const head = this.heads[link];
        if (spare[link] === 0 || reachedBy[head] !== UNSEEN) continue;
        reachedBy[head] = link;
        queue.push(head);
      }
    }
    return reachedBy;
  }

  private join(tail: number, head: number): void {
    this.addLink(tail, head, 1);
    this.addLink(head, tail, 0);
  }

  private addLink(tail: number, head: number, capacity: number): void {
    const link = this.linkCount++;
    this.heads[link] = head;
    this.capacities[link] = capacity;
    this.nextLink[link] = this.firstLink[tail];
    this.firstLink[tail] = link;
  }
}
