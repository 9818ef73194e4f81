import type { Counter } from '../../expressions/configuration';
import { messagesOf, timeOf } from './cost';
import { wordsOf, valueAt } from './move-tables';
import { IntList, NO_PARENT, RowSet } from './rows';
import type { MemoryAccount } from './rows';
import type { Runs } from './runs';
import { StepGraph } from './step-graph';
import type { View } from './view';

/** Places in a moment. A counter that is not read stays 0. */
const [CONFIGURATION, STEP, TIME, MESSAGES, WIDTH] = [0, 1, 2, 3, 5];

/** The same runs, with a node for each configuration with each of the values that these counters can have there. */
export class Moments implements Runs {
  readonly graph: StepGraph;
  private readonly moments: RowSet;
  /** By node: the step at which it first occurs. */
  private readonly steps: IntList;
  private readonly moment = new Int32Array(WIDTH);

  /** `runs` must be complete. */
  constructor(
    private readonly runs: Runs,
    private readonly counters: ReadonlySet<Counter>,
    account: MemoryAccount,
  ) {
    this.graph = new StepGraph(account);
    this.moments = new RowSet(readsCosts(counters) ? WIDTH : TIME, account);
    this.moments.add(this.moment, NO_PARENT);
    this.steps = new IntList(account);
    this.steps.push(0);
  }

  get size(): number {
    return this.moments.size;
  }

  /** Adds the steps of the first node that lacks them. */
  expandNext(): void {
    const { graph, moment, counters, steps } = this;
    const node = graph.expanded;
    const [whole, from] = [this.runs.graph, this.configurationOf(node)];
    const [step, time, messages] = [steps.values[node] + 1, moment[TIME], valueAt(moment, MESSAGES)];
    const [readsTime, readsMessages] = [counters.has('time'), counters.has('messages')];
    if (counters.has('step')) moment[STEP] = step;
    for (let at = whole.start(from), end = whole.end(from); at < end; at++) {
      const cost = whole.costAt(from, at);
      moment[CONFIGURATION] = whole.targets.values[at];
      if (readsTime) moment[TIME] = time + timeOf(cost);
      if (readsMessages) [moment[MESSAGES], moment[MESSAGES + 1]] = wordsOf(messages + messagesOf(cost));
      const next = this.moments.add(moment, node);
      if (next === steps.length) steps.push(step);
      graph.add(next, cost);
    }
    graph.finishNode();
  }

  pathTo(node: number): number[] {
    return this.moments.pathTo(node);
  }

  show(node: number): View {
    const view = this.runs.show(this.configurationOf(node));
    view.step = this.steps.values[node];
    view.time = this.moment[TIME];
    view.messages = valueAt(this.moment, MESSAGES);
    return view;
  }

  configurationOf(node: number): number {
    this.moments.read(node, this.moment);
    return this.moment[CONFIGURATION];
  }
}

export const readsCosts = (counters: ReadonlySet<Counter>): boolean =>
  counters.has('messages') || counters.has('time');
