import type { BudgetMeter } from '../runs/budget';
import type { StepGraph } from './step-graph';

/** Told of each component once it is complete, which is after all that it leads to. It is `nodes` from `first` on. */
export type OnComponent = (nodes: readonly number[], first: number) => void;

/** The strongly connected components among the expanded nodes: Tarjan's algorithm, without recursion. */
export class Components {
  /** Whether it has come to a node that is not expanded. */
  metUnexpanded = false;
  /** By node: from 1 in the order found; and once its component is complete, minus the order of that one's root. */
  private readonly order: Int32Array;
  private found = 0;

  constructor(
    private readonly graph: StepGraph,
    private readonly meter?: BudgetMeter,
  ) {
    this.order = new Int32Array(graph.nodeCount);
  }

  hasReached(node: number): boolean {
    return this.order[node] !== 0;
  }

  /** The component of `member` must be complete. */
  areTogether(member: number, other: number): boolean {
    return this.order[member] === this.order[other];
  }

  /** Goes through the nodes that it has not reached before. */
  search(source: number, mayPass: (node: number) => boolean, onComponent: OnComponent): void {
    const { graph, order, meter } = this;
    const { expanded } = graph;
    const targets = graph.targets.values;
    const stack: number[] = [];
    // By depth: a node, its next step, and the least order that it is known to reach.
    const [path, cursors, lows]: number[][] = [[], [], []];
    let [depth, entered] = [-1, source];
    do {
      if (entered >= 0) {
        stack.push((path[++depth] = entered));
        lows[depth] = order[entered] = ++this.found;
        cursors[depth] = graph.start(entered);
        meter?.spend(1);
      }
      const node = path[depth];
      const end = graph.end(node);
      let low = lows[depth];
      let at = cursors[depth];
      for (entered = -1; at < end && entered < 0; at++) {
        const next = targets[at];
        if (next >= expanded) this.metUnexpanded = true;
        else if (order[next] > 0) low = Math.min(low, order[next]);
        else if (order[next] === 0 && mayPass(next)) entered = next;
      }
      if (entered >= 0) {
        lows[depth] = low;
        cursors[depth] = at;
        continue;
      }
      depth--;
      if (low < order[node]) {
        lows[depth] = Math.min(lows[depth], low);
        continue;
      }
      let first = stack.length;
      do order[stack[--first]] = -low;
      while (stack[first] !== node);
      onComponent(stack, first);
      while (stack.length > first) stack.pop();
    } while (depth >= 0);
  }
}
