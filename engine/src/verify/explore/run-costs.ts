import { Components } from './components';
import { messagesOf, stepsOf, timeOf } from './cost';
import type { StepGraph, Walk } from './step-graph';

/** Each is the most of any run, or Infinity if there is no bound. */
export interface MostCosts {
  readonly steps: number;
  readonly messages: number;
  readonly time: number;
}

/** What the runs of a graph cost at most. Nodes that are not expanded count as ends. */
export class RunCosts {
  readonly most: MostCosts;
  /** By node: the most that a run takes from there on. */
  private readonly steps: Int32Array;

  /** Without delays, time is counted in steps. */
  constructor(
    private readonly graph: StepGraph,
    hasDelays: boolean,
  ) {
    const targets = graph.targets.values;
    const components = new Components(graph);
    const steps = (this.steps = new Int32Array(graph.nodeCount));
    const messages = new Float64Array(graph.nodeCount);
    const time = hasDelays ? new Int32Array(graph.nodeCount) : undefined;
    const inLoops = { steps: 0, messages: 0, time: 0 };
    const measure = (nodes: readonly number[], first: number): void => {
      let mostSteps = 0;
      let mostMessages = 0;
      let mostTime = 0;
      for (let member = first; member < nodes.length; member++) {
        const node = nodes[member];
        for (let at = graph.start(node), end = graph.end(node); at < end; at++) {
          const next = targets[at];
          const cost = graph.costAt(node, at);
          if (components.areTogether(node, next)) {
            inLoops.steps = Infinity;
            if (messagesOf(cost) > 0) inLoops.messages = Infinity;
            if (timeOf(cost) > 0) inLoops.time = Infinity;
          }
          mostSteps = Math.max(mostSteps, stepsOf(cost) + steps[next]);
          mostMessages = Math.max(mostMessages, messagesOf(cost) + messages[next]);
          if (time) mostTime = Math.max(mostTime, timeOf(cost) + time[next]);
        }
      }
      for (let member = first; member < nodes.length; member++) {
        steps[nodes[member]] = mostSteps;
        messages[nodes[member]] = mostMessages;
        if (time) time[nodes[member]] = mostTime;
      }
    };
    if (graph.expanded > 0) components.search(0, () => true, measure);
    this.most = {
      steps: inLoops.steps + steps[0],
      messages: inLoops.messages + messages[0],
      time: time ? inLoops.time + time[0] : inLoops.steps + steps[0],
    };
  }

  /** The start of a longest run, of `least` steps or a few more. There must be no loop. */
  longestRun(least: number): Walk {
    const { graph, steps } = this;
    const targets = graph.targets.values;
    const [path, costs]: number[][] = [[0], []];
    for (let node = 0; steps[0] - steps[node] < least;) {
      let at = graph.start(node);
      while (stepsOf(graph.costAt(node, at)) + steps[targets[at]] !== steps[node]) at++;
      costs.push(graph.costAt(node, at));
      path.push((node = targets[at]));
    }
    return { path, costs };
  }
}
