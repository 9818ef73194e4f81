import { kindOf, WORK } from './cost';
import { IntList } from './rows';
import type { MemoryAccount } from './rows';

/** The nodes that a run goes through. With `loopStart`, its last node is the one at that place again. */
export interface Walk {
  readonly path: readonly number[];
  readonly loopStart?: number;
  /** Of each step, where two nodes may have several between them. */
  readonly costs?: readonly (number | undefined)[];
}

const RECENT = 256;
/** For each node: what `RunCosts` and `shortestWay` take. */
const WORKING_BYTES = 16;

/** Which node can follow which. They are expanded in the order of their numbers, from 0, the start. */
export class StepGraph {
  readonly targets: IntList;
  nodeCount = 1;
  private readonly ends: IntList;
  /** By node: the cost of its first step. Each step has its own only once some node's steps have differed. */
  private readonly costs: IntList;
  private costsBySteps?: IntList;
  /** A cost that does not fit into the lists stands there as the complement of its place here. */
  private readonly largeCosts: number[] = [];
  private firstOfPresent = 0;
  /** By a target's low bits: where it was last added. It catches most repeats, which only waste room. */
  private recent?: Int32Array;

  constructor(private readonly account: MemoryAccount) {
    this.targets = new IntList(account);
    this.costs = new IntList(account);
    const scale = 1 + WORKING_BYTES / 4;
    this.ends = new IntList({
      pool: account.pool,
      allocate: (bytes, freed = 0) => account.allocate(scale * bytes, scale * freed),
    });
  }

  get expanded(): number {
    return this.ends.length;
  }

  /** A step from the node that is being expanded. */
  add(target: number, cost: number): void {
    const { targets, costs, expanded } = this;
    const count = targets.length - this.firstOfPresent;
    if (count > 3) {
      const recent = (this.recent ??= new Int32Array(RECENT));
      const last = recent[target % RECENT];
      const isRepeat =
        last >= this.firstOfPresent && last < targets.length && targets.values[last] === target;
      if (isRepeat && this.costAt(expanded, last) === cost) return;
      recent[target % RECENT] = targets.length;
    }
    if (count === 0) costs.push(this.codeOf(cost));
    else if (!this.costsBySteps && this.costAt(expanded, 0) !== cost) this.spellOutCosts();
    this.costsBySteps?.push(this.codeOf(cost));
    targets.push(target);
    if (target >= this.nodeCount) this.nodeCount = target + 1;
  }

  finishNode(): void {
    if (this.costs.length === this.expanded) this.costs.push(0);
    this.ends.push(this.targets.length);
    this.firstOfPresent = this.targets.length;
  }

  /** Of the node's step that stands in `targets` at that place. */
  costAt(node: number, at: number): number {
    const code = this.costsBySteps ? this.costsBySteps.values[at] : this.costs.values[node];
    return code < 0 ? this.largeCosts[~code] : code;
  }

  /** Of the first such step, if the graph has one. */
  costBetween(node: number, next: number): number | undefined {
    const place = this.successors(node).indexOf(next);
    return place < 0 ? undefined : this.costAt(node, this.start(node) + place);
  }

  /** All steps from a node are of one kind. */
  kindAt(node: number): number {
    return this.start(node) < this.end(node) ? kindOf(this.costAt(node, this.start(node))) : WORK;
  }

  /** Where a node's steps start and end in `targets`. */
  start(node: number): number {
    return node === 0 ? 0 : this.end(node - 1);
  }

  end(node: number): number {
    return node < this.ends.length ? this.ends.values[node] : this.targets.length;
  }

  successors(node: number): Int32Array {
    return this.targets.values.subarray(this.start(node), this.end(node));
  }

  halts(node: number): boolean {
    return node < this.expanded && this.start(node) === this.end(node);
  }

  /** At least one step long, and without `from`. */
  shortestWay(
    from: number,
    isGoal: (node: number) => boolean,
    mayPass: (node: number) => boolean = () => true,
  ): number[] | undefined {
    const targets = this.targets.values;
    // One more than the node that it was reached from.
    const cameFrom = new Int32Array(this.nodeCount);
    const queue = new Int32Array(this.nodeCount + 1).fill(from, 0, 1);
    for (let [head, tail] = [0, 1]; head < tail; head++) {
      const node = queue[head];
      for (let at = this.start(node); at < this.end(node); at++) {
        const next = targets[at];
        if (cameFrom[next] > 0 || !mayPass(next)) continue;
        cameFrom[next] = node + 1;
        queue[tail++] = next;
        if (!isGoal(next)) continue;
        const way = [next];
        for (let back = node; back !== from; back = cameFrom[back] - 1) way.push(back);
        return way.reverse();
      }
    }
    return undefined;
  }

  private codeOf(cost: number): number {
    if (cost === (cost | 0)) return cost;
    this.account.allocate(16);
    return -this.largeCosts.push(cost);
  }

  private spellOutCosts(): void {
    const bySteps = new IntList(this.account);
    for (let node = 0; node <= this.expanded; node++)
      for (let at = this.start(node); at < this.end(node); at++) bySteps.push(this.costs.values[node]);
    this.costsBySteps = bySteps;
  }
}
